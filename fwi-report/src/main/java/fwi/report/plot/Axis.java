package fwi.report.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A labelled range of values, and where its ticks go. */
record Axis(String label, double min, double max, Kind kind) {
  enum Kind {
    LINEAR,
    /** Linear, with ticks at whole numbers only. */
    COUNT,
    LOG
  }

  record Tick(double value, String text) {}

  /** Returns an axis with room round the values. It is logarithmic only where that can help. */
  static Axis around(String label, Range values, Kind kind, double margin) {
    if (kind == Kind.LOG && values.min() > Range.TINY && values.max() > 10 * values.min()) {
      double decades = Math.log10(values.max()) - Math.log10(values.min());
      double room = Math.pow(10, Math.min(1, margin * decades));
      return new Axis(label, values.min() / room, values.max() * room, kind);
    }
    if (kind == Kind.COUNT && !(values.max() > values.min())) {
      double only = values.min() == values.max() ? values.min() : 0;
      return new Axis(label, only - 0.5, only + 0.5, kind);
    }
    Range range = values.usable();
    double room = margin * (range.max() - range.min());
    return new Axis(
        label, range.min() - room, range.max() + room, kind == Kind.LOG ? Kind.LINEAR : kind);
  }

  /** Returns an axis over cells whose centres start at {@code first} and lie a step apart. */
  static Axis ofCells(String label, double first, double step, int count, Kind kind) {
    return new Axis(label, first - step / 2, first + (count - 0.5) * step, kind);
  }

  /** Returns how far along the axis a value lies, from 0 to 1. */
  double fraction(double value) {
    return kind == Kind.LOG
        ? (Math.log(value) - Math.log(min)) / (Math.log(max) - Math.log(min))
        : (value - min) / (max - min);
  }

  /** Returns the label, with the prefix or the power of ten that the ticks leave out. */
  String caption() {
    if (unit().exponent() != 0) {
      return label.substring(0, label.lastIndexOf('(') + 1) + unit().symbol() + ")";
    }
    return exponent() == 0 ? label : label + "  ×" + powerOfTen(exponent());
  }

  /** Returns at most about so many ticks, at round values. */
  List<Tick> ticks(double most) {
    return kind == Kind.LOG ? logTicks(Math.max(2, most)) : linearTicks(Math.max(2, most));
  }

  /** A label names its unit at the end, in brackets. */
  private Unit unit() {
    boolean named = kind == Kind.LINEAR && label.endsWith(")");
    String symbol = named ? label.substring(label.lastIndexOf('(') + 1, label.length() - 1) : "";
    return Unit.of(symbol, Math.max(-min, max));
  }

  private int exponent() {
    double size = Math.max(-min, max);
    boolean plain = kind != Kind.LINEAR || (size >= 0.005 && size < 1e5) || unit().exponent() != 0;
    return plain ? unit().exponent() : (int) Math.floor(Math.log10(size));
  }

  private List<Tick> linearTicks(double most) {
    double least = Math.max((max - min) / most, kind == Kind.COUNT ? 1 : 0);
    int power = (int) Math.floor(Math.log10(least));
    double mantissa = least / Math.pow(10, power);
    int digit = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10;
    double step = digit * Math.pow(10, power);
    BigDecimal shown = BigDecimal.valueOf(digit).scaleByPowerOfTen(power - exponent());
    List<Tick> ticks = new ArrayList<>();
    long first = (long) Math.ceil(min / step - 1e-9);
    for (int i = 0; i <= most + 1 && (double) (first + i) <= max / step + 1e-9; i++) {
      BigDecimal value = shown.multiply(BigDecimal.valueOf(first + i)).stripTrailingZeros();
      ticks.add(new Tick((first + i) * step, value.toPlainString().replace('-', '−')));
    }
    return ticks;
  }

  private List<Tick> logTicks(double most) {
    double decades = Math.log10(max) - Math.log10(min);
    int stride = (int) Math.ceil(decades / most);
    int[] digits = 3 * decades <= most + 1 ? new int[] {1, 2, 5} : new int[] {1};
    boolean plain = min > 1e-4 && max < 1e5;
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
      for (int digit : digits) {
        BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        if (power % stride == 0 && value.doubleValue() >= min && value.doubleValue() <= max) {
          String scientific = (digit == 1 ? "" : digit + "×") + powerOfTen(power);
          ticks.add(new Tick(value.doubleValue(), plain ? value.toPlainString() : scientific));
        }
      }
    }
    return ticks;
  }

  private static String powerOfTen(int power) {
    StringBuilder text = new StringBuilder(power < 0 ? "10⁻" : "10");
    String digits = String.valueOf(Math.abs(power));
    for (int i = 0; i < digits.length(); i++) {
      text.append("⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digits.charAt(i) - '0'));
    }
    return text.toString();
  }
}
