package fwi.stepping;

import fwi.api.Grid;
import fwi.api.Setup;
import fwi.dsp.Cholesky;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Predicts the error that a stencil leaves in a trace, and fits the stencil that makes it least.
 *
 * <p>At a = 2 pi f h / v radians per node, a stencil with the symbol S(a) is out in phase by (S -
 * a^2) / (2 a) per node travelled. The error is the root mean square of that phase over the
 * wavelet's power spectrum, after the longest path that the model and the record allow.
 */
public final class Dispersion {
  private static final int FREQUENCIES = 48;
  private static final int VELOCITIES = 8;

  /** No fit reaches beyond this many radians per node, where it would only spoil the rest. */
  private static final double LAST_ANGLE = 2.4;

  /** An error that is not worth lowering at the cost of other velocities. */
  private static final double GOOD_ENOUGH = 0.003;

  private final Setup setup;
  private final double spacing;
  private final double step;
  private final double[] power = new double[FREQUENCIES];

  public Dispersion(Setup setup, Wavelets wavelets, double spacing) {
    this.setup = setup;
    this.spacing = spacing;
    step = wavelets.band() / FREQUENCIES;
    List<WaveletSpectrum> spectra = wavelets.all();
    for (WaveletSpectrum spectrum : spectra) {
      double[] own = new double[FREQUENCIES];
      double total = Double.MIN_NORMAL;
      for (int k = 0; k < FREQUENCIES; k++) {
        double[] value = spectrum.at((k + 0.5) * step);
        own[k] = value[0] * value[0] + value[1] * value[1];
        total += own[k];
      }
      for (int k = 0; k < FREQUENCIES; k++) {
        power[k] += own[k] / total / spectra.size();
      }
    }
  }

  /** Returns the relative L2 error of a wave that travels along the axis at one velocity. */
  public double error(Stencil stencil, double velocity) {
    double sum = 0;
    for (int k = 0; k < FREQUENCIES; k++) {
      double angle = angle(k, velocity);
      double phase = path(velocity) * (stencil.symbol(angle) - angle * angle) / (2 * angle);
      sum += power[k] * phase * phase;
    }
    return Math.sqrt(sum);
  }

  /**
   * Returns the best stencil for velocities within the bounds. Each velocity's error counts against
   * that of Taylor's stencil, so that a loose lower bound costs little at the real velocities.
   */
  public Stencil fit(int radius) {
    // The symbol is a polynomial in u = 4 sin^2(a / 2). Its linear term stays 1.
    double[] polynomial = taylor(radius);
    double[] change = change(stencil(polynomial), radius - 1, u -> 1);
    for (int m = 0; m < change.length; m++) {
      polynomial[m + 2] += change[m];
    }
    return stencil(polynomial);
  }

  /**
   * Returns likewise the best first difference on a staggered grid, as the weights c of the sum of
   * c[j] (p[j + 1/2] - p[-j - 1/2]).
   */
  public double[] fitStaggered(int radius) {
    // Its symbol is sqrt(u) times a polynomial in u, at first the series of 2 asin(sqrt(u) / 2).
    double[] polynomial = new double[radius];
    polynomial[0] = 1;
    for (int n = 1; n < radius; n++) {
      polynomial[n] = polynomial[n - 1] * (2 * n - 1) * (2 * n - 1) / (8.0 * n * (2 * n + 1));
    }
    double[] square = new double[2 * radius];
    for (int i = 0; i < radius * radius; i++) {
      square[i / radius + i % radius + 1] += polynomial[i / radius] * polynomial[i % radius];
    }
    Stencil taylor = stencil(square);
    double[] change =
        change(
            taylor, radius - 1, u -> 2 * Math.sqrt(taylor.symbol(StrictMath.acos(1 - u / 2)) / u));
    double[] weights = new double[radius];
    for (int n = 0; n < radius; n++) {
      double term = polynomial[n] + (n == 0 ? 0 : change[n - 1]);
      for (int j = n; j >= 0; j--) {
        weights[j] += j % 2 == 0 ? term : -term;
        term *= (n + j + 1) / (n - j + 1.0);
      }
    }
    return weights;
  }

  /** Returns the best multiples of gain(u) times u^2, u^3 and so on to add to a symbol. */
  private double[] change(Stencil taylor, int unknowns, DoubleUnaryOperator gain) {
    double slowest = setup.medium().slowest() > 0 ? setup.medium().slowest() : setup.minVelocity();
    double[][] normal = new double[unknowns][unknowns];
    double[] right = new double[unknowns];
    for (int i = 0; i < VELOCITIES; i++) {
      double ratio = setup.maxVelocity() / slowest;
      double velocity = slowest * StrictMath.pow(ratio, i / (VELOCITIES - 1.0));
      double scale = path(velocity) / Math.max(GOOD_ENOUGH, error(taylor, velocity));
      for (int k = 0; k < FREQUENCIES && angle(k, velocity) < LAST_ANGLE; k++) {
        double angle = angle(k, velocity);
        double weight = power[k] * scale * scale / (4 * angle * angle);
        double u = 2 - 2 * StrictMath.cos(angle);
        double factor = gain.applyAsDouble(u);
        double residual = angle * angle - taylor.symbol(angle);
        for (int m = 0; m < unknowns; m++) {
          right[m] += factor * weight * StrictMath.pow(u, m + 2) * residual;
          for (int n = 0; n <= m; n++) {
            normal[m][n] += factor * factor * weight * StrictMath.pow(u, m + n + 4);
          }
        }
      }
    }
    for (int m = 0; m < unknowns; m++) {
      // Holds to Taylor's values whatever the band leaves undecided.
      normal[m][m] += 1e-3 * StrictMath.pow(16, m + 2);
    }
    return new Cholesky(normal).solve(right);
  }

  private double angle(int frequency, double velocity) {
    return 2 * Math.PI * (frequency + 0.5) * step * spacing / velocity;
  }

  /** Returns the longest path, in nodes: twice across the model, if the record lasts so long. */
  private double path(double velocity) {
    Grid grid = setup.grid();
    double width = Math.hypot(grid.nx() * grid.dx(), (grid.ny() - 1) * grid.dy());
    double across = Math.hypot(width, grid.nz() * grid.dz());
    return Math.min(2 * across, velocity * setup.record().length()) / spacing;
  }

  /** Returns the series of a^2 = 4 asin^2(sqrt(u) / 2), by powers of u. */
  private static double[] taylor(int radius) {
    double[] series = new double[radius + 1];
    series[1] = 1;
    for (int n = 1; n < radius; n++) {
      series[n + 1] = series[n] * n * n / ((2.0 * n + 1) * (2 * n + 2));
    }
    return series;
  }

  /** Expands each power of u, which is that power of the stencil (-1, 2, -1). */
  private static Stencil stencil(double[] polynomial) {
    double[] weights = new double[polynomial.length];
    for (int n = 1; n < polynomial.length; n++) {
      double binomial = 1;
      for (int j = n; j >= 1; j--) {
        weights[j] += polynomial[n] * (j % 2 == 1 ? binomial : -binomial);
        binomial *= (n + j) / (n - j + 1.0);
      }
    }
    return new Stencil(weights);
  }
}
