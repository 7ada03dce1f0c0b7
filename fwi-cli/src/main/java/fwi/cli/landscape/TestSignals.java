package fwi.cli.landscape;

import fwi.api.Band;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Option;
import fwi.api.Sampling;
import fwi.api.Wavelet;
import fwi.dsp.AmplitudeSpectrum;
import fwi.engine.Notices;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.input.Wavelets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/**
 * The signals of a landscape. The observed one, g(t), is the wavelet with its peak at the middle c
 * of the record. The synthetic one is g(t - s), g(c + (t - c) / a), b g(t), or g(t) + e u(t) with u
 * uniform noise within the peak of g.
 */
final class TestSignals {
  static final Option<Optional<Double>> SHIFT =
      Option.real("landscape.shift", 1, "s", "Largest shift each way; by default four periods")
          .above(0)
          .orAuto();
  static final Option<Double> DILATION =
      Option.real("landscape.dilation", 2, "", "Largest stretch factor; the least is its inverse")
          .above(1)
          .atMost(100);
  static final Option<Double> AMPLITUDE =
      Option.real(
              "landscape.amplitude", 2, "", "Largest amplitude factor; the least is its inverse")
          .above(1)
          .atMost(1e6);
  static final Option<Double> NOISE =
      Option.real("landscape.noise", 0.2, "", "Largest noise, as a part of the signal's peak")
          .above(0)
          .atMost(1e6);
  static final Option<Optional<Double>> ADJOINT_SHIFT =
      Option.real(
              "landscape.adjoint-shift",
              1,
              "s",
              "Shift of the adjoint sources; by default half the largest")
          .orAuto();
  static final Option<Integer> STEPS =
      Option.integer(
              "landscape.steps",
              100,
              "",
              "Shifts each way; other sweeps have a fifth as many steps")
          .atLeast(5)
          .atMost(2000);
  static final Option<Integer> TRACES =
      Option.integer("landscape.traces", 1, "", "Identical traces in the gather")
          .atLeast(1)
          .atMost(1000);
  static final List<Option<?>> OPTIONS =
      List.of(SHIFT, DILATION, AMPLITUDE, NOISE, ADJOINT_SHIFT, STEPS, TRACES);

  private static final double DEFAULT_FREQUENCY = 10;
  private static final int SAMPLES_PER_PERIOD = 50;

  /** The periods from a wavelet's peak to where it has died away. */
  private static final double HALF_WIDTH = 1.5;

  private final Wavelet wavelet;
  private final double peakTime;
  private final double period;
  private final Sampling record;
  private final int traces;
  private final double adjointShift;
  private final long seed;
  private final Map<Sweep, double[]> parameters = new EnumMap<>(Sweep.class);
  private final Map<Sweep, double[][]> signals = new EnumMap<>(Sweep.class);

  TestSignals(Settings given, Notices notices) {
    boolean ricker = given.get(Keys.WAVELET).equalsIgnoreCase("ricker");
    Settings settings =
        ricker ? given.withDefault(Keys.WAVELET_FREQUENCY, DEFAULT_FREQUENCY) : given;
    double nominal = 1 / settings.find(Keys.WAVELET_FREQUENCY).orElse(DEFAULT_FREQUENCY);
    wavelet = Wavelets.load(settings, Optional.empty(), sampling(settings, nominal), notices);
    period = ricker ? nominal : 1 / Math.max(1e-3, wavelet.peakFrequency());
    peakTime = peakTime(wavelet);
    record = sampling(settings, period);
    double room = record.length() / 2 - HALF_WIDTH * period;
    if (room <= 0) {
      throw settings
          .require(Keys.RECORD_LENGTH)
          .error(
              "it leaves no room to shift a wavelet of period "
                  + (float) period
                  + " s. Lengthen it");
    }
    double shift = get(settings, SHIFT).orElse(Math.min(4 * period, room));
    if (shift > room * (1 + 1e-9)) {
      notices.warn("At the largest shifts the wavelet leaves the record. Raise record.length.");
    }
    adjointShift = get(settings, ADJOINT_SHIFT).orElse(shift / 2);
    traces = get(settings, TRACES);
    seed = settings.get(Keys.SEED);

    int steps = get(settings, STEPS);
    int few = Math.max(5, steps / 5);
    double dilation = get(settings, DILATION);
    double amplitude = get(settings, AMPLITUDE);
    double noise = get(settings, NOISE);
    sweep(Sweep.SHIFT, 2 * steps + 1, i -> shift * (i - steps) / steps);
    sweep(Sweep.DILATION, 2 * few + 1, i -> Math.pow(dilation, (i - few) / (double) few));
    sweep(Sweep.AMPLITUDE, 2 * few + 1, i -> Math.pow(amplitude, (i - few) / (double) few));
    sweep(Sweep.NOISE, few + 1, i -> noise * i / few);
  }

