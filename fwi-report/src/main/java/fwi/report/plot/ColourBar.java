package fwi.report.plot;

import fwi.report.plot.Axis.Tick;
import fwi.report.plot.Canvas.Anchor;
import fwi.report.plot.Canvas.Box;
import fwi.report.plot.Canvas.Style;
import java.util.List;

/** The key to a scale. An end is pointed where values lie beyond it. */
final class ColourBar {
  static final double ROOM = 94;
  static final double LEAST_HEIGHT = 80;
  private static final double TIP = 8;

  private ColourBar() {}

  static void draw(Canvas canvas, Scale scale, Range values, Box plot) {
    double slack = (scale.max() - scale.min()) / Colours.LEVELS;
    double above = values.max() > scale.max() + slack ? TIP : 0;
    double below = values.min() < scale.min() - slack ? TIP : 0;
    double height = Math.max(LEAST_HEIGHT, plot.height()) - above - below;
    Box bar = new Box(plot.right() + 12, plot.top() + above, 12, height);
    int[] palette = scale.colours().palette();
    byte[] levels = new byte[Colours.LEVELS];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) (levels.length - 1 - i);
    }
    canvas.image(new Bitmap(1, levels.length, levels, palette), bar, false);
    Axes.outline(canvas, bar);
    tip(canvas, palette[Colours.LEVELS - 1], bar, bar.top(), -above);
    tip(canvas, palette[0], bar, bar.bottom(), below);

    Axis axis = new Axis(scale.label(), scale.min(), scale.max(), Axis.Kind.LINEAR);
    List<Tick> ticks =
        axis.ticks(Math.max(scale.colours() == Colours.THRESHOLD ? 6 : 5, height / 36));
    for (Tick tick : ticks) {
      double y = bar.bottom() - height * axis.fraction(tick.value());
      canvas.line(Axes.EDGE, bar.right(), y, bar.right() + 3, y);
      canvas.text(tick.text(), bar.right() + 5, y + 4, Style.plain(Axes.TICK_SIZE, Anchor.START));
    }
    double x = Math.min(plot.right() + ROOM - 4, bar.right() + 21 + Axes.widest(ticks));
    Axes.upward(canvas, axis.caption(), x, bar);
  }

  private static void tip(Canvas canvas, int colour, Box bar, double y, double rise) {
    if (rise != 0) {
      double middle = bar.left() + bar.width() / 2;
      canvas.polygon(colour, Canvas.INK, bar.left(), y, bar.right(), y, middle, y + rise);
    }
  }
}
