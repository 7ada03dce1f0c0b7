package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import fwi.dsp.Fourier;
import fwi.misfit.catalog.TraceSum.Term;
import java.util.List;
import java.util.Optional;

/**
 * Adaptive waveform inversion (Warner and Guasch 2016), in s^2: J = 1/2 sum |T (w / |w| - w0 /
 * |w0|)|^2 over traces. The Wiener filter w turns the observed trace into the synthetic one, w0
 * turns it into itself, and T grows with the lag.
 *
 * <p>The paper has no w0, which for full-band data is a spike that T removes. For band-limited data
 * it is not, and without it the misfit is neither zero nor stationary at a match.
 */
public final class AdaptiveWaveform implements Misfit {
  static final double AUTO_PERIODS = 3;
  static final Option<Optional<Double>> MAX_SHIFT =
      Option.real("max-shift", 1, "s", "Lag at which the penalty levels off; auto is 3 periods")
          .above(0)
          .orAuto();
  private static final Option<Boolean> SUBTRACT =
      Option.flag("subtract", true, "Subtract the filter of a perfect match; the paper does not");

  @Override
  public String name() {
    return "awi";
  }

  @Override
  public String description() {
    return "Adaptive waveform inversion: how far a matching filter spreads from zero lag";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MAX_SHIFT, WienerFilter.DAMPING, SUBTRACT, TraceSum.WATER_LEVEL);
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    double maxShift =
        context.get(MAX_SHIFT).orElseGet(() -> AUTO_PERIODS * Fourier.dominantPeriod(observed));
    Fourier fourier = Fourier.padded(observed.sampleCount());
    double[] penalty = WienerFilter.lagPenalty(fourier.size(), observed.interval(), maxShift);
    double damping = context.get(WienerFilter.DAMPING);
    boolean subtract = context.get(SUBTRACT);
    return TraceSum.byShape(observed, context)
        .of(g -> term(g, fourier, penalty, damping, subtract));
  }

  private static Term term(
      double[] g, Fourier fourier, double[] penalty, double damping, boolean subtract) {
    WienerFilter filter = WienerFilter.of(fourier, g, damping);
    UnitDistance spread = new UnitDistance(filter.apply(g), penalty, subtract);
    return (f, derivative) -> {
      double[] byFilter = new double[fourier.size()];
      double value = spread.evaluate(filter.apply(f), byFilter);
      System.arraycopy(filter.applyTranspose(byFilter), 0, derivative, 0, f.length);
      return value;
    };
  }
}
