package fwi.report;

import static fwi.report.DataFitTest.rickers;
import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Fit;
import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.report.plot.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunPageTest {
  private static final Grid GRID = Grid.of(8, 12, 10, 10);
  private static final Medium FLUID = Medium.of(1500, 4500);
  private static final Model TRUTH = model(10);
  private static final String MARKUP =
      "</title></svg><img src=x onerror=alert(1)>&amp;\"'{{title}}";

  private final List<HistoryEntry> history = new ArrayList<>();
  private final Map<Integer, Map<View, Field>> frames = new HashMap<>();
  private final List<StageEntry> stages = new ArrayList<>();
  private Model latest = model(0);

  @Test
  void aFinishedRunHasItsFiguresAndMarkupStaysText(@TempDir Path folder) throws IOException {
    RunPage report = new RunPage(setup(MARKUP, TRUTH));
    report.before(fit(1, 0, 2));
    report.adjointSource(fit(1, 0, 2), rickers(0.01, 1e-9, 1, 0, 2).traces());
    report.gradient(frame(model(3)), frame(model(4)));
    report.trust(MARKUP + " Skipped.", new double[GRID.size()]);
    stages.add(new StageEntry(1, 0, MARKUP, MARKUP));
    for (int i = 0; i <= 5; i++) {
      record(row(i, 1.0 / (1 + i), 1 - 0.1 * i), model(i));
    }
    report.after(fit(0, 0, 0.1));
    Page page = page(report, Status.FINISHED, MARKUP + "\ud800");
    page.write(folder.resolve(Page.FILE));
    page.writeFigures(folder::resolve, false);

    for (String name :
        "models differences profiles convergence cycle-skips offsets interleaved gathers-before gathers-after traces adjoint-source gradient spectrum trust"
            .split(" ", -1)) {
      assertThat(folder.resolve("figures/" + name + ".svg")).exists();
      assertThat(folder.resolve("figures/" + name + ".png")).exists();
    }
    assertThat(text(page))
        .contains("Cycle-skipped traces 0% from 67%", "Model error 0.5 better", "Skipped.");
    assertThat(Files.readString(folder.resolve(Page.FILE)))
        .contains(
            "&lt;/title&gt;&lt;/svg&gt;&lt;img ",
            "&amp;amp;&quot;&#39;{{title}}",
            "Iteration 1 · misfit 0.5")
        .doesNotContain("<img");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -3})
  void oneTraceNoTruthAndAMisfitThatIsNotPositive(double misfit) {
    RunPage report = new RunPage(setup("run", null));
    report.before(fit(0.2));
    report.gradient(frame(Model.constant(GRID, 0)), frame(Model.constant(GRID, 0)));
    record(row(0, 2, Double.NaN), model(0));
    record(row(1, misfit, Double.NaN), model(1));
    assertThat(text(page(report, Status.RUNNING, "")))
        .contains("Running", "At iteration 1 of 5", "Misfit " + (int) misfit + " from 2")
        .contains("there is no true model", "Misfit by iteration", "Latest − initial", "Receiver 1")
        .doesNotContain("True model", "Model error by", "NaN", "Infinity");
  }

  @Test
  void aFailureBeforeAnyEvaluationStillLeavesAPage() {
    assertThat(text(page(new RunPage(setup("run", TRUTH)), Status.FAILED, "The misfit threw")))
        .contains("Failed before the first evaluation: The misfit threw.", "True model")
        .doesNotContain("Running", "Final");
  }

  @Test
  void stagesThatTheRunWentBackPastAreAbandoned() {
    // Three openings race from the start and the second wins. Stage 5 does harm, and 7 brings its
    // own model.
    int[] after = {0, 0, 0, 2, 4, 4, -1, 7};
    for (int i = 0; i < after.length; i++) {
      stages.add(new StageEntry(i + 1, after[i], "key=" + i, "Reason " + (i + 1)));
      record(new HistoryEntry(i + 1, i, i, 1, 0.5, Map.of(Parameter.VP, 0.25), i), model(i));
    }
    assertThat(StageEntry.abandoned(stages)).containsExactlyInAnyOrder(1, 3, 5);
    assertThat(text(page(new RunPage(setup("run", TRUTH)), Status.FINISHED, "")))
        .contains(
            "5 abandoned stage 4 4 50% 0.25 key&#x3D;4 Reason 5 6 stage 4 ",
            "7 a new model", "Grey stages");
  }

  @ParameterizedTest
  @CsvSource({
    "3e-4, 'Depth (mm)', 'x = 1.5 mm'",
    "10, 'Depth (m)', 'x = 50 m'",
    "5000, 'Depth (km)', 'x = 25 km'"
  })
  void lengthsTakeThePrefixThatSuitsTheModel(double spacing, String axis, String profile) {
    latest = Model.constant(Grid.of(8, 12, spacing, spacing), 1500);
    record(row(0, 1, 1), latest);
    assertThat(
            text(page(new RunPage(setup("run", null, latest)), Status.RUNNING, ""))
                .replace("&#x3D;", "="))
        .contains(axis, profile);
  }

  @ParameterizedTest
  @CsvSource({
    "0, Hz, 0 Hz",
    "0.3, Hz, 0.3 Hz",
    "2.5e6, Hz, 2.5 MHz",
    "0.083, s, 83 ms",
    "9.9996e-7, s, 1 µs",
    "4e-9, s, 4 ns",
    "9e4, s, 90000 s"
  })
  void quantitiesTakeAPrefix(double value, String unit, String text) {
    assertThat(Text.quantity(value, 3, unit)).isEqualTo(text);
  }

  @Test
  void aLargeModelOfPureNoiseStaysUnderFiveMegabytes() {
    Grid grid = Grid.of(600, 600, 5, 5);
    Random random = new Random(1);
    Model[] noise = new Model[3];
    for (int i = 0; i < 3; i++) {
      noise[i] = Model.of(grid, random.doubles(grid.size(), 1500, 4500).toArray());
    }
    for (int i = 0; i <= 32; i++) {
      record(row(i, 1, 1), noise[2]);
    }
    RunPage report = new RunPage(setup("run", noise[0], noise[1]));
    assertThat(page(report, Status.RUNNING, "").html().length()).isBetween(1_000_000, 5_000_000);
  }

  private void record(HistoryEntry row, Model model) {
    history.add(row);
    frames.put(row.iteration(), frame(model));
    latest = model;
  }

  private static Map<View, Field> frame(Model model) {
    return View.frame(View.of(model.grid(), FLUID, FLUID.inverted()), view -> view.cut(model));
  }

  private Page page(RunPage report, Status status, String reason) {
    return report.at(
        new RunPage.Progress(status, reason, List.of(MARKUP), history, stages, latest, frames));
  }

  /** Returns the words that a reader sees. */
  static String text(Page page) {
    return page.html()
        .replaceAll("(?s)<(style|script)>.*?</\\1>", "")
        .replaceAll("(<[^>]*>|\\s)++", " ");
  }

  private static HistoryEntry row(int iteration, double misfit, double error) {
    return new HistoryEntry(
        1, iteration, iteration + 1, misfit, misfit, Map.of(Parameter.VP, error), 0.1 * iteration);
  }

  private static SurveyFit fit(double... shifts) {
    SurveyFit fit = new SurveyFit(List.of(0), "", false);
    fit.add(
        0, Fit.of(rickers(0.01, 1, new double[shifts.length]), rickers(0.01, 1, shifts).traces()));
    return fit;
  }

  private static Model model(int step) {
    Model model = Model.constant(GRID, 2000);
    for (int i = GRID.size() / 2; i < GRID.size(); i++) {
      model.velocity()[i] += 10 * step;
    }
    return model;
  }

  private static RunSetup setup(String text, Model truth) {
    return setup(text, truth, model(0));
  }

  private static RunSetup setup(String text, Model truth, Model initial) {
    return new RunSetup(
        text,
        text,
        FLUID,
        initial,
        truth,
        List.of(Shot.of(Position.ofXz(20, 10), List.of(Position.ofXz(50, 60)))),
        Wavelet.ricker(10, 0.15),
        Sampling.of(150, 0.01),
        5,
        Map.of("output", text),
        List.of(new RunSetup.Provider("misfit", text, text, text)),
        Map.of(text, text),
        text);
  }
}
