package fwi.io;

import static fwi.io.Fixtures.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Round trips and damaged bytes, for every format. */
class FormatPropertiesTest {
  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("fwi io");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  private static List<Shot> shots(Random random) {
    List<Shot> shots = new ArrayList<>();
    double west = random.nextInt(-2, 3) * 300_000;
    for (int s = random.nextInt(1, 4); s > 0; s--) {
      double depth = random.nextInt(1, 400) / 4.0;
      shots.add(
          Shot.of(
              Position.ofXz(west + 100 * s + 0.25, random.nextInt(400) / 8.0),
              IntStream.range(0, random.nextInt(1, 6))
                  .mapToObj(r -> Position.ofXz(west + 12.5 * r, depth))
                  .toList()));
    }
    return shots;
  }

  private static double[][][] gathers(List<Shot> shots, int samples, Random random) {
    double[][][] gathers = new double[shots.size()][][];
    for (int s = 0; s < gathers.length; s++) {
      gathers[s] = new double[shots.get(s).receivers().size()][samples];
      for (double[] trace : gathers[s]) {
        Arrays.setAll(trace, k -> (float) random.nextGaussian());
      }
    }
    return gathers;
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(value -> (float) value).toArray();
  }

  @Provide
  Arbitrary<Format> written() {
    return Arbitraries.of(Format.NPY, Format.SEGY, Format.SU, Format.RSF, Format.RAW, Format.TEXT);
  }

  @Property(tries = 150, seed = "1")
  void modelsComeBack(
      @ForAll("written") Format format,
      @ForAll boolean gzip,
      @ForAll boolean nameless,
      @ForAll @IntRange(min = 2, max = 40) int nz,
      @ForAll @IntRange(min = 2, max = 40) int nx)
      throws IOException {
    Random random = new Random(41L * nz + nx);
    double[] values = rounded(random.doubles((long) nz * nx, 1500, 6000).toArray());
    Grid grid = Grid.of(nz, nx, 1.25 * nx, 2.5 * nz).withOrigin(Position.ofXz(512_000.5, -30));
    Path file = folder.resolve("m." + format.extension() + (gzip ? ".gz" : ""));
    ModelWriter.write(file, format, new NdArray(new int[] {nz, nx}, values), Optional.of(grid));
    if (nameless) {
      file = Fixtures.write(folder.resolve("nameless"), Files.readAllBytes(file));
    }
    Hints hints =
        Hints.forModels(key -> Optional.of("columns").filter(v -> key.endsWith(".order")));
    try (DataFile opened = DataFile.open(file, hints, (long) nz * nx)) {
      ModelFile model = new ModelFile(opened, hints, Optional.of(new int[] {nz, nx}));
      assertThat(opened.format()).isEqualTo(format);
      assertThat(model.velocities().shape()).containsExactly(nz, nx);
      assertThat(rounded(model.velocities().values())).isEqualTo(values);
      boolean stated = format == Format.SEGY || format == Format.SU || format == Format.RSF;
      assertThat(model.grid()).isEqualTo(Optional.of(grid).filter(g -> stated));
    }
  }

  @Property(tries = 200, seed = "2")
  void surveysComeBack(
      @ForAll("written") Format format,
      @ForAll boolean gzip,
      @ForAll @IntRange(min = 2, max = 600) int samples,
      @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    List<Shot> shots = shots(random);
    double[][][] gathers = gathers(shots, samples, random);
    Path file = folder.resolve("d." + format.extension() + (gzip ? ".gz" : ""));
    GatherWriter.of(shots, samples, 0.002).write(file, format, s -> gathers[s]);
    Geometry.write(folder.resolve("g.csv"), shots);
    Geometry geometry = Geometry.read(folder.resolve("g.csv"));
    boolean headers = format == Format.SEGY || format == Format.SU;
    try (TraceSet survey = TraceSet.open(List.of(file), NONE, geometry.traceCount())) {
      List<ShotRecord> records = headers ? survey.records() : survey.records(geometry);
      assertThat(Fixtures.shots(records)).isEqualTo(shots);
      assertThat(survey.interval(OptionalDouble.empty()).orElse(0))
          .isEqualTo(headers || format == Format.RSF ? 0.002 : 0);
      for (int s = 0; s < gathers.length; s++) {
        assertThat(
                Arrays.stream(survey.read(records.get(s).traces()))
                    .map(FormatPropertiesTest::rounded)
                    .toArray(double[][]::new))
            .isEqualTo(gathers[s]);
      }
    }
  }

