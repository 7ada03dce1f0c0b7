package fwi.cli.compare;

import static fwi.cli.Fixtures.csv;
import static fwi.cli.Fixtures.fwi;
import static fwi.settings.Keys.REGULARIZATION_DECREASE;
import static org.assertj.core.api.Assertions.assertThat;

import fwi.cli.Browser;
import fwi.cli.Fixtures;
import fwi.cli.Fixtures.Odd;
import fwi.engine.ObservedData;
import fwi.report.Tables;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Purpose;
import fwi.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

class ComparisonTest {
  @TempDir Path folder;
  private Path settings;
  private Path out;

  @BeforeEach
  void writeSettings() throws IOException {
    settings = Fixtures.experiment(folder);
    out = folder.resolve("out");
  }

  @Test
  void duplicatesRunOnceAFailureStopsNothingAndThePageWorksOffline() throws IOException {
    String misfits = "misfit=w2-trace|" + Odd.NAME;
    var ran =
        fwi(
            "compare",
            settings,
            "plugins=" + Fixtures.plugin(folder),
            misfits,
            "normalizer=mass|linear");
    assertThat(ran.code()).as(ran.err()).isEqualTo(1);

    List<Map<String, String>> rows = csv(out.resolve("comparison.csv"));
    assertThat(column(rows, "name"))
        .containsExactlyInAnyOrder("w2-trace, linear", "'" + Odd.NAME, "w2-trace, mass");
    assertThat(column(rows, "rank")).containsExactly("1", "2", "");
    assertThat(column(rows, "status")).containsExactly("finished", "finished", "failed");
    assertThat(column(rows.subList(0, 2), "model_error").stream().map(Double::valueOf).toList())
        .isSorted();
    for (Map<String, String> row : rows.subList(0, 2)) {
      var history = csv(out.resolve(row.get("folder")).resolve("history.csv"));
      assertThat(history.get(2).get("model_error")).isEqualTo(row.get("model_error"));
    }
    assertThat(out.resolve("figures/comparison.png")).exists();

    try (Browser browser = new Browser()) {
      browser.open(out.resolve("report.html"));
      assertThat(browser.find("#ranking").getText())
          .contains(Odd.NAME, "Evaluations", "Failed: The normalizer");
      assertThat(browser.find("#convergence").getText()).contains("Model error by evaluation");
      assertThat(browser.count("i")).isZero();
      List<String> last = browser.sliderPictures();
      assertThat(last).hasSize(2).doesNotHaveDuplicates();
      browser.find("input").sendKeys(Keys.HOME);
      assertThat(browser.find("output").getText()).isEqualTo("Iteration 0");
      List<String> first = browser.sliderPictures();
      assertThat(first).containsOnly(first.get(0)).doesNotContainAnyElementsOf(last);
      browser.assertSelfContained();

      browser.find("#ranking tbody tr:last-child a").click();
      assertThat(browser.find("#verdict").getText()).startsWith("Failed before the first");
      assertThat(browser.count("#gathers-before")).isOne();
    }
  }

  @Test
  void withoutATrueModelTheDataResidualRanks() throws IOException {
    assertThat(fwi("simulate", settings, "output=" + folder).code()).isZero();
    String data = "data.observed=" + folder.resolve("data.npy");
    var ran =
        fwi(
            "compare",
            settings,
            "model.true=none",
            data,
            "iterations=0",
            "model.initial=1900|2100|2000",
            "report=false");
    assertThat(ran.out()).as(ran.err()).contains("Best: model.initial=2100 (data residual");
    var rows = csv(out.resolve("comparison.csv"));
    assertThat(column(rows, "model.initial")).containsExactly("2100", "2000", "1900");
    assertThat(column(rows, "model_error")).containsOnly("");
    assertThat(Double.parseDouble(rows.get(0).get("data_residual"))).isLessThan(1e-5);
  }

