package fwi.api;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The record of one shot: a trace for each receiver. A dead or muted trace holds zeros. */
public final class Gather {
  private final Shot shot;
  private final Sampling sampling;
  private final double[][] traces;

  private Gather(Shot shot, double interval, double[][] traces) {
    if (traces.length != shot.receivers().size()) {
      throw new IllegalArgumentException(traces.length + " traces do not fit a " + shot);
    }
    for (double[] trace : traces) {
      Require.that(trace.length == traces[0].length, "The traces differ in length");
    }
    this.shot = shot;
    this.sampling = Sampling.of(traces[0].length, interval);
    this.traces = traces;
  }

  /** Returns a gather of samples [trace][sample] that lie {@code interval} seconds apart. */
  public static Gather of(Shot shot, double interval, double[][] traces) {
    return new Gather(shot, interval, traces);
  }

  /** Returns a gather of unknown geometry: receivers stand 1 m apart, the source at the first. */
  public static Gather of(double interval, double[][] traces) {
    var line = IntStream.range(0, traces.length).mapToObj(r -> Position.ofXz(r, 0)).toList();
    return new Gather(Shot.of(Position.ofXz(0, 0), line), interval, traces);
  }

  /** Returns a gather with this geometry and interval, and other samples. */
  public Gather withTraces(double[][] traces) {
    return new Gather(shot, interval(), traces);
  }

  /** Returns some of the traces, given by their indices. The samples are not copied. */
  public Gather select(int[] indices) {
    double[][] chosen = Arrays.stream(indices).mapToObj(this::trace).toArray(double[][]::new);
    return new Gather(shot.select(indices), interval(), chosen);
  }

  /** Returns what the first trace records. A misfit or data operator sees no other component. */
  public Component component() {
    return shot.component(0);
  }

  /** Returns the geometry. */
  public Shot shot() {
    return shot;
  }

  /** Returns the time axis. */
  public Sampling sampling() {
    return sampling;
  }

  /** Returns the time between samples, in seconds. */
  public double interval() {
    return sampling.interval();
  }

  /** Returns the number of traces. */
  public int traceCount() {
    return traces.length;
  }

  /** Returns the number of samples in each trace. */
  public int sampleCount() {
    return sampling.count();
  }

  /** Returns one receiver's samples, for reading only. */
  public double[] trace(int receiver) {
    return traces[receiver];
  }

  /** Returns all samples as [trace][sample], for reading only. */
  public double[][] traces() {
    return traces;
  }

  /** Returns a copy of the samples that you may change. */
  public double[][] copyOfTraces() {
    double[][] copy = new double[traces.length][];
    for (int r = 0; r < traces.length; r++) {
      copy[r] = traces[r].clone();
    }
    return copy;
  }

  /** Returns a new array of this gather's shape, such as an adjoint source starts from. */
  public double[][] zeros() {
    return new double[traceCount()][sampleCount()];
  }

  /** Returns the largest absolute sample. */
  public double peak() {
    double peak = 0;
    for (double[] trace : traces) {
      for (double sample : trace) {
        peak = Math.max(peak, Math.abs(sample));
      }
    }
    return peak;
  }
}
