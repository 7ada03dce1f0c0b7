package fwi.opt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Context;
import fwi.api.Iterate;
import fwi.api.Optimizer;
import fwi.api.Problem;
import fwi.api.State;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PackedPairTest {
  private static final int SIZE = SecantPairs.LARGE + 1;

  /** Repeating a small problem's components changes no step, so that problem is the reference. */
  @Test
  void aLargeSearchFollowsASmallOneInHalfTheMemoryOnAnyThreadsAndAcrossARestore() {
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
    assertThat(saved.names().stream().filter(name -> saved.get(name).length == SIZE)).hasSize(4);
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
