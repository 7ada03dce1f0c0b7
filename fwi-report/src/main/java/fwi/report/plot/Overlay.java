package fwi.report.plot;

import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.api.Topography;
import fwi.report.plot.Canvas.Anchor;
import fwi.report.plot.Canvas.Box;
import fwi.report.plot.Canvas.Style;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Draws what lies over a slice's colours: the air, the name of a fluid, and a survey. */
record Overlay(Canvas canvas, Axes axes, Slice slice) {
  private static final Style LABEL = Style.plain(11, Anchor.MIDDLE);

  /** The least height that has room for a label. */
  private static final double LINE = 11;

  /** Covers what is above the surface. */
  void air(Topography surface) {
    Box box = axes.box();
    Axis across = axes.horizontal();
    int steps = (int) box.width();
    double[] outline = new double[2 * steps + 6];
    int lowest = 0;
    for (int i = 0; i <= steps; i++) {
      double x = across.min() + (across.max() - across.min()) * i / steps;
      outline[2 * i] = axes.x(x);
      outline[2 * i + 1] = Math.max(box.top(), Math.min(box.bottom(), axes.y(surface.z(x))));
      lowest = outline[2 * i + 1] > outline[2 * lowest + 1] ? i : lowest;
    }
    double[] corners = {box.right(), box.top(), box.left(), box.top()};
    System.arraycopy(corners, 0, outline, 2 * steps + 2, corners.length);
    canvas.polygon(Canvas.WHITE, Canvas.INK, outline);
    label("air", outline[2 * lowest], box.top(), outline[2 * lowest + 1]);
  }

  /** Names the first run of missing values down the middle column. */
  void fluid(Field field) {
    int column = field.columns() / 2;
    int first = slice.ground(column * slice.columns() / field.columns());
    first = first * field.rows() / slice.rows();
    while (first < field.rows() && !Double.isNaN(field.at(first, column))) {
      first++;
    }
    int end = first;
    while (end < field.rows() && Double.isNaN(field.at(end, column))) {
      end++;
    }
    Box box = axes.box();
    double row = box.height() / field.rows();
    label("fluid", box.left() + box.width() / 2, box.top() + first * row, box.top() + end * row);
  }

  /** Marks sources with stars, and receivers with triangles. */
  void survey(List<Shot> shots) {
    Set<Long> taken = new HashSet<>();
    List<Position> earlier = List.of();
    for (Shot shot : shots) {
      for (Position receiver :
          shot.receivers().equals(earlier) ? List.<Position>of() : shot.receivers()) {
        double x = axes.x(slice.across(receiver));
        double y = axes.y(slice.down(receiver));
        if (taken.add(spot(x, y))) {
          canvas.polygon(Canvas.WHITE, Canvas.INK, x - 2.6, y - 2, x + 2.6, y - 2, x, y + 2.8);
        }
      }
      earlier = shot.receivers();
    }
    taken.clear();
    for (PointSource source : shots.stream().flatMap(shot -> shot.sources().stream()).toList()) {
      double x = axes.x(slice.across(source.position()));
      double y = axes.y(slice.down(source.position()));
      if (taken.add(spot(x, y))) {
        canvas.polygon(0xf0382b, Canvas.WHITE, star(x, y));
      }
    }
  }

  private void label(String text, double x, double top, double bottom) {
    double half = Canvas.width(text, LABEL.size()) / 2 + 2;
    if (bottom - top >= LINE) {
      double inside = Math.max(axes.box().left() + half, Math.min(axes.box().right() - half, x));
      canvas.text(text, inside, (top + bottom) / 2 + 4, LABEL);
    }
  }

  /** Numbers the squares of the picture that have room for one marker each. */
  private long spot(double x, double y) {
    double side = slice.grid().is3d() ? 7 : 5;
    return (Math.round(x / side) << 32) + Math.round(y / side);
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
}
