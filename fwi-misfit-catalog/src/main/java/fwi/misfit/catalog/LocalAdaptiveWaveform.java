package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import fwi.dsp.Fourier;
import fwi.misfit.catalog.TraceSum.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Localized adaptive waveform inversion (Yong and others 2023), in s^2: the misfit of {@link
 * AdaptiveWaveform}, summed over Gaussian windows, so that each arrival has a filter and a lag of
 * its own. The damping is that of the trace's strongest window. A window's weight comes from the
 * observed data alone, or the misfit would fall wherever the synthetic data fade.
 *
 * <p>The paper has a window at every sample, and squares the filter's spread, which is not zero at
 * a match. Here windows stand 1.5 sigmas apart, and the filter of a match is subtracted.
 */
public final class LocalAdaptiveWaveform implements Misfit {
  /** Shorter windows separate more arrivals, but need a closer start. */
  private static final double AUTO_PERIODS = 5;

  /** In sigmas. At this spacing the windows' squares sum to a constant within 2.5%. */
  private static final double HOP = 1.5;

  /** In sigmas. */
  private static final double REACH = 3;

  /** A window of less weight is not worth its transforms. */
  private static final double SILENT = 1e-3;

  private static final Option<Optional<Double>> WINDOW =
      Option.real("window", 1, "s", "Sigma of the Gaussian windows; auto is 5 periods")
          .above(0)
          .orAuto();
  private static final Option<Double> FLOOR =
      Option.real(
              "floor",
              0.1,
              "",
              "Windows fade out whose filter of a match is below this part of the longest")
          .atLeast(1e-6)
          .atMost(1e6);

  @Override
  public String name() {
    return "awi-local";
  }

  @Override
  public String description() {
    return "Adaptive waveform inversion in Gaussian windows, for arrivals with different lags";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        WINDOW, AdaptiveWaveform.MAX_SHIFT, WienerFilter.DAMPING, FLOOR, TraceSum.WATER_LEVEL);
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    double dt = observed.interval();
    double period = Fourier.dominantPeriod(observed);
    int samples = observed.sampleCount();
    double sigma = Math.max(1, context.get(WINDOW).orElse(AUTO_PERIODS * period) / dt);
    int reach = (int) Math.min(REACH * sigma, samples);
    double[] taper = new double[2 * reach + 1];
    for (int k = 0; k < taper.length; k++) {
      taper[k] = StrictMath.exp(-0.5 * ((k - reach) / sigma) * ((k - reach) / sigma));
    }
    // Without padding, lags beyond three sigmas wrap round. The windows have all but removed them.
    Fourier fourier = Fourier.padded(reach + 1);
    double maxShift =
        context.get(AdaptiveWaveform.MAX_SHIFT).orElse(AdaptiveWaveform.AUTO_PERIODS * period);
    int count = (int) Math.ceil(samples / (HOP * sigma));
    Windows windows =
        new Windows(count, taper, fourier, WienerFilter.lagPenalty(fourier.size(), dt, maxShift));
    double damping = context.get(WienerFilter.DAMPING);
    double floor = context.get(FLOOR);
    return TraceSum.byShape(observed, context).of(g -> windows.against(g, damping, floor));
  }

  private record Windows(int count, double[] taper, Fourier fourier, double[] penalty) {
    /**
     * Keeps only the damping and the weights, since the filters would take many times the gather's
     * memory.
     */
    Term against(double[] g, double damping, double floor) {
      double peak = 0;
      for (int i = 0; i < count; i++) {
        peak = Math.max(peak, WienerFilter.peakPower(fourier.spectrum(cut(g, i))));
      }
      double least = damping * peak;
      double[] lengths = new double[count];
      for (int i = 0; i < count; i++) {
        double[] part = cut(g, i);
        lengths[i] =
            UnitDistance.length(
                new WienerFilter(fourier, fourier.spectrum(part), least).apply(part));
      }
      double shortest = floor * TraceSum.peak(lengths);
      double[] weights =
          Arrays.stream(lengths).map(x -> x * x / (x * x + shortest * shortest)).toArray();
      return (f, derivative) -> evaluate(f, g, least, weights, derivative);
    }

    private double evaluate(
        double[] f, double[] g, double least, double[] weights, double[] derivative) {
      // Samples that blew up must show, even in a window that is left out.
      double value = Double.isFinite(TraceSum.peak(f)) ? 0 : Double.NaN;
      double[] byFilter = new double[fourier.size()];
      for (int i = 0; i < count; i++) {
        if (weights[i] < SILENT) {
          continue;
        }
        double[] part = cut(g, i);
        WienerFilter filter = new WienerFilter(fourier, fourier.spectrum(part), least);
        UnitDistance spread = new UnitDistance(filter.apply(part), penalty, true);
        value += weights[i] * spread.evaluate(filter.apply(cut(f, i)), byFilter);
        double[] back = filter.applyTranspose(byFilter);
        int first = first(i, f.length);
        for (int k = Math.max(0, -first); k < Math.min(taper.length, f.length - first); k++) {
          derivative[first + k] += weights[i] * taper[k] * back[k];
        }
      }
      return value;
    }

    private double[] cut(double[] trace, int window) {
      int first = first(window, trace.length);
      double[] part = new double[taper.length];
      for (int k = Math.max(0, -first); k < Math.min(taper.length, trace.length - first); k++) {
        part[k] = taper[k] * trace[first + k];
      }
      return part;
    }

    /** Returns the sample at which a window begins, which may lie before the trace. */
    private int first(int window, int samples) {
      return (int) ((window + 0.5) * samples / count) - taper.length / 2;
    }
  }
}
