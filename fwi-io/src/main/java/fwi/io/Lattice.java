package fwi.io;

import fwi.arrays.Axis;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Where the traces of a cube stand on the map: one at each pair of some evenly spaced y and x.
 *
 * @param nodes for each trace, line * nx + column
 */
record Lattice(double[] ys, double[] xs, int[] nodes) {
  /** Traces that fill more of a lattice than this are a cube with gaps, and no crooked line. */
  private static final double FULL_ENOUGH = 0.6;

  /** Returns the lattice of the midpoints, sources or receivers, if it runs along x and y. */
  static Optional<Lattice> ofCoordinates(List<TraceHeader> headers) {
    return of(headers, TraceHeader::midpointY, TraceHeader::midpointX)
        .or(() -> of(headers, TraceHeader::sourceY, TraceHeader::sourceX))
        .or(() -> of(headers, TraceHeader::receiverY, TraceHeader::receiverX));
  }

  /** Returns the lattice of the inline and crossline numbers, and refuses one that has gaps. */
  static Optional<Lattice> ofNumbers(List<TraceHeader> headers, DataFile file) {
    Optional<Lattice> whole = of(headers, TraceHeader::inline, TraceHeader::crossline);
    long inlines = levels(headers, TraceHeader::inline).length;
    long crosslines = levels(headers, TraceHeader::crossline).length;
    if (whole.isEmpty()
        && Math.min(inlines, crosslines) > 2
        && headers.size() > FULL_ENOUGH * inlines * crosslines) {
      throw file.source()
          .fault(
              "has %s traces on %s inlines and %s crosslines, which is no full, regular cube. Give each node one trace or, for a section, set model.size = nz, nx."
                  .formatted(headers.size(), inlines, crosslines));
    }
    return whole;
  }

  private static Optional<Lattice> of(
      List<TraceHeader> headers, ToDoubleFunction<TraceHeader> y, ToDoubleFunction<TraceHeader> x) {
    double[] ys = levels(headers, y);
    double[] xs = ys.length < 2 ? ys : levels(headers, x);
    if (xs.length < 2
        || (long) ys.length * xs.length != headers.size()
        || !Axis.even(ys)
        || !Axis.even(xs)) {
      return Optional.empty();
    }
    int[] nodes =
        headers.stream()
            .mapToInt(
                h ->
                    Arrays.binarySearch(ys, y.applyAsDouble(h) + 0.0) * xs.length
                        + Arrays.binarySearch(xs, x.applyAsDouble(h) + 0.0))
            .toArray();
    return Arrays.stream(nodes).distinct().count() == nodes.length
        ? Optional.of(new Lattice(ys, xs, nodes))
        : Optional.empty();
  }

  private static double[] levels(List<TraceHeader> headers, ToDoubleFunction<TraceHeader> field) {
    return headers.stream()
        .mapToDouble(field)
        .map(value -> value + 0.0)
        .distinct()
        .sorted()
        .toArray();
  }
}
