package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fwi.api.InputException;
import fwi.api.Setup;
import fwi.api.Wavelet;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.engine.Notices;
import fwi.runner.experiment.DataCheck;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Purpose;
import fwi.settings.Settings;
import fwi.settings.input.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wrong set-ups get a warning before the first step, and sound ones of any scale get none. */
class SetUpTest {
  private static final int SAMPLES = 101;
  private static final String SETTINGS =
      """
      model.true = 0:2000, 200:2200
      model.initial = 2000
      model.size = 21, 31
      model.spacing = 10
      sources.x = 150
      sources.z = 20
      receivers.x = 0..300
      receivers.count = 7
      receivers.z = 180
      wavelet.frequency = 15
      record.length = 0.4
      record.interval = 0.004
      iterations = 1
      threads = 1
      report = false
      """;

  @TempDir static Path folder;
  private static Path file;

  @BeforeAll
  static void modelData() throws IOException {
    file = Files.writeString(folder.resolve("a.properties"), SETTINGS);
    assertThat(Fixtures.fwi("simulate", file, "output=" + folder.resolve("d")).code()).isZero();
  }

  private static <T> T from(Function<Experiment, T> part, String... arguments) {
    Settings settings = Settings.read(file).withArguments(List.of(arguments));
    try (Experiment experiment = Experiment.of(settings, Purpose.INVERT)) {
      return part.apply(experiment);
    }
  }

  private static String warnings(String... arguments) {
    return from(
        experiment -> {
          experiment.get(DataCheck.class).warn();
          return String.join("\n", experiment.get(Notices.class).warnings());
        },
        arguments);
  }

  /** Returns the setting for the true data, changed by a function of the time and the sample. */
  private static String observed(DoubleBinaryOperator change) throws IOException {
    NdArray data = Npy.read(folder.resolve("d/data.npy"));
    double[] values = data.values();
    Arrays.setAll(values, i -> change.applyAsDouble(0.004 * (i % SAMPLES), values[i]));
    Npy.writeDoubles(folder.resolve("changed.npy"), data);
    return "data.observed=" + folder.resolve("changed.npy");
  }

  @Test
  void scaledDataAreToldTheirAmplitude() throws IOException {
    String loud = observed((t, v) -> 1e6 * v);
    assertThat(warnings(loud)).containsPattern("wavelet.amplitude = (9.0000|1[01]00000),");
    assertThat(warnings(loud, "wavelet.amplitude=1e6")).isEmpty();
    assertThat(warnings(loud, "wavelet=estimate")).isEmpty();
    assertThat(Fixtures.fwi("run", file, loud, "output=" + folder.resolve("loud")).code()).isZero();
    assertThat(folder.resolve("loud/run.log")).content().contains("wavelet.amplitude");
    assertThat(warnings(observed((t, v) -> v / 50))).contains("wavelet.amplitude = 0.0");
  }

  @Test
  void mutedDataAreToldTheirMute() throws IOException {
    String early = observed((t, v) -> t < 0.199 ? 0 : v);
    assertThat(warnings(early)).contains("data.mute.before = 0.2.").doesNotContain("amplitude");
    assertThat(warnings(early, "data.mute.before=0.2")).isEmpty();
    assertThat(warnings(observed((t, v) -> t > 0.201 ? 0 : v))).contains("data.mute.after = 0.2.");
  }

