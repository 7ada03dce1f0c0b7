package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A model that varies with depth alone, written as "0:1500, 400:1500, 400:1800, 3000:3500". It is
 * linear between the depths and constant beyond them. A node on a step takes the upper velocity.
 */
final class Profile {
  private static final String NUMBER = "(?i)[-+\u2212]?[.,]?\\d[\\d.,;'\\s]*(e[-+]?\\d+)?";
  private static final String LENGTH_UNIT = "(?:\\s*(k?m|ft))";
  private static final String VELOCITY_UNIT = "(?:\\s*(k?m|ft)\\s*/\\s*s(?:ec)?)";

  private Profile() {}

  static boolean isOne(Setting setting) {
    return setting.text().matches(NUMBER + LENGTH_UNIT + "?\\s*:.*");
  }

  static boolean isConstant(Setting setting) {
    return setting.text().matches(NUMBER + VELOCITY_UNIT + "?");
  }

  /** Returns a velocity in m/s, which may be written with m/s, km/s or ft/s behind it. */
  static double velocity(Setting setting, String text) {
    return inMetres(setting, text, VELOCITY_UNIT);
  }

  private static double inMetres(Setting setting, String text, String units) {
    Matcher parts = Pattern.compile("(?i)(.*?)" + units + "?\\s*").matcher(text);
    String unit = parts.matches() && parts.group(2) != null ? parts.group(2) : "m";
    double factor = unit.equalsIgnoreCase("km") ? 1000 : unit.equalsIgnoreCase("ft") ? 0.3048 : 1;
    return factor * NumberLists.number(setting, parts.matches() ? parts.group(1) : text);
  }

  static Model on(Grid grid, Setting setting) {
    String[] pairs = setting.text().split(setting.text().contains(";") ? ";" : ",", -1);
    double[] depths = new double[pairs.length];
    double[] velocities = new double[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      String[] pair = pairs[i].split(":", -1);
      if (pair.length != 2) {
        throw setting.error("at '" + pairs[i].strip() + "', expected depth:velocity");
      }
      depths[i] = inMetres(setting, pair[0], LENGTH_UNIT);
      velocities[i] = velocity(setting, pair[1]);
      if (i > 0 && depths[i] < depths[i - 1]) {
        throw setting.error("give the pairs as depth:velocity, from the top down");
      }
    }
    double[] values = new double[grid.size()];
    for (int row = 0, below = 0; row < grid.nz(); row++) {
      while (below < pairs.length && depths[below] < grid.z(row) - 1e-6 * grid.dz()) {
        below++;
      }
      double velocity = velocities[Math.min(below, pairs.length - 1)];
      if (below > 0 && below < pairs.length) {
        double part = (depths[below] - grid.z(row)) / (depths[below] - depths[below - 1]);
        velocity += part * (velocities[below - 1] - velocities[below]);
      }
      Arrays.fill(values, row * grid.nx(), (row + 1) * grid.nx(), (float) velocity);
    }
    return Model.of(grid, values);
  }
}
