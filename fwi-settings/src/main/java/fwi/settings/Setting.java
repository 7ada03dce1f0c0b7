package fwi.settings;

import fwi.api.InputException;
import fwi.api.Option;
import java.io.File;
import java.io.Serializable;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One key and its value as the user gave them.
 *
 * @param origin where it was given, for messages
 * @param folder what a relative path starts from
 * @param fromFile whether it was typed into a file, where decimal commas turn up
 */
public record Setting(String key, String value, String origin, String folder, boolean fromFile)
    implements Serializable {
  private static final Set<String> UNSET = Set.of("", "none", "auto");

  /** Keys are taken in any letter case, except Spark's, which are not ours to change. */
  public Setting {
    String lower = key.toLowerCase(Locale.ROOT);
    key = lower.startsWith("spark.") ? "spark." + key.substring("spark.".length()) : lower;
  }

  /** Returns a setting from outside any file, whose paths start from the working folder. */
  public static Setting of(String key, String value, String origin) {
    // A Python host changes its working folder, and tells of that by this property.
    String folder = Path.of(System.getProperty("user.dir")).toAbsolutePath().toString();
    return new Setting(key.strip(), value.strip(), origin, folder, false);
  }

  /** Returns the value without a comment after it. */
  public String text() {
    return value.replaceFirst("\\s+#.*", "");
  }

  /** Returns whether the value takes an optional setting back. */
  public boolean isUnset() {
    return UNSET.contains(text().toLowerCase(Locale.ROOT));
  }

  /** Returns the value as an option reads it. */
  public <T> T as(Option<T> option) {
    String text = textFor(option);
    try {
      return option.parse(text);
    } catch (InputException e) {
      throw error(e.getMessage() + (option.unit().isEmpty() ? "" : " (in " + option.unit() + ")"));
    }
  }

  /** Returns the text that an option is given: a number has lost its decimal comma. */
  public String textFor(Option<?> option) {
    if (option.type().startsWith("one length")) {
      double[] axes = isUnset() ? new double[2] : NumberLists.lengths(this);
      return Arrays.stream(axes)
          .limit(Arrays.stream(axes).allMatch(length -> length == axes[0]) ? 1 : axes.length)
          .mapToObj(Setting::plain)
          .collect(Collectors.joining(", "));
    }
    boolean numeric = option.type().startsWith("number") || option.type().startsWith("integer");
    return numeric ? NumberLists.withDecimalPoint(text()) : text();
  }

  /** Returns the value as an absolute path. Backslashes separate folders on every system. */
  public Path path() {
    String name = value.replace('\\', File.separatorChar);
    if (name.startsWith("~" + File.separator)) {
      name = System.getProperty("user.home") + name.substring(1);
    }
    if (File.separatorChar == '\\') {
      // Windows allows no colon in a path, so the name of an array follows its file as if a folder.
      name = name.replaceFirst("(\\.\\w+):", "$1/");
    }
    try {
      return Path.of(folder).resolve(name).normalize();
    } catch (InvalidPathException e) {
      throw error("this is no path that this system can open: " + e.getReason());
    }
  }

  /** Returns an error that names the key, the value and where they were given. */
  public InputException error(String problem) {
    return new InputException(this + ": " + problem + (problem.matches("(?s).*[.?]") ? "" : "."));
  }

  /** Returns the refusal of the file that this setting names, with the key before it. */
  public InputException error(InputException ofFile) {
    return error(String.valueOf(ofFile.getMessage()));
  }

  /** Returns this setting with another value. */
  public Setting withValue(String other) {
    return new Setting(key, other, origin, folder, fromFile);
  }

  @Override
  public String toString() {
    return key + " = " + value + " (" + origin + ")";
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
