package fwi.settings.input;

import fwi.settings.Keys;
import fwi.settings.Setting;

/** Tells a file's name from the constants and built-in names that the same keys accept. */
public final class Inputs {
  private static final String MODEL_WORDS = "(?i)nan|[-+]?inf(inity)?";

  private Inputs() {}

  /** Returns whether the value of a key that may name a file does so. */
  public static boolean namesFile(Setting setting) {
    if (setting.key().equals(Keys.WAVELET.name())) {
      return !setting.text().matches("(?i)ricker|estimate");
    }
    return !(setting.key().startsWith("model.")
        && (setting.text().matches(MODEL_WORDS)
            || Profile.isConstant(setting)
            || Profile.isOne(setting)
            || NamedModels.isWord(setting)));
  }
}
