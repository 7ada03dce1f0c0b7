package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import fwi.dsp.Fourier;
import fwi.dsp.LineTransport;
import fwi.misfit.catalog.TraceSum.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Optimal transport of the matching filter (Sun and Alkhalifah 2019), in s^2: J = the sum over
 * traces of W2^2 between two densities over the lag, one from the Wiener filter that turns the
 * observed trace into the synthetic one, and one from that of a perfect match. A density is the
 * filter's square times a Gaussian in the lag, over its sum. A pure delay costs its square.
 *
 * <p>The paper aims at a spike or a narrow Gaussian. Band-limited data reach neither, so the misfit
 * would not be least at a match.
 */
public final class MatchingFilter implements Misfit {
  private static final double AUTO_PERIODS = 3;

  /** In sigmas. */
  private static final double REACH = 4;

  /** Of a perfect match's peak. It keeps every mass above zero, where W2 has a derivative. */
  private static final double FLOOR = 1e-4;

  private static final Option<Optional<Double>> MAX_SHIFT =
      Option.real(
              "max-shift",
              1,
              "s",
              "Sigma of the Gaussian that fades out long lags; auto is 3 periods")
          .above(0)
          .orAuto();

  @Override
  public String name() {
    return "matching-filter";
  }

  @Override
  public String description() {
    return "Quadratic Wasserstein distance from the squared matching filter to that of a match";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MAX_SHIFT, WienerFilter.DAMPING, TraceSum.WATER_LEVEL);
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    double dt = observed.interval();
    double maxShift =
        context.get(MAX_SHIFT).orElseGet(() -> AUTO_PERIODS * Fourier.dominantPeriod(observed));
    double sigma = Math.max(1, maxShift / dt);
    int reach = (int) Math.min(REACH * sigma, observed.sampleCount() - 1);
    double[] taper = new double[2 * reach + 1];
    Arrays.setAll(taper, k -> StrictMath.exp(-0.5 * ((k - reach) / sigma) * ((k - reach) / sigma)));
    Lags lags = new Lags(Fourier.padded(observed.sampleCount()), taper, dt);
    double damping = context.get(WienerFilter.DAMPING);
    return TraceSum.byShape(observed, context).of(g -> lags.against(g, damping));
  }

  /** The lags that count, from the most negative on. */
  private record Lags(Fourier fourier, double[] taper, double dt) {
    Term against(double[] g, double damping) {
      WienerFilter filter = WienerFilter.of(fourier, g, damping);
      double[] match = filter.apply(g);
      double floor = FLOOR * match[0];
      LineTransport transport = new LineTransport(weights(match, floor));
      return (f, derivative) -> {
        double[] w = filter.apply(f);
        double[] weights = weights(w, floor);
        double total = Arrays.stream(weights).sum();
        if (!Double.isFinite(total)) {
          return Double.NaN;
        }
        double[] byMass = new double[weights.length];
        double value = transport.cost(weights, dt * dt, byMass);
        // Dividing by the total takes the mean out of the derivative by the masses.
        double mean = 0;
        for (int k = 0; k < weights.length; k++) {
          mean += byMass[k] * weights[k] / total;
        }
        double[] byFilter = new double[w.length];
        for (int k = 0; k < weights.length; k++) {
          byFilter[index(k)] = (byMass[k] - mean) / total * 2 * taper[k] * w[index(k)];
        }
        System.arraycopy(filter.applyTranspose(byFilter), 0, derivative, 0, f.length);
        return value;
      };
    }

    private double[] weights(double[] w, double floor) {
      double[] weights = new double[taper.length];
      for (int k = 0; k < weights.length; k++) {
        weights[k] = taper[k] * (w[index(k)] * w[index(k)] + floor * floor);
      }
      return weights;
    }

    private int index(int k) {
      int lag = k - taper.length / 2;
      return lag < 0 ? lag + fourier.size() : lag;
    }
  }
}
