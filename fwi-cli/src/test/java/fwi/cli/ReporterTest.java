package fwi.cli;

import static fwi.cli.Fixtures.fwi;
import static fwi.cli.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.cli.Fixtures.Odd;
import fwi.report.Page;
import fwi.runner.Inversion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class ReporterTest {
  @TempDir Path folder;
  private Path settings;
  private Path out;

  @BeforeEach
  void writeSettings() throws IOException {
    settings = Fixtures.experiment(folder);
    out = folder.resolve("out");
  }

  @Test
  void theSliderAndTheChoiceOfShotsWorkOfflineAndMarkupStaysText() throws IOException {
    var ran =
        fwi(
            "run",
            settings,
            "plugins=" + Fixtures.plugin(folder),
            "misfit=" + Odd.NAME,
            "sources.x=40..180",
            "sources.count=3");
    assertThat(ran.code()).as(ran.err()).isZero();
    try (Browser browser = new Browser()) {
      browser.open(out.resolve(Page.FILE));
      assertThat(browser.find("output").getText()).startsWith("Iteration 2 ");
      List<String> last = browser.sliderPictures();
      browser.find("input").sendKeys(Keys.HOME, Keys.ARROW_RIGHT);
      assertThat(browser.find("output").getText()).contains("Iteration 1 ", "model error");
      assertThat(browser.sliderPictures()).hasSize(1).isNotEqualTo(last);

      assertThat(browser.count("i")).isZero();
      for (String place : List.of("header p", "#settings", "#providers")) {
        assertThat(browser.find(place).getText()).contains(Odd.NAME);
      }
      assertThat(browser.count("#models svg, #gathers-before svg, #gathers-after svg"))
          .isEqualTo(9);
      assertThat(browser.count(".choice button")).isEqualTo(3);
      assertThat(browser.find(".choice").getText())
          .contains("Observed, shot 2")
          .doesNotContain("Observed, shot 3");
      browser.find(".choice button:last-child").click();
      assertThat(browser.find(".choice").getText())
          .contains("Observed, shot 3", "Shot 3 interleaved, after")
          .doesNotContain("Observed, shot 2");
      browser.assertSelfContained();
    }
  }

  @Test
  void aFolderThatCannotBeWrittenDoesNotStopTheRun() throws IOException {
    Path file = Files.writeString(Files.createDirectory(out).resolve("frames"), "kept");
    assertThat(fwi("run", settings).code()).isZero();
    assertThat(file).hasContent("kept");
    assertThat(text(out)).contains("Stopped after 2 iterations", "may be incomplete");
  }

  @Test
  void onlyAWaveletThatLeaksIsSaidTo() throws IOException {
    for (String filter : List.of("fft", "butterworth")) {
      var ran =
          fwi(
              "run",
              settings,
              "--overwrite",
              "iterations=0",
              "record.length=4",
              "wavelet.frequency=5",
              "wavelet.delay=0.2",
              "wavelet.highpass=2",
              "wavelet.filter=" + filter);
      assertThat(ran.code()).as(ran.err()).isZero();
      assertThat(text(out).contains("leak back")).isEqualTo(filter.equals("fft"));
      assertThat(text(out))
          .containsPattern(
              filter.equals("fft")
                  ? "It has 5.[5-7]% of its peak at 0 Hz"
                  : "It has under 0.1% of");
    }
  }

  @Test
  void zeroIterationsOfOneTraceFromTheTrueModel() throws IOException {
    var ran =
        fwi(
            "run",
            settings,
            "iterations=0",
            "model.initial=2100",
            "receivers.x=60",
            "receivers.count=1");
    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(text(out))
        .contains("Stopped after 0 iterations", "Misfit 0 from 0", "the start is the true model")
        .contains("Data residual 0% at the start", "Adjoint source, shot 1", "First gradient")
        .doesNotContain("NaN", "Synthetic, after");
  }

  @Test
  void aFailedRunWithANegativeMisfitShowsWhyAndHowFarItGot() throws IOException {
    var ran =
        fwi(
            "run",
            settings,
            "plugins=" + Fixtures.plugin(folder),
            "misfit=" + Odd.NAME,
            "misfit.limit=4",
            "iterations=9");
    assertThat(ran.code()).as(ran.err()).isEqualTo(1);
    assertThat(text(out))
        .containsPattern("Failed after [1-3] iterations?: The misfit @&lt;i&gt;odd")
        .containsPattern("Misfit -[\\d.]+ from -0.9")
        .contains("worn out", "Latest model", "Synthetic, after");
  }

  @Test
  void anInterruptedRunHasAReportThatAResumeMakesWhole() throws IOException {
    Inversion inversion =
        Inversion.of(settings)
            .set("stage.1.iterations", 2)
            .set("stage.2.misfit", "w2-trace")
            .onIteration(
                iteration -> {
                  assertThat(out.resolve(Page.FILE)).content().contains(">Running<");
                  if (iteration.number() == 1) {
                    Thread.currentThread().interrupt();
                  }
                });
    assertThatThrownBy(inversion::run).isInstanceOf(CancellationException.class);
    Thread.interrupted();
    assertThat(text(out)).contains("Interrupted after 1 iteration. To go on: fwi run ");

    assertThat(fwi("run", out.resolve("run.properties"), "--resume").code()).isZero();
    assertThat(text(out))
        .contains(
            "Stopped after 4 iterations",
            "stage 2",
            "First gradient",
            "After preconditioning",
            "Where the model can be trusted",
            "arrivals above the noise",
            "Adjoint source")
        .contains("Synthetic, before", "Synthetic, after", "l2 with lbfgs, then w2-trace");
    assertThat(Files.readString(out.resolve(Page.FILE)))
        .contains("Iteration 0 ", "Iteration 1 ", "Iteration 4 ");

    assertThat(fwi("run", settings, "--overwrite", "report=false").code()).isZero();
    assertThat(out).isDirectoryNotContaining("glob:**/{report.html,figures,frames}");
  }
}
