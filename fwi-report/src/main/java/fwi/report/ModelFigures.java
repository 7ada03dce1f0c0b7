package fwi.report;

import fwi.api.Grid;
import fwi.api.Parameter;
import fwi.api.Shot;
import fwi.report.plot.Chart;
import fwi.report.plot.Colours;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Panel;
import fwi.report.plot.Range;
import fwi.report.plot.Scale;
import fwi.report.plot.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The figures that show models. */
public final class ModelFigures {
  static final String MARKERS = "Stars mark the sources, and triangles the receivers.";

  private ModelFigures() {}

  /**
   * Returns one scale for a parameter of all these models. It holds the true and initial ones
   * whole, and the bulk of the results. Given a true model it grows by at most a quarter each way,
   * so that one wild result does not wash out the rest.
   */
  public static Scale scale(
      Parameter parameter, @Nullable Sections truth, Sections initial, List<Sections> results) {
    Range known = range(initial, parameter);
    known = truth == null ? known : known.with(range(truth, parameter));
    Range all = known;
    for (Field field : results.stream().flatMap(r -> r.fields(parameter).stream()).toList()) {
      double[] some =
          Arrays.stream(field.within(50, 50).values()).filter(Double::isFinite).sorted().toArray();
      int tail = some.length / 100;
      all = some.length == 0 ? all : all.with(Range.of(some[tail], some[some.length - 1 - tail]));
    }
    double span = known.max() - known.min();
    if (truth == null || !(span > 0)) {
      for (Sections result : results) {
        all = all.max() > all.min() ? all : all.with(range(result, parameter));
      }
    } else {
      // In steps, so that the scale seldom changes while a run goes on.
      double below = Math.min(2, Math.round(8 * (known.min() - all.min()) / span)) * span / 8;
      double above = Math.min(2, Math.round(8 * (all.max() - known.max()) / span)) * span / 8;
      all = new Range(known.min() - below, known.max() + above);
    }
    return Scale.between(initial.views(parameter).get(0).label(), all.min(), all.max())
        .in(parameter == Parameter.VP ? Colours.SEQUENTIAL : Colours.SOLID);
  }

  /** Returns how many panels of a slice go in a row of a figure: wide ones stand in a column. */
  public static int columns(Slice slice, int panels) {
    if (slice.aspect() > 2) {
      return panels <= 3 ? 1 : panels <= 8 ? 2 : 3;
    }
    return panels <= 4 ? panels : panels <= 6 || panels == 9 ? 3 : 4;
  }

  /** Returns a parameter down three columns, for each named result and the true model. */
  public static ReportFigure profiles(
      Parameter parameter, @Nullable Sections truth, Map<String, Sections> results) {
    View view =
        (truth != null ? truth : results.values().iterator().next()).views(parameter).get(0);
    Grid shape = view.slice().grid();
    List<Panel> panels = new ArrayList<>();
    for (int column :
        IntStream.of(1, 2, 3).map(i -> i * (shape.nx() - 1) / 4).distinct().toArray()) {
      double x = shape.x(column);
      String place = View.place("x", x, shape.dx()) + (shape.is3d() ? ", " + view.place() : "");
      Chart chart = new Chart(place, view.label(), "Depth (m)").size(300, 260).downward();
      if (truth != null) {
        chart.reference("true", column(truth, parameter, x), depths(shape));
      }
      int colour = 0;
      for (var result : results.entrySet()) {
        Sections model = result.getValue();
        chart.curve(result.getKey(), colour++, column(model, parameter, x), depths(model.grid()));
      }
      panels.add(chart);
    }
    return new ReportFigure(
        "profiles" + view.suffix(),
        Figure.of(3, panels),
        view.label().replaceFirst("\\(.*", "against depth."));
  }

  /** Returns what a caption must say of the fluid and the air in a model's view, if anything. */
  public static String legend(View view, Sections model) {
    boolean fluid =
        view.parameter() != Parameter.VP
            && Arrays.stream(model.field(view).values()).anyMatch(Double::isNaN);
    return (fluid ? " Pale blue is fluid." : "")
        + (view.slice().surface().isPresent() ? " The black line is the free surface." : "");
  }

  /** Returns a 3D survey from above and from two sides. */
  static ReportFigure survey(Sections initial, List<Shot> shots, Scale scale) {
    List<Panel> panels = new ArrayList<>();
    for (View view : initial.views(Parameter.VP)) {
      boolean map = view.slice().fixed() == Slice.Coordinate.Z;
      String title = map ? "Map of the survey" : "The survey from the side";
      panels.add(
          map ? 0 : panels.size(),
          initial.raster(title + "\nover the initial model", view, scale).survey(shots));
    }
    return new ReportFigure(
        "survey", Figure.of(3, panels), MARKERS + " All are drawn, wherever the slice lies.");
  }

