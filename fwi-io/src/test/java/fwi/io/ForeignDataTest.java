package fwi.io;

import static fwi.io.Fixtures.NONE;
import static fwi.io.Fixtures.shot;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Shot;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import fwi.io.Samples.Channel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Traces from other programs and for them, and those that the user drops. */
class ForeignDataTest {
  @TempDir Path folder;

  private TraceSet open(String name, byte[] bytes, int traces) {
    return TraceSet.open(List.of(Fixtures.write(folder.resolve(name), bytes)), NONE, traces);
  }

  static byte[] record(ByteOrder order) {
    // The exponents are 0, 1, 2 and 15, and -2 is the ones' complement of 1.
    ByteBuffer packed = ByteBuffer.allocate(10).order(order);
    packed.asShortBuffer().put(new short[] {(short) 0xf210, 3, -2, 5, 1});
    String time = "SAMPLE_INTERVAL 0.00025";
    String source = "SOURCE_LOCATION -100";
    return Samples.seg2(
        order,
        "FEET",
        new Channel(4, 2, Samples.floats(order, 1.5, -2), time, source, "RECEIVER_LOCATION 0"),
        new Channel(
            3, 4, packed.array(), time, source, "RECEIVER_LOCATION 50 0 -10", "DELAY -0.01"),
        new Channel(
            2,
            2,
            Samples.ints(order, 8, -4),
            time,
            source,
            "RECEIVER_LOCATION 100",
            "DESCALING_FACTOR 2.5E-001"),
        new Channel(4, 1, Samples.floats(order, 9), time, "TRACE_TYPE UPHOLE"));
  }

  @Test
  void seg2GivesSamplesTimesAndPlaces() {
    for (ByteOrder order : List.of(LITTLE_ENDIAN, BIG_ENDIAN)) {
      try (TraceSet traces = open("1001.dat", record(order), 0)) {
        assertThat(traces.read(0, 1, 2))
            .isEqualTo(new double[][] {{1.5, -2, 0, 0}, {3, -2, 20, 32768}, {2, -1, 0, 0}});
        assertThat(traces.interval(OptionalDouble.empty())).hasValue(0.00025);
        assertThat(traces.delay(1)).isEqualTo(-0.01);
        assertThat(Fixtures.shots(traces.records()))
            .containsExactly(shot(-30.48, 0, 0, 0, 15.24, 3.048, 30.48, 0));
      }
    }
  }

  @Test
  void revision2CountsItsExtraHeadersInEitherHalfOfTheField() {
    for (int at : List.of(3507, 3509)) {
      HandMade made = new HandMade(2).revision2().file16(at, 1);
      float[] behindAnExtraHeader = new float[62];
      behindAnExtraHeader[61] = 7;
      made.trace(behindAnExtraHeader).short16(115, 2).trace(behindAnExtraHeader).short16(115, 2);
      assertThat(Fixtures.stored(made.in(folder), NONE).values()).containsExactly(0, 7, 0, 7);
    }
  }

  @Test
  void theGeometryShowsWhichWayTimeRunsInMatlab() {
    var mat = new Samples.Mat(LITTLE_ENDIAN);
    byte[] file = mat.file(mat.single("d", new double[] {1, 2, 3, 4, 5, 6}, 3, 2));
    try (TraceSet columns = open("a.mat", file, 2);
        TraceSet rows = open("b.mat", file, 3)) {
      assertThat(columns.read(1)[0]).containsExactly(4, 5, 6);
      assertThat(rows.read(1)[0]).containsExactly(2, 5);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.002, 2000, ''",
    "0.0003125, 313, will see 0.000313 s",
    "1.6e-10, 1, will see 0.000001 s",
    "0.04, 40000, ObsPy will not recognize"
  })
  void thePlainFieldHoldsTheNearestInterval(double interval, int plain, String warning)
      throws IOException {
    for (Format format : List.of(Format.SEGY, Format.SU)) {
      Path file = folder.resolve("a." + format.extension());
      GatherWriter writer = GatherWriter.of(List.of(shot(0, 0, 5, 0)), 3, interval);
      writer.write(file, format, s -> new double[][] {{1, -2, 3}});
      assertThat(plainInterval(file, format)).isEqualTo(plain);
      assertThat(writer.warnings(format))
          .hasSize(warning.isEmpty() ? 0 : 1)
          .allMatch(w -> w.contains(warning));
      try (TraceSet traces = TraceSet.open(List.of(file), NONE, 0)) {
        assertThat(traces.interval(OptionalDouble.empty()).orElseThrow() / interval)
            .isBetween(1 - 1e-12, 1 + 1e-12);
        assertThat(traces.notes()).isEmpty();
      }
    }
  }

