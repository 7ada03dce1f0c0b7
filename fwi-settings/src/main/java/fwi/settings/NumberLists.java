package fwi.settings;

import fwi.api.InputException;
import fwi.api.Option;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads settings that hold several numbers, where a comma may separate or be a decimal mark. */
public final class NumberLists {
  private static final Option<Double> NUMBER = Option.real("number", 0, "", "");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern LIKE_ONE_NUMBER =
      Pattern.compile("[-+]?(\\d+),(\\d|0\\d+|25|75)|\\d,\\d{3}");

  private NumberLists() {}

  /** Returns the numbers of a list that commas, or else semicolons, separate. */
  public static double[] list(Setting setting) {
    String text = setting.text();
    Matcher doubt = LIKE_ONE_NUMBER.matcher(text);
    if (setting.fromFile() && doubt.matches() && !text.matches("(\\d+),\\1|0,\\d{3}")) {
      throw setting.error(
          "is this one number or two? Write one with a decimal point and no comma, or two as '"
              + text.replace(",", ", ")
              + "'");
    }
    return Arrays.stream(text.split(text.contains(";") ? ";" : ",", -1))
        .mapToDouble(part -> number(setting, part))
        .toArray();
  }

  /** Returns {z, x} from one number or two, and {z, y, x} from three. */
  public static double[] axes(Setting setting) {
    double[] numbers = list(setting);
    if (numbers.length > 3) {
      throw setting.error("expected one number, or two as 'z, x', or three as 'z, y, x'");
    }
    return numbers.length == 1 ? new double[] {numbers[0], numbers[0]} : numbers;
  }

  /** Returns a setting's {@link #axes} for a model of 2 or 3 dimensions. A missing y is like x. */
  public static double[] along(int rank, Setting setting, double[] axes) {
    if (axes.length > rank) {
      throw setting.error("the model is 2D, so expected one number, or two as 'z, x'");
    }
    return axes.length == rank ? axes : new double[] {axes[0], axes[1], axes[1]};
  }

  /** Returns {@link #axes} that are lengths, none of them negative. */
  public static double[] lengths(Setting setting) {
    double[] axes = axes(setting);
    if (Arrays.stream(axes).anyMatch(length -> length < 0)) {
      throw setting.error("a length must not be negative");
    }
    return axes;
  }

  /** Returns {@link #axes} that are distances between nodes. */
  public static double[] spacing(Setting setting) {
    double[] axes = axes(setting);
    if (Arrays.stream(axes).anyMatch(step -> step <= 0)) {
      throw setting.error("the spacing must be positive");
    }
    return axes;
  }

  /** Returns {@link #axes} that are numbers of nodes. */
  public static int[] nodes(Setting setting) {
    return nodes(setting, axes(setting));
  }

  /** Returns numbers of nodes that follow from a setting. A single line is left out. */
  public static int[] nodes(Setting setting, double[] size) {
    if (Arrays.stream(size).anyMatch(count -> count < 1 || count % 1 != 0)
        || Arrays.stream(size).reduce(1, (a, b) -> a * b) > 1e9) {
      throw setting.error("a grid needs whole, positive numbers of nodes, at most 1e9 in all");
    }
    int[] nodes = Arrays.stream(size).mapToInt(count -> (int) count).toArray();
    return nodes.length == 3 && nodes[1] == 1 ? new int[] {nodes[0], nodes[2]} : nodes;
  }

  /** Reads one part of a setting's value. */
  public static double number(Setting setting, String part) {
    try {
      return NUMBER.parse(withDecimalPoint(part.strip()));
    } catch (InputException e) {
      throw setting.error("at '" + part.strip() + "', " + e.getMessage());
    }
  }

  /** Turns 0,02 into 0.02, but leaves 1,500 to be refused: it may be 1.5 or 1500. */
  static String withDecimalPoint(String text) {
    boolean plain = DECIMAL_COMMA.matcher(text).matches() && !THOUSANDS.matcher(text).matches();
    return (plain ? text.replace(',', '.') : text).replace('\u2212', '-');
  }
}
