package fwi.report.plot;

import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.report.plot.Axis.Kind;
import fwi.report.plot.Canvas.Anchor;
import fwi.report.plot.Canvas.Box;
import fwi.report.plot.Canvas.Pen;
import fwi.report.plot.Canvas.Style;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A field in colour, with depth or time running down. */
public final class Raster extends Panel {
  /** The label of a scale of velocities. */
  public static final String VELOCITY = "Velocity (m/s)";

  /** Values kept per CSS pixel each way. It bounds the size of a page, whatever the model's. */
  private static final double DETAIL = 1.6;

  private static final double THINNEST = 24;
  private static final int PANELS = 12;

  private record Size(double width, double height) {}

  /** The values that are drawn. A report keeps its rasters, and a large field would weigh on it. */
  private final Field shown;

  private final Range range;
  private final int columns;
  private final Scale scale;
  private final Axis horizontal;
  private final Axis vertical;
  private final Size size;
  private List<Shot> survey = List.of();
  private @Nullable Slice slice;
  private int panelWidth;

  private Raster(
      String title, Field field, Scale scale, Axis horizontal, Axis vertical, Size size) {
    super(title);
    shown = field.within((int) (DETAIL * size.height()), (int) (DETAIL * size.width()));
    range = field.range();
    columns = field.columns();
    this.scale = scale;
    this.horizontal = horizontal;
    this.vertical = vertical;
    this.size = size;
  }

  /** Returns a model's velocity on a scale of its own: in 3D, along its middle line. */
  public static Raster of(String title, Model model) {
    Field field = Slice.through(model.grid()).get(0).cut(model.velocity());
    return of(title, model.grid(), field, Scale.spanning(VELOCITY, List.of(field)));
  }

  /** Returns a field over the x and z of a grid. */
  public static Raster of(String title, Grid grid, Field field, Scale scale) {
    return of(title, Slice.through(grid).get(0), field, scale);
  }

  /** Returns a field over a slice, in true aspect unless that would leave only a sliver. */
  public static Raster of(String title, Slice slice, Field field, Scale scale) {
    double aspect = slice.aspect();
    double width = Math.min(Math.min(440, 270 * Math.sqrt(aspect)), 400 * aspect);
    double height = width / aspect;
    Raster raster =
        new Raster(
            Math.min(width, height) < THINNEST ? title + "\nnot to scale" : title,
            field,
            scale,
            slice.horizontal(),
            slice.vertical(),
            Math.min(width, height) < THINNEST
                ? new Size(Math.max(width, 150), Math.max(height, 100))
                : new Size(width, height));
    raster.slice = slice;
    return raster;
  }

  /** Returns a gather on a scale of its own, with its strongest hundredth clipped. */
  public static Raster of(String title, Gather gather) {
    Field field = Field.ofTraces(gather.traces());
    return of(title, gather, field, Scale.signed("Amplitude", 0.99, List.of(field)));
  }

  /**
   * Returns a field of a gather's shape. Its traces stand at their x, y or depth if the receivers
   * are evenly spaced, and at their numbers otherwise.
   */
  public static Raster of(String title, Gather gather, Field field, Scale scale) {
    return new Raster(
        title, field, scale, receiverAxis(gather), timeAxis(gather), new Size(270, 300));
  }

  /**
   * Returns panels of observed and synthetic traces in turn. Each trace is scaled to its own peak,
   * so an event that is in time runs on across the panels, whatever its amplitude.
   */
  public static Raster interleaved(String title, Fit fit) {
    Gather observed = fit.observed();
    int panelWidth = (observed.traceCount() + PANELS - 1) / PANELS;
    // A trace that no wave has reached holds only rounding, which must not be raised.
    double[] floors = {1e-4 * observed.peak(), 1e-4 * fit.synthetic().peak()};
    double[][] traces = new double[observed.traceCount()][];
    for (int r = 0; r < traces.length; r++) {
      int side = r / panelWidth % 2;
      double[] trace = (side == 0 ? observed : fit.synthetic()).trace(r);
      double peak = Math.max(floors[side], Range.of(trace).size());
      traces[r] = Arrays.stream(trace).map(sample -> peak > 0 ? sample / peak : 0).toArray();
    }
    Scale scale = new Scale("Part of the trace's peak", Colours.DIVERGING, -0.7, 0.7);
    Raster raster =
        new Raster(
            title,
            Field.ofTraces(traces),
            scale,
            receiverAxis(observed),
            timeAxis(observed),
            new Size(440, 340));
    raster.panelWidth = panelWidth;
    return raster;
  }

