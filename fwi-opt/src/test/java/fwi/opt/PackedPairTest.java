package fwi.opt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Context;
import fwi.api.Iterate;
import fwi.api.Optimizer;
import fwi.api.Problem;
import fwi.api.State;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedPairTest {
  private static final int SIZE = SecantPairs.LARGE + 1;

  /** Repeating a small problem's components changes no step, so that problem is the reference. */
  @Test
  void aLargeSearchFollowsASmallOneInAThirdOfTheMemoryOnAnyThreadsAndAcrossARestore() {
    Optimizer.Search small = start(5, 1);
    Optimizer.Search large = start(SIZE, 1);
    Iterate expected = objective(new double[5]);
    Iterate at = objective(new double[SIZE]);
    for (int iteration = 0; iteration < 4; iteration++) {
      Optimizer.Search restored = start(SIZE, 3);
      restored.restore(large.save());
      double[] again = restored.step(at).next().orElseThrow().point();
      at = large.step(at).next().orElseThrow();
      assertThat(Arrays.equals(again, at.point())).isTrue();
      expected = small.step(expected).next().orElseThrow();
      assertThat(at.point()[SIZE - 1]).isCloseTo(expected.point()[4], withinPercentage(1e-4));
    }
    State saved = large.save();
    assertThat(saved.names().stream().mapToInt(name -> saved.get(name).length).sum())
        .isBetween(4 * 2 * SIZE / 3, 4 * 2 * SIZE * 35 / 100);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 189, 30_001, 30_002})
  void faintPartsKeepTheirDigitsAndEveryWordIsANumber(int size) {
    Random random = new Random(size);
    double[] x = new double[size];
    Arrays.setAll(x, i -> (random.nextBoolean() ? 1 : -1) * Math.exp(-1e-3 * i));
    double[] g = Arrays.stream(x).map(value -> -3 * value).toArray();
    double[] zero = new double[size];
    PackedPair pair = PackedPair.between(Iterate.of(zero, 0, zero), Iterate.of(x, 0, g), 2);
    double[] sum = new double[size];
    pair.add(SecantPair.Part.Y, -1, sum);
    double[] inverse = Arrays.stream(x).map(value -> 1 / value).toArray();
    for (int i = 0; i < size; i++) {
      assertThat(pair.get(SecantPair.Part.S, i) / x[i]).isCloseTo(1, within(1e-6));
      assertThat(sum[i] / x[i]).isCloseTo(3, within(3e-6));
    }
    assertThat(pair.dot(SecantPair.Part.S, inverse)).isCloseTo(size, withinPercentage(1e-4));
    double product = Vectors.dot(x, g);
    assertThat(pair.overlap().signed()).isCloseTo(product, withinPercentage(1e-4));
    assertThat(pair.overlap().absolute()).isCloseTo(-product, withinPercentage(1e-4));
    assertThat(Arrays.stream(pair.s()).allMatch(Double::isFinite)).isTrue();
  }

  private static Optimizer.Search start(int size, int threads) {
    double[] lower = new double[size];
    double[] upper = new double[size];
    Arrays.fill(upper, 9);
    Lbfgs lbfgs = new Lbfgs();
    return lbfgs.start(
        Problem.of(PackedPairTest::objective, lower, upper),
        Context.of(lbfgs).withThreads(threads));
  }

  private static Iterate objective(double[] x) {
    double value = 0;
    double[] gradient = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      gradient[i] = 1e-60 * (1 + 3 * (i % 5)) * (x[i] - 2);
      value += gradient[i] * (x[i] - 2) / 2;
    }
    return Iterate.of(x, value, gradient);
  }
}
