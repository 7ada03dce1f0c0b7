package fwi.settings;

import fwi.dsp.Butterworth;
import java.util.List;
import java.util.Locale;

/**
 * The corners of a band-pass, in Hz.
 *
 * @param highpass zero for none
 * @param lowpass infinite for none
 */
public record Corners(double highpass, double lowpass) {
  /** Reads and checks two optional keys, for samples {@code interval} seconds apart. */
  public static Corners of(
      Settings settings, Key<Double> highpass, Key<Double> lowpass, double interval) {
    var corners =
        new Corners(
            settings.find(highpass).orElse(0.0),
            settings.find(lowpass).orElse(Double.POSITIVE_INFINITY));
    if (corners.highpass >= corners.lowpass) {
      throw settings
          .require(highpass)
          .error("nothing passes, because it is not below " + settings.require(lowpass));
    }
    for (Key<Double> key : List.of(highpass, lowpass)) {
      if (settings.find(key).orElse(0.0) * interval >= 0.5) {
        throw settings
            .require(key)
            .error(
                String.format(
                    Locale.ROOT,
                    "the corner must lie below the Nyquist frequency, %.4g Hz. Lower or remove it",
                    0.5 / interval));
      }
    }
    return corners;
  }

  /** Returns the Butterworth filter with these corners. */
  public Butterworth filter(double interval) {
    return Butterworth.of(highpass, lowpass, interval);
  }
}
