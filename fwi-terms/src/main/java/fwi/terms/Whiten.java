package fwi.terms;

import fwi.api.Context;
import fwi.api.DataOperator;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Option;
import fwi.dsp.Butterworth;
import fwi.dsp.Fourier;
import fwi.dsp.ZeroPhase;
import java.util.List;

/**
 * A zero-phase filter that flattens the observed spectrum, so that weak frequencies count, and
 * keeps a band. With a the observed amplitude over its peak and e the level, the gain is in
 * proportion to a / sqrt((a^2 + e^2) (a^2 + e^2 / 4)): 1 / a above the level, and falling below it.
 * It is 1 at the peak.
 */
public final class Whiten implements DataOperator {
  private static final Option<Double> LOW_LEVEL =
      Option.real("low-level", 0.1, "", "Below the peak, amplitudes down to this part are lifted")
          .atLeast(1e-4)
          .atMost(1);
  private static final Option<Double> HIGH_LEVEL =
      Option.real("high-level", 0.3, "", "The same above the peak").atLeast(1e-4).atMost(1);
  private static final Option<Double> FROM =
      Option.real("from", 0, "Hz", "Corner of a zero-phase high-pass, or 0 for none").atLeast(0);
  private static final Option<Double> TO =
      Option.real("to", 0, "Hz", "Corner of a zero-phase low-pass, or 0 for none").atLeast(0);

  /** Called by the service loader. */
  public Whiten() {}

  @Override
  public String name() {
    return "whiten";
  }

  @Override
  public String description() {
    return "Flattens the observed spectrum and keeps a band, without delay.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(LOW_LEVEL, HIGH_LEVEL, FROM, TO);
  }

  @Override
  public LinearMap fit(Gather observed, Context context) {
    double low = context.get(LOW_LEVEL);
    double high = context.get(HIGH_LEVEL);
    double from = context.get(FROM);
    double to = context.get(TO) > 0 ? context.get(TO) : Double.POSITIVE_INFINITY;
    if (from >= to) {
      throw new InputException("Nothing passes, because 'from' is not below 'to'.");
    }
    Fourier fourier = Fourier.padded(observed.sampleCount());
    double[] power = fourier.summedPower(observed.traces());
    int peak = 0;
    for (int bin = 0; bin < power.length; bin++) {
      peak = power[bin] > power[peak] ? bin : peak;
    }
    int top = peak;
    double binsPerHertz = fourier.size() * observed.interval();
    ZeroPhase filter =
        new ZeroPhase(
            observed.sampleCount(),
            observed.interval(),
            frequency -> {
              int bin = (int) Math.min(power.length - 1, Math.round(frequency * binsPerHertz));
              double part = power[top] > 0 ? power[bin] / power[top] : 1;
              double level = bin < top ? low : high;
              return gain(part, level) / gain(1, level) * Butterworth.gain(from, to, frequency);
            });
    return new Symmetric(filter::apply);
  }

  private static double gain(double power, double level) {
    return Math.sqrt(power / ((power + level * level) * (power + level * level / 4)));
  }
}
