package fwi.report.plot;

import fwi.report.plot.Canvas.Anchor;
import fwi.report.plot.Canvas.Box;
import fwi.report.plot.Canvas.Style;
import java.util.List;

/** One plot of a {@link Figure}. A line break in its title starts a line in smaller type. */
public abstract sealed class Panel permits Chart, Raster {
  static final double LEFT = 68;
  static final double BOTTOM = 46;
  private static final double LINE = 17;

  private final List<String> title;

  Panel(String title) {
    this.title = title.lines().toList();
  }

  /** Returns the width of the area within the axes. */
  public abstract double width();

  /** Returns the height of the area within the axes. */
  public abstract double height();

  /** Returns the room that is needed above the axes. */
  double top() {
    return 13 + LINE * title.size();
  }

  /** Returns the room that is needed below the axes. */
  double bottom() {
    return BOTTOM;
  }

  /** Draws all but the title. */
  abstract void draw(Canvas canvas, Box box);

  String title() {
    return String.join(", ", title);
  }

  void drawTitle(Canvas canvas, Box box) {
    double room = box.width() + 14;
    for (int i = 0; i < title.size(); i++) {
      String line = title.get(i);
      double wider = i == 0 ? 1.13 : 1;
      double size = Math.min(i == 0 ? 14 : 12.5, room / Canvas.width(line, wider));
      size = Math.max(9.5, size);
      canvas.text(
          Canvas.fitted(line, size * wider, room + 1),
          box.left(),
          box.top() - 9 - LINE * (title.size() - 1 - i),
          new Style(size, Anchor.START, i == 0, false));
    }
  }
}
