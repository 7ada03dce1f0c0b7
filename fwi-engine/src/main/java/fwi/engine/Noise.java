package fwi.engine;

import fwi.api.Component;
import fwi.api.Gather;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Uniform noise: g + a u, with u in [-1, 1) and a chosen so that 10 log10(sum g^2 / sum (a u)^2) is
 * the signal-to-noise ratio over the whole survey, or so that its RMS, a / sqrt 3, is a part of the
 * median trace's. The few strong traces near a source decide the first, and not the second. Each
 * component has an a of its own.
 *
 * @param snr in dB; infinite if it is not set
 * @param level the part of the median trace's RMS; zero if it is not set
 */
public record Noise(int seed, double snr, double level) implements Serializable {
  private static final List<Component> COMPONENTS = List.of(Component.values());

  /** Returns whether there is any noise. */
  public boolean isOn() {
    return snr != Double.POSITIVE_INFINITY || level > 0;
  }

  /** The a of each component, in the order of {@link Component#values}. */
  public record Amplitudes(List<Double> values) implements Serializable {
    /** No noise. */
    public static final Amplitudes NONE = new Amplitudes(List.of());

    double of(Component component) {
      return values.get(COMPONENTS.indexOf(component));
    }
  }

  /**
   * Returns, for each component, the RMS of each trace for a level, and otherwise the sums of the
   * squares of a shot's traces and of the unit noise that goes with them.
   */
  public double[][] measure(Gather gather, int shot) {
    if (level > 0) {
      return COMPONENTS.stream()
          .map(
              component ->
                  Arrays.stream(gather.shot().receiversOf(component))
                      .mapToDouble(
                          r ->
                              Math.sqrt(
                                  Arrays.stream(gather.trace(r))
                                      .map(g -> g * g)
                                      .average()
                                      .orElse(0)))
                      .toArray())
          .toArray(double[][]::new);
    }
    SplittableRandom random = random(shot);
    double[][] measures = new double[COMPONENTS.size()][2];
    for (int r = 0; r < gather.traceCount(); r++) {
      double[] energies = measures[COMPONENTS.indexOf(gather.shot().component(r))];
      for (double sample : gather.trace(r)) {
        double noise = random.nextDouble(-1, 1);
        energies[0] += sample * sample;
        energies[1] += noise * noise;
      }
    }
    return measures;
  }

  /** Returns each a, from every shot's {@link #measure} in shot order. */
  Amplitudes amplitudes(List<double[][]> measures) {
    return new Amplitudes(
        IntStream.range(0, COMPONENTS.size())
            .mapToObj(c -> amplitude(measures.stream().map(shot -> shot[c]).toList()))
            .toList());
  }

  private double amplitude(List<double[]> measures) {
    if (level > 0) {
      // Dead traces do not count.
      double[] rms =
          measures.stream().flatMapToDouble(Arrays::stream).filter(r -> r > 0).sorted().toArray();
      double median = rms.length == 0 ? 0 : (rms[(rms.length - 1) / 2] + rms[rms.length / 2]) / 2;
      return Math.sqrt(3) * level * median;
    }
    double[] total = new double[2];
    measures.forEach(energies -> Samples.add(1, energies, total));
    return total[1] == 0 ? 0 : Math.sqrt(total[0] / total[1]) * StrictMath.pow(10, -snr / 20);
  }

  /** Returns clean data with noise of some amplitudes, which may be zero. */
  public Recording addTo(Recording clean, Amplitudes amplitudes) {
    return amplitudes.values().stream().allMatch(a -> a == 0)
        ? clean
        : new Noisy(clean, this, amplitudes);
  }

  private SplittableRandom random(int shot) {
    return new SplittableRandom(((long) seed << 32) + shot).split();
  }

  private record Noisy(Recording clean, Noise noise, Amplitudes amplitudes) implements Recording {
    @Override
    public Gather gather(int shot) {
      Gather gather = clean.gather(shot);
      SplittableRandom random = noise.random(shot);
      double[][] traces = gather.copyOfTraces();
      for (int r = 0; r < traces.length; r++) {
        double[] trace = traces[r];
        double amplitude = amplitudes.of(gather.shot().component(r));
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
