package fwi.report;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.report.plot.Field;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** All that reports show of a model. In 3D that is three slices, so many of these fit in memory. */
public final class Sections {
  private final Grid grid;
  private final Map<View, Field> fields = new LinkedHashMap<>();
  private final Map<Parameter, Integer> hashes = new EnumMap<>(Parameter.class);

  /** Cuts a model in a medium. */
  public Sections(Model model, Medium medium) {
    grid = model.grid();
    View.of(grid, medium, model.parameters()).forEach(view -> fields.put(view, view.cut(model)));
    model.parameters().forEach(each -> hashes.put(each, Arrays.hashCode(model.get(each))));
  }

  /** Returns the model's grid. */
  public Grid grid() {
    return grid;
  }

  /** Returns the model's parameters. */
  public List<Parameter> parameters() {
    return List.copyOf(hashes.keySet());
  }

  /** Returns the views of a parameter, of which there are none if the model lacks it. */
  public List<View> views(Parameter parameter) {
    return fields.keySet().stream().filter(view -> view.parameter() == parameter).toList();
  }

  /** Returns the values in each of a parameter's {@link #views}. */
  public List<Field> fields(Parameter parameter) {
    return views(parameter).stream().map(this::field).toList();
  }

  /** Returns the values in one of its views. */
  public Field field(View view) {
    return Objects.requireNonNull(fields.get(view));
  }

  /** Returns a panel of one of its views. */
  public Raster raster(String title, View view, Scale scale) {
    return view.raster(title, field(view), scale);
  }

  /** Returns whether two models hold the same values of a parameter, off the slices too. */
  public boolean agrees(Sections other, Parameter parameter) {
    return grid.equals(other.grid)
        && hashes.containsKey(parameter)
        && Objects.equals(hashes.get(parameter), other.hashes.get(parameter))
        && Arrays.equals(
            fields(parameter).get(0).values(), other.fields(parameter).get(0).values());
  }
}