  private Path sound(Format format, boolean gzip, Random random) throws IOException {
    List<Shot> shots = shots(random);
    double[][][] gathers = gathers(shots, 7, random);
    Path file = folder.resolve("d." + format.extension() + (gzip ? ".gz" : ""));
    GatherWriter.of(shots, 7, 0.002).write(file, format, s -> gathers[s]);
    return file;
  }

  private static byte[] damaged(byte[] bytes, int from, Random random) {
    for (int hits = random.nextInt(1, 9); hits > 0; hits--) {
      byte[] likely = {0, 1, 2, -1, 127, -128, '9', ',', '"', '\n', (byte) random.nextInt()};
      // Most of the structure lies within the first 600 bytes.
      int end = random.nextBoolean() ? bytes.length : Math.min(bytes.length, from + 600);
      bytes[random.nextInt(from, end)] = likely[random.nextInt(likely.length)];
    }
    return bytes;
  }

  /** Any other exception fails the property. */
  private static void readsOrNames(Path file, Runnable reading) {
    try {
      reading.run();
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(file.getParent().toString());
    }
  }

  @Property(tries = 1200, seed = "3")
  void damagedBytesAreReadOrRefused(@ForAll("written") Format format, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    boolean gzip = random.nextInt(10) == 0;
    Path file = sound(format, gzip, random);
    byte[] bytes = Files.readAllBytes(file);
    boolean segy = format == Format.SEGY && !gzip;
    if (segy) {
      bytes[3500] = (byte) random.nextInt(3);
    }
    Fixtures.write(file, damaged(bytes, segy ? 3200 : 0, random));
    readsOrNames(
        file,
        () -> {
          try (TraceSet survey = TraceSet.open(List.of(file), NONE, 0)) {
            assertThat(survey.read(IntStream.range(0, survey.traceCount()).toArray())).isNotEmpty();
            assertThat(survey.interval(OptionalDouble.empty()).orElse(1)).isPositive();
            assertThat(survey.records()).isNotEmpty();
          }
        });
    readsOrNames(
        file,
        () -> {
          try (DataFile opened = DataFile.open(file, NONE)) {
            ModelFile model = new ModelFile(opened, NONE, Optional.empty());
            model.grid().ifPresent(grid -> assertThat(grid.nz()).isEqualTo(model.nz()));
            assertThat(model.values().values()).hasSize(model.nz() * model.ny() * model.nx());
          }
        });
  }

  @Property(tries = 500, seed = "4")
  void damagedGeometryIsReadOrRefused(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Path file = folder.resolve("g.csv");
    Geometry.write(file, shots(random));
    Fixtures.write(file, damaged(Files.readAllBytes(file), 0, random));
    readsOrNames(file, () -> assertThat(Geometry.read(file).shots()).isNotEmpty());
  }

  @Property(tries = 600, seed = "5")
  void aCutIsRefusedUnlessTheFormatCannotShowIt(
      @ForAll("written") Format format, @ForAll boolean gzip, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    Path file = sound(format, gzip, random);
    Path cut = format == Format.RSF && !gzip ? folder.resolve("d.rsf@") : file;
    int length = random.nextInt((int) Files.size(cut));
    Fixtures.write(cut, Arrays.copyOf(Files.readAllBytes(cut), length));
    boolean betweenTraces =
        (format == Format.SEGY && (length - 3600) % 268 == 0)
            || (format == Format.SU && length % 268 == 0);
    boolean headless = format == Format.RAW || format == Format.TEXT;
    if (gzip ? length > 2 : !betweenTraces && !headless) {
      assertThatThrownBy(() -> Fixtures.stored(file, NONE))
          .isInstanceOf(InputException.class)
          .hasMessageMatching(".*(truncated|empty).*");
    }
  }
}
