package fwi.io;

import static fwi.io.Fixtures.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fwi.api.Component;
import fwi.api.Grid;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** NumPy and segyio read what we write, and we read what they write. */
class InteropTest {
  private static final String PYTHON = "/usr/bin/python3";
  private static final Map<String, double[]> SEEN = new HashMap<>();

  @TempDir static Path folder;

  @BeforeAll
  static void exchangeFiles() throws IOException, InterruptedException {
    assumeTrue(
        Files.isExecutable(Path.of(PYTHON))
            && new ProcessBuilder(PYTHON, "-c", "import numpy, segyio").start().waitFor() == 0,
        "Install python3-numpy and python3-segyio to run this test");
    List<Shot> shots =
        List.of(
            Fixtures.shot(512345.25, 7.5, 512300, 10, 512312.5, 11), Fixtures.shot(-40, 0, 3, 2));
    double[][][] data = {{{1, -2.5}, {3, 4}}, {{0x1p-70, 6}}};
    NdArray model = new NdArray(new int[] {2, 3}, new double[] {1, 2, 3, 4, 5, 6});
    for (Format format : List.of(Format.NPY, Format.SEGY, Format.SU)) {
      GatherWriter.of(shots, 2, 0.002)
          .write(folder.resolve("ours-data." + format.extension()), format, s -> data[s]);
      ModelWriter.write(
          folder.resolve("ours-model." + format.extension()),
          format,
          model,
          Optional.of(Grid.of(2, 3, 5, 12.5)));
    }
    ModelWriter.write(
        folder.resolve("volume.sgy"), Format.SEGY, CubeTest.CUBE, Optional.of(CubeTest.GRID));
    Shot areal =
        Shot.of(Position.ofXyz(10, 6e6 + 0.25, 0), List.of(Position.ofXyz(40, 6e6 + 40.25, 0)));
    GatherWriter.of(List.of(areal.recording(List.of(Component.VZ))), 2, 0.002)
        .write(folder.resolve("areal.sgy"), Format.SEGY, s -> data[1]);
    Npy.writeDoubles(
        folder.resolve("ours-doubles.npy"), new NdArray(new int[] {1}, new double[] {0.1}));
    Path script = folder.resolve("oracle.py");
    try (InputStream in = InteropTest.class.getResourceAsStream("oracle.py")) {
      Files.copy(in, script);
    }
    Process python =
        new ProcessBuilder(PYTHON, "-W", "ignore", script.toString(), folder.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(python.waitFor()).as(output).isZero();
    output
        .lines()
        .map(line -> line.split(" ", -1))
        .forEach(
            words ->
                SEEN.put(
                    words[0],
                    Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray()));
  }

  @Test
  void numpyReadsOurArrays() {
    assertThat(SEEN.get("ours-model.npy")).containsExactly(2, 3, 1, 2, 3, 4, 5, 6);
    assertThat(SEEN.get("ours-data.npy")).containsExactly(2, 2, 2, 1, -2.5, 3, 4, 0x1p-70, 6, 0, 0);
    assertThat(SEEN.get("ours-doubles.npy")).containsExactly(1, 0.1);
  }

  @Test
  void segyioReadsOurTracesAndHeaders() {
    for (String extension : List.of(".sgy", ".su")) {
      assertThat(SEEN.get("ours-model" + extension)).containsExactly(3, 2, 1, 4, 2, 5, 3, 6);
      assertThat(SEEN.get("ours-data" + extension))
          .containsExactly(3, 2, 1, -2.5, 3, 4, 0x1p-70, 6);
      assertThat(SEEN.get("ours-data" + extension + ":headers"))
          .containsExactly(
              1, 2000, 512345.25, 7.5, 512300, 10, 1, 2000, 512345.25, 7.5, 512312.5, 11, 2, 2000,
              -40, 0, 3, 2);
    }
  }

  @Test
  void cubesAndMapsGoBothWays() {
    assertThat(SEEN.get("volume"))
        .startsWith(3, 4, 2, 0, 12, 1, 13, 2, 14, 3, 15, 4, 16)
        .endsWith(11, 23);
    assertThat(SEEN.get("areal")).containsExactly(10, 6e6 + 0.25, 40, 6e6 + 40.25, 50, 12);
    CubeTest.holdsTheCube(folder.resolve("cube-of-segyio.sgy"), Optional.empty());
    CubeTest.holdsTheCube(folder.resolve("numpy-u2-big-F.npy"), Optional.empty());
    CubeTest.holdsTheCube(folder.resolve("archive.npz"), Optional.empty());
  }

  @Test
  void weReadEveryTypeAndOrderThatTheyWrite() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> theirs =
          files.filter(f -> f.getFileName().toString().matches("(numpy|segyio)-.*")).toList();
      assertThat(theirs).hasSizeGreaterThanOrEqualTo(54);
      for (Path file : theirs) {
        int shift = file.getFileName().toString().startsWith("numpy-u") ? 0 : -12;
        assertThat(Fixtures.stored(file, NONE).values())
            .as(file.toString())
            .containsExactly(IntStream.range(shift, shift + 24).asDoubleStream().toArray());
      }
    }
    assertThat(Npy.read(folder.resolve("bool.npy")).values()).startsWith(0, 1, 0, 1);
    assertThat(Fixtures.stored(folder.resolve("grid.txt"), NONE).values())
        .hasSize(12)
        .startsWith(-12.5)
        .endsWith(-1.5);
  }

  @Test
  void whatHoldsNoRealArrayIsRefusedByCause() {
    assertThatThrownBy(() -> Npy.read(folder.resolve("complex.npy")))
        .hasMessageContaining("complex numbers");
  }
}
