package fwi.api;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * The declaration of a setting, from which its validation and its help come. A misfit's option
 * {@code width} is set as {@code misfit.width}, and read with {@link Context#get}.
 *
 * <pre>{@code
 * static final Option<Double> WIDTH = Option.real("width", 0.1, "s", "Window length").above(0);
 * }</pre>
 *
 * @param <T> the type of the value
 */
public final class Option<T> {
  private record Label(String name, String unit, String help, boolean affectsResult) {}

  private final Label label;
  private final String type;
  private final String defaultText;
  private final Function<String, T> parser;

  private Option(Label label, String type, String defaultText, Function<String, T> parser) {
    if (!label.name().matches("[a-z0-9]+([.-][a-z0-9]+)*")) {
      throw new IllegalArgumentException(
          "An option is named in lower case, like 'max-shift', but got '" + label.name() + "'");
    }
    this.label = label;
    this.type = type;
    this.defaultText = defaultText;
    this.parser = parser;
  }

  /** Declares a finite number. The unit is empty for a pure number. */
  public static Option<Double> real(String name, double byDefault, String unit, String help) {
    return new Option<>(
        new Label(name, unit, help, true), "number", Numbers.text(byDefault), Numbers::real);
  }

  /** Declares a whole number. The unit is empty for a pure number. */
  public static Option<Integer> integer(String name, int byDefault, String unit, String help) {
    return new Option<>(
        new Label(name, unit, help, true), "integer", String.valueOf(byDefault), Numbers::integer);
  }

  /** Declares an amount of memory, written like {@code 200m} or {@code 2g}. */
  public static Option<Long> bytes(String name, long byDefault, String help) {
    return new Option<>(
        new Label(name, "bytes", help, true), "size", String.valueOf(byDefault), Numbers::bytes);
  }

  /**
   * Declares a length in metres along each axis, written as one number, as {@code z, x} or as
   * {@code z, y, x}. The value is the list (z, x), in which x holds for y too, or else (z, y, x).
   * The default is 0, which {@code none} also gives.
   */
  public static Option<List<Double>> lengths(String name, String help) {
    return new Option<>(
        new Label(name, "m", help, true), "one length, or z, x, or z, y, x", "0", Numbers::lengths);
  }

  /** Declares a switch. */
  public static Option<Boolean> flag(String name, boolean byDefault, String help) {
    return new Option<>(
        new Label(name, "", help, true),
        "true or false",
        String.valueOf(byDefault),
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on" -> true;
              case "false", "no", "off" -> false;
              default -> throw new InputException("expected true or false");
            });
  }

  /** Declares one of several words, in any letter case. The first is the default. */
  public static Option<String> choice(String name, List<String> choices, String help) {
    List<String> words = List.copyOf(choices);
    String type = "one of " + String.join(", ", words);
    return new Option<>(
        new Label(name, "", help, true),
        type,
        words.get(0),
        text ->
            words.stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InputException("expected " + type)));
  }

  /** Declares free text. */
  public static Option<String> text(String name, String byDefault, String help) {
    return new Option<>(new Label(name, "", help, true), "text", byDefault, text -> text);
  }

  /** Returns this numeric option, refusing values below a bound. */
  public Option<T> atLeast(double bound) {
    return limited(">=", bound, value -> value >= bound);
  }

  /** Returns this numeric option, refusing values at or below a bound. */
  public Option<T> above(double bound) {
    return limited(">", bound, value -> value > bound);
  }

  /** Returns this numeric option, refusing values above a bound. */
  public Option<T> atMost(double bound) {
    return limited("<=", bound, value -> value <= bound);
  }

  /**
   * Returns this option with the default {@code auto}, which reads as an empty value and leaves the
   * choice to the provider. Apply any bounds first.
   */
  public Option<Optional<T>> orAuto() {
    return orWord("auto");
  }

  /** Returns this option as {@link #orAuto} does, with another word for the empty value. */
  public Option<Optional<T>> orWord(String word) {
    return new Option<>(
        label,
        type + ", or " + word,
        word,
        text -> text.equalsIgnoreCase(word) ? Optional.empty() : Optional.of(parser.apply(text)));
  }

  /** Returns this option marked as changing time or memory only, so a resumed run may alter it. */
  public Option<T> resourceOnly() {
    return new Option<>(new Label(name(), unit(), help(), false), type, defaultText, parser);
  }

  /** Returns the name, without the provider's kind before it. */
  public String name() {
    return label.name();
  }

  /** Returns the values that are allowed, in words. */
  public String type() {
    return type;
  }

  /** Returns the default as it would be written in the settings. */
  public String defaultText() {
    return defaultText;
  }

  /** Returns the unit, or an empty string. */
  public String unit() {
    return label.unit();
  }

  /** Returns one line of help. */
  public String help() {
    return label.help();
  }

  /** Returns false if the option is {@link #resourceOnly}. */
  public boolean affectsResult() {
    return label.affectsResult();
  }

  /**
   * Reads a value.
   *
   * @throws InputException with what was expected; the caller adds the key and the value
   */
  public T parse(String text) {
    return parser.apply(text.strip());
  }

  private Option<T> limited(String relation, double bound, DoublePredicate allowed) {
    String limit = relation + " " + Numbers.text(bound);
    return new Option<>(
        label,
        type + (type.matches(".*[<>].*") ? " and " : " ") + limit,
        defaultText,
        text -> {
          T value = parser.apply(text);
          if (!(value instanceof Number number)) {
            throw new IllegalStateException("The option '" + name() + "' is not a number");
          }
          if (!allowed.test(number.doubleValue())) {
            throw new InputException("expected a value " + limit);
          }
          return value;
        });
  }
}
