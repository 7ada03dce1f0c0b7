package fwi.strategy;

import fwi.api.Gather;
import fwi.api.Sampling;
import fwi.api.Wavelet;
import fwi.dsp.Butterworth;
import fwi.dsp.LocalEnergy;
import fwi.dsp.ZeroPhase;
import java.util.Arrays;
import java.util.List;

/**
 * Picks the travel time of each trace's first arrival. An arrival is found where the energy leaves
 * the noise, and timed where it reaches a fixed part of its own height. The wavelet is picked in
 * the same way, and its time is taken off.
 */
final class FirstBreaks {
  private static final double ABOVE_NOISE = 10;

  /** Of a trace's greatest energy. It keeps a pick in clean data off the solver's precursors. */
  private static final double FAINTEST = 3e-4;

  private static final double ONSET = 0.15;
  private static final double RISE_PERIODS = 1.6;
  private static final double SMOOTHING_PERIODS = 1.0 / 3;

  private final double interval;
  private final double period;
  private final ZeroPhase filter;
  private final double delay;

  FirstBreaks(Wavelet wavelet, Sampling record, UsableBand band) {
    interval = record.interval();
    period = 1 / (band.dominant() * interval);
    filter =
        new ZeroPhase(
            record.count(), interval, f -> Butterworth.gain(band.lowest() / 2, band.highest(), f));
    double[] samples = new double[record.count()];
    Arrays.setAll(samples, k -> wavelet.at(k * interval));
    double[][] pulse = filter.apply(new double[][] {samples});
    // A pick in the data is seldom made below this part of an arrival's energy.
    double[] energy = LocalEnergy.smoothedSquares(pulse, 0, SMOOTHING_PERIODS * period)[0];
    double onset = onset(energy, 1e-3 * greatest(energy, 0, energy.length));
    delay = Double.isNaN(onset) ? 0 : onset;
  }

  /** Returns the seconds from the shot to the wavelet's onset. */
  double delay() {
    return delay;
  }

  /** Returns each trace's travel time in seconds, or NaN where nothing stands above the noise. */
  double[] pick(Gather gather) {
    double[][] traces = gather.copyOfTraces();
    Arrays.stream(traces).forEach(UsableBand::fadedOut);
    traces = filter.apply(traces);
    List<LocalEnergy> energies =
        LocalEnergy.byTrace(gather.withTraces(traces), 1, SMOOTHING_PERIODS * period);
    double[] picks = new double[traces.length];
    for (int r = 0; r < picks.length; r++) {
      LocalEnergy energy = energies.get(r);
      double[] trace = energy.trace(r);
      double threshold =
          Math.max(ABOVE_NOISE * energy.noise(), FAINTEST * greatest(trace, 0, trace.length));
      boolean dead = Arrays.stream(traces[r]).allMatch(sample -> sample == 0);
      picks[r] = dead ? Double.NaN : onset(trace, threshold) - delay;
    }
    return picks;
  }

  private double onset(double[] energy, double threshold) {
    int k = 0;
    while (k < energy.length && energy[k] <= threshold) {
      k++;
    }
    int risen = k + (int) (RISE_PERIODS * period);
    if (risen >= energy.length) {
      return Double.NaN;
    }
    double level = ONSET * greatest(energy, k, risen + 1);
    while (energy[k] < level) {
      k++;
    }
    while (k > 0 && energy[k - 1] >= level) {
      k--;
    }
    return k == 0 ? 0 : interval * (k - (energy[k] - level) / (energy[k] - energy[k - 1]));
  }

  private static double greatest(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).max().orElse(0);
  }
}