  /** Returns the wavelet's dominant period, in seconds. */
  double period() {
    return period;
  }

  double adjointShift() {
    return adjointShift;
  }

  double[] parameters(Sweep sweep) {
    return parameters.getOrDefault(sweep, new double[0]);
  }

  Gather shifted(double shift) {
    return gather(signal(Sweep.SHIFT, shift));
  }

  /** Returns a fresh gather, so that a misfit that overwrites its input harms no other. */
  Gather synthetic(Sweep sweep, int index) {
    Gather gather = gather(signals.getOrDefault(sweep, new double[0][])[index]);
    if (sweep == Sweep.NOISE) {
      double limit = parameters(sweep)[index] * gather.peak();
      Random random = new Random(seed);
      for (double[] trace : gather.traces()) {
        Arrays.setAll(trace, k -> trace[k] + limit * (2 * random.nextDouble() - 1));
      }
    }
    return gather;
  }

  private void sweep(Sweep sweep, int count, IntToDoubleFunction parameter) {
    double[] values = new double[count];
    Arrays.setAll(values, parameter);
    parameters.put(sweep, values);
    signals.put(
        sweep, Arrays.stream(values).mapToObj(v -> signal(sweep, v)).toArray(double[][]::new));
  }

  private double[] signal(Sweep sweep, double parameter) {
    double centre = record.length() / 2 + (sweep == Sweep.SHIFT ? parameter : 0);
    double stretch = sweep == Sweep.DILATION ? parameter : 1;
    double amplitude = sweep == Sweep.AMPLITUDE ? parameter : 1;
    double[] signal = new double[record.count()];
    Arrays.setAll(
        signal, k -> amplitude * wavelet.at(peakTime + (record.time(k) - centre) / stretch));
    return signal;
  }

  private Gather gather(double[] signal) {
    double[][] copies = new double[traces][];
    Arrays.setAll(copies, r -> signal.clone());
    return Gather.of(record.interval(), copies);
  }

  private static Sampling sampling(Settings settings, double period) {
    double interval = settings.find(Keys.RECORD_INTERVAL).orElse(period / SAMPLES_PER_PERIOD);
    double shift = get(settings, SHIFT).orElse(4 * period);
    double length = settings.find(Keys.RECORD_LENGTH).orElse(2 * shift + 8 * period);
    long steps = Math.round(length / interval);
    if (steps < 2 || steps > 100_000) {
      throw new InputException(
          "A record of %s s at %s s has %s samples, but a landscape takes 3 to 100,000. Correct record.length, record.interval or landscape.shift."
              .formatted((float) length, (float) interval, steps + 1));
    }
    return Sampling.of((int) steps + 1, interval);
  }

  private static double peakTime(Wavelet wavelet) {
    double[] samples = wavelet.samples();
    int peak = 0;
    for (int k = 0; k < samples.length; k++) {
      peak = Math.abs(samples[k]) > Math.abs(samples[peak]) ? k : peak;
    }
    return wavelet.sampling().time(peak);
  }

  private static <T> T get(Settings settings, Option<T> option) {
    return settings
        .setting(option.name())
        .map(setting -> setting.as(option))
        .orElseGet(() -> option.parse(option.defaultText()));
  }

  /** Returns the band of the wavelet. */
  Band band() {
    return AmplitudeSpectrum.of(wavelet.sampling().interval(), wavelet.samples()).band();
  }
}
