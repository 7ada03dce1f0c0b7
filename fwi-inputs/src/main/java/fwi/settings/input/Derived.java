package fwi.settings.input;

import fwi.api.Model;
import fwi.api.Parameter;
import fwi.models.Published;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An S velocity or a density that follows from the P velocity: "vp / 1.8", or "gardner" for 310
 * vp^0.25 in SI units (Gardner, Gardner and Gregory 1974). Water stays a fluid of 1000 kg/m3. A
 * generated earth has these too, with vp / vs = sqrt(3).
 */
final class Derived {
  static final String GARDNER = "gardner";

  private static final Pattern RATIO = Pattern.compile("(?i)vp\\s*/\\s*([-+]?[\\d.,]+)");
  private static final double WATER_DENSITY = 1000;

  private Derived() {}

  /** Returns whether a setting spells out a rule for its parameter. */
  static boolean isRule(Setting setting) {
    return setting.key().endsWith("." + Parameter.VS)
        ? RATIO.matcher(setting.text()).matches()
        : setting.key().endsWith("." + Parameter.DENSITY)
            && setting.text().equalsIgnoreCase(GARDNER);
  }

  /** Returns whether a setting of vs or density is a rule, or a name that stands for one. */
  static boolean isOne(Setting setting) {
    return NamedModels.isWord(setting) && NamedModels.smoothing(setting).isEmpty();
  }

  static void requireGenerated(Setting setting, Parameter parameter) {
    if (Published.named(setting.text()).isPresent()) {
      throw setting.error(
          "of a published model, only the P velocity is downloaded. Give a file, or "
              + (parameter == Parameter.VS ? "a ratio such as vp / 1.73" : GARDNER));
    }
  }

  static double[] field(Setting setting, Parameter parameter, Model model, BitSet water) {
    double[] vp = model.velocity();
    double[] field = new double[vp.length];
    if (parameter == Parameter.DENSITY) {
      Arrays.setAll(
          field, i -> water.get(i) ? WATER_DENSITY : (float) (310 * Math.sqrt(Math.sqrt(vp[i]))));
    } else {
      Matcher written = RATIO.matcher(setting.text());
      double ratio =
          written.matches() ? NumberLists.number(setting, written.group(1)) : Math.sqrt(3);
      Arrays.setAll(field, i -> water.get(i) ? 0 : (float) (vp[i] / ratio));
    }
    return field;
  }
}
