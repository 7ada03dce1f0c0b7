package fwi.engine;

import fwi.api.Gather;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Uniform noise: g + a u, with u in [-1, 1) and a chosen so that 10 log10(sum g^2 / sum (a u)^2) is
 * the signal-to-noise ratio over the whole survey.
 *
 * @param snr in dB; infinite for no noise
 */
public record Noise(int seed, double snr) implements Serializable {
  /** Returns whether there is any noise. */
  public boolean isOn() {
    return snr != Double.POSITIVE_INFINITY;
  }

  /** Returns the sums of the squares of a shot's gather and of the unit noise that goes with it. */
  public double[] measure(Gather gather, int shot) {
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
