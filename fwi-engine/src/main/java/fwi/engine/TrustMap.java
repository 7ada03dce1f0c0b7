package fwi.engine;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.dsp.Bilinear;
import fwi.dsp.Eikonal;
import fwi.dsp.LocalFit;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Maps the fit of the data back into the model. A wave that a node scatters reaches a receiver
 * after the travel times from the source and to the receiver. The node's trust is the share of
 * those moments at which the data match, among those at which anything is heard. It fades where few
 * are.
 */
final class TrustMap {
  private static final int NODES = 3000;
  private static final int NODES_IN_3D = 15_000;
  private static final int RECEIVERS = 16;

  private static final double GOLDEN = 0.618;

  /** A node is well lit when it is heard in this part of the traces. */
  private static final double WELL_LIT = 0.3;

  /** One shot's counts at each node. */
  record Votes(int traces, int[] heard, int[] explained) {}

  private final Grid grid;
  private final BitSet air;
  private final Model coarse;
  private final Sampling record;
  private final double delay;
  private final Map<Position, double[]> times = new ConcurrentHashMap<>();

  TrustMap(Model model, Setup setup) {
    Wavelet wavelet = setup.wavelet();
    record = setup.record();
    grid = model.grid();
    air = Solids.air(grid, setup.medium());
    Grid few = Bilinear.coarsened(grid, grid.is3d() ? NODES_IN_3D : NODES);
    coarse = Model.of(few, Bilinear.regrid(speeds(model, setup.medium()), grid, few));
    double[] samples = wavelet.samples();
    int peak = 0;
    for (int k = 0; k < samples.length; k++) {
      peak = Math.abs(samples[k]) > Math.abs(samples[peak]) ? k : peak;
    }
    delay = wavelet.sampling().time(peak);
  }

  /** Counts the votes of a shot. Several threads may call it. */
  Votes of(Shot shot, LocalFit fit) {
    int all = shot.receivers().size();
    int size = coarse.grid().size();
    Votes votes = new Votes(Math.min(all, RECEIVERS), new int[size], new int[size]);
    double[] down = from(shot.source());
    double fired = delay + shot.sources().get(0).delay();
    for (int n = 0; n < votes.traces(); n++) {
      // On a regular patch, even steps through the list could all fall in one column.
      double within = grid.is3d() ? (n + 1) * GOLDEN % 1 : 0.5;
      int trace = (int) ((n + within) * all / votes.traces());
      double[] up = from(shot.receivers().get(trace));
      for (int i = 0; i < size; i++) {
        long sample = Math.round((fired + down[i] + up[i]) / record.interval());
        if (sample < record.count() && fit.isAudible(trace, (int) sample)) {
          votes.heard()[i]++;
          votes.explained()[i] += fit.explains(trace, (int) sample) ? 1 : 0;
        }
      }
    }
    return votes;
  }

  /** Returns the trust at each node of the model. */
  double[] sum(List<Votes> shots) {
    double lit = WELL_LIT * shots.stream().mapToInt(Votes::traces).sum();
    double[] trust = new double[coarse.grid().size()];
    Arrays.setAll(
        trust,
        i ->
            shots.stream().mapToInt(votes -> votes.explained()[i]).sum()
                / Math.max(lit, shots.stream().mapToInt(votes -> votes.heard()[i]).sum()));
    return Samples.zeroed(Bilinear.regrid(trust, coarse.grid(), grid), air);
  }

  /** A run that moves vs and not vp learns from S waves. */
  private static double[] speeds(Model model, Medium medium) {
    if (medium.inverted().get(0) != Parameter.VS) {
      return model.velocity();
    }
    double[] speeds = model.get(Parameter.VS).clone();
    Arrays.setAll(speeds, i -> speeds[i] > 0 ? speeds[i] : model.velocity()[i]);
    return speeds;
  }

  private double[] from(Position point) {
    return times.computeIfAbsent(point, at -> new Eikonal(coarse, at).times());
  }
}
