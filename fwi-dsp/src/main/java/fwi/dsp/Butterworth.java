package fwi.dsp;

import java.util.ArrayList;
import java.util.List;

/**
 * Causal sixth-order Butterworth filters, |H|^2 = 1 / (1 + (f / corner)^12) for a low-pass, made
 * digital by the bilinear transform with the corner prewarped. Corners are in Hz.
 */
public final class Butterworth {
  /** y[k] = b0 (x[k] + x[k-2]) + b1 x[k-1] - a1 y[k-1] - a2 y[k-2]. */
  private record Section(double b0, double b1, double a1, double a2) {}

  /** Each has three sections, or none if it is left out. */
  private final List<Section> highpass;

  private final List<Section> lowpass;

  private Butterworth(List<Section> highpass, List<Section> lowpass) {
    this.highpass = highpass;
    this.lowpass = lowpass;
  }

  /**
   * Returns a band-pass for samples {@code interval} seconds apart. A high-pass corner of zero, or
   * an infinite low-pass corner, leaves that filter out.
   */
  public static Butterworth of(double highpass, double lowpass, double interval) {
    return new Butterworth(
        highpass > 0 ? design(highpass * interval, false) : List.of(),
        Double.isFinite(lowpass) ? design(lowpass * interval, true) : List.of());
  }

  /** Returns the high-pass alone. */
  public Butterworth withoutLowpass() {
    return new Butterworth(highpass, List.of());
  }

  /** Returns |H| of the analogue band-pass at a frequency. */
  public static double gain(double highpass, double lowpass, double frequency) {
    double below = highpass > 0 ? StrictMath.pow(highpass / frequency, 12) : 0;
    return 1 / Math.sqrt((1 + below) * (1 + StrictMath.pow(frequency / lowpass, 12)));
  }

  /** Filters a trace in place. */
  public void apply(double[] trace) {
    run(highpass, trace, 0, 1);
    run(lowpass, trace, 0, 1);
  }

  /** Applies the transpose in place: the same filter, backward in time. */
  public void applyTranspose(double[] trace) {
    run(highpass, trace, trace.length - 1, -1);
    run(lowpass, trace, trace.length - 1, -1);
  }

  private static List<Section> design(double cyclesPerSample, boolean lowpass) {
    double k = StrictMath.tan(Math.PI * cyclesPerSample);
    List<Section> sections = new ArrayList<>();
    for (int pole = 1; pole < 6; pole += 2) {
      double damping = 2 * StrictMath.sin(Math.PI * pole / 12);
      double scale = 1 / (1 + damping * k + k * k);
      double b0 = lowpass ? k * k * scale : scale;
      double a2 = (1 - damping * k + k * k) * scale;
      sections.add(new Section(b0, lowpass ? 2 * b0 : -2 * b0, 2 * (k * k - 1) * scale, a2));
    }
    return sections;
  }

  /** The three sections share one loop, so that their recurrences overlap in the processor. */
  private static void run(List<Section> filter, double[] trace, int first, int step) {
    if (filter.isEmpty()) {
      return;
    }
    Section p = filter.get(0);
    Section q = filter.get(1);
    Section r = filter.get(2);
    double p1 = 0;
    double p2 = 0;
    double q1 = 0;
    double q2 = 0;
    double r1 = 0;
    double r2 = 0;
    for (int n = 0, k = first; n < trace.length; n++, k += step) {
      double x = trace[k];
      double u = p.b0 * x + p1;
      p1 = p.b1 * x + p2 - p.a1 * u;
      p2 = p.b0 * x - p.a2 * u;
      double v = q.b0 * u + q1;
      q1 = q.b1 * u + q2 - q.a1 * v;
      q2 = q.b0 * u - q.a2 * v;
      double y = r.b0 * v + r1;
      r1 = r.b1 * v + r2 - r.a1 * y;
      r2 = r.b0 * v - r.a2 * y;
      trace[k] = y;
    }
  }
}
