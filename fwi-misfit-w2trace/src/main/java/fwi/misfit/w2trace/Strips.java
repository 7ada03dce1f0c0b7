package fwi.misfit.w2trace;

import fwi.api.Shot;
import fwi.dsp.Lines;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The part of the receiver axis, from 0 to 1, that each trace stands for: halfway to its
 * neighbours. Coincident receivers share a strip, and a lone position has no width.
 *
 * @param order the traces by position
 */
record Strips(double[] starts, double[] widths, int[] order) {
  /** The axis is that in which the receivers reach furthest: z in a well. */
  static Strips of(Shot shot) {
    double[] along = shot.receivers().stream().mapToDouble(Lines.axis(shot.receivers())).toArray();
    double[] distinct = Arrays.stream(along).sorted().distinct().toArray();
    int count = distinct.length;
    double[] starts = new double[along.length];
    double[] widths = new double[along.length];
    if (count > 1) {
      double[] edges = new double[count + 1];
      for (int i = 1; i < count; i++) {
        edges[i] = (distinct[i - 1] + distinct[i]) / 2;
      }
      edges[0] = 2 * distinct[0] - edges[1];
      edges[count] = 2 * distinct[count - 1] - edges[count - 1];
      double span = edges[count] - edges[0];
      for (int r = 0; r < along.length; r++) {
        int i = Arrays.binarySearch(distinct, along[r]);
        starts[r] = (edges[i] - edges[0]) / span;
        widths[r] = (edges[i + 1] - edges[i]) / span;
      }
    }
    int[] order =
        IntStream.range(0, along.length)
            .boxed()
            .sorted(Comparator.comparingDouble(r -> along[r]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Strips(starts, widths, order);
  }
}
