package fwi.api;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people write them in settings. */
final class Numbers {
  private static final Pattern SIZE = Pattern.compile("([0-9]+(?:\\.[0-9]+)?)\\s*([kmgt]?)i?b?");

  private Numbers() {}

  static String text(double value) {
    double size = Math.abs(value);
    boolean plain = size == 0 || (size >= 1e-6 && size < 1e12);
    return plain
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Goes through BigDecimal, because Double.parseDouble takes "NaN", "5f" and "0x1p3". */
  static double real(String text) {
    try {
      double value = new BigDecimal(text).doubleValue();
      if (Double.isFinite(value)) {
        return value;
      }
      throw new InputException("that number is too large");
    } catch (NumberFormatException e) {
      String hint = text.contains(",") ? ", with a decimal point and no comma" : ", with no unit";
      throw new InputException("expected a number" + hint, e);
    }
  }

  static List<Double> lengths(String text) {
    if (text.equalsIgnoreCase("none")) {
      return List.of(0.0, 0.0);
    }
    List<Double> given =
        Arrays.stream(text.split(",", -1)).map(part -> real(part.strip())).toList();
    if (given.size() > 3 || given.stream().anyMatch(length -> length < 0)) {
      throw new InputException("expected one length or z, x or z, y, x, with none below zero");
    }
    return given.size() == 1 ? List.of(given.get(0), given.get(0)) : given;
  }

  static int integer(String text) {
    try {
      return new BigDecimal(text).intValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new InputException("expected a whole number below 2^31", e);
    }
  }

  static long bytes(String text) {
    Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new InputException("expected a size such as 200m or 2g");
    }
    int power = size.group(2).isEmpty() ? 0 : 1 + "kmgt".indexOf(size.group(2));
    return Math.round(Double.parseDouble(size.group(1)) * (1L << (10 * power)));
  }
}
