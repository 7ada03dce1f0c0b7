package fwi.runner.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Grid;
import fwi.runner.settings.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTermsTest {
  private static final Grid GRID = Grid.of(5, 6, 10, 20);
  private static final BitSet TOP_ROW = BitSet.valueOf(new long[] {0b111111});

  private final Random random = new Random(3);

  @ParameterizedTest
  @CsvSource({"tikhonov, 4.5", "tv, 1"})
  void aRampHasItsExactPenalty(String kind, double perNode) {
    double[] ramp =
        IntStream.range(0, 30).mapToDouble(i -> 2000 + 30 * Math.floorDiv(i, 6)).toArray();
    var penalty =
        new Regularization(
            settings(
                "regularization=" + kind,
                "regularization.epsilon=4",
                "regularization.weight=1",
                "regularization.decrease=7"),
            GRID,
            TOP_ROW);
    assertThat(penalty.add(2, ramp, new double[30]))
        .isCloseTo(2 * perNode * 18 / 30, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"tikhonov, 4.5", "tv, 1"})
  void anisotropySteepensASidewaysRamp(String kind, double perNode) {
    double[] ramp = IntStream.range(0, 30).mapToDouble(i -> 2000 + 20 * (i % 6)).toArray();
    var penalty =
        new Regularization(
            settings(
                "regularization=" + kind,
                "regularization.epsilon=4",
                "regularization.weight=1",
                "regularization.anisotropy=3"),
            GRID,
            TOP_ROW);
    assertThat(penalty.add(1, ramp, new double[30])).isCloseTo(perNode * 20 / 30, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tikhonov", "tv"})
  void thePenaltysDerivativeMatchesDifferences(String kind) {
    var penalty =
        new Regularization(
            settings(
                "regularization=" + kind,
                "regularization.weight=1",
                "regularization.decrease=2",
                "regularization.anisotropy=3"),
            GRID,
            TOP_ROW);
    double[] velocity = random.doubles(30, 2000, 2010).toArray();
    double[] gradient = new double[30];
    penalty.add(1, velocity, gradient);
    for (int node = 0; node < 30; node++) {
      double[] moved = velocity.clone();
      moved[node] += 1e-4;
      double up = penalty.add(1, moved, new double[30]);
      moved[node] -= 2e-4;
      assertThat(gradient[node])
          .isCloseTo((up - penalty.add(1, moved, new double[30])) / 2e-4, within(1e-9));
    }
  }

  @Test
  void velocityThatFallsWithDepthHasItsExactPenalty() {
    double[] ramp =
        IntStream.range(0, 30).mapToDouble(i -> 2000 - 30 * Math.floorDiv(i, 6)).toArray();
    var penalty =
        new Regularization(
            settings("regularization.decrease=7", "regularization.epsilon=4"), GRID, TOP_ROW);
    assertThat(penalty.add(1, ramp, new double[30])).isCloseTo(7.0 * 18 / 30, within(1e-12));
  }

  @Test
  void thePreconditionerWeighsByDepthOnBothSides() {
    double[] ones = IntStream.range(0, 30).mapToDouble(i -> 1).toArray();
    double[] weights =
        new Preconditioner(GRID, TOP_ROW, 0.5, new Smoother(GRID, new double[2], 0.5)).apply(ones);
    assertThat(new double[] {weights[0], weights[6], weights[29]})
        .containsExactly(new double[] {0, 0.4, 1}, within(1e-12));
  }

  @Test
  void thePreconditionerIsSymmetric() {
    var preconditioner =
        new Preconditioner(GRID, TOP_ROW, 0.7, new Smoother(GRID, new double[] {15, 50}, 0.4));
    preconditioner.divideBy(random.doubles(30).toArray());
    double[] x = random.doubles(30, -1, 1).toArray();
    double[] y = random.doubles(30, -1, 1).toArray();
    double[] px = preconditioner.apply(x);
    double[] py = preconditioner.apply(y);
    assertThat(IntStream.range(0, 30).mapToDouble(i -> px[i] * y[i]).sum())
        .isCloseTo(
            IntStream.range(0, 30).mapToDouble(i -> py[i] * x[i]).sum(), withinPercentage(1e-9));
  }

  /** Cosines are the eigenvectors of mirrored Gaussians, with eigenvalues exp(-(k sigma)^2 / 2). */
  @ParameterizedTest
  @CsvSource({"0, 2", "0, 12", "0.5, 2", "0.5, 12"})
  void detailLetsShortWavesThroughTheSmoother(double detail, int halfWaves) {
    double k = halfWaves * Math.PI / 2000;
    double[] wave =
        IntStream.range(0, 600).mapToDouble(i -> Math.cos(k * 10 * (i % 200 + 0.5))).toArray();
    double gain =
        IntStream.rangeClosed(0, 7)
            .mapToDouble(n -> Math.pow(detail, n) * Math.exp(-Math.pow(k * 400 / (1 << n), 2) / 2))
            .sum();
    var smoother = new Smoother(Grid.of(3, 200, 10, 10), new double[] {0, 400}, detail);
    assertThat(smoother.apply(wave))
        .containsExactly(Arrays.stream(wave).map(x -> gain * x).toArray(), within(2e-5));
  }

  private static Settings settings(String... arguments) {
    return Settings.empty().withArguments(List.of(arguments));
  }
}
