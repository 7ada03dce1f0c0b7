package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fwi info} and {@code fwi convert}. An @ stands for the test's folder. */
class FileCommandsTest {
  @TempDir Path folder;

  /** At 10 m, the model is 1500 + z + x / 10 m/s. */
  @BeforeEach
  void writeFiles() throws IOException {
    double[] kilometres =
        IntStream.range(0, 11 * 21)
            .mapToDouble(i -> 1.5 + 0.01 * Math.floorDiv(i, 21) + 0.001 * (i % 21))
            .toArray();
    Npy.writeDoubles(folder.resolve("m.npy"), new NdArray(new int[] {11, 21}, kilometres));
    Npy.writeDoubles(
        folder.resolve("d.npy"), new NdArray(new int[] {2, 3}, new double[] {0, 1, -1, 2, 0, -2}));
  }

  private Bench.Printed fwi(String line) {
    return Bench.execute(
        Stream.of(line.split(" ", -1))
            .map(s -> s.replace("@", folder + "/"))
            .toArray(String[]::new));
  }

  @Test
  void aModelIsCroppedAndResampledAndKeepsItsPlace() {
    assertThat(
            fwi("convert @m.npy @part.sgy model.spacing=10 --crop-x 50..120 --crop-z 20.. --resample 25,35")
                .succeeded()
                .out())
        .contains("km/s");
    assertThat(fwi("info @part.sgy --picture @m.svg").succeeded().out())
        .contains("4 x 3 nodes", "25 x 35 m", "x = 50 to 120, z = 20 to 95 m", "1525 to 1607 m/s");
    assertThat(folder.resolve("m.svg")).content().contains("Velocity (m/s)");
    assertThat(fwi("convert @part.sgy @part.npy").succeeded().out())
        .contains("model.origin = 20, 50");
    assertThat(Npy.read(folder.resolve("part.npy")).values()).startsWith(1525, 1528.5, 1532, 1550);
  }

  @Test
  void aCubeIsCroppedAndResampledAndALineOfItIsASection() throws IOException {
    // At 10 m, it is 1500 + z + 2 y + x / 10 m/s.
    double[] cube =
        IntStream.range(0, 4 * 5 * 6)
            .mapToDouble(
                i -> 1500 + 10 * Math.floorDiv(i, 30) + 20 * Math.floorDiv(i % 30, 6) + i % 6)
            .toArray();
    Npy.writeDoubles(folder.resolve("c.npy"), new NdArray(new int[] {4, 5, 6}, cube));
    fwi("convert @c.npy @c.sgy model.spacing=10 --crop-y 10.. --resample 15,15,25").succeeded();
    assertThat(fwi("info @c.sgy --picture @c.svg").succeeded().out())
        .contains("3 x 3 x 3 nodes (z, y, x)", "15 x 15 x 25 m", "y = 10 to 40", "1520 to 1615");
    assertThat(folder.resolve("c.svg")).content().contains("y (m)");
    fwi("convert @c.sgy @line.npy --crop-y 25..25").succeeded();
    NdArray line = Npy.read(folder.resolve("line.npy"));
    assertThat(line.shape()).containsExactly(3, 3);
    assertThat(line.values()).startsWith(1550, 1552.5, 1555, 1565);
  }

  @Test
  void anArealSurveyKeepsItsY() throws IOException {
    Npy.writeDoubles(
        folder.resolve("a.npy"),
        new NdArray(new int[] {4, 2}, new double[] {1, -1, 2, 0, 3, 0, 4, 0}));
    String keys = "sources.x=5 sources.y=7 sources.z=1 receivers.x=0,90,0,90 receivers.y=0,0,80,80";
    fwi("convert @a.npy @a.sgy record.interval=0.01 receivers.z=2 " + keys).succeeded();
    fwi("convert @a.sgy @a.su").succeeded();
    assertThat(fwi("info @a.su").succeeded().out()).contains("x = 5, y = 7", "y = 0 to 80");
    assertThat(fwi("misfit @a.sgy @a.su data.offset.max=100 output=@out").succeeded().out())
        .startsWith("0.0");
  }

  @Test
  void smoothingSpreadsASpikeAsAGaussian() throws IOException {
    double[] spike = IntStream.range(0, 21 * 21).mapToDouble(i -> i == 220 ? 3000 : 2000).toArray();
    Npy.writeFloats(folder.resolve("spike.npy"), new NdArray(new int[] {21, 21}, spike));
    fwi("convert @spike.npy @smooth.npy model.spacing=10 --smooth 20").succeeded();
    assertThat(Npy.read(folder.resolve("smooth.npy")).values()[220])
        .isCloseTo(2000 + 1000 / (8 * Math.PI), within(0.01));
  }

  @Test
  void aRawModelComesBackWithTheKeysThatArePrinted() {
    assertThat(fwi("convert @m.npy @m.bin --transpose").succeeded().out())
        .contains("model.size = 21, 11", "model.file.order = columns");
    fwi("convert @m.bin @back.npy model.size=21,11 model.file.order=columns").succeeded();
    assertThat(Npy.read(folder.resolve("back.npy")).values()).startsWith(1500, 1510);
  }

  @Test
  void aMirroredMaskKeepsItsValues() throws IOException {
    Npy.writeFloats(
        folder.resolve("mask.npy"), new NdArray(new int[] {2, 3}, new double[] {0, 0, 1, 0, 1, 1}));
    fwi("convert @mask.npy @mirrored.npy --mirror").succeeded();
    assertThat(Npy.read(folder.resolve("mirrored.npy")).values()).containsExactly(1, 0, 0, 1, 1, 0);
  }

  @Test
  void dataGainHeadersFromTheKeys() {
    fwi("convert @d.npy @d.su record.interval=0.004 sources.x=5 sources.z=6 receivers.x=10,20 receivers.z=8 data.file.delay=0.1")
        .succeeded();
    assertThat(fwi("info @d.su --picture @d.svg").succeeded().out())
        .contains(
            "2 traces x 3 samples",
            "0.004 s",
            "0.1 s",
            "-2 to 2",
            "x = 10 to 20, z = 8 m",
            "5 to 15 m");
    fwi("convert @d.su @back.npy").succeeded();
    assertThat(Npy.read(folder.resolve("back.npy")).values()).containsExactly(0, 1, -1, 2, 0, -2);
  }

  @ParameterizedTest
  @CsvSource({
    "convert @m.npy @a.npy --resample 20, Add model.spacing",
    "convert @m.npy @a.npy model.spacing=10 --crop-x 0..900, spans 0 to 200 m",
    "convert @m.npy @a.npy model.spacng=10, Did you mean model.spacing",
    "convert @m.npy @a.xyz, names no format",
    "convert @m.npy @d.npy, --overwrite",
    "convert @m.npy @m.npy --overwrite, is the input",
    "convert @d.npy @a.sgy, Add record.interval",
    "info @none.sgy, does not exist"
  })
  void badInputIsRefusedAndNothingIsWritten(String line, String remedy) throws IOException {
    Bench.Printed printed = fwi(line);
    assertThat(printed.code()).isEqualTo(2);
    assertThat(printed.err()).contains(remedy);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).hasSize(2);
    }
  }
}
