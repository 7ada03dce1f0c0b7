package fwi.dsp;

import fwi.api.Component;
import fwi.api.Position;
import fwi.api.Shot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sorts a shot's traces into lines: the receivers of one component that are neighbours in a row. In
 * 2D a component is one line. In 3D the lines may run in any direction, and may bend. Scattered
 * receivers are cut into strips.
 */
public final class Lines {
  /** The cosine of the sharpest turn within a line. */
  private static final double SHARPEST = 0.8;

  /** Receivers count as listed line by line if their runs are this long on average. */
  private static final int LEAST_MEAN_RUN = 3;

  private static final int PROBES = 63;

  private Lines() {}

  /** Returns the indices of each line's traces, one component after another. */
  public static List<int[]> of(Shot shot) {
    return shot.components().stream().flatMap(component -> of(shot, component).stream()).toList();
  }

  /** Returns the lines of one of the shot's components. */
  public static List<int[]> of(Shot shot, Component component) {
    int[] traces = shot.receiversOf(component);
    List<Position> at = shot.receivers();
    if (Arrays.stream(traces).allMatch(r -> at.get(r).y() == at.get(traces[0]).y())) {
      return List.of(traces);
    }
    List<int[]> runs = runs(at, traces);
    return runs.size() * LEAST_MEAN_RUN <= traces.length ? runs : strips(at, traces);
  }

  /** Returns some of a shot's traces, without copying their samples. */
  public static double[][] take(double[][] shot, int[] indices) {
    return Arrays.stream(indices).mapToObj(r -> shot[r]).toArray(double[][]::new);
  }

  /** Puts traces back where {@link #take} found them. */
  public static void put(double[][] some, int[] indices, double[][] shot) {
    for (int i = 0; i < indices.length; i++) {
      shot[indices[i]] = some[i];
    }
  }

  /** Returns the coordinate in which some points reach furthest. Ties go to x, and then to y. */
  public static ToDoubleFunction<Position> axis(List<Position> points) {
    ToDoubleFunction<Position> level =
        extent(points, Position::x) >= extent(points, Position::y) ? Position::x : Position::y;
    return extent(points, level) >= extent(points, Position::z) ? level : Position::z;
  }

  /** Returns the length of the diagonal of the box around some points. */
  public static double reach(List<Position> points) {
    double level = Math.hypot(extent(points, Position::x), extent(points, Position::y));
    return Math.hypot(level, extent(points, Position::z));
  }

  private static double extent(List<Position> points, ToDoubleFunction<Position> coordinate) {
    var range = points.stream().mapToDouble(coordinate).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /** Cuts the list wherever the way from one receiver to the next turns sharply on the map. */
  private static List<int[]> runs(List<Position> at, int[] traces) {
    List<int[]> runs = new ArrayList<>();
    int first = 0;
    for (int i = 2; i < traces.length; i++) {
      if (i >= first + 2
          && turns(at.get(traces[i - 2]), at.get(traces[i - 1]), at.get(traces[i]))) {
        runs.add(Arrays.copyOfRange(traces, first, i));
        first = i;
      }
    }
    runs.add(Arrays.copyOfRange(traces, first, traces.length));
    return runs;
  }

  private static boolean turns(Position a, Position b, Position c) {
    if (a.offsetTo(b) == 0 || b.offsetTo(c) == 0) {
      // A well goes on until the receivers leave it.
      return a.offsetTo(b) + b.offsetTo(c) > 0;
    }
    double dot = (b.x() - a.x()) * (c.x() - b.x()) + (b.y() - a.y()) * (c.y() - b.y());
    return dot < SHARPEST * a.offsetTo(b) * b.offsetTo(c);
  }

  /** Takes the typical step to a nearest neighbour as the lines' direction, and cuts across it. */
  private static List<int[]> strips(List<Position> at, int[] traces) {
    int probes = Math.min(PROBES, traces.length);
    double[] step =
        IntStream.range(0, probes)
            .mapToObj(i -> toNearest(at, traces, at.get(traces[i * (traces.length / probes)])))
            .sorted(Comparator.comparingDouble(way -> Math.hypot(way[0], way[1])))
            .toList()
            .get(probes / 2);
    double squared = step[0] * step[0] + step[1] * step[1];
    ToDoubleFunction<Integer> along = r -> at.get(r).x() * step[0] + at.get(r).y() * step[1];
    ToDoubleFunction<Integer> inSteps =
        r -> (at.get(r).y() * step[0] - at.get(r).x() * step[1]) / squared;
    List<Integer> order =
        Arrays.stream(traces).boxed().sorted(Comparator.comparingDouble(inSteps)).toList();
    double[] across = order.stream().mapToDouble(inSteps).toArray();
    List<int[]> strips = new ArrayList<>();
    for (int first = 0, i = 1; i <= across.length; i++) {
      if (i == across.length || across[i] - across[i - 1] > 0.5 || across[i] - across[first] > 2) {
        strips.add(
            order.subList(first, i).stream()
                .sorted(Comparator.comparingDouble(along).thenComparingDouble(r -> at.get(r).z()))
                .mapToInt(r -> r)
                .toArray());
        first = i;
      }
    }
    return strips;
  }

  private static double[] toNearest(List<Position> at, int[] traces, Position from) {
    Position nearest =
        Arrays.stream(traces)
            .mapToObj(at::get)
            .filter(other -> other.offsetTo(from) > 0)
            .min(Comparator.comparingDouble(from::offsetTo))
            .orElseThrow();
    return new double[] {nearest.x() - from.x(), nearest.y() - from.y()};
  }
}
