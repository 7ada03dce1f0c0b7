package fwi.report.plot;

import fwi.report.plot.Axis.Tick;
import fwi.report.plot.Canvas.Anchor;
import fwi.report.plot.Canvas.Box;
import fwi.report.plot.Canvas.Pen;
import fwi.report.plot.Canvas.Style;
import java.util.List;

/** A box with two axes: it places values, and draws its own edges, ticks and labels. */
record Axes(Box box, Axis horizontal, Axis vertical, boolean downward) {
  static final double TICK_SIZE = 12;
  static final double LABEL_SIZE = 13;
  static final Pen EDGE = new Pen(Canvas.INK, 0.8, false);
  private static final Pen GRID = new Pen(0xe4e7ec, 0.8, false);

  double x(double value) {
    return box.left() + box.width() * horizontal.fraction(value);
  }

  double y(double value) {
    double along = box.height() * vertical.fraction(value);
    return downward ? box.top() + along : box.bottom() - along;
  }

  void drawGrid(Canvas canvas) {
    for (Tick tick : horizontalTicks()) {
      canvas.line(GRID, x(tick.value()), box.top(), x(tick.value()), box.bottom());
    }
    for (Tick tick : verticalTicks()) {
      canvas.line(GRID, box.left(), y(tick.value()), box.right(), y(tick.value()));
    }
  }

  void drawAxes(Canvas canvas) {
    outline(canvas, box);
    for (Tick tick : horizontalTicks()) {
      double x = x(tick.value());
      canvas.line(EDGE, x, box.bottom(), x, box.bottom() + 4);
      canvas.text(tick.text(), x, box.bottom() + 17, Style.plain(TICK_SIZE, Anchor.MIDDLE));
    }
    for (Tick tick : verticalTicks()) {
      double y = y(tick.value());
      canvas.line(EDGE, box.left() - 4, y, box.left(), y);
      canvas.text(tick.text(), box.left() - 6, y + 4, Style.plain(TICK_SIZE, Anchor.END));
    }
    canvas.text(
        horizontal.caption(),
        box.left() + box.width() / 2,
        box.bottom() + 35,
        Style.plain(LABEL_SIZE, Anchor.MIDDLE));
    double x = box.left() - Math.min(Panel.LEFT - 12, 14 + widest(verticalTicks()));
    upward(canvas, vertical.caption(), x, box);
  }

  static void outline(Canvas canvas, Box box) {
    double left = box.left();
    double top = box.top();
    double right = box.right();
    canvas.line(EDGE, left, top, right, top, right, box.bottom(), left, box.bottom(), left, top);
  }

  /** Draws a label that reads upward, beside the middle of a box. */
  static void upward(Canvas canvas, String text, double x, Box box) {
    double size = Math.min(LABEL_SIZE, (box.height() + 60) / Canvas.width(text, 1));
    canvas.text(text, x, box.top() + box.height() / 2, new Style(size, Anchor.MIDDLE, false, true));
  }

  static double widest(List<Tick> ticks) {
    double widest = 0;
    for (Tick tick : ticks) {
      widest = Math.max(widest, Canvas.width(tick.text(), TICK_SIZE));
    }
    return widest;
  }

  private List<Tick> horizontalTicks() {
    double each = Math.max(44, 14 + widest(horizontal.ticks(box.width() / 44)));
    return horizontal.ticks(box.width() / each);
  }

  private List<Tick> verticalTicks() {
    return vertical.ticks(box.height() / 34);
  }
}
