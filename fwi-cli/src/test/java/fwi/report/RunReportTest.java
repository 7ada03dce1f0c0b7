package fwi.report;

import static fwi.report.DataFitTest.rickers;
import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.cli.Browser;
import fwi.cli.Fixtures;
import fwi.engine.HistoryRow;
import fwi.runner.output.OutputFolder;
import fwi.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

class RunReportTest {
  private static final Grid GRID = Grid.of(8, 12, 10, 10);
  private static final Model TRUTH = model(10);
  private static final String MARKUP = "</title></svg><img src=x onerror=alert(1)>&amp;\"'";

  @TempDir Path folder;
  private OutputFolder output;

  @BeforeEach
  void lock() {
    output = OutputFolder.lock(Settings.empty().withArguments(List.of("output=" + folder)));
  }

  @AfterEach
  void unlock() {
    output.close();
  }

  @Test
  void theSliderWorksOfflineAndMarkupStaysText() throws IOException {
    RunReport report = new RunReport(output, facts(MARKUP, TRUTH), List.of(), model(0));
    report.warn(MARKUP);
    report.before(fit(1, 0, 2), model(3).velocity());
    for (int i = 0; i <= 5; i++) {
      report.record(row(i, 1.0 / (1 + i), 1 - 0.1 * i), model(i));
    }
    report.after(fit(0, 0, 0.1));
    report.end(Status.FINISHED, MARKUP, 1);

    assertThat(folder.resolve("figures/models.svg")).exists();
    assertThat(folder.resolve("figures/convergence.png")).exists();
    assertThat(text()).contains("Cycle-skipped traces 0% from 67%", "Model error 0.5 better");
    try (Browser browser = new Browser()) {
      browser.open(folder.resolve(Page.FILE));
      assertThat(browser.find("output").getText()).startsWith("Iteration 5 ");
      List<String> last = browser.sliderPictures();
      browser.find("input").sendKeys(Keys.HOME, Keys.ARROW_RIGHT);
      assertThat(browser.find("output").getText()).contains("Iteration 1 ", "model error 0.9");
      assertThat(browser.sliderPictures()).hasSize(1).isNotEqualTo(last);

      assertThat(browser.count("img")).isZero();
      for (String place :
          List.of("h1", "#verdict", "#warnings", "#settings", "#providers", "pre")) {
        assertThat(browser.find(place).getText()).contains(MARKUP);
      }
      assertThat(browser.count("#models svg, #gathers-before svg, #gathers-after svg"))
          .isEqualTo(9);
      browser.assertSelfContained();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -3})
  void oneTraceNoTruthAndAMisfitThatIsNotPositive(double misfit) throws IOException {
    RunReport report = new RunReport(output, facts("run", null), List.of(), model(0));
    report.before(fit(0.2), new double[GRID.size()]);
    report.record(row(0, 2, Double.NaN), model(0));
    report.record(row(1, misfit, Double.NaN), model(1));
    report.refresh();
    assertThat(text())
        .contains("Running", "At iteration 1 of 5", "Misfit " + (int) misfit + " from 2")
        .contains("there is no true model", "Misfit by iteration", "Latest − initial", "Receiver 1")
        .doesNotContain("True model", "Model error by", "NaN", "Infinity");
  }

  @Test
  void aFailureBeforeAnyEvaluationStillLeavesAPage() throws IOException {
    RunReport report = new RunReport(output, facts("run", TRUTH), List.of(), model(0));
    report.end(Status.FAILED, "The misfit threw", 1);
    report.refresh();
    assertThat(text())
        .contains("Failed before the first evaluation: The misfit threw.", "True model")
        .doesNotContain("Running", "Final");
  }

  @Test
  void aResumedRunKeepsItsFramesUntilItIsOverwritten() throws IOException {
    RunFacts facts = facts("run", TRUTH);
    RunReport first = new RunReport(output, facts, List.of(), model(0));
    List<HistoryRow> history = new ArrayList<>();
    for (int i = 0; i <= 60; i++) {
      history.add(row(i, 1, 1));
      first.record(history.get(i), model(i));
    }
    RunReport resumed = new RunReport(output, facts, history.subList(0, 51), model(50));
    resumed.record(row(51, 1, 1), model(51));
    resumed.refresh();
    assertThat(Files.readString(folder.resolve(Page.FILE)))
        .contains("Iteration 0 ", "Iteration 2 ", "Iteration 50 ", "Iteration 51 ")
        .doesNotContain("Iteration 49 ", "Iteration 52 ");

    output.clear();
    assertThat(folder.resolve(Frames.FOLDER)).doesNotExist();
  }

  @Test
  void aLargeModelOfPureNoiseStaysUnderTenMegabytes() throws IOException {
    Grid grid = Grid.of(600, 600, 5, 5);
    Random random = new Random(1);
    Model[] noise = new Model[3];
    for (int i = 0; i < 3; i++) {
      noise[i] = Model.of(grid, random.doubles(grid.size(), 1500, 4500).toArray());
    }
    RunReport report = new RunReport(output, facts("run", noise[0], noise[1]), List.of(), noise[1]);
    for (int i = 0; i <= 32; i++) {
      report.record(row(i, 1, 1), noise[2]);
    }
    report.refresh();
    assertThat(Files.size(folder.resolve(Page.FILE))).isBetween(1_000_000L, 5_000_000L);
  }

  @Test
  void aFolderThatCannotBeWrittenDoesNotStopTheRun() throws IOException {
    Path file = Files.writeString(folder.resolve(Frames.FOLDER), "kept");
    RunReport report = new RunReport(output, facts("run", TRUTH), List.of(), model(0));
    report.record(row(0, 1, 1), model(0));
    report.refresh();
    assertThat(file).hasContent("kept");
    assertThat(text()).contains("At iteration 0");
  }

  /** Returns the words that a reader sees. */
  private String text() throws IOException {
    return Fixtures.text(folder);
  }

  private static HistoryRow row(int iteration, double misfit, double error) {
    return new HistoryRow(1, iteration, iteration + 1, misfit, misfit, error, 0.1 * iteration);
  }

  private static DataFit fit(double... shifts) {
    DataFit fit = new DataFit(0, "");
    fit.add(0, rickers(0.01, 1, new double[shifts.length]), rickers(0.01, 1, shifts));
    fit.addAdjointSource(rickers(0.01, 1e-9, shifts).traces());
    return fit;
  }

  private static Model model(int step) {
    Model model = Model.constant(GRID, 2000);
    for (int i = GRID.size() / 2; i < GRID.size(); i++) {
      model.velocity()[i] += 10 * step;
    }
    return model;
  }

  private static RunFacts facts(String text, Model truth) {
    return facts(text, truth, model(0));
  }

  private static RunFacts facts(String text, Model truth, Model initial) {
    return new RunFacts(
        text,
        text,
        initial,
        truth,
        List.of(Shot.of(Position.ofXz(20, 10), List.of(Position.ofXz(50, 60)))),
        Wavelet.ricker(10, 0.15),
        5,
        Map.of("output", text),
        List.of(new RunFacts.Provider("misfit", text, text, text)),
        Map.of(text, text),
        text);
  }
}
