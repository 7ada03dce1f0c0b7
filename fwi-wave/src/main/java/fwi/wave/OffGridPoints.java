package fwi.wave;

import fwi.api.Grid;
import fwi.api.Position;
import fwi.dsp.Kaiser;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Points between the nodes, as windowed sinc functions in z and x (Hicks 2002).
 *
 * <p>Neighbours at one depth share their weights in z. So the time loop deals only with a
 * <em>line</em>: the field at those depths, over the columns that the points touch. The weights in
 * x are applied outside it, once for each record sample.
 */
final class OffGridPoints {
  static final int HALF_WIDTH = 4;

  /** Kaiser's parameter with the least error down to four nodes per wavelength. */
  private static final double BETA = 6.31;

  /** Points are taken to lie on a node when they are this part of a cell from it. */
  static final double SNAP = 2e-6;

  /** Part of a row of the grid, which enters the line at {@code offset} with a weight. */
  record Run(int row, int column, int length, int offset, float weight) {}

  private record Sinc(int first, double[] weights) {
    static Sinc at(double position) {
      int nearest = (int) Math.round(position);
      if (Math.abs(position - nearest) <= SNAP) {
        return new Sinc(nearest, new double[] {1});
      }
      int first = (int) Math.floor(position) - HALF_WIDTH + 1;
      double[] weights = new double[2 * HALF_WIDTH];
      for (int i = 0; i < weights.length; i++) {
        weights[i] = Kaiser.sinc(first + i - position, HALF_WIDTH, BETA);
      }
      return new Sinc(first, weights);
    }

    int end() {
      return first + weights.length;
    }

    /** Folds what lies above the free surface back, with the sign of its image. */
    Sinc mirrored() {
      if (first > 0) {
        return this;
      }
      double[] folded = new double[end() - 1];
      for (int row = first; row < end(); row++) {
        if (row != 0) {
          folded[Math.abs(row) - 1] += Integer.signum(row) * weights[row - first];
        }
      }
      return new Sinc(1, folded);
    }
  }

  private final Sinc[] inLine;
  private final Run[][] byStrip;
  private final int length;

  OffGridPoints(Layout layout, List<Position> points) {
    Grid grid = layout.grid;
    inLine = new Sinc[points.size()];
    for (int i = 0; i < inLine.length; i++) {
      if (!grid.contains(points.get(i))) {
        throw new IllegalArgumentException(points.get(i) + " lies outside the model");
      }
      inLine[i] = Sinc.at(layout.left + (points.get(i).x() - grid.x(0)) / grid.dx());
    }
    int[] order =
        IntStream.range(0, inLine.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> points.get(i).z())
                    .thenComparingInt(i -> inLine[i].first()))
            .mapToInt(i -> i)
            .toArray();
    List<List<Run>> runs = new ArrayList<>();
    for (int strip = 0; strip < layout.strips; strip++) {
      runs.add(new ArrayList<>());
    }
    int offset = 0;
    int next = 0;
    while (next < order.length) {
      double z = points.get(order[next]).z();
      int first = inLine[order[next]].first();
      int end = first;
      while (next < order.length
          && points.get(order[next]).z() == z
          && inLine[order[next]].first() <= end + Layout.LINE) {
        Sinc sinc = inLine[order[next]];
        end = Math.max(end, sinc.end());
        inLine[order[next++]] = new Sinc(offset + sinc.first() - first, sinc.weights());
      }
      Sinc depth = Sinc.at(layout.top + (z - grid.z(0)) / grid.dz());
      depth = layout.freeSurface ? depth.mirrored() : depth;
      for (int row = depth.first(); row < depth.end(); row++) {
        float weight = (float) depth.weights()[row - depth.first()];
        runs.get(layout.stripOf(row)).add(new Run(row, first, end - first, offset, weight));
      }
      offset += end - first;
    }
    length = Layout.roundUp(offset, Layout.LINE);
    byStrip = runs.stream().map(list -> list.toArray(Run[]::new)).toArray(Run[][]::new);
  }

  /** Returns the length of the line, a multiple of {@link Layout#LINE}. */
  int length() {
    return length;
  }

  int points() {
    return inLine.length;
  }

  Run[] runs(int strip) {
    return byStrip[strip];
  }

  /** Returns the value at a point, from the line that starts at {@code at}. */
  double sample(int point, float[] line, int at) {
    double[] weights = inLine[point].weights();
    int first = at + inLine[point].first();
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * line[first + i];
    }
    return sum;
  }

  /** The transpose of {@link #sample}. */
  void add(int point, double value, float[] line, int at) {
    double[] weights = inLine[point].weights();
    int first = at + inLine[point].first();
    for (int i = 0; i < weights.length; i++) {
      line[first + i] += (float) (weights[i] * value);
    }
  }
}
