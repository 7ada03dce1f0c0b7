package fwi.io;

import static fwi.io.Fixtures.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fwi.api.Position;
import fwi.api.Shot;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other programs wrote, against the values that their publishers give. */
class PublicFilesTest {
  private static Path data(String name) {
    Path file = Path.of(System.getProperty("fwi.data", "")).resolve("segy").resolve(name);
    assumeTrue(Files.exists(file), "The public data are not at -Dfwi.data");
    return file;
  }

  private static TraceSet survey(String name, String... hints) {
    return TraceSet.open(List.of(data(name)), Fixtures.hints(hints), 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"small.sgy", "small-lsb.sgy", "small.su", "small-lsb.su"})
  void smallIsTheSameInEveryForm(String name) {
    NdArray array = Fixtures.stored(data(name), NONE);
    assertThat(array.shape()).containsExactly(25, 50);
    assertThat(array.values()[0]).isCloseTo(1.2, within(1e-5));
    assertThat(array.values()[1249]).isCloseTo(5.24049, within(1e-5));
    assertThat(array.values())
        .containsExactly(Fixtures.stored(data("small.sgy"), NONE).values(), within(1e-6));
    try (TraceSet survey = survey(name)) {
      assertThat(survey.interval(OptionalDouble.empty()).orElse(0))
          .isEqualTo(name.endsWith("su") ? 0 : 0.004);
      assertThat(survey.lackOfGeometry()).isPresent();
    }
  }

  /** A sample of small.sgy is inline + crossline / 100 + its own number / 100000. */
  @ParameterizedTest
  @ValueSource(strings = {"small.sgy", "small-lsb.sgy"})
  void smallIsACubeOfInlinesAndCrosslines(String name) {
    try (DataFile file = DataFile.open(data(name), NONE)) {
      NdArray cube = new ModelFile(file, NONE, Optional.empty()).values();
      assertThat(cube.shape()).containsExactly(50, 5, 5);
      double[] expected = new double[1250];
      Arrays.setAll(
          expected, i -> (1 + i / 5 % 5) + 0.01 * (20 + i % 5) + 1e-5 * Math.floorDiv(i, 25));
      assertThat(cube.values()).containsExactly(expected, within(3e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1msb", "2lsb", "3msb", "5lsb", "6msb"})
  void f3IsTheSameInEverySampleFormat(String format) {
    NdArray array = Fixtures.stored(data("Format" + format + ".sgy"), NONE);
    assertThat(array.shape()).containsExactly(414, 75);
    assertThat(Arrays.stream(array.values()).min()).hasValue(-10239);
    assertThat(Arrays.stream(array.values()).max()).hasValue(10827);
    assertThat(array.values()).isEqualTo(Fixtures.stored(data("Format3msb.sgy"), NONE).values());
    try (TraceSet survey = survey("Format" + format + ".sgy")) {
      assertThat(survey.header(0).sourceX()).isEqualTo(620197.2);
      assertThat(survey.lackOfGeometry()).get().asString().contains("no receiver coordinates");
    }
  }

  @Test
  void oneByteSamplesAreTheLowBytesOfF3() {
    double[] whole = Fixtures.stored(data("Format3msb.sgy"), NONE).values();
    assertThat(Fixtures.stored(data("Format8msb.sgy"), NONE).values())
        .isEqualTo(Arrays.stream(whole).map(value -> (byte) (int) value).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "multi-text.sgy, 1, 1, 0.004, 0",
    "stanzas-known-count.sgy, 6, 4, 0.001, 0",
    "delay-scalar.sgy, 1, 251, 0.004, 1",
    "long.sgy, 3, 60000, 0.001, 0",
    "ozdata.16, 48, 1325, 0.004, 0.004"
  })
  void timeAxes(String name, int traces, int samples, double interval, double delay) {
    try (TraceSet survey = survey(name)) {
      assertThat(survey.read(IntStream.range(0, survey.traceCount()).toArray()))
          .hasDimensions(traces, samples);
      assertThat(survey.interval(OptionalDouble.empty())).hasValue(interval);
      assertThat(survey.delay(traces - 1)).isEqualTo(delay);
      assertThat(survey.lackOfGeometry()).isPresent();
    }
  }

  @Test
  void vikingHasAMovingSpreadAndStaleHeaders() {
    try (TraceSet survey = survey("viking_small.segy")) {
      List<Shot> shots = Fixtures.shots(survey.records());
      assertThat(shots).hasSize(4).allMatch(shot -> shot.receivers().size() == 120);
      assertThat(shots.get(3).source()).isEqualTo(Position.ofXz(3312, 6));
      assertThat(shots.get(3).receivers())
          .startsWith(Position.ofXz(75, 10))
          .endsWith(Position.ofXz(3050, 10));
      assertThat(survey.sampleCount()).isEqualTo(600);
      assertThat(survey.read(0)[0]).hasSize(600);
      assertThat(survey.notes().toString()).contains("Took 600", "labelled as angles");
    }
  }

  @Test
  void judiKeepsDepthsAsElevations() {
    try (TraceSet survey = survey("unit_test_shot_records_2.segy", "elevations", "down")) {
      List<Shot> shots = Fixtures.shots(survey.records());
      assertThat(shots)
          .extracting(Shot::source)
          .containsExactly(Position.ofXz(100, 20), Position.ofXz(1100, 20));
      assertThat(shots.get(1).receivers()).hasSize(120).contains(Position.ofXz(59.244, 50));
    }
  }

  @Test
  void marmousi2IsInKilometresPerSecond() {
    UnaryOperator<double[]> everyEighth =
        line -> IntStream.rangeClosed(0, line.length / 8).mapToDouble(i -> line[8 * i]).toArray();
    try (DataFile file = DataFile.open(data("vp_marmousi-ii.segy.gz"), NONE)) {
      ModelFile model = new ModelFile(file, NONE, Optional.empty());
      assertThat(List.of(model.nz(), model.nx())).containsExactly(2801, 13601);
      assertThat(model.grid()).isEmpty();
      double[] read = model.velocities(everyEighth, everyEighth).values();
      double[] published = Npy.read(data("../models/marmousi2_10m.npy")).values();
      assertThat(read).hasSameSizeAs(published);
      assertThat(
              IntStream.range(0, read.length)
                  .mapToDouble(i -> Math.abs(read[i] - published[i]))
                  .max()
                  .orElseThrow())
          .isLessThan(1e-3);
      assertThat(model.notes().toString()).contains("km/s");
    }
  }
}
