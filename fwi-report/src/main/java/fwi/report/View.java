package fwi.report;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.report.plot.Field;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import fwi.report.plot.Slice;
import fwi.report.plot.Slice.Coordinate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * One parameter on one slice: what a panel shows of a model.
 *
 * @param named whether titles name the parameter, because the model has several
 */
public record View(Parameter parameter, Slice slice, boolean named) {
  /** The most cells in all the pictures of one step of a slider. */
  public static final int FRAME_CELLS = 50_000;

  /** In kg/m3. */
  private static final double DENSEST_WATER = 1100;

  /** Returns the views of some of a medium's parameters, one parameter after another. */
  public static List<View> of(Grid grid, Medium medium, List<Parameter> parameters) {
    List<Slice> slices = Slice.through(grid, medium.topography());
    boolean named = medium.parameters().size() > 1;
    return parameters.stream()
        .flatMap(parameter -> slices.stream().map(slice -> new View(parameter, slice, named)))
        .toList();
  }

  /** Returns one step of a slider: a small copy of each view's field, in their order. */
  public static Map<View, Field> frame(List<View> views, Function<View, Field> fields) {
    Map<View, Field> frame = new LinkedHashMap<>();
    views.forEach(
        view -> frame.put(view, fields.apply(view).thumbnail(FRAME_CELLS / views.size())));
    return frame;
  }

  /** Returns what tells its files apart: nothing for the P velocity along x. */
  public String suffix() {
    return (parameter == Parameter.VP ? "" : "-" + parameter)
        + (slice.fixed() == Coordinate.Y ? "" : "-" + coordinate());
  }

  /**
   * Returns its part of a model. A fluid has no S velocity, rather than a very low one. Beside a
   * solid, water's density is left out too, or it would take up most of the colour scale.
   */
  public Field cut(Model model) {
    Field field = slice.cut(model.get(parameter));
    if (parameter == Parameter.VP || !model.has(Parameter.VS)) {
      return field;
    }
    Field vs = slice.cut(model.get(Parameter.VS));
    if (parameter == Parameter.DENSITY && vs.range().size() == 0) {
      return field;
    }
    double[] solid = field.values().clone();
    Arrays.setAll(
        solid, i -> vs.values()[i] == 0 && solid[i] <= DENSEST_WATER ? Double.NaN : solid[i]);
    return new Field(field.rows(), field.columns(), solid);
  }

  /** Returns a panel, whose title says where the slice lies. */
  public Raster raster(String title, Field field, Scale scale) {
    String place = slice.grid().is3d() ? place() : "";
    String joint = place.isEmpty() ? "" : title.contains("\n") ? ", " : title.isEmpty() ? "" : "\n";
    return Raster.of(title + joint + place, slice, field, scale);
  }

  /** Returns what a title calls the thing that is shown. */
  public String noun() {
    return named ? parameter.toString() : "model";
  }

  /** Returns a title, with the parameter after it if there are several. */
  public String qualified(String title) {
    return !named ? title : title.isEmpty() ? parameter.toString() : title + ", " + parameter;
  }

  /** Returns the quantity with its unit, for an axis. */
  String label() {
    String quantity =
        switch (parameter) {
          case VP -> named ? "P velocity" : "Velocity";
          case VS -> "S velocity";
          case DENSITY -> "Density";
        };
    return quantity + " (" + unit() + ")";
  }

  String unit() {
    return parameter.unit().replace('3', '³');
  }

  /** Returns words such as "y = 500 m". */
  String place() {
    return place(coordinate(), slice.at(), Math.min(slice.grid().dz(), slice.grid().dx()));
  }

  /** Returns a coordinate with enough digits to tell it from one that lies a step away. */
  static String place(String coordinate, double value, double step) {
    int digits = 2 + (int) Math.ceil(Math.log10(Math.max(1, Math.abs(value) / step)));
    return coordinate + " = " + Text.quantity(value, digits, "m");
  }

  private String coordinate() {
    return slice.fixed().name().toLowerCase(Locale.ROOT);
  }
}