  /** Returns a table whose columns and rows are numbered from 1. */
  public static Raster ofTable(
      String title, String columns, String rows, Field field, Scale scale) {
    return new Raster(
        title,
        field,
        scale,
        Axis.ofCells(columns, 1, 1, field.columns(), Kind.COUNT),
        Axis.ofCells(rows, 1, 1, field.rows(), Kind.COUNT),
        new Size(440, Math.max(120, Math.min(300, 16.0 * field.rows()))));
  }

  /** Marks sources with stars and receivers with triangles, and returns this raster. */
  public Raster survey(List<Shot> shots) {
    survey = shots;
    return this;
  }

  Scale scale() {
    return scale;
  }

  Range range() {
    return range;
  }

  @Override
  public double width() {
    return size.width();
  }

  @Override
  public double height() {
    return size.height();
  }

  @Override
  void draw(Canvas canvas, Box box) {
    boolean fine = width() < 4.0 * shown.columns() && height() < 4.0 * shown.rows();
    canvas.image(scale.paint(shown), box, fine && vertical.kind() != Kind.COUNT);
    Axes axes =
        new Axes(box, horizontal, vertical, slice == null || slice.fixed() != Slice.Coordinate.Z);
    axes.drawAxes(canvas);
    if (slice != null) {
      Overlay overlay = new Overlay(canvas, axes, slice);
      slice.surface().ifPresent(overlay::air);
      if (scale.colours() == Colours.SOLID) {
        overlay.fluid(shown);
      }
      overlay.survey(survey);
    }
    for (int first = 0; panelWidth > 0 && first < columns; first += panelWidth) {
      double left = box.left() + box.width() * first / columns;
      canvas.line(new Pen(0x7b8494, 0.4, false), left, box.top(), left, box.bottom());
      if (left + 22 < box.right()) {
        String side = first / panelWidth % 2 == 0 ? "obs" : "syn";
        canvas.text(side, left + 3, box.top() + 12, Style.plain(11, Anchor.START));
      }
    }
  }

  private static Axis timeAxis(Gather gather) {
    return Axis.ofCells("Time (s)", 0, gather.interval(), gather.sampleCount(), Kind.LINEAR);
  }

  private static Axis receiverAxis(Gather gather) {
    List<Position> receivers = gather.shot().receivers();
    int count = receivers.size();
    Position first = receivers.get(0);
    Position last = receivers.get(count - 1);
    boolean crossline = Math.abs(last.y() - first.y()) > Math.abs(last.x() - first.x());
    boolean well = !crossline && first.x() == last.x();
    ToDoubleFunction<Position> along = crossline ? Position::y : well ? Position::z : Position::x;
    double start = along.applyAsDouble(first);
    double step = count == 1 ? 0 : (along.applyAsDouble(last) - start) / (count - 1);
    // Receivers at x = 0, 1, 2, ... are what a gather of unknown geometry has.
    boolean even = step > 0 && !(start == 0 && step == 1);
    for (int r = 0; r < count; r++) {
      double at = along.applyAsDouble(receivers.get(r));
      even &= Math.abs(at - start - r * step) <= 0.25 * step;
    }
    return even
        ? Axis.ofCells(
            "Receiver " + (crossline ? "y" : well ? "depth" : "x") + " (m)",
            start,
            step,
            count,
            Kind.LINEAR)
        : Axis.ofCells("Receiver", 1, 1, count, Kind.COUNT);
  }
}
