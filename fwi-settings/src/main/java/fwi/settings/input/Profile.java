package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import java.util.Arrays;

/**
 * A model that varies with depth alone, written as "0:1500, 400:1500, 400:1800, 3000:3500". It is
 * linear between the depths and constant beyond them. A node on a step takes the upper velocity.
 */
final class Profile {
  private Profile() {}

  static boolean isOne(Setting setting) {
    return setting.text().matches("[-\\d.,;\\s]+:[-\\d.,;:\\s]*");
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
      depths[i] = NumberLists.number(setting, pair[0]);
      velocities[i] = NumberLists.number(setting, pair[1]);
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
