package fwi.dsp;

import fwi.api.Component;
import fwi.api.Gather;
import fwi.api.Grid;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The squared samples of a gather, averaged in a Gaussian window over time and traces. */
public final class LocalEnergy {
  /** About this part of a gather is taken to hold only noise, as before the first arrival. */
  private static final double QUIET = 1.0 / 6;

  private final double[][] energy;

  /** The energies at the samples that are neither dead nor muted, in rising order. */
  private final double[] live;

  private LocalEnergy(double[][] energy, double[] live) {
    this.energy = energy;
    this.live = live;
  }

  /** Measures one line's samples [trace][sample]. The sigmas are in traces and in samples. */
  public static LocalEnergy of(double[][] traces, double acrossTraces, double acrossSamples) {
    int[] all = IntStream.range(0, traces.length).toArray();
    return ranked(traces, smoothedSquares(traces, acrossTraces, acrossSamples), all);
  }

  /**
   * Measures a whole shot, along its {@link Lines}. For each trace it returns the measure whose
   * quantiles are those of that trace's component.
   */
  public static List<LocalEnergy> byTrace(Gather shot, double acrossTraces, double acrossSamples) {
    double[][] energy = smoothedSquares(shot, acrossTraces, acrossSamples);
    Map<Component, LocalEnergy> measures = new EnumMap<>(Component.class);
    for (Component component : shot.shot().components()) {
      measures.put(component, ranked(shot.traces(), energy, shot.shot().receiversOf(component)));
    }
    return IntStream.range(0, energy.length)
        .mapToObj(r -> measures.get(shot.shot().component(r)))
        .toList();
  }

  private static LocalEnergy ranked(double[][] traces, double[][] energy, int[] some) {
    double[] live = new double[some.length * traces[0].length];
    int count = 0;
    for (int r : some) {
      for (int k = 0; k < traces[r].length; k++) {
        if (traces[r][k] != 0) {
          live[count++] = energy[r][k];
        }
      }
    }
    live = Arrays.copyOf(live, count);
    Arrays.sort(live);
    return new LocalEnergy(energy, live);
  }

  /** Returns the energies of a whole shot. No window reaches from one line into the next. */
  static double[][] smoothedSquares(Gather shot, double acrossTraces, double acrossSamples) {
    double[][] energy = new double[shot.traceCount()][];
    for (int[] line : Lines.of(shot.shot())) {
      Lines.put(
          smoothedSquares(Lines.take(shot.traces(), line), acrossTraces, acrossSamples),
          line,
          energy);
    }
    return energy;
  }

  /** Returns the energies alone, which saves sorting them. */
  public static double[][] smoothedSquares(
      double[][] traces, double acrossTraces, double acrossSamples) {
    int samples = traces[0].length;
    double[] squares = new double[traces.length * samples];
    for (int r = 0; r < traces.length; r++) {
      for (int k = 0; k < samples; k++) {
        squares[r * samples + k] = traces[r][k] * traces[r][k];
      }
    }
    double[] sigma = {acrossTraces, acrossSamples};
    double[] smooth =
        Gaussian.smoothInPlace(
            squares, Grid.of(traces.length, samples, 1, 1), sigma, Gaussian.Edge.MIRROR, 1);
    double[][] rows = new double[traces.length][];
    Arrays.setAll(rows, r -> Arrays.copyOfRange(smooth, r * samples, (r + 1) * samples));
    return rows;
  }

  /** Returns one trace's energies, for reading only. */
  public double[] trace(int receiver) {
    return energy[receiver];
  }

  /** Returns the energy that a part of the live samples stay below, or 0 if there are none. */
  public double quantile(double part) {
    return live.length == 0 ? 0 : live[(int) (part * (live.length - 1))];
  }

  /** Returns the energy of the quietest parts, which is a little below the noise's mean. */
  public double noise() {
    return quantile(QUIET);
  }

  /** Returns the energy of the strong arrivals, which the few traces by the source do not move. */
  public double strong() {
    return quantile(0.9);
  }
}
