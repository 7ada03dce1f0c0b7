package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wavelet.frequncy=5          | Did you mean wavelet.frequency?
          wavelet.freq=5              | Did you mean wavelet.frequency?
          normalizer.facter=2         | Did you mean normalizer.factor?
          stage.1.iteratons=5         | Did you mean stage.1.iterations?
          misfit=w2trace              | Did you mean w2-trace?
          optimizer=lbgfs             | Did you mean lbfgs?
          stage.1.model.min=2500      | a stage cannot change this
          stage.3.iterations=5        | there is no stage 2
          sources.z=2100              | outside the model
          receivers.x=-5..1000        | outside the model
          sources.count=5             | give 3
          propagator.dt=0.05          | propagator.dt
          iterations=2.5              | whole number
          iterations=-1               | >= 0
          record.length=4s            | expected a number
          wavelet.frequency=NaN       | expected a number
          model.min=1,500             | decimal point
          model.min=3200              | Widen the bounds
          model.max=1000              | must not exceed
          model.initial=-3000         | positive
          model.initial=none          | no starting model
          model.fixed.depth=5000      | freeze every node
          data.lowpass=40             | Nyquist
          data.taper=800              | longer than the record
          data.offset.min=9000        | leave no sample
          precondition.smoothing=-3   | negative
          precondition.detail=2       | <= 1
          normalizer.factor=x         | expected a number
          plugins=nowhere             | there is no folder
          """)
  void namesTheKeyAndTheRemedy(String setting, String remedy) throws IOException {
    String key = setting.substring(0, setting.indexOf('='));
    assertThat(refusal(setting))
        .contains(remedy)
        .contains(key.replace("data.offset.min", "data.offset"));
  }

  @Test
  void namesBothShapes() throws IOException {
    Bench bench = new Bench(folder);
    String message =
        refusal(
            "model.true=" + bench.model("a.npy", filled(41)),
            "model.initial=" + bench.model("b.npy", filled(40)));
    assertThat(message).contains("41 x 41", "40 x 41", "a.npy", "b.npy");
  }

  @Test
  void findsTheNodeThatIsNotANumber() throws IOException {
    double[] velocity = filled(41);
    velocity[3 * 41 + 5] = Double.NaN;
    assertThat(refusal("model.initial=" + new Bench(folder).model("a.npy", velocity)))
        .contains("model.initial", "row 3, column 5", "NaN");
  }

  @Test
  void refusesATruncatedFile() throws IOException {
    Path file = new Bench(folder).model("a.npy", filled(41));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 2000));
    assertThat(refusal("model.true=" + file))
        .contains("model.true", "a.npy")
        .containsPattern("truncated|cut short");
  }

  @Test
  void warnsOfTooFewPointsPerWavelength() throws IOException {
    Result result =
        new Bench(folder).inversion().set("wavelet.frequency", 14).set("iterations", 0).run();
    assertThat(result.warnings())
        .anyMatch(text -> text.contains("per wavelength: 1.7 at 3000 m/s"));
    assertThat(result.warnings()).anyMatch(text -> text.contains("aliased"));
  }

  @Test
  void ignoresTheOptionOfAProviderThatIsNotSelected() throws IOException {
    new Bench(folder)
        .fwi("run", "out", "normalizer=square", "normalizer.factor=2", "iterations=0")
        .succeeded();
    assertThat(folder.resolve("out/run.log"))
        .content()
        .contains("normalizer.factor = 2", "ignored");
  }

  private String refusal(String... settings) throws IOException {
    Bench.Printed printed = new Bench(folder).fwi("run", "out", settings);
    assertThat(printed.code()).as(printed.err()).isEqualTo(2);
    assertThat(printed.err()).doesNotContain("\tat ", "Exception");
    assertThat(folder.resolve("out")).doesNotExist();
    return printed.err();
  }

  private static double[] filled(int rows) {
    double[] velocity = new double[rows * Bench.NODES];
    Arrays.fill(velocity, 3000);
    return velocity;
  }
}
