package fwi.cli;

import static fwi.cli.Bench.NODES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds {@code fwi gradient} against central differences of the misfit that it reports. */
class GradientTest {
  private static final String PROCESSING =
      " wavelet.highpass=1 data.highpass=1.5 data.lowpass=7 data.taper=0.3 data.offset.power=0.5";
  private static final Map<String, IntToDoubleFunction> DIRECTIONS =
      Map.of(
          "a blob", i -> Math.exp(-(Math.pow(row(i) - 17, 2) + Math.pow(i % NODES - 24, 2)) / 40),
          "the top edge", i -> row(i) == 0 ? 1 : 0,
          "the left edge", i -> i % NODES == 0 ? 1 : 0);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "misfit=l2" + PROCESSING,
        "misfit=w2-trace" + PROCESSING,
        "misfit=w2-trace data.offset.min=200 data.offset.max=1500 data.mute.before=0.7"
            + " data.mute.before.velocity=9000 data.mute.after=1.4 data.mute.taper=0.2",
        "misfit=l2 regularization=tv regularization.weight=20 regularization.epsilon=2",
        "misfit=w2-trace regularization=tikhonov regularization.weight=20"
      })
  void matchesCentralDifferences(String settings) throws IOException {
    Bench bench = new Bench(folder);
    misfit(bench, settings, i -> 0);
    double[] gradient = bench.array("g/gradient.npy");
    for (var direction : DIRECTIONS.entrySet()) {
      IntToDoubleFunction d = direction.getValue();
      double step = 4;
      double up = misfit(bench, settings, i -> step * d.applyAsDouble(i));
      double down = misfit(bench, settings, i -> -step * d.applyAsDouble(i));
      double slope =
          IntStream.range(0, gradient.length)
              .mapToDouble(i -> gradient[i] * d.applyAsDouble(i))
              .sum();
      assertThat(slope)
          .as(direction.getKey())
          .isCloseTo((up - down) / (2 * step), withinPercentage(1));
    }
  }

  @Test
  void isZeroAtFrozenNodesAlone() throws IOException {
    Bench bench = new Bench(folder);
    double[] mask =
        IntStream.range(0, NODES * NODES).mapToDouble(i -> i % NODES == 7 ? 0 : 1).toArray();
    bench
        .fwi(
            "gradient", "g", "model.fixed.depth=100", "model.mask=" + bench.model("mask.npy", mask))
        .succeeded();
    double[] gradient = bench.array("g/gradient.npy");
    for (int i = 0; i < gradient.length; i++) {
      assertThat(gradient[i] == 0).as("node %d", i).isEqualTo(row(i) <= 2 || i % NODES == 7);
    }
  }

  @Test
  void leastSquaresIsHalfTheSquaredResidualOfSimulatedData() throws IOException {
    Bench bench = new Bench(folder);
    bench.fwi("simulate", "true").succeeded();
    bench.fwi("simulate", "start", "model.true=3000", "model.size=41").succeeded();
    bench
        .fwi("gradient", "g", "misfit=l2", "data.observed=" + folder.resolve("true/data.npy"))
        .succeeded();
    double[] g = bench.array("true/data.npy");
    double[] f = bench.array("start/data.npy");
    assertThat(g).hasSize(3 * 23 * 88);
    double expected =
        IntStream.range(0, f.length).mapToDouble(k -> Math.pow(f[k] - g[k], 2)).sum() * 0.0173 / 2;
    assertThat(bench.summary("g").get("misfit").asDouble())
        .isCloseTo(expected, withinPercentage(1e-3));
  }

  private static double misfit(Bench bench, String settings, IntToDoubleFunction change)
      throws IOException {
    double[] velocity = new double[NODES * NODES];
    Arrays.setAll(
        velocity,
        i -> 3000 + 6 * row(i) + 80 * Math.sin(0.3 * (i % NODES)) + change.applyAsDouble(i));
    List<String> arguments = new ArrayList<>(List.of(settings.split(" ", -1)));
    arguments.add("model.initial=" + bench.model("start.npy", velocity));
    bench.fwi("gradient", "g", arguments.toArray(String[]::new)).succeeded();
    return bench.summary("g").get("misfit").asDouble();
  }

  private static int row(int node) {
    return node / NODES;
  }
}
