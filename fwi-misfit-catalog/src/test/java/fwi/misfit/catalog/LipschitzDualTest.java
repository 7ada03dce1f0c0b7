package fwi.misfit.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LipschitzDualTest {
  /** A point maximizes a concave function if, and only if, it maximizes the tangent plane there. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-6, 0.02, 0.3, 5})
  void noFeasiblePotentialLiesUphill(double stiffness) {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int halves = 1 + random.nextInt(24);
      double drift = random.nextGaussian() / 2;
      boolean ties = trial % 3 == 0;
      double[] residual = new double[1 + random.nextInt(80)];
      Arrays.setAll(residual, k -> ties ? random.nextInt(3) - 1 : drift + random.nextGaussian());
      double[] p = new double[residual.length];
      LipschitzDual.regular(p.length, halves / 2.0, stiffness).maximize(residual, p);
      double[] tangent = new double[p.length];
      double attained = 0;
      double excess = 0;
      for (int k = 0; k < p.length; k++) {
        excess = Math.max(excess, Math.abs(p[k]) - halves / 2.0);
        excess = Math.max(excess, Math.abs(p[k] - p[Math.max(0, k - 1)]) - 1);
        tangent[k] = residual[k] - stiffness * p[k];
        attained += tangent[k] * p[k];
      }
      assertThat(excess).isLessThan(1e-12);
      assertThat(attained).isCloseTo(linearMaximum(tangent, halves), within(1e-9));
    }
  }

  /** The corners of the feasible set lie whole steps from a bound, so try all of those. */
  private static double linearMaximum(double[] weights, int top) {
    double[] best = new double[top + 1];
    for (double weight : weights) {
      double[] last = best.clone();
      for (int i = 0; i <= top; i++) {
        double before =
            Math.max(last[i], Math.max(last[Math.max(0, i - 1)], last[Math.min(top, i + 1)]));
        best[i] = before + weight * (i - top / 2.0);
      }
    }
    return Arrays.stream(best).max().orElseThrow();
  }
}
