package fwi.engine;

import fwi.api.Gather;
import fwi.api.Grid;
import java.util.Arrays;
import java.util.BitSet;

/** Checks of the arrays that providers return. */
public final class Samples {
  private Samples() {}

  /** Returns whether no value is NaN or infinite. */
  public static boolean allFinite(double[]... rows) {
    for (double[] row : rows) {
      for (double value : row) {
        if (!Double.isFinite(value)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns traces that have a gather's shape, and refuses others. */
  static double[][] shaped(double[][] traces, Gather like, String what) {
    if (traces.length != like.traceCount()
        || Arrays.stream(traces).anyMatch(trace -> trace.length != like.sampleCount())) {
      throw new IllegalStateException(
          "its %s is not [%d traces][%d samples]"
              .formatted(what, like.traceCount(), like.sampleCount()));
    }
    return traces;
  }

  /** Returns a field that has a value for each node, and refuses others. */
  static double[] sized(double[] field, Grid grid) {
    if (field.length != grid.size()) {
      throw new IllegalStateException("it gave " + field.length + " values for " + grid);
    }
    return field;
  }

  /** Sets some entries of a vector to zero, in place. */
  static double[] zeroed(double[] vector, BitSet entries) {
    entries.stream().forEach(i -> vector[i] = 0);
    return vector;
  }

  /** Returns whether some traces hold nothing but zeros. */
  static boolean allZero(double[][] traces) {
    return Arrays.stream(traces).allMatch(trace -> Arrays.stream(trace).allMatch(v -> v == 0));
  }

  /** Adds a multiple of one field to another. */
  static void add(double factor, double[] term, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }
}
