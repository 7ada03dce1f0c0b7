package fwi.misfit.w2global;

import fwi.api.Densities;
import fwi.api.InputException;
import fwi.api.Normalizer.UnitMass;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.dsp.Lines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Puts traces on the solver's regular rows. The receivers are sorted along their line, each stands
 * for the line halfway to its neighbours, and a row is the mean of what it covers. Receivers at one
 * place share their strip.
 */
final class ReceiverBins {
  /** A line may be this many times longer than the diagonal of the box around it. */
  private static final double MOST_WINDING = 2;

  private static final int MOST_ROWS_PER_RECEIVER = 4;
  private static final double ROUNDING = 1e-9;

  private record Overlap(int trace, int row, double weight) {}

  private final int traces;
  private final int rows;
  private final List<Overlap> overlaps;
  private final boolean regular;

  private ReceiverBins(int traces, int rows, List<Overlap> overlaps) {
    this.traces = traces;
    this.rows = rows;
    this.overlaps = overlaps;
    regular = rows == traces && overlaps.stream().allMatch(o -> o.trace() == o.row());
  }

  static ReceiverBins of(Shot shot) {
    double[] along = distancesAlong(shot.receivers());
    double[] places = Arrays.stream(along).sorted().distinct().toArray();
    double[] edges = edgesInRows(places);
    int[] sharing = new int[places.length];
    for (double distance : along) {
      sharing[Arrays.binarySearch(places, distance)]++;
    }
    int rows = (int) Math.round(edges[places.length]);
    List<Overlap> overlaps = new ArrayList<>();
    for (int trace = 0; trace < along.length; trace++) {
      int place = Arrays.binarySearch(places, along[trace]);
      for (int row = (int) edges[place]; row < Math.min(edges[place + 1], rows); row++) {
        double covered = Math.min(edges[place + 1], row + 1) - Math.max(edges[place], row);
        if (covered > ROUNDING) {
          overlaps.add(new Overlap(trace, row, covered / sharing[place]));
        }
      }
    }
    return new ReceiverBins(along.length, rows, overlaps);
  }

  private static double[] distancesAlong(List<Position> receivers) {
    Comparator<Position> alongTheLine =
        Comparator.comparingDouble(Lines.axis(receivers))
            .thenComparingDouble(Position::x)
            .thenComparingDouble(Position::z)
            .thenComparingDouble(Position::y);
    List<Integer> order =
        IntStream.range(0, receivers.size())
            .boxed()
            .sorted(Comparator.comparing(receivers::get, alongTheLine))
            .toList();
    double[] along = new double[receivers.size()];
    double length = 0;
    for (int i = 1; i < along.length; i++) {
      length += receivers.get(order.get(i)).distanceTo(receivers.get(order.get(i - 1)));
      along[order.get(i)] = length;
    }
    if (length > MOST_WINDING * Lines.reach(receivers)) {
      throw new InputException(
          ("w2-global needs the receivers of a shot on one line, but these zigzag for %.4g m over"
                  + " a distance of %.4g m. Make each line a shot of its own, or use w2-trace")
              .formatted(length, Lines.reach(receivers)));
    }
    return along;
  }

  /** Returns the edges of the strips, in rows of about the median spacing. */
  private static double[] edgesInRows(double[] places) {
    int count = places.length;
    if (count == 1) {
      return new double[] {0, 1};
    }
    double[] gaps = new double[count - 1];
    Arrays.setAll(gaps, i -> places[i + 1] - places[i]);
    double[] edges = new double[count + 1];
    for (int i = 1; i < count; i++) {
      edges[i] = gaps[0] / 2 + places[i] - gaps[i - 1] / 2;
    }
    double span = edges[count - 1] + gaps[count - 2];
    edges[count] = span;
    Arrays.sort(gaps);
    double wanted = Math.rint(span / gaps[gaps.length / 2]);
    double rows = Math.max(count, Math.min(wanted, MOST_ROWS_PER_RECEIVER * count));
    Arrays.setAll(edges, i -> edges[i] * rows / span);
    return edges;
  }

  /** Returns the densities on regular rows, with a pull-back that reaches the same signal. */
  Densities regularize(Densities densities) {
    if (regular) {
      return densities;
    }
    List<double[][]> weights =
        IntStream.range(0, densities.count()).mapToObj(i -> move(densities.get(i), true)).toList();
    return Densities.fromWeights(
        UnitMass.GATHER,
        weights,
        derivatives -> densities.pullBack(derivatives.stream().map(d -> move(d, false)).toList()));
  }

  /** Applies the matrix of overlaps, or its transpose. */
  private double[][] move(double[][] input, boolean toRows) {
    double[][] output = new double[toRows ? rows : traces][input[0].length];
    for (Overlap overlap : overlaps) {
      double[] from = input[toRows ? overlap.trace() : overlap.row()];
      double[] to = output[toRows ? overlap.row() : overlap.trace()];
      double weight = overlap.weight();
      for (int k = 0; k < to.length; k++) {
        to[k] += weight * from[k];
      }
    }
    return output;
  }
}
