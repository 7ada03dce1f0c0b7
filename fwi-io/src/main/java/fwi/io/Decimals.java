package fwi.io;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read. */
public final class Decimals {
  private Decimals() {}

  /** Returns a number to ten digits, which keeps map coordinates and drops rounding noise. */
  public static String text(double value) {
    return text(value, 10);
  }

  /** Returns a number to so many digits, without trailing zeros. */
  public static String text(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e12 && Math.abs(value) >= 1e-6
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** Returns a length without the noise that a change of unit leaves in its last digits. */
  static double tidy(double metres) {
    return Double.parseDouble(text(metres, 14));
  }

  /** Returns the decimal number that a 4-byte float stands for: 0.004, not 0.00400000019. */
  static double widen(float value) {
    return Double.parseDouble(Float.toString(value));
  }
}
