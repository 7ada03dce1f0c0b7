package fwi.strategy;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Range;
import fwi.dsp.Bilinear;
import fwi.dsp.Eikonal;
import fwi.dsp.Gaussian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Fits first-arrival times, which have no cycles to skip, and solves no wave equation. The unknown
 * u is the change in the logarithm of the slowness. Gauss-Newton steps minimize the weighted
 * residual plus u' inverse(C) u, first with a covariance C that only allows a 1D trend. C is wide,
 * so the change is carried on below the deepest ray.
 */
final class Tomography {
  /** One shot's picks in seconds, with where they were made. */
  record Picks(Position source, List<Position> receivers, double[] times) {}

  /** A part of the covariance: its sigmas in wavelengths, and its standard deviation. */
  private record Scale(double down, double along, double deviation) {}

  private static final double LEVEL = 50;
  private static final List<Scale> TREND =
      List.of(new Scale(1.4, LEVEL, 0.15), new Scale(0.45, LEVEL, 0.07));
  private static final List<Scale> LATERAL =
      List.of(TREND.get(0), TREND.get(1), new Scale(0.9, 2.3, 0.08), new Scale(0.4, 0.9, 0.06));

  private static final int NODES = 8000;
  private static final int NODES_IN_3D = 40_000;
  private static final int TREND_STEPS = 3;
  private static final int LATERAL_STEPS = 9;
  private static final int INNER_STEPS = 15;
  private static final double DAMPING = 0.7;
  private static final double LONGEST_STEP = 0.15;

  /** Neighbouring picks share their errors, so a shot is worth about this many free ones. */
  private static final double PICKS_IN_A_SHOT = 15;

  private static final double PICK_ERROR_PERIODS = 0.2;

  private final ModelSpace space;
  private final List<Picks> picks;
  private final double wavelength;
  private final double period;
  private final Grid grid;
  private final double[] start;
  private final double[] free;
  private final List<List<Bilinear>> receivers;

  /** Takes the dominant wavelength in metres, and its period in seconds. */
  Tomography(ModelSpace space, List<Picks> picks, double wavelength, double period) {
    this.space = space;
    this.wavelength = wavelength;
    this.period = period;
    grid = Bilinear.coarsened(space.grid(), space.grid().is3d() ? NODES_IN_3D : NODES);
    this.picks = grid.is3d() ? picks.stream().map(shot -> asMarched(shot, grid)).toList() : picks;
    start = Bilinear.regrid(space.initial().velocity(), space.grid(), grid);
    double[] movable = new double[space.grid().size()];
    Arrays.setAll(movable, i -> space.isFrozen(i) ? 0 : 1);
    free = Bilinear.regrid(movable, space.grid(), grid);
    receivers =
        picks.stream()
            .map(shot -> shot.receivers().stream().map(at -> Bilinear.at(grid, at)).toList())
            .toList();
  }

  /**
   * A volume has few nodes a side, so its fronts come late. Each pick is delayed in the proportion
   * that a uniform medium shows, or else the model would come out too fast.
   */
  private static Picks asMarched(Picks shot, Grid grid) {
    double[] marched = new Eikonal(Model.constant(grid, 1), shot.source()).times();
    double[] times = shot.times().clone();
    for (int r = 0; r < times.length; r++) {
      Position at = shot.receivers().get(r);
      double way = at.distanceTo(shot.source());
      times[r] *= way > grid.dx() ? Bilinear.at(grid, at).read(marched) / way : 1;
    }
    return new Picks(shot.source(), shot.receivers(), times);
  }

  /** Returns the starting model, changed smoothly to fit the picks. */
  Model fit() {
    double[] change = new double[grid.size()];
    descend(change, TREND, TREND_STEPS);
    descend(change, LATERAL, LATERAL_STEPS);
    double[] fine = Bilinear.regrid(change, grid, space.grid());
    double[] velocity = space.initial().velocity().clone();
    Arrays.setAll(velocity, i -> space.isFrozen(i) ? velocity[i] : changed(velocity[i], fine[i]));
    return space.medium().has(Parameter.VS)
        ? solid(velocity)
        : space.initial().withVelocity(velocity);
  }

  /** Lets vs follow vp in proportion if it moves, and keeps every solid possible. */
  private Model solid(double[] vp) {
    Model given = space.initial();
    double[] vs = given.get(Parameter.VS).clone();
    Range range = space.medium().bounds(Parameter.VS);
    boolean follows = space.medium().inverted().contains(Parameter.VS);
    for (int i = 0; i < vp.length; i++) {
      if (vs[i] > 0 && !space.isFrozen(i)) {
        if (follows) {
          vs[i] = Math.max(range.min(), Math.min(range.max(), vs[i] * vp[i] / given.velocity()[i]));
        }
        vp[i] =
            Math.min(
                space.maxVelocity(),
                Math.max(vp[i], Math.nextUp(vs[i] / Medium.GREATEST_VS_OVER_VP)));
      }
    }
    return given.withVelocity(vp).with(Parameter.VS, vs);
  }

