package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.Parameter;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A model that varies with depth alone, written as "0:1500, 400:1500, 400:1800, 3000:3500". It is
 * linear between the depths and constant beyond them. A node on a step takes the upper value.
 */
final class Profile {
  private static final String NUMBER = "(?i)[-+\u2212]?[.,]?\\d[\\d.,;'\\s]*(e[-+]?\\d+)?";
  private static final String LENGTH_UNIT = "(?:\\s*(k?m|ft))";
  private static final String VELOCITY_UNIT = "(?:\\s*(k?m|ft)\\s*/\\s*s(?:ec)?)";
  private static final String DENSITY_UNIT = "(?:\\s*(kg(?=/m)|g(?=/c))/(?:cc|c?m\\^?[3\u00b3]))";

  private Profile() {}

  static boolean isOne(Setting setting) {
    return setting.text().matches(NUMBER + LENGTH_UNIT + "?\\s*:.*");
  }

  static boolean isConstant(Setting setting) {
    return setting.text().matches(NUMBER + unit(setting) + "?");
  }

  /** Returns a value in m/s or kg/m3. It may have km/s, ft/s or g/cm3 behind it. */
  static double value(Setting setting, String text) {
    return inSi(setting, text, unit(setting));
  }

  /** Returns a length in metres. It may have km or ft behind it. */
  static double length(Setting setting, String text) {
    return inSi(setting, text, LENGTH_UNIT);
  }

  private static boolean isDensity(Setting setting) {
    return setting.key().endsWith("." + Parameter.DENSITY);
  }

  private static String unit(Setting setting) {
    return isDensity(setting) ? DENSITY_UNIT : VELOCITY_UNIT;
  }

  private static double inSi(Setting setting, String text, String units) {
    Matcher parts = Pattern.compile("(?i)(.*?)" + units + "?\\s*").matcher(text);
    String unit = parts.matches() && parts.group(2) != null ? parts.group(2) : "m";
    double factor = unit.matches("(?i)km|g") ? 1000 : unit.equalsIgnoreCase("ft") ? 0.3048 : 1;
    return factor * NumberLists.number(setting, parts.matches() ? parts.group(1) : text);
  }

  /** Returns the two halves of each pair. The form names them, for a message. */
  static List<String[]> pairs(Setting setting, String form) {
    List<String[]> pairs = new ArrayList<>();
    for (String pair : setting.text().split(setting.text().contains(";") ? ";" : ",", -1)) {
      String[] halves = pair.split(":", -1);
      if (halves.length != 2) {
        throw setting.error("at '" + pair.strip() + "', expected " + form);
      }
      pairs.add(halves);
    }
    return pairs;
  }

  static double[] on(Grid grid, Setting setting) {
    String form = isDensity(setting) ? "depth:density" : "depth:velocity";
    List<String[]> pairs = pairs(setting, form);
    int count = pairs.size();
    double[] depths = new double[count];
    double[] given = new double[count];
    for (int i = 0; i < count; i++) {
      depths[i] = length(setting, pairs.get(i)[0]);
      given[i] = value(setting, pairs.get(i)[1]);
      if (i > 0 && depths[i] < depths[i - 1]) {
        throw setting.error("give the pairs as " + form + ", from the top down");
      }
    }
    double[] values = new double[grid.size()];
    for (int row = 0, below = 0; row < grid.nz(); row++) {
      while (below < count && depths[below] < grid.z(row) - 1e-6 * grid.dz()) {
        below++;
      }
      double value = given[Math.min(below, count - 1)];
      if (below > 0 && below < count) {
        double part = (depths[below] - grid.z(row)) / (depths[below] - depths[below - 1]);
        value += part * (given[below - 1] - given[below]);
      }
      Arrays.fill(values, grid.node(row, 0, 0), grid.node(row + 1, 0, 0), (float) value);
    }
    return values;
  }
}
