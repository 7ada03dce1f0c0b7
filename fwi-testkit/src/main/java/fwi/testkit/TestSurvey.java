package fwi.testkit;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/**
 * The small experiment that propagators are tested on. Its cells are not square, its origin is not
 * zero and no point is on a node, so that none of those can be assumed.
 */
final class TestSurvey {
  static final double VELOCITY = 2000;
  static final double FREQUENCY = 12;
  static final double DELAY = 0.11;
  static final Grid GRID = Grid.of(36, 41, 8, 10).withOrigin(Position.ofXz(-50, 16));
  static final Sampling RECORD = Sampling.of(101, 0.004);
  static final Wavelet WAVELET = Wavelet.ricker(FREQUENCY, DELAY);

  private TestSurvey() {}

  static Setup setup(Wavelet wavelet) {
    return Setup.of(GRID, 1800, 2400, wavelet, RECORD);
  }

  /** Returns a shot with receivers beside the source, below it and across from it. */
  static Shot shot(long seed) {
    Random random = new Random(seed);
    return Shot.of(
        point(random, 30, 90),
        List.of(point(random, 250, 100), point(random, 40, 250), point(random, 270, 240)));
  }

  /** Returns a velocity that rises with depth, and has a lens. */
  static Model varied() {
    return Model.of(GRID, field((x, z) -> 1880 + 300 * z + 60 * x + 120 * bump(x - 0.55, z - 0.5)));
  }

  /** Samples a function of x and z, which both run from 0 to 1 across the grid. */
  static double[] field(DoubleBinaryOperator function) {
    double[] values = new double[GRID.size()];
    int nx = GRID.nx();
    for (int i = 0; i < values.length; i++) {
      int row = i / nx;
      values[i] = function.applyAsDouble((i % nx) / (nx - 1.0), row / (GRID.nz() - 1.0));
    }
    return values;
  }

  static double bump(double x, double z) {
    return Math.exp(-30 * (x * x + z * z));
  }

  /**
   * Returns the exact trace at a distance r in the constant medium, {@code lag} seconds late: p(t)
   * is the integral over u &gt; 0 of w(t - (r / v) cosh u) / 2 pi.
   */
  static double[] exact(double distance, double lag) {
    double du = 0.02;
    double[] trace = new double[RECORD.count()];
    for (double u = du / 2; distance / VELOCITY * Math.cosh(u) < 2 * RECORD.length(); u += du) {
      double centre = DELAY + lag + distance / VELOCITY * Math.cosh(u);
      for (int k = 0; k < trace.length; k++) {
        double phase = Math.PI * FREQUENCY * (RECORD.time(k) - centre);
        if (Math.abs(phase) < 5) {
          trace[k] += (1 - 2 * phase * phase) * Math.exp(-phase * phase) * du / (2 * Math.PI);
        }
      }
    }
    return trace;
  }

  /** Returns the wavelet times {@code now}, plus itself half a period later times {@code later}. */
  static Wavelet mixture(double now, double later) {
    double[] w = WAVELET.samples();
    int shift = (int) Math.round(0.5 / FREQUENCY / WAVELET.sampling().interval());
    double[] samples = new double[w.length + shift];
    Arrays.setAll(
        samples, k -> (k < w.length ? now * w[k] : 0) + (k >= shift ? later * w[k - shift] : 0));
    return Wavelet.of(WAVELET.sampling().interval(), samples);
  }

  private static Position point(Random random, double x, double z) {
    return Position.ofXz(x + random.nextDouble(1, 9), z + random.nextDouble(1, 7));
  }
}