  /** Returns the median size of the picks' residuals in a model, in seconds. */
  double residual(Model model) {
    return new Linearized(Model.of(grid, Bilinear.regrid(model.velocity(), model.grid(), grid)))
        .typical;
  }

  private double changed(double velocity, double change) {
    double moved = velocity * StrictMath.exp(-change);
    return Math.max(space.minVelocity(), Math.min(space.maxVelocity(), moved));
  }

  private void descend(double[] change, List<Scale> scales, int steps) {
    // The prior's pull, inverse(C) u, is tracked beside u, so that C is never inverted.
    double[] pull = new double[change.length];
    for (int step = 0; step < steps; step++) {
      double[] velocity = new double[change.length];
      Arrays.setAll(velocity, i -> free[i] > 0 ? changed(start[i], change[i]) : start[i]);
      Linearized rays = new Linearized(Model.of(grid, velocity));
      double[] slope = rays.transpose(rays.residuals);
      add(-1, pull, slope);
      double[][] update = solve(rays, field -> covariance(field, scales), slope);
      double largest = Arrays.stream(update[0]).map(Math::abs).max().orElseThrow();
      double length = Math.min(DAMPING, LONGEST_STEP / largest);
      add(length, update[0], change);
      add(length, update[1], pull);
    }
  }

  /** Returns u and inverse(C) u for (J' W J + inverse(C)) u = slope, by conjugate gradients. */
  private static double[][] solve(
      Linearized rays, UnaryOperator<double[]> covariance, double[] slope) {
    double[][] solution = new double[2][slope.length];
    double[] direction = new double[slope.length];
    double[] pull = new double[slope.length];
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < INNER_STEPS; step++) {
      double[] smooth = covariance.apply(slope);
      double size = dot(slope, smooth);
      if (!(size > 0)) {
        break;
      }
      for (int i = 0; i < slope.length; i++) {
        direction[i] = smooth[i] + size / last * direction[i];
        pull[i] = slope[i] + size / last * pull[i];
      }
      last = size;
      double[] curved = rays.transpose(rays.apply(direction));
      add(1, pull, curved);
      double length = size / dot(direction, curved);
      add(length, direction, solution[0]);
      add(length, pull, solution[1]);
      add(-length, curved, slope);
    }
    return solution;
  }

  private double[] covariance(double[] field, List<Scale> scales) {
    double[] masked = new double[field.length];
    Arrays.setAll(masked, i -> free[i] * field[i]);
    double[] sum = new double[field.length];
    for (Scale scale : scales) {
      double[] sigma = {scale.down() * wavelength, scale.along() * wavelength};
      // The smoother has unit sum, and a covariance needs unit height.
      double nodes =
          width(sigma[0] / grid.dz(), grid.nz())
              * width(sigma[1] / grid.dx(), grid.nx())
              * width(sigma[1] / grid.dy(), grid.ny());
      double variance = scale.deviation() * scale.deviation();
      add(variance * nodes, Gaussian.smooth(masked, grid, sigma, Gaussian.Edge.MIRROR), sum);
    }
    Arrays.setAll(sum, i -> free[i] * sum[i]);
    return sum;
  }

  private static double width(double sigma, int nodes) {
    return Math.max(1, Math.min(nodes, Math.sqrt(2 * Math.PI) * sigma));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static void add(double factor, double[] term, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** The picks' residuals in one model, and J, the derivative of its times by u. */
  private final class Linearized {
    private final List<Eikonal> fronts = new ArrayList<>();
    private final double[][] residuals = new double[picks.size()][];
    private final double typical;

    Linearized(Model model) {
      for (int s = 0; s < residuals.length; s++) {
        fronts.add(new Eikonal(model, picks.get(s).source()));
        residuals[s] = picks.get(s).times().clone();
        add(-1, read(s, fronts.get(s).times()), residuals[s]);
      }
      typical =
          UsableBand.median(
              Arrays.stream(residuals).flatMapToDouble(Arrays::stream).map(Math::abs).toArray());
    }

    double[][] apply(double[] change) {
      double[][] delays = new double[residuals.length][];
      Arrays.setAll(delays, s -> read(s, fronts.get(s).perturb(change)));
      return delays;
    }

    /** Returns J' W times some delays. */
    double[] transpose(double[][] delays) {
      double[] sum = new double[grid.size()];
      for (int s = 0; s < delays.length; s++) {
        double[] field = new double[sum.length];
        double share = Math.min(1, PICKS_IN_A_SHOT / delays[s].length);
        for (int r = 0; r < delays[s].length; r++) {
          receivers.get(s).get(r).spread(share * weight(residuals[s][r]) * delays[s][r], field);
        }
        fronts.get(s).addTranspose(field, sum);
      }
      return sum;
    }

    /** A late pick may have missed a faint arrival, so it loses weight faster than an early one. */
    private double weight(double residual) {
      double error = Math.max(PICK_ERROR_PERIODS * period, 2 * typical);
      double outlying = 1 + residual * residual / (error * error);
      return 1 / (error * error * (residual > 0 ? outlying : Math.sqrt(outlying)));
    }

    private double[] read(int shot, double[] field) {
      return receivers.get(shot).stream().mapToDouble(at -> at.read(field)).toArray();
    }
  }
}
