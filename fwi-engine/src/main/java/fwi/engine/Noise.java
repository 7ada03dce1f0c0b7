package fwi.engine;

import fwi.api.Gather;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Uniform noise: g + a u, with u in [-1, 1) and a chosen so that 10 log10(sum g^2 / sum (a u)^2) is
 * the signal-to-noise ratio over the whole survey, or so that its RMS, a / sqrt 3, is a part of the
 * median trace's. The few strong traces near a source decide the first, and not the second.
 *
 * @param snr in dB; infinite if it is not set
 * @param level the part of the median trace's RMS; zero if it is not set
 */
public record Noise(int seed, double snr, double level) implements Serializable {
  /** Returns whether there is any noise. */
  public boolean isOn() {
    return snr != Double.POSITIVE_INFINITY || level > 0;
  }

  /**
   * Returns the RMS of each trace for a level, and otherwise the sums of the squares of a shot's
   * gather and of the unit noise that goes with it.
   */
  public double[] measure(Gather gather, int shot) {
    if (level > 0) {
      return Arrays.stream(gather.traces())
          .mapToDouble(trace -> Math.sqrt(Arrays.stream(trace).map(g -> g * g).average().orElse(0)))
          .toArray();
    }
    SplittableRandom random = random(shot);
    double[] energies = new double[2];
    for (double[] trace : gather.traces()) {
      for (double sample : trace) {
        double noise = random.nextDouble(-1, 1);
        energies[0] += sample * sample;
        energies[1] += noise * noise;
      }
    }
    return energies;
  }

  /** Returns a, from every shot's {@link #measure} in shot order. */
  double amplitude(List<double[]> measures) {
    if (level > 0) {
      // Dead traces do not count.
      double[] rms =
          measures.stream().flatMapToDouble(Arrays::stream).filter(r -> r > 0).sorted().toArray();
      double median = rms.length == 0 ? 0 : (rms[(rms.length - 1) / 2] + rms[rms.length / 2]) / 2;
      return Math.sqrt(3) * level * median;
    }
    double[] total = new double[2];
    measures.forEach(energies -> Samples.add(1, energies, total));
    return Math.sqrt(total[0] / total[1]) * StrictMath.pow(10, -snr / 20);
  }

  /** Returns clean data with noise of an amplitude, which may be zero. */
  public Recording addTo(Recording clean, double amplitude) {
    return amplitude == 0 ? clean : new Noisy(clean, this, amplitude);
  }

  private SplittableRandom random(int shot) {
    return new SplittableRandom(((long) seed << 32) + shot).split();
  }

  private record Noisy(Recording clean, Noise noise, double amplitude) implements Recording {
    @Override
    public Gather gather(int shot) {
      Gather gather = clean.gather(shot);
      SplittableRandom random = noise.random(shot);
      double[][] traces = gather.copyOfTraces();
      for (double[] trace : traces) {
        for (int k = 0; k < trace.length; k++) {
          trace[k] += amplitude * random.nextDouble(-1, 1);
        }
      }
      return gather.withTraces(traces);
    }

    @Override
    public BitSet dead(int shot) {
      return clean.dead(shot);
    }

    @Override
    public Coverage coverage(int shot) {
      return clean.coverage(shot);
    }
  }
}
