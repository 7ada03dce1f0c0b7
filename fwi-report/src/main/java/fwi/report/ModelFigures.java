package fwi.report;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.report.plot.Chart;
import fwi.report.plot.Colours;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Panel;
import fwi.report.plot.Range;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The figures that show velocities. */
public final class ModelFigures {
  private ModelFigures() {}

  /**
   * Returns one scale for all these models. It holds the true and initial ones whole, and the bulk
   * of the results. Given a true model it grows by at most a quarter each way, so that one wild
   * result does not wash out the rest.
   */
  public static Scale scale(@Nullable Model truth, Model initial, List<Model> results) {
    Range known = Range.of(initial.velocity());
    known = truth == null ? known : known.with(Range.of(truth.velocity()));
    Range all = known;
    for (Model result : results) {
      double[] some = Field.of(result).within(50, 50).values().clone();
      Arrays.sort(some);
      all = all.with(Range.of(some[some.length / 100], some[some.length - 1 - some.length / 100]));
    }
    double span = known.max() - known.min();
    if (truth == null || !(span > 0)) {
      for (Model result : results) {
        all = all.max() > all.min() ? all : all.with(Range.of(result.velocity()));
      }
      return Scale.between(Raster.VELOCITY, all.min(), all.max());
    }
    // In steps, so that the scale seldom changes while a run goes on.
    double below = Math.min(2, Math.round(8 * (known.min() - all.min()) / span)) * span / 8;
    double above = Math.min(2, Math.round(8 * (all.max() - known.max()) / span)) * span / 8;
    return Scale.between(Raster.VELOCITY, known.min() - below, known.max() + above);
  }

  /** Returns how many panels of a grid go in a row of a figure: wide ones stand in a column. */
  public static int columns(Grid grid, int panels) {
    boolean wide = grid.nx() * grid.dx() > 2 * grid.nz() * grid.dz();
    if (wide) {
      return panels <= 3 ? 1 : panels <= 8 ? 2 : 3;
    }
    return panels <= 4 ? panels : panels <= 6 || panels == 9 ? 3 : 4;
  }

  /** Returns the velocity down three columns, for each named result and the true model. */
  public static ReportFigure profiles(@Nullable Model truth, Map<String, Model> results) {
    Grid shape = (truth != null ? truth : results.values().iterator().next()).grid();
    List<Panel> panels = new ArrayList<>();
    for (int column :
        IntStream.of(1, 2, 3).map(i -> i * (shape.nx() - 1) / 4).distinct().toArray()) {
      double x = shape.x(column);
      int digits = 2 + (int) Math.ceil(Math.log10(Math.max(1, Math.abs(x) / shape.dx())));
      Chart chart = new Chart("x = " + Text.quantity(x, digits, "m"), Raster.VELOCITY, "Depth (m)");
      chart.size(300, 260).downward();
      if (truth != null) {
        chart.reference("true", column(truth, x), depths(shape));
      }
      int colour = 0;
      for (var result : results.entrySet()) {
        Model model = result.getValue();
        chart.curve(result.getKey(), colour++, column(model, x), depths(model.grid()));
      }
      panels.add(chart);
    }
    return new ReportFigure("profiles", Figure.of(3, panels), "Velocity against depth.");
  }

  static ReportFigure profiles(RunSetup setup, String name, Model latest) {
    Map<String, Model> models = new LinkedHashMap<>();
    models.put("initial", setup.initial());
    models.put(name.toLowerCase(Locale.ROOT), latest);
    return profiles(setup.truth(), models);
  }

  static ReportFigure models(RunSetup setup, String name, Model latest, Scale scale) {
    Grid grid = latest.grid();
    Model truth = setup.truth();
    List<Panel> panels = new ArrayList<>();
    if (truth != null) {
      panels.add(Raster.of("True model", grid, Field.of(truth), scale));
    }
    panels.add(
        Raster.of("Initial model", grid, Field.of(setup.initial()), scale).survey(setup.shots()));
    panels.add(Raster.of(name + " model", grid, Field.of(latest), scale));
    return new ReportFigure(
        "models",
        Figure.of(columns(grid, panels.size()), panels),
        "On one colour scale. Stars mark the sources, and triangles the receivers.");
  }

  static ReportFigure differences(RunSetup setup, String name, Model latest) {
    Field initial = Field.of(setup.initial());
    Field result = Field.of(latest);
    Model truth = setup.truth();
    Map<String, Field> fields = new LinkedHashMap<>();
    if (truth != null) {
      fields.put("True − initial: the change that is needed", Field.of(truth).minus(initial));
    }
    fields.put(name + " − initial: the change that was made", result.minus(initial));
    if (truth != null) {
      fields.put(name + " − true: the error that is left", result.minus(Field.of(truth)));
    }
    Scale scale =
        Scale.signed("Difference (m/s)", 0.98, List.copyOf(fields.values()))
            .in(Colours.SLOWER_FASTER);
    List<Panel> panels = new ArrayList<>();
    fields.forEach(
        (title, field) ->
            panels.add(Raster.of(title.replace(": ", "\n"), latest.grid(), field, scale)));
    return new ReportFigure(
        "differences",
        Figure.of(columns(latest.grid(), panels.size()), panels),
        "Gold is faster, and violet is slower.");
  }

  /** Returns the first gradient, and its preconditioned form if there is one. */
  static ReportFigure gradient(Grid grid, double[] gradient, double @Nullable [] preconditioned) {
    List<Panel> panels = new ArrayList<>();
    panels.add(descent("First gradient, negated", "Fall of misfit per m/s", grid, gradient, 1));
    if (preconditioned != null) {
      double peak = Math.max(Double.MIN_NORMAL, Range.of(preconditioned).size());
      panels.add(descent("After preconditioning", "Part of its peak", grid, preconditioned, peak));
    }
    return new ReportFigure(
        "gradient",
        Figure.of(columns(grid, panels.size()), panels),
        "Gold asks for a faster model, and violet for a slower one. The preconditioned"
            + " gradient should resemble the change that is needed.");
  }

  static ReportFigure trust(Grid grid, double[] trust) {
    // A model is already poor where a fifth of its arrivals do not fit, so that must look grey.
    Scale scale = new Scale("Trust", Colours.GREY, 0.5, 1);
    return new ReportFigure(
        "trust",
        Figure.of(Raster.of("Where the model can be trusted", grid, Field.of(grid, trust), scale)),
        "White where the data fit at the times at which a wave scattered there would arrive. Dark"
            + " where they do not, or where little is heard: there the model may be far from the truth.");
  }

  private static Raster descent(
      String title, String label, Grid grid, double[] slope, double unit) {
    Field field = Field.of(grid, Arrays.stream(slope).map(value -> -value / unit).toArray());
    return Raster.of(
        title, grid, field, Scale.signed(label, 0.98, List.of(field)).in(Colours.SLOWER_FASTER));
  }

  private static double[] column(Model model, double x) {
    Grid grid = model.grid();
    long column = Math.round((x - grid.x(0)) / grid.dx());
    double[] values = new double[grid.nz()];
    boolean inside = column >= 0 && column < grid.nx();
    Arrays.setAll(
        values, row -> inside ? model.velocity()[row * grid.nx() + (int) column] : Double.NaN);
    return values;
  }

  private static double[] depths(Grid grid) {
    return IntStream.range(0, grid.nz()).mapToDouble(grid::z).toArray();
  }
}
