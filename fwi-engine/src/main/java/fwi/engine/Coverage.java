package fwi.engine;

import java.util.Arrays;

/** For each trace of a shot, the first sample that was recorded and the one after the last. */
public record Coverage(int[] first, int[] end) {
  /** Every sample of every trace. */
  public static final Coverage WHOLE = new Coverage(new int[0], new int[0]);

  /** Returns whether all samples of traces of this length were recorded. */
  public boolean isWhole(int samples) {
    return Arrays.stream(first).allMatch(k -> k == 0)
        && Arrays.stream(end).allMatch(k -> k == samples);
  }

  /** Returns the coverage of some of the traces. */
  Coverage select(int[] traces) {
    return first.length == 0
        ? this
        : new Coverage(
            Arrays.stream(traces).map(r -> first[r]).toArray(),
            Arrays.stream(traces).map(r -> end[r]).toArray());
  }

  /** Zeroes the rest, so that synthetic data are not held against what nobody recorded. */
  void mask(double[] trace, int receiver) {
    if (first.length > 0) {
      Arrays.fill(trace, 0, first[receiver], 0);
      Arrays.fill(trace, end[receiver], trace.length, 0);
    }
  }
}
