package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import fwi.dsp.Fourier;
import fwi.misfit.catalog.TraceSum.Term;
import java.util.List;

/**
 * J = dt / 2 sum a^2 ((E(f / a)^p - E(g / a)^p) / p)^2, in amplitude squared times seconds. The
 * envelope is E(u) = sqrt(u^2 + (H u)^2 + floor^2), with the Hilbert transform H; a is the observed
 * trace's amplitude. A small power p tends to the logarithm of the envelopes' ratio.
 */
public final class EnvelopeDifference implements Misfit {
  private static final Option<Double> POWER =
      Option.real("power", 1, "", "Exponent of the envelopes; below 1 it lifts weak arrivals")
          .atLeast(0.01)
          .atMost(2);
  private static final Option<Double> FLOOR =
      Option.real("floor", 0.01, "", "Envelope given to silence, as a part of the trace's peak")
          .atLeast(1e-12);

  @Override
  public String name() {
    return "envelope";
  }

  @Override
  public String description() {
    return "Least squares between envelopes, which ignores phase";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(POWER, FLOOR, TraceSum.BALANCE, TraceSum.WATER_LEVEL);
  }

  @Override
  public boolean isTraceWise() {
    return true;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    Fourier fourier = Fourier.padded(observed.sampleCount());
    Envelopes envelopes =
        new Envelopes(fourier, context.get(POWER), context.get(FLOOR), observed.interval());
    return TraceSum.byAmplitude(observed, context, 2).of(envelopes::against);
  }

  private record Envelopes(Fourier fourier, double power, double floor, double dt) {
    Term against(double[] g) {
      double[] turned = fourier.hilbert(g);
      double[] target = new double[g.length];
      for (int k = 0; k < g.length; k++) {
        target[k] = raise(square(g[k], turned[k]));
      }
      return (f, derivative) -> evaluate(f, target, derivative);
    }

    private double evaluate(double[] f, double[] target, double[] derivative) {
      double[] turned = fourier.hilbert(f);
      double[] byTurned = new double[f.length];
      double sum = 0;
      for (int k = 0; k < f.length; k++) {
        double square = square(f[k], turned[k]);
        double raised = raise(square);
        double residual = (raised - target[k]) / power;
        double slope = dt * residual * (raised / square);
        sum += residual * residual;
        derivative[k] = slope * f[k];
        byTurned[k] = slope * turned[k];
      }
      double[] back = fourier.hilbert(byTurned);
      for (int k = 0; k < f.length; k++) {
        derivative[k] -= back[k];
      }
      return sum * dt / 2;
    }

    private double square(double real, double imaginary) {
      return real * real + imaginary * imaginary + floor * floor;
    }

    private double raise(double square) {
      return power == 1 ? Math.sqrt(square) : StrictMath.pow(square, power / 2);
    }
  }
}
