package fwi.cli.benchmark;

import static fwi.cli.Fixtures.csv;
import static fwi.cli.Fixtures.fwi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Context;
import fwi.api.Propagator;
import fwi.api.Setup;
import fwi.cli.Browser;
import fwi.cli.Fixtures;
import fwi.cli.Fixtures.Odd;
import fwi.cli.Fixtures.Ran;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchmarkTest {
  @TempDir Path folder;

  /** Cannot even be set up. */
  public static final class Broken implements Propagator {
    @Override
    public String name() {
      return "broken";
    }

    @Override
    public String description() {
      return "For tests";
    }

    @Override
    public Solver prepare(Setup setup, Context context) {
      throw new IllegalStateException("no device");
    }
  }

  @Test
  void aContestantThatThrowsGetsItsRowAndThePageWorksOffline() throws IOException {
    Ran ran =
        small(
            "plugins=" + Fixtures.plugin(folder),
            "misfit=" + Odd.NAME + "|l2",
            "misfit.limit=2",
            "model.seed=4,5");
    assertThat(ran.code()).as(ran.err()).isEqualTo(1);
    List<Map<String, String>> rows = csv(out("scorecard.csv"));
    assertThat(rows).hasSize(2);
    assertThat(rows.get(0))
        .containsEntry("contestant", "'" + Odd.NAME)
        .containsEntry("status", "failed")
        .containsEntry("model_error", "");
    assertThat(rows.get(0).get("reason")).contains("worn out");
    assertThat(rows.get(1))
        .containsEntry("case", "camembert")
        .containsEntry("status", "finished")
        .containsEntry("evaluations", "7")
        .containsEntry("shot_gradients", "14");
    assertThat(Double.parseDouble(rows.get(1).get("model_error")))
        .isNotEqualTo(lastError("camembert-4/l2"))
        .isCloseTo((lastError("camembert-4/l2") + lastError("camembert-5/l2")) / 2, within(1e-12));
    // The autocorrelation of a Ricker wavelet has its troughs at sqrt(5 - sqrt 10) / pi periods.
    assertThat(Double.parseDouble(rows.get(1).get("basin")))
        .isCloseTo(2 * Math.sqrt(5 - Math.sqrt(10)) / Math.PI, within(0.005));

    try (Browser browser = new Browser()) {
      browser.open(out("report.html"));
      assertThat(browser.find("#verdict").getText()).startsWith("l2 ends with");
      assertThat(browser.find("#ranking tbody tr:last-child").getText())
          .contains(Odd.NAME, "failed in 2 runs", "worn out");
      assertThat(browser.find("#warnings").getText()).contains("budget", "cannot be compared");
      assertThat(browser.count("i")).isZero();
      assertThat(browser.count("#camembert svg")).isEqualTo(3);
      browser.assertSelfContained();
    }
  }

  @Test
  void aResumeKeepsWhatIsDoneAndAnyRunRepeatsFromItsFile() throws IOException {
    assertThat(small("--quick", "report=false").code()).isZero();
    Map<String, String> first = csv(out("scorecard.csv")).get(0);
    assertThat(small("--quick").err()).contains("--resume");
    Path a = Files.writeString(folder.resolve("l2.properties"), "misfit = l2");
    Path b =
        Files.writeString(
            folder.resolve("two.properties"), "stage.1.iterations = 1\nstage.2.misfit = huber");
    Ran more = small("--quick", "--resume", "report=false", "include=" + a + "|" + b);
    assertThat(more.code()).as(more.err()).isZero();
    List<Map<String, String>> rows = csv(out("scorecard.csv"));
    assertThat(rows.get(0)).isEqualTo(first);
    assertThat(rows.get(1))
        .containsEntry("contestant", "two")
        .containsEntry("shot_gradients", "14");
    assertThat(fwi("run", out("camembert-1/two/run.properties"), "output=" + out("again")).code())
        .isZero();
    assertThat(lastError("again")).isEqualTo(Double.parseDouble(rows.get(1).get("model_error")));
  }

  @Test
  void aContestantThatCannotStartStopsNoOther() throws IOException {
    Path jar = Fixtures.plugin(folder, Propagator.class, Broken.class);
    Ran ran = small("--quick", "report=false", "plugins=" + jar, "propagator=broken|acoustic");
    assertThat(ran.code()).as(ran.err()).isEqualTo(1);
    assertThat(
            csv(out("scorecard.csv")).stream()
                .map(row -> row.get("contestant") + " " + row.get("status")))
        .containsExactly("l2 finished", "broken failed");
  }

  @Test
  void theElasticCaseScoresTheSVelocity() throws IOException {
    Ran ran =
        fwi(
            "benchmark",
            "cases=elastic",
            "--quick",
            "sources.count=2",
            "budget=14",
            "data.refinement=1",
            "output=" + out(""));
    assertThat(ran.code()).as(ran.err()).isZero();
    var run = csv(out("elastic-1/comparison.csv")).get(0);
    assertThat(run.get("model_error")).isEmpty();
    assertThat(Double.parseDouble(run.get("model_error_vs"))).isBetween(0.1, 0.999);
    assertThat(csv(out("scorecard.csv")).get(0).get("model_error"))
        .isEqualTo(run.get("model_error_vs"));
    assertThat(out("report.html")).content().contains("True vs", "S velocity (m/s)");
  }

  @Test
  void aContestantWithAPropagatorOfItsOwnSitsOutTheElasticCase() {
    assertThat(Request.of(List.of("misfit=l2|huber"), true).cases()).contains(Case.ELASTIC);
    assertThat(Request.of(List.of("propagator.order=4|16"), true).cases())
        .hasSize(7)
        .doesNotContain(Case.ELASTIC);
  }

  @Test
  void aStrategyGetsTheBudgetAndNoKeyThatWouldOverruleIt() {
    for (Case trial : Case.values()) {
      Settings entered = trial.entered(Settings.empty().withArguments(List.of("strategy=any")), 1);
      assertThat(entered.get(Keys.ITERATIONS) * entered.get(Keys.SOURCES_COUNT))
          .isEqualTo(entered.get(Keys.BUDGET));
      assertThat(entered.all())
          .noneMatch(
              given -> given.key().matches("precondition.*|misfit.*|data\\.(taper|offset|time).*"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cases=fault, 'faults'",
    "model.seed=one, List the members",
    "model.true=salt, cases=NAME",
    "misfit=l3, l2",
    "output=a|b, one folder"
  })
  void badInputIsRefusedBeforeAnythingIsWritten(String argument, String remedy) {
    Ran ran =
        argument.startsWith("output")
            ? fwi("benchmark", argument)
            : fwi("benchmark", argument, "output=" + out(""));
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err()).contains(remedy);
    assertThat(folder).isEmptyDirectory();
  }

  private Ran small(String... more) {
    Stream<String> small =
        Stream.of(
            "benchmark", "cases=camembert", "sources.count=2", "budget=14", "output=" + out(""));
    return fwi(Stream.concat(small, Stream.of(more)).toArray());
  }

  private Path out(String name) {
    return folder.resolve("out").resolve(name);
  }

  private double lastError(String run) throws IOException {
    List<Map<String, String>> history = csv(out(run).resolve("history.csv"));
    return Double.parseDouble(history.get(history.size() - 1).get("model_error"));
  }
}
