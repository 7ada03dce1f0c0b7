package fwi.cli;

import fwi.api.InputException;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The arguments {@code FILE [key=value ...]}, as a picocli mixin. */
public final class SettingsArguments {
  @Parameters(index = "0", paramLabel = "FILE", description = "The settings file.")
  String file = "";

  @Parameters(
      index = "1..*",
      paramLabel = "key=value",
      description = "Settings that override the file's; fwi settings lists them.")
  List<String> overrides = new ArrayList<>();

  /** Made by picocli. */
  public SettingsArguments() {}

  /** Returns the file's settings with the overrides. */
  public Settings read() {
    return Settings.read(file()).withArguments(overrides);
  }

  /** Returns settings whose output is, unless they say otherwise, {@code out/FILE-suffix}. */
  public Settings withOutput(Settings settings, String suffix) {
    String stem = String.valueOf(file().getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return settings.withDefault(
        Keys.OUTPUT, "out/" + stem + "-" + suffix.replaceAll("[^\\w.-]", "_"));
  }

  private Path file() {
    try {
      return Path.of(file);
    } catch (InvalidPathException e) {
      throw new InputException(file + " is no path that this system can open: " + e.getReason(), e);
    }
  }
}
