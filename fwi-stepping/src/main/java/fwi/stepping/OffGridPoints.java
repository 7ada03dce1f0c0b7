package fwi.stepping;

import fwi.api.Grid;
import fwi.api.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Points between the nodes, as a {@link Sinc} on each axis.
 *
 * <p>Neighbours at one z and y share their weights on those axes. So the time loop deals only with
 * a <em>line</em>: the field there, over the columns that the points touch. The weights in x are
 * applied outside it, once for each record sample.
 */
public final class OffGridPoints implements Points {
  /** A point of one of the solver's fields, in nodes of that field. */
  public record Point(int field, double z, double y, double x) {
    /** Takes the place of the model's first node in the field. */
    public static Point of(
        int field, Position position, Grid grid, double top, double front, double left) {
      if (!grid.contains(position)) {
        throw new IllegalArgumentException(position + " lies outside the model");
      }
      return new Point(
          field,
          top + (position.z() - grid.z(0)) / grid.dz(),
          grid.is3d() ? front + (position.y() - grid.y(0)) / grid.dy() : 0,
          left + (position.x() - grid.x(0)) / grid.dx());
    }
  }

  /** Nodes of a field along x, at a row and a y, which enter the line at {@code offset}. */
  public record Run(int field, int row, int y, int column, int length, int offset, float weight) {}

  private static final Comparator<Point> ACROSS =
      Comparator.comparingInt(Point::field)
          .thenComparingDouble(Point::z)
          .thenComparingDouble(Point::y);

  private final Sinc[] inLine;
  private final Run[][] byStrip;
  private final int length;

  /**
   * Lays out the line.
   *
   * @param depth gives the weights in z, which a free surface changes
   * @param stripOf gives the strip of a row; each strip's runs are kept together
   */
  public OffGridPoints(
      List<Point> points, Function<Point, Sinc> depth, int strips, IntUnaryOperator stripOf) {
    inLine = points.stream().map(point -> Sinc.at(point.x())).toArray(Sinc[]::new);
    int[] order =
        IntStream.range(0, inLine.length)
            .boxed()
            .sorted(
                Comparator.<Integer, Point>comparing(points::get, ACROSS)
                    .thenComparingInt(i -> inLine[i].first()))
            .mapToInt(i -> i)
            .toArray();
    List<List<Run>> runs = new ArrayList<>();
    for (int strip = 0; strip < strips; strip++) {
      runs.add(new ArrayList<>());
    }
    int offset = 0;
    int next = 0;
    while (next < order.length) {
      Point point = points.get(order[next]);
      int first = inLine[order[next]].first();
      int end = first;
      while (next < order.length
          && ACROSS.compare(points.get(order[next]), point) == 0
          && inLine[order[next]].first() <= end + Floats.LINE) {
        Sinc sinc = inLine[order[next]];
        end = Math.max(end, sinc.end());
        inLine[order[next++]] = new Sinc(offset + sinc.first() - first, sinc.weights());
      }
      Sinc down = depth.apply(point);
      Sinc across = Sinc.at(point.y());
      for (int row = down.first(); row < down.end(); row++) {
        for (int y = across.first(); y < across.end(); y++) {
          double weight = down.weights()[row - down.first()] * across.weights()[y - across.first()];
          runs.get(stripOf.applyAsInt(row))
              .add(new Run(point.field(), row, y, first, end - first, offset, (float) weight));
        }
      }
      offset += end - first;
    }
    length = Floats.roundUp(offset, Floats.LINE);
    byStrip = runs.stream().map(list -> list.toArray(Run[]::new)).toArray(Run[][]::new);
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int points() {
    return inLine.length;
  }

  public List<Run> runs() {
    return Arrays.stream(byStrip).flatMap(Arrays::stream).toList();
  }

  public Run[] runs(int strip) {
    return byStrip[strip];
  }

  @Override
  public double sample(int point, float[] line, int at) {
    double[] weights = inLine[point].weights();
    int first = at + inLine[point].first();
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * line[first + i];
    }
    return sum;
  }

  @Override
  public void add(int point, double value, float[] line, int at) {
    double[] weights = inLine[point].weights();
    int first = at + inLine[point].first();
    for (int i = 0; i < weights.length; i++) {
      line[first + i] += (float) (weights[i] * value);
    }
  }
}
