package fwi.cli.landscape;

import static fwi.cli.Fixtures.fwi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.cli.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileMisfitTest {
  private static final String INTERVAL = "record.interval=0.01";

  @TempDir Path folder;

  @Test
  void leastSquaresIsHalfTheSumOfSquaresTimesTheInterval() throws IOException {
    double[] f = noise(1);
    double[] g = noise(2);
    Arrays.fill(f, 20, 40, 0);
    double value = misfit(write("f", f, 2, 3, 20), write("g", g, 2, 3, 20), INTERVAL);

    double squares = IntStream.range(0, f.length).mapToDouble(i -> Math.pow(f[i] - g[i], 2)).sum();
    assertThat(value).isCloseTo(0.005 * squares, within(1e-14));
    assertThat(summary()).isEqualTo(value);
    NdArray adjoint = Npy.read(folder.resolve("adjoint.npy"));
    assertThat(adjoint.shape()).containsExactly(2, 3, 20);
    Arrays.setAll(f, i -> 0.01 * (f[i] - g[i]));
    assertThat(adjoint.values()).containsExactly(f, within(1e-15));
  }

  @Test
  void theAdjointSourceIsTheDerivativeThroughProcessingAndNormalizer() throws IOException {
    Object[] keys = {
      INTERVAL, "misfit=w2-trace", "normalizer=softplus", "data.lowpass=20", "data.taper=0.05"
    };
    Path g = write("g", noise(2), 6, 20);
    double[] f = noise(1);
    double[] way = noise(3);
    double[] values = new double[3];
    for (int side : new int[] {-1, 1, 0}) {
      double[] moved =
          IntStream.range(0, f.length).mapToDouble(i -> f[i] + side * 1e-6 * way[i]).toArray();
      values[side + 1] = misfit(write("f", moved, 6, 20), g, keys);
    }
    double[] adjoint = Npy.read(folder.resolve("adjoint.npy")).values();
    assertThat(IntStream.range(0, f.length).mapToDouble(i -> adjoint[i] * way[i]).sum())
        .isCloseTo((values[2] - values[0]) / 2e-6, withinPercentage(0.01));
  }

  @Test
  void filesOfTwoFormatsGiveTheMisfitThatARunStartsFrom() throws IOException {
    Path settings = Fixtures.experiment(folder);
    String weights = "data.offset.power=1";
    fwi("simulate", settings, "output=" + folder, "output.format=sgy");
    fwi("simulate", settings, "output=" + folder, "model.true=2000");
    assertThat(fwi("gradient", settings, "output=" + folder, weights).code()).isZero();
    double expected = summary();
    assertThat(
            misfit(
                folder.resolve("data.npy"),
                folder.resolve("data.sgy"),
                weights,
                "model.spacing=20"))
        .isCloseTo(expected, withinPercentage(0.01));
  }

  @Test
  void badInputIsNamed() throws IOException {
    Path f = write("f", noise(1), 6, 20);
    String output = "output=" + folder;
    assertThat(fwi("misfit", f, f, output).err()).contains("Set record.interval");
    assertThat(fwi("misfit", f, write("g", noise(2), 4, 30), INTERVAL, output).err())
        .contains("1 x 6 traces of 20 samples", "1 x 4 traces of 30 samples");
    assertThat(fwi("misfit", folder.resolve("lost.npy"), f, INTERVAL, output).err())
        .contains("lost.npy", "the synthetic file");
    assertThat(fwi("misfit", f, f, INTERVAL, output, "data.offset.max=5").err())
        .contains("no offsets");
    var ran = fwi("misfit", write("adjoint", noise(3), 6, 20), f, INTERVAL, output);
    assertThat(ran.code()).isEqualTo(2);
    assertThat(Npy.read(folder.resolve("adjoint.npy")).values()).containsExactly(noise(3));
  }

  private double misfit(Path synthetic, Path observed, Object... keys) {
    var ran =
        fwi(
            Stream.concat(
                    Stream.of("misfit", synthetic, observed, "output=" + folder), Stream.of(keys))
                .toArray());
    assertThat(ran.code()).as(ran.err()).isZero();
    return Double.parseDouble(ran.out());
  }

  private double summary() throws IOException {
    return new ObjectMapper()
        .readTree(folder.resolve("summary.json").toFile())
        .get("misfit")
        .asDouble();
  }

  private Path write(String name, double[] values, int... shape) throws IOException {
    Path file = folder.resolve(name + ".npy");
    Npy.writeDoubles(file, new NdArray(shape, values));
    return file;
  }

  private static double[] noise(int seed) {
    return new Random(seed).doubles(120, -1, 1).toArray();
  }
}
