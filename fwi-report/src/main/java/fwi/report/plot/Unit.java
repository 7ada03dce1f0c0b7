package fwi.report.plot;

import java.util.Set;

/**
 * A unit with the SI prefix that suits some values, so that ultrasound reads in mm and radar in ns.
 *
 * @param exponent the power of ten that the prefix stands for
 */
public record Unit(String symbol, int exponent) {
  private static final Set<String> PREFIXED = Set.of("m", "s", "Hz");

  /** Returns the unit for values up to a size. Only m, s and Hz take a prefix. */
  public static Unit of(String symbol, double size) {
    // Nobody speaks of kiloseconds, or of millihertz in a seismic band.
    boolean plain =
        size >= (symbol.equals("Hz") ? 0.01 : 0.5) && (size < 2e4 || symbol.equals("s"));
    if (plain || !PREFIXED.contains(symbol) || !(size >= 1e-15 && size < 1e15)) {
      return new Unit(symbol, 0);
    }
    int thousands = (int) Math.floor(Math.log10(size) / 3);
    return new Unit("fpnµm kMGT".charAt(thousands + 5) + symbol, 3 * thousands);
  }
}
