package fwi.settings.input;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Arrays;
import java.util.function.Function;

/** Refuses values that no medium has, and says where they are. */
final class Fields {
  /** No rock is denser in g/cm3, or faster in km/s. */
  private static final double MOST_IN_THOUSANDS = 25;

  private Fields() {}

  /** Returns a node's place in words. */
  static String place(Grid grid, int node) {
    int row = node / (grid.ny() * grid.nx());
    String line = grid.is3d() ? ", line " + node / grid.nx() % grid.ny() : "";
    return "row " + row + line + ", column " + node % grid.nx();
  }

  /** Returns its place, with its coordinates. */
  static String point(Grid grid, int node) {
    Position at =
        Position.ofXyz(
            grid.x(node % grid.nx()),
            grid.y(node / grid.nx() % grid.ny()),
            grid.z(node / (grid.ny() * grid.nx())));
    return place(grid, node) + " (" + at + ")";
  }

  /** Refuses a value that is not finite and positive, and an S velocity too high for its vp. */
  static void requirePossible(
      Model model, Parameter parameter, Function<String, InputException> fault) {
    double[] values = model.get(parameter);
    boolean shear = parameter == Parameter.VS;
    String name = shear ? "S velocity" : parameter == Parameter.VP ? "velocity" : "density";
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] > 0 || (shear && values[i] == 0)) || Double.isInfinite(values[i])) {
        throw fault.apply(
            "the %s at %s is %s. Make every %s positive and finite%s"
                .formatted(
                    name,
                    place(model.grid(), i),
                    values[i],
                    name,
                    shear ? ", or 0 in a fluid" : ""));
      } else if (shear && values[i] > Medium.GREATEST_VS_OVER_VP * model.velocity()[i]) {
        throw fault.apply(
            "at %s, vs is %s m/s and vp %s. That is too high for vp: a solid's vs is at most %s of it. Lower vs, or see that the two are not swapped"
                .formatted(
                    point(model.grid(), i),
                    text(values[i], 6),
                    text(model.velocity()[i], 6),
                    Medium.GREATEST_VS_OVER_VP));
      }
    }
  }

  /** Refuses a density in g/cm3 and an S velocity in km/s, unless the user has named the unit. */
  static void requireSi(Model model, Parameter parameter, Setting setting, Settings settings) {
    double most = Arrays.stream(model.get(parameter)).max().orElseThrow();
    boolean file = Inputs.namesFile(setting) && !setting.value().equals(Supplied.IN_MEMORY);
    String key = parameter == Parameter.VS ? "model.file.units" : "model.file.density-units";
    boolean named =
        file
            ? settings.setting(key).filter(unit -> !unit.isUnset()).isPresent()
            : setting.text().contains("/");
    if (named || most <= 0 || most > MOST_IN_THOUSANDS) {
      return;
    } else if (parameter == Parameter.DENSITY) {
      throw setting.error(
          "the density reaches only %s, as if in g/cm3. Give it in kg/m3, as in %s%s"
              .formatted(
                  text(most, 4), text(1000 * most, 4), file ? ", or set " + key + " = g/cm3" : ""));
    } else if (parameter == Parameter.VS && 100 * most < Bounds.of(model).min()) {
      throw setting.error(
          "vs reaches only %s, as if in km/s. Give it in m/s, as in %s"
              .formatted(text(most, 4), text(1000 * most, 4)));
    }
  }
}