  static ReportFigure differences(
      View view, @Nullable Sections truth, Sections initial, String name, Sections latest) {
    Field start = initial.field(view);
    Field result = latest.field(view);
    Map<String, Field> fields = new LinkedHashMap<>();
    if (truth != null) {
      fields.put(
          view.qualified("True − initial") + "\nthe change that is needed",
          truth.field(view).minus(start));
    }
    fields.put(
        view.qualified(name + " − initial") + "\nthe change that was made", result.minus(start));
    if (truth != null) {
      fields.put(
          view.qualified(name + " − true") + "\nthe error that is left",
          result.minus(truth.field(view)));
    }
    Scale scale =
        Scale.signed("Difference (" + view.unit() + ")", 0.98, List.copyOf(fields.values()))
            .in(Colours.SLOWER_FASTER);
    List<Panel> panels = new ArrayList<>();
    fields.forEach((title, field) -> panels.add(view.raster(title, field, scale)));
    return new ReportFigure(
        "differences" + view.suffix(),
        Figure.of(columns(view.slice(), panels.size()), panels),
        "Gold is %s, and violet is %s.".formatted(more(view), less(view)));
  }

  /** Returns the first gradient by one parameter, and its preconditioned form if there is one. */
  static ReportFigure gradient(
      List<View> views, Map<View, Field> gradient, Map<View, Field> preconditioned) {
    View first = views.get(0);
    List<Panel> panels =
        descent(
            views, "First gradient, negated", "Fall of misfit per " + first.unit(), gradient, 1);
    if (preconditioned.keySet().containsAll(views)) {
      double peak = Double.MIN_NORMAL;
      for (View view : views) {
        peak = Math.max(peak, field(preconditioned, view).range().size());
      }
      panels.addAll(
          descent(views, "After preconditioning", "Part of its peak", preconditioned, peak));
    }
    return new ReportFigure(
        "gradient" + first.suffix(),
        Figure.of(views.size() > 1 ? views.size() : columns(first.slice(), panels.size()), panels),
        "Gold asks for a %s model, and violet for a %s one. The preconditioned gradient should resemble the change that is needed."
            .formatted(more(first), less(first)));
  }

  static ReportFigure trust(List<View> views, double[] trust) {
    // A model is already poor where a fifth of its arrivals do not fit, so that must look grey.
    Scale scale = new Scale("Trust", Colours.GREY, 0.5, 1);
    String title = "Where the model can be trusted";
    return new ReportFigure(
        "trust",
        Figure.of(
            3, views.stream().map(v -> v.raster(title, v.slice().cut(trust), scale)).toList()),
        "White where the data fit at the times at which a wave scattered there would arrive. Dark"
            + " where they do not, or where little is heard: there the model may be far from the truth.");
  }

  private static List<Panel> descent(
      List<View> views, String title, String label, Map<View, Field> slopes, double unit) {
    List<Field> fields = views.stream().map(view -> field(slopes, view).over(-unit)).toList();
    Scale scale = Scale.signed(label, 0.98, fields).in(Colours.SLOWER_FASTER);
    List<Panel> panels = new ArrayList<>();
    for (View view : views) {
      panels.add(view.raster(view.qualified(title), fields.get(panels.size()), scale));
    }
    return panels;
  }

  private static Field field(Map<View, Field> fields, View view) {
    return Objects.requireNonNull(fields.get(view));
  }

  private static String more(View view) {
    return view.parameter() == Parameter.DENSITY ? "denser" : "faster";
  }

  private static String less(View view) {
    return view.parameter() == Parameter.DENSITY ? "lighter" : "slower";
  }

  private static Range range(Sections model, Parameter parameter) {
    return model.fields(parameter).stream().map(Field::range).reduce(Range.of(), Range::with);
  }

  /** Returns the values down the first slice, with gaps for the air and any fluid. */
  private static double[] column(Sections model, Parameter parameter, double x) {
    Grid grid = model.grid();
    View view = model.views(parameter).get(0);
    long column = Math.round((x - grid.x(0)) / grid.dx());
    double[] values = new double[grid.nz()];
    int ground = column >= 0 && column < grid.nx() ? view.slice().ground((int) column) : grid.nz();
    Field field = model.field(view);
    Arrays.setAll(values, row -> row < ground ? Double.NaN : field.at(row, (int) column));
    return values;
  }

  private static double[] depths(Grid grid) {
    return IntStream.range(0, grid.nz()).mapToDouble(grid::z).toArray();
  }
}
