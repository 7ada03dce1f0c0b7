package fwi.settings.input;

import fwi.api.Component;
import fwi.api.Parameter;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Arrays;
import java.util.Optional;

/** Tells a file's name from the constants and built-in names that the same keys accept. */
public final class Inputs {
  private static final String MODEL_WORDS = "(?i)nan|[-+]?inf(inity)?";

  private Inputs() {}

  /** Returns whether observed data are given, of any component. */
  public static boolean hasData(Settings settings) {
    return firstData(settings).isPresent();
  }

  static Optional<Setting> firstData(Settings settings) {
    return Arrays.stream(Component.values())
        .flatMap(c -> settings.setting(Keys.observed(c)).stream())
        .findFirst();
  }

  /** Returns the name of a parameter's file, such as model-vs.npy, given that of vp's. */
  public static String fileName(String plain, Parameter parameter) {
    return parameter == Parameter.VP ? plain : labelled(plain, parameter.toString());
  }

  /** Returns the name of a component's file, such as data-vz.npy, given that of the pressure's. */
  public static String fileName(String plain, Component component) {
    return component == Component.PRESSURE ? plain : labelled(plain, component.toString());
  }

  private static String labelled(String name, String label) {
    return name.replaceFirst("(?i)(\\.\\w+(\\.gz)?)?$", "-" + label + "$0");
  }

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
