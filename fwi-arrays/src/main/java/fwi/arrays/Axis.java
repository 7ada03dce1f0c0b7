package fwi.arrays;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What a header says of one axis. The step is NaN, and the words are empty, where it is silent. */
public record Axis(double step, double origin, String unit, String label) {
  public static final Axis UNKNOWN = new Axis(Double.NaN, 0, "", "");
  public static final double FOOT = 0.3048;
  private static final Pattern NO_WORD = Pattern.compile("[^\\p{L}0-9]+");

  public Axis {
    unit = unit.strip().toLowerCase(Locale.ROOT);
    label = label.strip().toLowerCase(Locale.ROOT);
  }

  /** Returns the name and the unit in a column's heading, such as "Time (ms)" or "z_km". */
  public static Axis ofHeading(String heading) {
    List<String> words =
        NO_WORD.splitAsStream(heading.toLowerCase(Locale.ROOT)).filter(w -> !w.isEmpty()).toList();
    String unit =
        words.stream()
            .map(word -> new Axis(0, 0, word, ""))
            .filter(axis -> axis.metresPerUnit().or(axis::secondsPerUnit).isPresent())
            .map(Axis::unit)
            .findFirst()
            .orElse("");
    String label = words.isEmpty() || words.get(0).equals(unit) ? "" : words.get(0);
    return new Axis(Double.NaN, 0, unit, label);
  }

  /** Returns whether coordinates are evenly spaced, but for the digits that printing drops. */
  public static boolean even(double[] at) {
    double step = (at[at.length - 1] - at[0]) / (at.length - 1);
    return IntStream.range(1, at.length)
        .allMatch(i -> Math.abs(at[i] - at[0] - i * step) < 0.1 * Math.abs(step));
  }

  /** Returns this axis through coordinates. A z that is never positive is an elevation. */
  public Axis through(double[] at, Source source, String where) {
    if (!even(at)) {
      throw source.fault(
          "has coordinates in its %s that are not evenly spaced. Interpolate it to a regular grid."
              .formatted(where));
    }
    double last = at[at.length - 1];
    boolean vertical = isDepth() || (label.isEmpty() && where.equals("first column"));
    double sign = label.startsWith("elev") || (vertical && Math.max(at[0], last) <= 0) ? -1 : 1;
    return new Axis(sign * (last - at[0]) / (at.length - 1), sign * at[0] + 0.0, unit, label);
  }

  /** Returns the axis of so many nodes from its lower end. */
  public Axis rising(int count) {
    return step < 0 ? new Axis(-step, origin + (count - 1) * step, unit, label) : this;
  }

  /** A step of 1 without a unit is what programs write when they do not know it. */
  public boolean known() {
    return step > 0 && Double.isFinite(step + origin) && !(step == 1 && unit.isEmpty());
  }

  public Optional<Double> metresPerUnit() {
    return switch (unit) {
      case "m", "meter", "meters", "metre", "metres" -> Optional.of(1.0);
      case "cm" -> Optional.of(1e-2);
      case "mm" -> Optional.of(1e-3);
      case "km", "kilometers", "kilometres" -> Optional.of(1000.0);
      case "ft", "feet" -> Optional.of(FOOT);
      case "kft" -> Optional.of(1000 * FOOT);
      default -> Optional.empty();
    };
  }

  public Optional<Double> secondsPerUnit() {
    return switch (unit.replaceFirst("sec(ond)?s?$", "s")) {
      case "s" -> Optional.of(1.0);
      case "ms", "millis" -> Optional.of(1e-3);
      case "us", "\u00b5s", "\u03bcs", "micros" -> Optional.of(1e-6);
      case "ns", "nanos" -> Optional.of(1e-9);
      default -> Optional.empty();
    };
  }

  /** The unit counts for more than the label, which programs set to "Time" unasked. */
  public boolean isTime() {
    return secondsPerUnit().isPresent() || (label.matches("t|time.*") && metresPerUnit().isEmpty());
  }

  public boolean isCoordinate() {
    return isDepth() || isLateral() || label.equals("y");
  }

  public boolean isDepth() {
    return label.matches("z|depth.*|elev.*");
  }

  public boolean isLateral() {
    return label.matches("x|distance.*|lateral.*|position.*");
  }
}
