package fwi.opt;

import fwi.api.Context;
import fwi.api.Iterate;
import fwi.api.Option;
import fwi.api.Problem;
import fwi.api.Step;
import java.util.Arrays;

/**
 * A search for a length t that meets Wolfe's conditions on the path x(t) = clamp(x + t d):
 *
 * <pre>
 * f(x(t)) &lt;= f(x) + 1e-4 g'(x(t) - x)   and   slope(t) &gt;= curvature * slope(0).
 * </pre>
 *
 * <p>The strong form also limits a rising slope. The weak one can be met where f has a kink.
 */
record LineSearch(Problem problem, int trials, double curvature, boolean strong) {
  static final Option<Integer> TRIALS =
      Option.integer("trials", 10, "", "Most evaluations in one line search").atLeast(1);

  private static final double SUFFICIENT_DECREASE = 1e-4;

  /** A longer leap can land beyond the nearest valley, at a lower value but a cycle off. */
  private static final double MOST_GROWTH = 3;

  /** A failed search that gains a smaller part of the value has only crept about in the noise. */
  private static final double LEAST_GAIN = 1e-10;

  private static final double LEAST_GROWTH = 1.1;
  private static final double RETREAT = 0.2;

  private record Sample(double length, double value, double slope) {}

  static Option<Double> curvatureOption(double byDefault) {
    return Option.real(
            "curvature",
            byDefault,
            "",
            "Share of the first slope that may remain after a step; less is a more exact search")
        .atLeast(0.001)
        .atMost(1);
  }

  static LineSearch of(Problem problem, Context context, Option<Double> curvature, boolean strong) {
    return new LineSearch(problem, context.get(TRIALS), context.get(curvature), strong);
  }

  /** Returns this search in the strong form, and at least as exact as {@code most} asks. */
  LineSearch tightened(double most) {
    return new LineSearch(problem, trials, Math.min(curvature, most), /* strong= */ true);
  }

  /** Tries the whole step first. Out of trials, it settles for the lowest value that it saw. */
  Step search(Iterate start, double[] step) {
    double firstSlope = Vectors.dot(start.gradient(), step);
    Sample near = new Sample(0, start.value(), firstSlope);
    Sample far = null;
    Iterate best = start;
    boolean anyFinite = false;
    double rise = 0;
    double length = 1;
    for (int trial = 0; trial < trials; trial++) {
      double[] point = Vectors.moved(problem, start.point(), step, length);
      if (-firstSlope * length < Math.ulp(start.value()) || Arrays.equals(point, best.point())) {
        return settle(start, best, whyTooShort(start, trial > 0 && !anyFinite, rise));
      }
      Iterate there = problem.evaluate(point);
      if (!there.isFinite()) {
        far = new Sample(length, Double.NaN, Double.NaN);
        length = near.length() + RETREAT * (length - near.length());
        continue;
      }
      anyFinite = true;
      best = there.value() < best.value() ? there : best;
      Sample sample = new Sample(length, there.value(), slope(there, step));
      double promised = promised(start, there.point());
      if (sample.slope() < 0) {
        rise = Math.max(rise, there.value() - start.value());
      }
      boolean lower =
          there.value() < near.value()
              && there.value() <= start.value() + SUFFICIENT_DECREASE * promised;
      if (!lower || (strong && sample.slope() > -curvature * firstSlope)) {
        far = sample;
      } else if (sample.slope() >= curvature * firstSlope) {
        return Step.to(best);
      } else if (far == null) {
        length = beyond(near, sample);
        near = sample;
        continue;
      } else if (Double.isNaN(far.value())) {
        // Still falling, but towards points that cannot be evaluated: do not creep up on them.
        return Step.to(best);
      } else {
        near = sample;
      }
      length = between(near, far);
    }
    String found = anyFinite ? "no lower value" : "no finite value";
    return settle(start, best, "the line search found " + found + " in " + trials + " trials");
  }

  /**
   * Says why the step has shrunk to nothing.
   *
   * @param rise the most by which a trial lay above the start while its gradient still led downhill
   */
  private static String whyTooShort(Iterate start, boolean noneFinite, double rise) {
    if (noneFinite) {
      return "the line search found no finite value";
    }
    return rise > LEAST_GAIN * Math.abs(start.value())
        ? "the value rose where the gradient says that it falls"
        : "any further decrease is lost in rounding";
  }

  /** Returns the change of value that the gradient predicts at a point. */
  private static double promised(Iterate start, double[] point) {
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      sum += start.gradient()[i] * (point[i] - start.point()[i]);
    }
    return sum;
  }

  private static Step settle(Iterate start, Iterate best, String reason) {
    boolean gained = start.value() - best.value() > LEAST_GAIN * Math.abs(start.value());
    return gained ? Step.to(best) : Step.stop(reason);
  }

  /** Returns the slope onwards along the path, on which components at their bounds stand still. */
  private double slope(Iterate at, double[] step) {
    double[] x = at.point();
    double[] g = at.gradient();
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      if (step[i] > 0 ? x[i] < upper[i] : x[i] > lower[i]) {
        sum += g[i] * step[i];
      }
    }
    return sum;
  }

  /** Extrapolates to where the slope would vanish. Slopes suffer less from noise than values. */
  private static double beyond(Sample before, Sample last) {
    double flattening = last.slope() - before.slope();
    double most = MOST_GROWTH * last.length();
    if (!(flattening > 0)) {
      return most;
    }
    double zero = last.length() - (last.length() - before.length()) * (last.slope() / flattening);
    return Math.max(LEAST_GROWTH * last.length(), Math.min(most, zero));
  }

  /** Returns the minimum of the cubic through both samples, kept away from the ends. */
  private static double between(Sample near, Sample far) {
    double width = far.length() - near.length();
    // In units where the interval is [0, 1] and the near slope is -1, so that nothing overflows.
    double rise = (far.value() - near.value()) / (-near.slope() * width);
    double farSlope = far.slope() / -near.slope();
    double cubic = farSlope - 1 - 2 * rise;
    double square = rise + 1 - cubic;
    double fraction = 1 / (square + Math.sqrt(square * square + 3 * cubic));
    double parabola = 1 / (2 * (rise + 1));
    if (!(fraction > 0 && fraction < 1)) {
      fraction = parabola > 0 ? parabola : 0.5;
    } else if (rise > 0 && parabola < fraction) {
      // After a steep rise the cubic is too bold.
      fraction = (fraction + parabola) / 2;
    }
    return near.length() + width * Math.max(rise > 1e3 ? 0.01 : 0.1, Math.min(0.9, fraction));
  }
}
