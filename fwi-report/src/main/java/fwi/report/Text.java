package fwi.report;

import fwi.report.plot.Unit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Formats numbers, durations and shell arguments for people to read. */
public final class Text {
  /** Stands for a value that does not exist. */
  public static final String NONE = "-";

  private static final Pattern PLAIN = Pattern.compile("[\\w./:=+,@%-]+");

  private Text() {}

  /** Returns a number to three significant digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-3 || size >= 1e6)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** Returns a length, time or frequency to so many significant digits, as in "2.5 MHz". */
  public static String quantity(double value, int digits, String symbol) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    Unit unit = Unit.of(symbol, Math.abs(rounded.doubleValue()));
    return rounded.scaleByPowerOfTen(-unit.exponent()).stripTrailingZeros().toPlainString()
        + " "
        + unit.symbol();
  }

  /** Returns a share of one as a percentage. */
  public static String percent(double share) {
    if (!Double.isFinite(share)) {
      return NONE;
    }
    // Never "100%" for 99.7, nor "0%" for 0.3.
    int digits = share < 0.99 ? 2 : 3;
    double rounded = BigDecimal.valueOf(100 * share).round(new MathContext(digits)).doubleValue();
    return number(rounded) + "%";
  }

  /** Returns a length of time in the units that suit it. */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 100) {
      return String.format(Locale.ROOT, "%.1f s", seconds);
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  /** Returns a number with its noun, as in "1 shot" and "2 shots". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns text as one argument for a POSIX shell. */
  public static String quoted(String argument) {
    return PLAIN.matcher(argument).matches()
        ? argument
        : "'" + argument.replace("'", "'\\''") + "'";
  }
}
