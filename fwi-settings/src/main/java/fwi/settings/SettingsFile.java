package fwi.settings;

import fwi.api.InputException;
import fwi.arrays.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads and writes properties files. {@link java.util.Properties} is of no use here: it drops the
 * backslashes of a Windows path, hides a repeated key and keeps no line numbers.
 */
public final class SettingsFile {
  private static final Pattern ENTRY = Pattern.compile("([^\\s=:]+)\\s*(?:[=:]|\\s)\\s*(.*)");
  private static final Pattern NEW_ENTRY = Pattern.compile("|[#!].*|[A-Za-z][\\w.-]+\\s*[=:].*");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\:=#!\"' ]|u[0-9a-fA-F]{4})");
  private static final Pattern QUOTED = Pattern.compile("[\"\u201c](.*)[\"\u201d]|'(.*)'");

  private SettingsFile() {}

  /** Returns the entries of a file, in order. */
  static List<Setting> read(Path file) {
    String folder = String.valueOf(file.toAbsolutePath().getParent());
    List<String> lines = TextFiles.read(file).lines().map(SettingsFile::clean).toList();
    List<Setting> settings = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String origin = file.getFileName() + ", line " + (i + 1);
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
        continue;
      }
      // A last backslash continues the line, unless it just ends the name of a folder.
      while (line.endsWith("\\")
          && i + 1 < lines.size()
          && !NEW_ENTRY.matcher(lines.get(i + 1)).matches()) {
        line = line.substring(0, line.length() - 1) + lines.get(++i);
      }
      Matcher entry = ENTRY.matcher(line);
      if (!entry.matches()) {
        throw new InputException(
            origin + ": expected 'key = value', or # before a comment, but found '" + line + "'.");
      }
      settings.add(new Setting(entry.group(1), unescape(entry.group(2)), origin, folder, true));
    }
    return settings;
  }

  /** Returns text that both {@link #read} and {@link java.util.Properties} read back. */
  public static String format(Map<String, String> values) {
    StringBuilder text = new StringBuilder();
    values.forEach((key, value) -> text.append(key + " = " + escape(value) + "\n"));
    return text.toString();
  }

  private static String clean(String line) {
    return line.replaceAll("[\u200b\ufeff]", "").replaceAll("[\u00a0\u202f]", " ").strip();
  }

  /** Backslashes are escapes only if all of them can be; else they belong to a path. */
  private static String unescape(String raw) {
    String value = QUOTED.matcher(raw).matches() ? raw.substring(1, raw.length() - 1) : raw;
    if (ESCAPE.matcher(value).replaceAll("").contains("\\")) {
      return value;
    }
    return ESCAPE
        .matcher(value)
        .replaceAll(
            match -> {
              String code = match.group(1);
              return Matcher.quoteReplacement(
                  code.length() == 1
                      ? code
                      : Character.toString(Integer.parseInt(code.substring(1), 16)));
            });
  }

  private static String escape(String value) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      boolean atEdge = i == 0 || i == value.length() - 1;
      if (c == '\\') {
        text.append("\\\\");
      } else if (c < ' ' || c > '~' || (atEdge && (c == ' ' || c == '"' || c == '\''))) {
        text.append(String.format("\\u%04x", (int) c));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }
}
