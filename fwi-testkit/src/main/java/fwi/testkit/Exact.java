package fwi.testkit;

import static fwi.testkit.TestSurvey.DELAY;
import static fwi.testkit.TestSurvey.FREQUENCY;
import static fwi.testkit.TestSurvey.RECORD;
import static fwi.testkit.TestSurvey.VELOCITY;

import fwi.api.Component;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.api.SourceType;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Exact records of the test wavelet w in uniform media, in SI units.
 *
 * <p>In 2D each is made of terms I[f, a](c), the integral over u &gt; 0 of a(cosh u) f(t - (r / c)
 * cosh u) / 2 pi. An explosion's pressure is I[w, 1](v), and the rest follow from its derivatives.
 */
final class Exact {
  private Exact() {}

  /** Returns a record, trace after trace. */
  static double[] record(Shot shot, IntFunction<double[]> trace) {
    return Numbers.flat(
        IntStream.range(0, shot.receivers().size()).mapToObj(trace).toArray(double[][]::new));
  }

  /** Returns an explosion's pressure at a distance in 2D, {@code lag} seconds late. */
  static double[] pressure(double distance, double lag) {
    return integral(
        distance / VELOCITY, periods -> Numbers.ricker(periods - FREQUENCY * lag), cosh -> 1);
  }

  /** Returns a point source's pressure in 3D: w(t - r / v) / 4 pi r. */
  static double[] pressure3d(double distance) {
    return IntStream.range(0, RECORD.count())
        .mapToDouble(
            k -> Numbers.ricker(FREQUENCY * (RECORD.time(k) - DELAY - distance / VELOCITY)))
        .map(w -> w / (4 * Math.PI * distance))
        .toArray();
  }

  /** Returns a point's mirror image in a level plane. */
  static Position mirrored(Position point, double z) {
    return Position.ofXyz(point.x(), point.y(), 2 * z - point.z());
  }

  /** Returns any trace of an explosion in a fluid, from density dv/dt = -grad p. */
  static double[] ofExplosion(Shot shot, int receiver, double density) {
    double distance = distance(shot, receiver);
    Component component = shot.component(receiver);
    if (component == Component.PRESSURE) {
      return pressure(distance, 0);
    }
    double scale = cosine(shot, receiver, component == Component.VX) / (density * VELOCITY);
    return integral(distance / VELOCITY, Numbers::ricker, cosh -> scale * cosh);
  }

  /** Returns a force's pressure in a fluid, whose source term is minus the force's divergence. */
  static double[] pressureOfForce(Shot shot, int receiver) {
    double scale = cosine(shot, receiver, pushesAlongX(shot)) / VELOCITY;
    return integral(distance(shot, receiver) / VELOCITY, Exact::slope, cosh -> scale * cosh);
  }

  /**
   * Returns a force's particle velocity in a solid: a P and an S wave, each with its near field.
   */
  static double[] velocityOfForce(Shot shot, int receiver, double vp, double vs, double density) {
    boolean x = shot.component(receiver) == Component.VX;
    double radial = cosine(shot, receiver, x) * cosine(shot, receiver, pushesAlongX(shot));
    double transverse = (x == pushesAlongX(shot) ? 1 : 0) - radial;
    double distance = distance(shot, receiver);
    double[] p =
        integral(distance / vp, Exact::slope, c -> radial * c * c - transverse * (c * c - 1));
    double[] s =
        integral(distance / vs, Exact::slope, c -> transverse * c * c - radial * (c * c - 1));
    return Numbers.plus(Numbers.times(1 / (density * vp * vp), p), 1 / (density * vs * vs), s);
  }

  private static boolean pushesAlongX(Shot shot) {
    return shot.sources().get(0).type() == SourceType.FORCE_X;
  }

  private static double distance(Shot shot, int receiver) {
    return shot.source().distanceTo(shot.receivers().get(receiver));
  }

  /** Returns the x or the z of the unit vector from the source to a receiver. */
  private static double cosine(Shot shot, int receiver, boolean x) {
    Position at = shot.receivers().get(receiver);
    return (x ? at.x() - shot.source().x() : at.z() - shot.source().z()) / distance(shot, receiver);
  }

  /** Returns dw/dt at some periods from the wavelet's centre. */
  private static double slope(double periods) {
    double phase = Math.PI * periods;
    return Math.PI * FREQUENCY * phase * (4 * phase * phase - 6) * Math.exp(-phase * phase);
  }

  private static double[] integral(
      double time, DoubleUnaryOperator signal, DoubleUnaryOperator weight) {
    double du = 0.02;
    double[] trace = new double[RECORD.count()];
    for (double u = du / 2; time * Math.cosh(u) < 2 * RECORD.length(); u += du) {
      double centre = DELAY + time * Math.cosh(u);
      double share = weight.applyAsDouble(Math.cosh(u)) * du / (2 * Math.PI);
      for (int k = 0; k < trace.length; k++) {
        double periods = FREQUENCY * (RECORD.time(k) - centre);
        if (Math.abs(periods) < 2.5) {
          trace[k] += share * signal.applyAsDouble(periods);
        }
      }
    }
    return trace;
  }
}