  @Test
  void aResumeKeepsWhatIsDoneAndAddsWhatIsNew() throws IOException {
    assertThat(fwi("compare", settings, "optimizer=lbfgs|cg", "report=false").code()).isZero();
    String history = Files.readString(out.resolve("cg/history.csv"));
    String more = "optimizer=descent|cg|lbfgs";

    assertThat(fwi("compare", settings, more).err()).contains("already holds a comparison");
    assertThat(fwi("compare", settings, more, "--resume", "data.taper=0.1").err())
        .contains("In the run 'cg'", "data.taper");
    assertThat(out.resolve("descent")).doesNotExist();

    assertThat(fwi("compare", settings, more, "--resume", "report=false").code()).isZero();
    assertThat(out.resolve("cg/history.csv")).hasContent(history);
    assertThat(csv(out.resolve("comparison.csv"))).hasSize(3);

    fwi("compare", settings, more, "--overwrite", "report=false", "iterations=0");
    assertThat(column(csv(out.resolve("comparison.csv")), "iterations")).containsOnly("0");
  }

  @ParameterizedTest
  @CsvSource({
    "misfit=l2|w2-trase, w2-trace",
    "sources.x=110|9000, outside the model",
    "misfit=l2|, an alternative is empty",
    "output=a|b, one folder",
    "misfit=l2, nothing to compare"
  })
  void everyCombinationIsCheckedBeforeTheFirstStarts(String argument, String message) {
    var ran = fwi("compare", settings, argument);
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err()).contains(message);
    assertThat(out).doesNotExist();
  }

  @Test
  void runsShareTheirObservedDataAndOptionsWithNoEffectAddNone() {
    Plan plan =
        plan(
            Settings.read(settings)
                .withArguments(
                    List.of("misfit=l2|w2-trace", "normalizer.factor=1.1|1.10|2", "seed=1|2")));
    assertThat(plan.jobs())
        .extracting(Plan.Job::name)
        .containsExactly("l2", "w2-trace, normalizer.factor=1.1", "w2-trace, normalizer.factor=2");
    try (Experiment one = plan.open(plan.jobs().get(0).settings());
        Experiment other = plan.open(plan.jobs().get(2).settings())) {
      assertThat(one.get(ObservedData.class).recording().gather(0))
          .isSameAs(other.get(ObservedData.class).recording().gather(0));
    }
  }

  @Test
  void theOneSidedPenaltyCountsWithoutAnyOther() {
    List<String> choices =
        List.of(
            "regularization.decrease=0|5",
            "regularization.epsilon=1|2",
            "regularization.weight=1|2",
            "regularization.anisotropy=1|2");
    assertThat(plan(Settings.read(settings).withArguments(choices)).jobs())
        .extracting(Plan.Job::settings)
        .extracting(
            job ->
                job.get(REGULARIZATION_DECREASE)
                    * Double.parseDouble(
                        job.setting("regularization.epsilon").orElseThrow().text()))
        .containsExactly(0.0, 5.0, 10.0);
  }

  @Test
  void folderNamesAreSafeAndDistinct() {
    List<String> folders =
        Stream.of(
                "..",
                "../up",
                "a/b",
                "a\\b",
                "a b",
                "NUL",
                "figures",
                "-x",
                "é",
                "ü",
                "x".repeat(400))
            .map(name -> Plan.folder(name).toLowerCase(Locale.ROOT))
            .toList();
    assertThat(folders).doesNotHaveDuplicates().allMatch(name -> name.matches("\\w[\\w-]{3,70}"));
    assertThat(folders).doesNotContain("nul", "figures");
  }

  @Test
  void formulasStayTextAndNumbersStayNumbers() throws IOException {
    Path file = folder.resolve("table.csv");
    Tables.writeCsv(
        file, List.of(List.of("=1+1", "+A1", "-A1", "@x", "a;=1", -2.5, "-3", Double.NaN)));
    assertThat(file).hasContent("'=1+1,'+A1,'-A1,'@x,a;'=1,-2.5,-3,");
    Tables.writeCsv(file, List.of(List.of(" =1", "\t=1")));
    assertThat(file).content().startsWith("' =1,'\t");
  }

  private static List<String> column(List<Map<String, String>> rows, String name) {
    return rows.stream().map(row -> row.get(name)).toList();
  }

  private static Plan plan(Settings all) {
    return new Plan(all.setting("output").orElseThrow(), Variant.expand(all), Purpose.INVERT);
  }
}
