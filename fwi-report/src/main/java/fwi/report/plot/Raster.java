package fwi.report.plot;

import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.report.plot.Axis.Kind;
import fwi.report.plot.Canvas.Anchor;
import fwi.report.plot.Canvas.Box;
import fwi.report.plot.Canvas.Pen;
import fwi.report.plot.Canvas.Style;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A field in colour, with depth or time running down. */
public final class Raster extends Panel {
  /** The label of a scale of velocities. */
  public static final String VELOCITY = "Velocity (m/s)";

  /** Values kept per CSS pixel each way. It bounds the size of a page, whatever the model's. */
  private static final double DETAIL = 1.6;

  private static final double THINNEST = 24;
  private static final int PANELS = 12;

  private record Size(double width, double height) {}

  private final Field field;
  private final Scale scale;
  private final Axis horizontal;
  private final Axis vertical;
  private final Size size;
  private List<Shot> survey = List.of();
  private int panelWidth;

  private Raster(
      String title, Field field, Scale scale, Axis horizontal, Axis vertical, Size size) {
    super(title);
    this.field = field;
    this.scale = scale;
    this.horizontal = horizontal;
    this.vertical = vertical;
    this.size = size;
  }

  /** Returns a model on a scale of its own. */
  public static Raster of(String title, Model model) {
    Field field = Field.of(model);
    return of(title, model.grid(), field, Scale.spanning(VELOCITY, List.of(field)));
  }

  /** Returns a field over a grid, in true aspect unless that would leave only a sliver. */
  public static Raster of(String title, Grid grid, Field field, Scale scale) {
    double aspect = grid.nx() * grid.dx() / (grid.nz() * grid.dz());
    double width = Math.min(Math.min(440, 270 * Math.sqrt(aspect)), 400 * aspect);
    double height = width / aspect;
    return new Raster(
        Math.min(width, height) < THINNEST ? title + "\nnot to scale" : title,
        field,
        scale,
        Axis.ofCells("x (m)", grid.x(0), grid.dx(), grid.nx(), Kind.LINEAR),
        Axis.ofCells("Depth (m)", grid.z(0), grid.dz(), grid.nz(), Kind.LINEAR),
        Math.min(width, height) < THINNEST
            ? new Size(Math.max(width, 150), Math.max(height, 100))
            : new Size(width, height));
  }

  /** Returns a gather on a scale of its own, with its strongest hundredth clipped. */
  public static Raster of(String title, Gather gather) {
    Field field = Field.ofTraces(gather.traces());
    return of(title, gather, field, Scale.signed("Amplitude", 0.99, List.of(field)));
  }

  /**
   * Returns a field of a gather's shape. Its traces stand at their x or depth if the receivers are
   * evenly spaced, and at their numbers otherwise.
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
    return field.range();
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
    Field shown = field.within((int) (DETAIL * height()), (int) (DETAIL * width()));
    boolean fine = width() < 4.0 * shown.columns() && height() < 4.0 * shown.rows();
    canvas.image(scale.paint(shown), box, fine && vertical.kind() != Kind.COUNT);
    Axes axes = new Axes(box, horizontal, vertical, true);
    axes.drawAxes(canvas);
    drawSurvey(canvas, axes);
    for (int first = 0; panelWidth > 0 && first < field.columns(); first += panelWidth) {
      double left = box.left() + box.width() * first / field.columns();
      canvas.line(new Pen(0x7b8494, 0.4, false), left, box.top(), left, box.bottom());
      if (left + 22 < box.right()) {
        String side = first / panelWidth % 2 == 0 ? "obs" : "syn";
        canvas.text(side, left + 3, box.top() + 12, Style.plain(11, Anchor.START));
      }
    }
  }

  private void drawSurvey(Canvas canvas, Axes axes) {
    Set<Long> taken = new HashSet<>();
    for (Shot shot : survey) {
      for (Position receiver : shot.receivers()) {
        double x = axes.x(receiver.x());
        double y = axes.y(receiver.z());
        if (taken.add(spot(x, y))) {
          canvas.polygon(Canvas.WHITE, Canvas.INK, x - 2.6, y - 2, x + 2.6, y - 2, x, y + 2.8);
        }
      }
    }
    taken.clear();
    for (PointSource source : survey.stream().flatMap(shot -> shot.sources().stream()).toList()) {
      double x = axes.x(source.position().x());
      double y = axes.y(source.position().z());
      if (taken.add(spot(x, y))) {
        canvas.polygon(0xf0382b, Canvas.WHITE, star(x, y));
      }
    }
  }

  /** Numbers the squares of the picture that have room for one marker each. */
  private static long spot(double x, double y) {
    return (Math.round(x / 5) << 32) + Math.round(y / 5);
  }

  private static double[] star(double x, double y) {
    double[] points = new double[20];
    for (int i = 0; i < 10; i++) {
      double radius = i % 2 == 0 ? 6.5 : 2.8;
      points[2 * i] = x + radius * Math.sin(i * Math.PI / 5);
      points[2 * i + 1] = y - radius * Math.cos(i * Math.PI / 5);
    }
    return points;
  }

  private static Axis timeAxis(Gather gather) {
    return Axis.ofCells("Time (s)", 0, gather.interval(), gather.sampleCount(), Kind.LINEAR);
  }

  private static Axis receiverAxis(Gather gather) {
    List<Position> receivers = gather.shot().receivers();
    int count = receivers.size();
    Position first = receivers.get(0);
    Position last = receivers.get(count - 1);
    boolean well = first.x() == last.x();
    double start = well ? first.z() : first.x();
    double step = count == 1 ? 0 : ((well ? last.z() : last.x()) - start) / (count - 1);
    // Receivers at x = 0, 1, 2, ... are what a gather of unknown geometry has.
    boolean even = step > 0 && !(start == 0 && step == 1);
    for (int r = 0; r < count; r++) {
      double at = well ? receivers.get(r).z() : receivers.get(r).x();
      even &= Math.abs(at - start - r * step) <= 0.25 * step;
    }
    return even
        ? Axis.ofCells(
            well ? "Receiver depth (m)" : "Receiver x (m)", start, step, count, Kind.LINEAR)
        : Axis.ofCells("Receiver", 1, 1, count, Kind.COUNT);
  }
}
