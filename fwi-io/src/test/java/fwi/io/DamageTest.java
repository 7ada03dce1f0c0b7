package fwi.io;

import static fwi.io.Fixtures.NONE;
import static fwi.io.Samples.COLUMNS;
import static fwi.io.Samples.NX;
import static fwi.io.Samples.NZ;
import static fwi.io.Samples.ROWS;
import static fwi.io.Samples.ascii;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Component;
import fwi.api.InputException;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files are cut and their bytes flipped, in a process with a heap of 256 MiB. */
class DamageTest {
  private static final int TRIES = Integer.getInteger("tries", 150);

  @TempDir Path folder;

  /**
   * Prints each file's name and its faults. Beyond a clear error or some values, a name that starts
   * with "sized" asks that no cut changes them, and one with "summed" that no flipped byte does.
   */
  public static void main(String[] names) throws IOException {
    for (String name : names) {
      Path sound = Path.of(name);
      String kind = String.valueOf(sound.getFileName());
      byte[] bytes = Files.readAllBytes(sound);
      double[] right = read(sound);
      Random random = new Random(kind.hashCode());
      List<String> faults = new ArrayList<>();
      for (int i = 0; i < TRIES; i++) {
        int at = random.nextInt(bytes.length);
        boolean cut = i % 4 == 0;
        byte[] damaged = Arrays.copyOf(bytes, cut ? at : bytes.length);
        if (!cut) {
          damaged[at] ^= (byte) (i % 4 == 1 ? 0xff : 1 << random.nextInt(8));
        }
        Path file = Fixtures.write(sound.resolveSibling(i + kind), damaged);
        try {
          boolean same = Arrays.equals(read(file), right);
          if (!same && (kind.startsWith("summed") || (cut && kind.startsWith("sized")))) {
            faults.add("other values from byte " + at);
          }
        } catch (InputException e) {
          if (!String.valueOf(e.getMessage()).contains(kind)) {
            faults.add("no name in " + e);
          }
        } catch (RuntimeException | OutOfMemoryError e) {
          faults.add(
              e
                  + " from byte "
                  + at
                  + " in "
                  + Arrays.toString(Arrays.copyOf(e.getStackTrace(), 3)));
        }
      }
      System.out.println("tried " + kind + " " + faults);
    }
  }

  private static double[] read(Path path) {
    if (path.toString().endsWith("drop.csv")) {
      return new double[] {TraceSelection.NONE.withList(path).rules(Component.PRESSURE).size()};
    }
    try (DataFile file = DataFile.open(path, NONE)) {
      TraceSet traces = TraceSet.of(file, NONE, 0);
      double[][] values = traces.read(IntStream.range(0, traces.traceCount()).toArray());
      assertThat(traces.interval(OptionalDouble.empty()).orElse(1)).isPositive();
      if (traces.lackOfGeometry().isEmpty()) {
        assertThat(traces.records()).isNotEmpty();
      } else if (file.shape().length == 2) {
        ModelFile model = new ModelFile(file, NONE, Optional.empty());
        model.grid().ifPresent(grid -> assertThat(grid.nz()).isEqualTo(model.nz()));
      }
      return Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
    }
  }

  private Path saved(String name, byte[] bytes) {
    return Fixtures.write(folder.resolve(name), bytes);
  }

  @Test
  void damageGivesTheRightValuesOrAClearError() throws IOException, InterruptedException {
    var mat = new Samples.Mat(LITTLE_ENDIAN);
    byte[] variable = mat.single("vp", COLUMNS, NZ, NX);
    byte[] npy = Samples.npy(ROWS, NZ, NX);
    byte[] floats = Samples.floats(LITTLE_ENDIAN, COLUMNS);
    HandMade segy = new HandMade(2).revision2().placed(1, 5, 10).placed(1, 5, 20);
    segy.file.putLong(3512, 2);
    Path chunked = Samples.hdf5(folder.resolve("summed.h5"), true);
    List<Path> files =
        List.of(
            saved("sized.npy", npy),
            saved("summed.npy.gz", Fixtures.gzip(npy)),
            saved("summed.npz", Samples.npz(List.of("vp.npy"), npy)),
            saved("sized.mat", mat.file(variable)),
            saved("summed.mat", mat.file(mat.compressed(variable))),
            Samples.hdf5(folder.resolve("sized.h5"), false),
            chunked,
            saved("sized73.mat", Samples.matlab73(chunked)),
            saved("sized.sg2", ForeignDataTest.record(LITTLE_ENDIAN)),
            saved("sized.sgy", segy.segy()),
            saved("a.su", segy.su()),
            saved("sized.rsf", Samples.join(ascii("n1=4 n2=5 d1=5 d2=5 in=stdin\n\f\f\4"), floats)),
            saved("a.bin", Samples.fortran(LITTLE_ENDIAN, floats)),
            saved("a.xyz", ascii("x z vp\n" + Samples.points("%s %s %s"))),
            saved("a.csv", ascii("z,0,5,10,15,20\n" + Samples.grid(row -> 5 * row + ","))),
            saved("wavelet.csv", ascii("time (ms);value\n0;0,5\n2;-1\n4;0,25\n")),
            saved("drop.csv", ascii("shot,tracf\n1,2..5\n3\n")));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dtries=" + TRIES));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), DamageTest.class.getName()));
    files.forEach(file -> command.add(file.toString()));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    assertThat(output.lines().filter(line -> line.startsWith("tried ")))
        .hasSameSizeAs(files)
        .allMatch(line -> line.endsWith(" []"));
  }
}