  private static int plainInterval(Path file, Format format) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    return Short.toUnsignedInt(
        format == Format.SU ? bytes.order(LITTLE_ENDIAN).getShort(116) : bytes.getShort(3216));
  }

  @ParameterizedTest
  @CsvSource({"12.5, 12500", "50, 50", "37.25, 37"})
  void aModelsIntervalIsOneThatOthersOpen(double step, int plain) throws IOException {
    for (Format format : List.of(Format.SEGY, Format.SU)) {
      Path path = folder.resolve("a." + format.extension());
      Optional<Grid> grid = Optional.of(Grid.of(4, 5, step, 20));
      ModelWriter.write(path, format, new NdArray(new int[] {4, 5}, Samples.ROWS), grid);
      assertThat(plainInterval(path, format)).isEqualTo(plain);
      try (DataFile file = DataFile.open(path, NONE)) {
        assertThat(new ModelFile(file, NONE, Optional.empty()).grid()).isEqualTo(grid);
      }
    }
  }

  @Test
  void aGeometryOfMillimetresOverrulesHeadersThatAreNear() throws IOException {
    Path file = folder.resolve("a.sgy");
    GatherWriter.of(List.of(shot(0.001, 0, 0.002, 0.001)), 2, 1e-7)
        .write(file, Format.SEGY, s -> new double[][] {{1, -2}});
    List<Shot> given = List.of(shot(0.001, 0, 0.004, 0.001));
    try (TraceSet traces = TraceSet.open(List.of(file), NONE, 1)) {
      assertThat(Fixtures.shots(traces.records(Geometry.of(given)))).isEqualTo(given);
    }
  }

  private int[] dropped(TraceSelection selection) {
    HandMade made = new HandMade(2);
    for (int t = 0; t < 6; t++) {
      made.placed(101 + t / 3, 10 + t / 3, 100 * (1 + t % 3)).int32(13, 1 + t % 3);
    }
    try (TraceSet traces = TraceSet.open(List.of(made.in(folder)), NONE, 0)) {
      traces.dropping(selection, traces::records);
      return IntStream.range(0, 6).filter(traces::dead).map(t -> t + 1).toArray();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tracf = 2|[2, 5]",
        "FLDR=102 and gx >= 200; trace = 1|[1, 5, 6]",
        "shot = 2 and receiver = 1, 3..9|[4, 6]",
        "gx < 200; tracf != 1..2|[1, 3, 4, 6]"
      })
  void rulesDropTraces(String rules, String expected) {
    assertThat(Arrays.toString(dropped(TraceSelection.NONE.with(rules)))).isEqualTo(expected);
  }

  @Test
  void aListDropsTracesAndBadRulesAreRefused() throws IOException {
    Path list =
        Files.writeString(folder.resolve("a.csv"), "Kills\nShot;receiver;note\n1;2;hum\n2\n");
    assertThat(dropped(TraceSelection.NONE.withList(list))).containsExactly(2, 4, 5, 6);
    assertThatThrownBy(() -> TraceSelection.NONE.with("channel = 2")).hasMessageContaining("tracf");
    assertThatThrownBy(() -> TraceSelection.NONE.with("shot = 2-4"))
        .hasMessageContaining("first..last");
    assertThatThrownBy(() -> dropped(TraceSelection.NONE.with("gx > 0")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no trace left");
  }
}
