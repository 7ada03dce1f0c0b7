package fwi.terms;

import fwi.api.Context;
import fwi.api.Gradient;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Option;
import fwi.api.Regularizer;
import java.util.List;
import java.util.Optional;

/**
 * Penalties on g = grad v / u, as means over the nodes. The gradient is a forward difference, with
 * dv/dx and dv/dy times the anisotropy. A difference that touches a frozen node is left out, so
 * that the sea floor stays sharp. With h(a) = sqrt(a^2 + e^2) - e, the penalties are |g|^2 / 2,
 * h(|g|) and h(min(0, g_z)).
 *
 * <p>A velocity gradient is a frequency. So the unit u is a fifth of the wavelet's frequency, with
 * e = 0.1, and a weight means the same at every scale. Settings that give epsilon keep the unit
 * 1/s.
 */
final class Roughness implements Regularizer.Penalty {
  /** The form of the penalty. */
  enum Norm {
    QUADRATIC,
    TOTAL_VARIATION,
    DECREASE
  }

  static final Option<Double> ANISOTROPY =
      Option.real(
              "anisotropy",
              1,
              "",
              "Multiplies dv/dx and dv/dy in the penalty; above 1 it favours flat layers")
          .atLeast(0)
          .atMost(1000);
  static final Option<Optional<Double>> EPSILON =
      Option.real(
              "epsilon",
              0.1,
              "1/s",
              "The velocity gradient below which tv turns quadratic; auto is a tenth of the unit")
          .above(0)
          .orAuto();
  static final Option<Optional<Double>> UNIT =
      Option.real(
              "unit",
              1,
              "1/s",
              "The velocity gradient that counts as 1; auto is a fifth of the wavelet's frequency, or 1 if epsilon is given")
          .above(0)
          .orAuto();
  static final List<Option<?>> OPTIONS = List.of(ANISOTROPY, EPSILON, UNIT);

  private final Norm norm;
  private final ModelSpace space;
  private final double perZ;
  private final double perY;
  private final double perX;
  private final double epsilon;

  Roughness(Norm norm, ModelSpace space, Context context) {
    this.norm = norm;
    this.space = space;
    Optional<Double> given = context.get(EPSILON);
    double ofWavelet = context.band().map(band -> band.wavelet() / 5).orElse(1.0);
    double unit = context.get(UNIT).orElse(given.isPresent() ? 1 : ofWavelet);
    epsilon = given.map(gradient -> gradient / unit).orElse(0.1);
    perZ = 1 / (unit * space.grid().dz());
    perY = norm == Norm.DECREASE ? 0 : context.get(ANISOTROPY) / (unit * space.grid().dy());
    perX = norm == Norm.DECREASE ? 0 : context.get(ANISOTROPY) / (unit * space.grid().dx());
  }

  @Override
  public Gradient evaluate(Model model) {
    double[] velocity = model.velocity();
    int nx = space.grid().nx();
    int plane = space.grid().ny() * nx;
    double[] gradient = new double[velocity.length];
    double sum = 0;
    for (int i = 0; i < velocity.length; i++) {
      if (space.isFrozen(i)) {
        continue;
      }
      int below = i < velocity.length - plane && !space.isFrozen(i + plane) ? i + plane : i;
      int behind = i % plane < plane - nx && !space.isFrozen(i + nx) ? i + nx : i;
      int right = (i + 1) % nx != 0 && !space.isFrozen(i + 1) ? i + 1 : i;
      double rise = (velocity[below] - velocity[i]) * perZ;
      double byZ = norm == Norm.DECREASE ? Math.min(0, rise) : rise;
      double byX = (velocity[right] - velocity[i]) * perX;
      double byY = (velocity[behind] - velocity[i]) * perY;
      double squared = byZ * byZ + byX * byX + byY * byY;
      double root = norm == Norm.QUADRATIC ? 1 : Math.sqrt(squared + epsilon * epsilon);
      sum += squared / (norm == Norm.QUADRATIC ? 2 : root + epsilon);
      double pullZ = byZ * perZ / (root * velocity.length);
      double pullX = byX * perX / (root * velocity.length);
      gradient[below] += pullZ;
      gradient[right] += pullX;
      gradient[i] -= pullZ + pullX;
      if (behind != i) {
        double pullY = byY * perY / (root * velocity.length);
        gradient[behind] += pullY;
        gradient[i] -= pullY;
      }
    }
    return Gradient.of(sum / velocity.length, gradient);
  }
}
