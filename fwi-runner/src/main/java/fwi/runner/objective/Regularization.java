package fwi.runner.objective;

import fwi.api.Grid;
import fwi.runner.settings.Keys;
import fwi.runner.settings.Settings;
import java.util.BitSet;

/**
 * Penalties on grad v, a forward difference in 1/s, as means over the nodes. With h(a) = sqrt(a^2 +
 * eps^2) - eps, {@code tikhonov} is |grad v|^2 / 2, {@code tv} is h(|grad v|), and the one-sided
 * term is h(min(0, dv/dz)). The anisotropy multiplies dv/dx. A difference that touches a frozen
 * node is left out, so that the sea floor stays sharp.
 */
final class Regularization {
  private final Grid grid;
  private final BitSet frozen;
  private final boolean totalVariation;
  private final double weight;
  private final double anisotropy;
  private final double oneSided;
  private final double epsilon;

  Regularization(Settings settings, Grid grid, BitSet frozen) {
    this.grid = grid;
    this.frozen = frozen;
    totalVariation = settings.get(Keys.REGULARIZATION).equals("tv");
    weight = weight(settings);
    anisotropy = settings.get(Keys.REGULARIZATION_ANISOTROPY);
    oneSided = settings.get(Keys.REGULARIZATION_DECREASE);
    epsilon = settings.get(Keys.REGULARIZATION_EPSILON);
  }

  static boolean isOn(Settings settings) {
    return weight(settings) > 0 || settings.get(Keys.REGULARIZATION_DECREASE) > 0;
  }

  /** Returns the weighted penalties times a scale, and adds their derivative to a gradient. */
  double add(double scale, double[] velocity, double[] gradient) {
    int nx = grid.nx();
    double perNode = scale / velocity.length;
    double sum = 0;
    for (int i = frozen.nextClearBit(0); i < velocity.length; i = frozen.nextClearBit(i + 1)) {
      int below = i + nx < velocity.length && !frozen.get(i + nx) ? i + nx : i;
      int right = (i + 1) % nx != 0 && !frozen.get(i + 1) ? i + 1 : i;
      double byZ = (velocity[below] - velocity[i]) / grid.dz();
      double byX = anisotropy * (velocity[right] - velocity[i]) / grid.dx();
      double squared = byZ * byZ + byX * byX;
      double norm = totalVariation ? Math.sqrt(squared + epsilon * epsilon) : 1;
      double fall = Math.min(0, byZ);
      double fallNorm = Math.sqrt(fall * fall + epsilon * epsilon);
      sum += weight * (totalVariation ? squared / (norm + epsilon) : squared / 2);
      sum += oneSided * fall * fall / (fallNorm + epsilon);
      double pullZ = perNode * (weight * byZ / norm + oneSided * fall / fallNorm) / grid.dz();
      double pullX = perNode * weight * anisotropy * byX / norm / grid.dx();
      gradient[below] += pullZ;
      gradient[right] += pullX;
      gradient[i] -= pullZ + pullX;
    }
    return perNode * sum;
  }

  private static double weight(Settings settings) {
    boolean none = settings.get(Keys.REGULARIZATION).equals("none");
    return none ? 0 : settings.get(Keys.REGULARIZATION_WEIGHT);
  }
}
