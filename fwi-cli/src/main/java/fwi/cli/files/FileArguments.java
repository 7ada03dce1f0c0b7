package fwi.cli.files;

import fwi.api.InputException;
import fwi.settings.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Option;

/** What {@code info} and {@code convert} share, as a picocli mixin. */
final class FileArguments {
  static final String KEYS =
      "What the file does not say: model.spacing, model.size, model.origin, model.file.*, record.interval, geometry, sources.*, receivers.*, data.file.*, data.drop.";

  @Option(
      names = "--as",
      paramLabel = "model|data",
      description =
          "What the file holds. By default, positive values on two or three axes are a model.")
  String kind = "";

  static Path path(String name) {
    return Setting.of("file", name, "command line").path();
  }

  SeismicFile open(String name, List<String> settings) {
    if (!kind.matches("(?i)|model|data")) {
      throw new InputException("--as " + kind + ": expected model or data.");
    }
    Optional<SeismicFile.Kind> told =
        Optional.of(kind.toUpperCase(Locale.ROOT))
            .filter(word -> !word.isEmpty())
            .map(SeismicFile.Kind::valueOf);
    return new SeismicFile(path(name), settings, told);
  }
}
