package fwi.stepping;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as the solvers' messages write them. */
public final class Figures {
  private Figures() {}

  /** Writes a number cut to some digits, so that a limit still holds when it is typed back. */
  public static String text(double value, int digits) {
    return text(value, new MathContext(digits, RoundingMode.DOWN));
  }

  private static String text(double value, MathContext digits) {
    BigDecimal number = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
    return Math.abs(value) < 1e-6 ? number.toString().replace('E', 'e') : number.toPlainString();
  }

  public static String rounded(double value, int digits) {
    return text(value, new MathContext(digits));
  }

  /** Returns bytes in MiB, rounded up. */
  public static long mib(long bytes) {
    return (long) Math.ceil(bytes / 0x1p20);
  }
}