  @Test
  void aStartThatSkipsCyclesIsNoMute() throws IOException {
    assertThat(warnings(observed((t, v) -> v), "model.initial=3200")).isEmpty();
    assertThat(warnings(observed((t, v) -> Math.rint(3e4 * v) / 3e4), "model.initial=3200"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model.initial=2|model.initial holds 2 m/s",
        "model.true=0:2,200:2.2|give 2000",
        "record.length=400 record.interval=4 wavelet.frequency=0.015|record.length and record.interval are in seconds",
        "wavelet.frequency=0.015|wavelet.frequency is in Hz",
        "data.mute.after=0.3 data.mute.after.velocity=1.5|not km/s"
      })
  void slipsInUnitsAreNamed(String arguments, String words) {
    assertThat(warnings(arguments.split(" ", -1))).contains(words).doesNotContain("Refine");
  }

  @ParameterizedTest
  @CsvSource({"0.0002, 1500", "0.02, 1e8", "0.001, 2"})
  void otherScalesRunFromFilesWithoutAWord(double cell, double velocity) throws IOException {
    double second = cell / 10 * 2000 / velocity;
    double[] start = new double[21 * 31];
    Arrays.fill(start, velocity);
    Npy.writeDoubles(folder.resolve("start.npy"), new NdArray(new int[] {21, 31}, start));
    String[] scaled = {
      "model.true=" + 1.1 * velocity,
      "model.initial=" + (velocity > 15 ? folder.resolve("start.npy") : velocity),
      "model.spacing=" + cell,
      "sources.x=" + 15 * cell,
      "sources.z=" + 2 * cell,
      "receivers.x=0.." + 30 * cell,
      "receivers.z=" + 18 * cell,
      "wavelet.frequency=" + 15 / second,
      "record.length=" + 0.4 * second,
      "record.interval=" + 0.004 * second,
      observed((t, v) -> v)
    };
    assertThat(warnings(scaled)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2000.5 m/s",
        "2.0005km/s",
        "0:2.0005e3, 200:2.2e3",
        "0 m: 2000.5 m/s; 0.2 km: 2.2 km/s"
      })
  void velocitiesMayHaveExponentsAndUnits(String value) {
    Models models = from(e -> e.get(Models.class), "model.initial=" + value);
    assertThat(models.initial().velocity()[0]).isCloseTo(2000.5, within(1e-9));
  }

  private static Wavelet wavelet(Locale locale, String header, String row, String... more)
      throws IOException {
    Wavelet ricker = Wavelet.ricker(15, 0.1);
    String rows =
        IntStream.range(0, 201)
            .mapToObj(k -> String.format(locale, row, k, ricker.at(k / 1e3), 1000 * k))
            .collect(Collectors.joining("\n"));
    Path saved = Files.writeString(folder.resolve("w.csv"), header + "\n" + rows);
    String[] arguments = Arrays.copyOf(more, more.length + 1);
    arguments[more.length] = "wavelet=" + saved;
    return from(e -> e.get(Setup.class).wavelet(), arguments);
  }

  @Test
  void aWaveletsTimesHaveTheUnitOfTheirHeading() throws IOException {
    for (Wavelet wavelet :
        List.of(
            wavelet(Locale.ROOT, "time (ms),amp", "%d,%f"),
            wavelet(Locale.ROOT, "# t [\u00b5s]  amplitude", "%3$d %2$f"),
            wavelet(Locale.GERMAN, "Zeit;Wert\nms;Pa", "%d;%f"),
            wavelet(Locale.ROOT, "amplitude,time_ms", "%2$f,%1$d"),
            wavelet(Locale.ROOT, ",t/ms,amp,remark", "%1$d,%1$d,%2$f,fine"),
            wavelet(Locale.GERMAN, "", "%2$f", "wavelet.interval=0.001"))) {
      assertThat(wavelet.sampling().interval()).isCloseTo(0.001, within(1e-12));
      assertThat(wavelet.at(0.1)).isCloseTo(1, within(1e-6));
    }
    assertThatThrownBy(() -> wavelet(Locale.ROOT, "time,amp", "%d,%f"))
        .hasMessageContaining("time (ms)");
  }

  @Test
  void droppedTracesCountForNothingAndBindAResume() throws IOException {
    NdArray data = Npy.read(folder.resolve("d/data.npy"));
    Arrays.fill(data.values(), SAMPLES, 2 * SAMPLES, Double.NaN);
    Npy.writeDoubles(folder.resolve("bad.npy"), data);
    Path list = Files.writeString(folder.resolve("kill.csv"), "shot,receiver\n1,2\n");
    Bench bench = new Bench(folder);
    Function<String, Fixtures.Ran> run =
        line ->
            Fixtures.fwi(
                (Object[]) ("run " + file + " " + line).replace("@", folder + "/").split(" ", -1));
    assertThat(run.apply("output=@a data.observed=@d/data.npy data.drop=receiver=2").code())
        .isZero();
    String byList = "output=@b data.observed=@bad.npy data.drop.list=@kill.csv";
    assertThat(run.apply(byList).code()).isZero();
    assertThat(bench.history("b")).isEqualTo(bench.history("a"));
    Files.writeString(list, "shot,receiver\n1,2\n1,3\n");
    assertThat(run.apply(byList + " --resume").err()).contains("data.drop.list");
    assertThat(run.apply("output=@a data.observed=@d/data.npy --resume").err())
        .contains("data.drop");
  }

  @Test
  void damagedSettingsAreReadOrRefused() throws IOException {
    Random random = new Random(7);
    byte[] sound = Files.readAllBytes(file);
    int refused = 0;
    for (int i = 0; i < 150; i++) {
      int at = random.nextInt(sound.length);
      byte[] damaged = Arrays.copyOf(sound, i % 4 == 0 ? at : sound.length);
      if (at < damaged.length) {
        damaged[at] ^= (byte) (1 << random.nextInt(8));
      }
      Path path = Files.write(folder.resolve("damaged.properties"), damaged);
      try (Experiment experiment = Experiment.of(Settings.read(path), Purpose.INVERT)) {
        assertThat(experiment.get(Models.class).initial().velocity()[0]).isPositive();
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(75, 149);
  }
}
