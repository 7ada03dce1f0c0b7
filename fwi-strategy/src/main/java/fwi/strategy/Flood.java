package fwi.strategy;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.dsp.Gaussian;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Carries fast rock downward. Without low frequencies a body of salt comes out as a thin fast top
 * over a slow shadow. The flood lets each column's excess over the trend decay slowly with depth,
 * and lifts all that is slower than the trend. The next stages take back what is too much.
 */
final class Flood {
  private final ModelSpace space;
  private final Model model;
  private final double[] trend;
  private final double[] smooth;
  private final double reach;

  /**
   * Prepares a flood.
   *
   * @param trend the velocities of a model without the body
   * @param reach the depth in metres over which an excess falls to 1 / e
   */
  Flood(ModelSpace space, Model model, double[] trend, double reach) {
    this.space = space;
    this.model = model;
    this.trend = trend;
    this.reach = reach;
    double[] sigma = {reach / 15, reach / 5};
    smooth = Gaussian.smooth(model.velocity(), model.grid(), sigma, Gaussian.Edge.MIRROR);
  }

  /** Returns how far the fastest hundredth of the model exceeds the trend, as a part of that. */
  double excess() {
    double[] ratios =
        IntStream.range(0, trend.length)
            .filter(i -> !space.isFrozen(i))
            .mapToDouble(i -> smooth[i] / trend[i] - 1)
            .toArray();
    Arrays.sort(ratios);
    return ratios.length == 0 ? 0 : ratios[(int) (0.99 * ratios.length)];
  }

  /** Returns the flooded model. */
  Model flooded() {
    Grid grid = model.grid();
    double decay = StrictMath.exp(-grid.dz() / reach);
    double[] velocity = model.velocity().clone();
    double[] carried = new double[grid.ny() * grid.nx()];
    for (int i = 0; i < velocity.length; i++) {
      if (!space.isFrozen(i)) {
        int column = i % carried.length;
        carried[column] = Math.max(smooth[i] - trend[i], decay * carried[column]);
        double raised = Math.max(velocity[i], trend[i] + carried[column]);
        velocity[i] = Math.min(space.maxVelocity(), raised);
      }
    }
    return model.withVelocity(velocity);
  }
}
