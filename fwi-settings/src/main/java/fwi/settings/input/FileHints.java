package fwi.settings.input;

import fwi.io.Hints;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.util.Optional;

/** Hands the model.file.* and data.file.* settings to the readers. */
public final class FileHints {
  private FileHints() {}

  /** Returns how models are to be read. */
  public static Hints ofModels(Settings settings) {
    return Hints.forModels(name -> text(settings, name));
  }

  /** Returns how gathers are to be read. */
  public static Hints ofData(Settings settings) {
    return Hints.forData(name -> text(settings, name));
  }

  private static Optional<String> text(Settings settings, String name) {
    return Keys.named(name).flatMap(key -> settings.setting(key).map(s -> s.textFor(key.option())));
  }
}
