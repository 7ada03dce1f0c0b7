package fwi.spark;

import fwi.api.Gather;
import fwi.engine.Coverage;
import fwi.engine.Recording;
import java.io.Serializable;

/**
 * One shot's observed data, without noise or processing.
 *
 * @param dead the bits of the traces that hold no information
 * @param first with {@code end}, the shot's {@link Coverage}
 */
record Traces(double interval, double[][] samples, long[] dead, int[] first, int[] end)
    implements Serializable {
  static Traces of(Recording recording, int shot) {
    Gather gather = recording.gather(shot);
    Coverage coverage = recording.coverage(shot);
    return new Traces(
        gather.interval(),
        gather.traces(),
        recording.dead(shot).toLongArray(),
        coverage.first(),
        coverage.end());
  }
}
