package fwi.report.plot;

import fwi.report.plot.Axis.Kind;
import fwi.report.plot.Canvas.Anchor;
import fwi.report.plot.Canvas.Box;
import fwi.report.plot.Canvas.Pen;
import fwi.report.plot.Canvas.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Curves on two axes. A value that is not finite leaves a gap. Each setter returns this chart. */
public final class Chart extends Panel {
  private static final double KEY_SIZE = 12;
  private static final double KEY_LINE = 17;
  private static final int SHADE = 0xe4e7ec;
  private static final Pen MARK = new Pen(0x7b8494, 1, true);

  private record Curve(String name, Pen pen, double[] x, double[] y) {}

  private record Mark(String name, double x) {}

  private record Span(double from, double to) {}

  private record Key(Pen pen, String name, double left, int line) {}

  private final String xLabel;
  private final String yLabel;
  private final List<Curve> curves = new ArrayList<>();
  private final List<Mark> marks = new ArrayList<>();
  private final List<Span> shaded = new ArrayList<>();
  private double[] levels = {};
  private Kind xKind = Kind.LINEAR;
  private Kind yKind = Kind.LINEAR;
  private boolean downward;
  private double width = 440;
  private double height = 220;

  /** Makes an empty chart. Each label names a quantity with its unit. */
  public Chart(String title, String xLabel, String yLabel) {
    super(title);
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Returns the values 0, step, 2 step, ..., such as the times of a trace. */
  public static double[] steps(int count, double step) {
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] = k * step;
    }
    return values;
  }

  /** Adds a curve in the next colour. One with an empty name is left out of the key. */
  public Chart curve(String name, double[] x, double[] y) {
    return curve(name, curves.size(), x, y);
  }

  /**
   * Adds a curve in a numbered colour, so that it looks the same from chart to chart. Some are
   * dashed, lest they hide an equal curve.
   */
  public Chart curve(String name, int colour, double[] x, double[] y) {
    curves.add(
        new Curve(
            name,
            new Pen(Colours.ofCurve(colour), 1.7, (colour % 8 / 3 + colour / 8) % 2 == 1),
            x,
            y));
    return this;
  }

  /** Adds a black curve: the truth that the others are measured against. */
  public Chart reference(String name, double[] x, double[] y) {
    curves.add(new Curve(name, new Pen(Canvas.INK, 1.3, false), x, y));
    return this;
  }

  /** Adds a thin curve in a numbered colour, such as a percentile beside a median. */
  public Chart thinCurve(int colour, double[] x, double[] y) {
    curves.add(new Curve("", new Pen(Colours.ofCurve(colour), 0.6, false), x, y));
    return this;
  }

  /** Sets dashed horizontal lines, which the axis always includes. */
  public Chart levels(double... y) {
    levels = y;
    return this;
  }

  /** Shades a range of x in grey. */
  public Chart shade(double from, double to) {
    shaded.add(new Span(from, to));
    return this;
  }

  /** Adds a dashed vertical line, to the right of the last. Its name shows if there is room. */
  public Chart mark(String name, double x) {
    marks.add(new Mark(name, x));
    return this;
  }

  /** Makes y logarithmic, provided that all values are positive and span a factor of ten. */
  public Chart logarithmic() {
    yKind = Kind.LOG;
    return this;
  }

  /** Keeps the ticks of x to whole numbers. */
  public Chart counting() {
    xKind = Kind.COUNT;
    return this;
  }

  /** Makes y run down, as depth does. */
  public Chart downward() {
    downward = true;
    return this;
  }

  /** Sets the size of the area within the axes, in CSS pixels. */
  public Chart size(double width, double height) {
    this.width = width;
    this.height = height;
    return this;
  }

  @Override
  public double width() {
    return width;
  }

  @Override
  public double height() {
    return height;
  }

  @Override
  double bottom() {
    List<Key> keys = keys();
    return BOTTOM + (keys.isEmpty() ? 0 : KEY_LINE * (keys.get(keys.size() - 1).line() + 1));
  }

  @Override
  void draw(Canvas canvas, Box box) {
    Range x = Range.EMPTY;
    Range y = Range.of(levels);
    for (Curve curve : curves) {
      x = x.with(Range.of(curve.x()));
      y = y.with(Range.of(curve.y()));
    }
    Axes axes =
        new Axes(
            box,
            Axis.around(xLabel, x, xKind, downward ? 0.05 : 0.01),
            Axis.around(yLabel, y, yKind, downward ? 0 : 0.05),
            downward);
    for (Span span : shaded) {
      double left = axes.x(span.from());
      double right = axes.x(span.to());
      canvas.polygon(
          SHADE, SHADE, left, box.top(), right, box.top(), right, box.bottom(), left, box.bottom());
    }
    axes.drawGrid(canvas);
    for (double level : levels) {
      canvas.line(MARK, box.left(), axes.y(level), box.right(), axes.y(level));
    }
    drawMarks(canvas, axes);
    for (Curve curve : curves) {
      drawCurve(canvas, axes, curve);
    }
    axes.drawAxes(canvas);
    for (Key key : keys()) {
      double left = box.left() + key.left();
      double baseline = box.bottom() + BOTTOM + 9 + KEY_LINE * key.line();
      Pen bold = new Pen(key.pen().colour(), 2.5, key.pen().dashed());
      canvas.line(bold, left, baseline - 4, left + 18, baseline - 4);
      canvas.text(key.name(), left + 23, baseline, Style.plain(KEY_SIZE, Anchor.START));
    }
  }

  private void drawMarks(Canvas canvas, Axes axes) {
    Box box = axes.box();
    Pen pen = marks.size() > 8 ? new Pen(0xb9bfca, 0.6, false) : MARK;
    double free = box.left();
    for (Mark mark : marks) {
      double x = axes.x(mark.x());
      if (x >= box.left() && x <= box.right()) {
        canvas.line(pen, x, box.top(), x, box.bottom());
        if (x >= free && x + 12 < box.right()) {
          canvas.text(
              mark.name(), x + 11, box.bottom() - 4, new Style(11, Anchor.START, false, true));
          free = x + 12;
        }
      }
    }
  }

  private static void drawCurve(Canvas canvas, Axes axes, Curve curve) {
    int count = curve.x().length;
    double[] points = new double[2 * count];
    int used = 0;
    for (int i = 0; i <= count; i++) {
      double x = i < count ? axes.x(curve.x()[i]) : Double.NaN;
      double y = i < count ? axes.y(curve.y()[i]) : Double.NaN;
      if (Math.abs(x) + Math.abs(y) < 1e6) {
        used = add(points, used, x, y);
        continue;
      }
      if (used == 2) {
        double a = points[0];
        double b = points[1];
        int colour = curve.pen().colour();
        canvas.polygon(colour, colour, a - 4, b, a, b - 4, a + 4, b, a, b + 4);
      } else if (used > 2) {
        canvas.line(curve.pen(), Arrays.copyOf(points, used));
      }
      used = 0;
    }
  }

  /** Adds a point unless it only retraces the stroke that the last points made in one column. */
  private static int add(double[] points, int used, double x, double y) {
    if (used >= 6 && Math.abs(x - points[used - 6]) < 0.5) {
      double low = Math.min(points[used - 3], points[used - 1]);
      double high = Math.max(points[used - 3], points[used - 1]);
      if (y < low || y > high) {
        points[used - 3] = y < low ? high : low;
        points[used - 1] = y;
      }
      return used;
    }
    points[used] = x;
    points[used + 1] = y;
    return used + 2;
  }

  private List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    double left = 0;
    int line = 0;
    for (Curve curve : curves) {
      if (!curve.name().isEmpty()) {
        String name = Canvas.fitted(curve.name(), KEY_SIZE, width - 10);
        double needed = 23 + Canvas.width(name, KEY_SIZE);
        if (left > 0 && left + needed > width + 14) {
          left = 0;
          line++;
        }
        keys.add(new Key(curve.pen(), name, left, line));
        left += needed + 10;
      }
    }
    return keys;
  }
}
