package fwi.stepping;

import fwi.api.InputException;
import fwi.api.Sampling;
import fwi.api.Setup;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The solver's time axis, and the sources on it.
 *
 * <p>Leapfrog stepping at the frequency g does exactly what the wave equation does at f = sin(pi g
 * dt) / (pi dt). The source is given at g the wavelet's spectrum at f, and {@link RecordFilter}
 * maps the records back, so the size of the step leaves no error (Stork 2013; Koene and others
 * 2018).
 *
 * <p>Steps are grouped in frames. The wavefield is recorded and stored at the first step of each,
 * which is little more than twice per period of the highest frequency.
 */
public final class TimeAxis {
  /** The records' low-pass filter is at half height here, in units of the wavelet's band. */
  public static final double CUTOFF = 1.2;

  /** And it has ended here. */
  public static final double STOP = 1.56;

  /** Half the length of that filter, in periods of the band's edge. */
  private static final double HALF_FILTER = 3.1;

  /** Frames per period of the band's edge: what aliases then falls where the filter has ended. */
  private static final double FRAME_RATE = 2.35;

  /** The simulation starts when the source first reaches this part of its peak. */
  private static final double ONSET = 1e-6;

  private static final double PART_OF_LIMIT = 0.985;

  private static final int MOST_STEPS = 50_000_000;

  /** Signals beyond so many are computed each time, as when every call draws new delays. */
  private static final int MOST_KEPT = 4096;

  /** A source in the fields' scale, from the step {@code first} on. */
  public record Signal(int first, float[] values) {
    float at(int step) {
      return step >= first && step - first < values.length ? values[step - first] : 0;
    }
  }

  private record Firing(WaveletSpectrum spectrum, double delay) {}

  private final double dt;
  private final double band;
  private final int stepsPerFrame;

  /** The first and the last step that matter, counted from t = 0. */
  private final int firstStep;

  private final int lastStep;

  /** The time of the step that counts as t = 0, less than a step from it. */
  private final double offset;

  private final int frames;
  private final Map<Firing, Signal> signals = new ConcurrentHashMap<>();

  public TimeAxis(double dt, Wavelets wavelets, Sampling record, boolean everyStep) {
    this.dt = dt;
    // The map from g to f turns back at pi f dt = 1, so the filter has to end before that.
    band = Math.min(wavelets.band(), 0.85 / (Math.PI * dt * STOP));
    double end = record.length() + halfFilter();
    if ((end + halfFilter()) / dt > MOST_STEPS) {
      throw new InputException(
          "A record of %s s takes more than %d steps of %s s. Check the units of record.length,"
                  .formatted(Figures.text(record.length(), 6), MOST_STEPS, Figures.text(dt, 4))
              + " model.spacing, wavelet.frequency and propagator.dt.");
    }
    stepsPerFrame = everyStep ? 1 : Math.max(1, (int) (1 / (FRAME_RATE * warped(band) * dt)));
    offset = 0;
    lastStep = (int) Math.ceil(end / dt);
    firstStep =
        wavelets.all().stream()
            .mapToInt(spectrum -> fromZero(spectrum, 0).first())
            .min()
            .orElseThrow();
    frames = (lastStep - firstStep) / stepsPerFrame + 1;
  }

  private TimeAxis(TimeAxis fine, int stepsPerFrame) {
    this.stepsPerFrame = stepsPerFrame;
    dt = fine.dt * fine.stepsPerFrame / stepsPerFrame;
    band = fine.band;
    frames = fine.frames;
    firstStep = (int) Math.round(fine.time(0) / dt);
    offset = fine.time(0) - firstStep * dt;
    lastStep = (int) Math.ceil(fine.lastStep * fine.dt / dt);
  }

  /** Returns an axis whose frames lie at the same times, so that the records hardly change. */
  TimeAxis withStepsPerFrame(int steps) {
    return new TimeAxis(this, steps);
  }

  /**
   * Returns the step that was asked for, or one just under a stability limit; all in seconds.
   *
   * @throws InputException if it is unstable
   */
  public static double step(Optional<Double> asked, double limit, Setup setup, int order) {
    double dt = asked.orElse(PART_OF_LIMIT * limit);
    if (dt >= limit) {
      throw new InputException(
          "propagator.dt = %s is unstable: the limit is %s s at %s m/s and order %d on %s."
                  .formatted(
                      Figures.text(dt, 12),
                      Figures.text(limit, 4),
                      Figures.text(setup.maxVelocity(), 6),
                      order,
                      setup.grid())
              + " Lower it, or remove the key to let the solver choose.");
    }
    return dt;
  }

  /** Returns the first lines of a solver's description, to which more may be added. */
  public Map<String, String> describe(double limit) {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("time step", Figures.text(dt, 4) + " s (limit " + Figures.text(limit, 4) + " s)");
    lines.put("steps", steps() + ", with a snapshot every " + stepsPerFrame);
    return lines;
  }

  public double dt() {
    return dt;
  }

  /** Returns the highest frequency that the records keep in full, in Hz. */
  public double band() {
    return band;
  }

  /** Returns how far the records' filter reaches each way, in seconds. */
  public double halfFilter() {
    return HALF_FILTER / band;
  }

  public int stepsPerFrame() {
    return stepsPerFrame;
  }

  public int frames() {
    return frames;
  }

  public int steps() {
    return frames * stepsPerFrame;
  }

  public double time(int step) {
    return (firstStep + step) * dt + offset;
  }

  /** Returns a wavelet on these steps, fired after a delay in seconds. */
  public Signal signal(WaveletSpectrum spectrum, double delay) {
    Signal signal = fromZero(spectrum, delay);
    return new Signal(signal.first() - firstStep, signal.values());
  }

  /** Returns the frequency g at which the steps do what the wave equation does at f. */
  public double warped(double frequency) {
    return StrictMath.asin(Math.PI * frequency * dt) / (Math.PI * dt);
  }

  /** Returns the part of its true travel time after which a frequency arrives in the steps. */
  public double arrivalRatio(double frequency) {
    double sine = Math.PI * frequency * dt;
    return Math.sqrt(1 - sine * sine);
  }

  /** Returns a signal whose steps are counted from t = 0. */
  private Signal fromZero(WaveletSpectrum spectrum, double delay) {
    Firing firing = new Firing(spectrum, delay);
    return signals.size() < MOST_KEPT
        ? signals.computeIfAbsent(firing, this::compute)
        : Objects.requireNonNullElseGet(signals.get(firing), () -> compute(firing));
  }

  private Signal compute(Firing firing) {
    if (firing.delay() > lastStep * dt) {
      return new Signal(0, new float[0]);
    }
    int lead = (int) (halfFilter() / dt);
    double lasting = (firing.delay() + firing.spectrum().duration() + halfFilter()) / dt;
    double[] series =
        transform(firing.spectrum(), firing.delay(), -lead, (int) Math.min(lastStep, lasting));
    double least = ONSET * Arrays.stream(series).map(Math::abs).max().orElse(0);
    int onset = 0;
    while (Math.abs(series[onset]) < least) {
      onset++;
    }
    float[] values = new float[series.length - onset];
    for (int n = 0; n < values.length; n++) {
      // The transform's own rounding must not reach the small values, or it would change the bits.
      values[n] = FieldScale.scaled(Math.rint(series[onset + n] * 0x1p30) / 0x1p30);
    }
    return new Signal(onset - lead, values);
  }

  /** Returns the source from one step to another, both counted from t = 0. */
  private double[] transform(WaveletSpectrum spectrum, double delay, int first, int last) {
    double period = delay + spectrum.duration() + 6 * halfFilter();
    double flat = warped(STOP * band);
    double end = Math.min(2 * flat, 0.5 / dt);
    double[] series = new double[last - first + 1];
    for (int k = 0; k < end * period; k++) {
      double g = k / period;
      double fade = StrictMath.cos(Math.PI / 2 * Math.max(0, g - flat) / (end - flat));
      double weight = (k == 0 ? 1 : 2) * fade * fade / period;
      double f = StrictMath.sin(Math.PI * g * dt) / (Math.PI * dt);
      double[] value = spectrum.at(f);
      double turn = 2 * Math.PI * g * dt;
      addCosine(
          series,
          weight * StrictMath.hypot(value[0], value[1]),
          StrictMath.atan2(value[1], value[0])
              + turn * (first + offset / dt)
              - 2 * Math.PI * f * delay,
          turn);
    }
    return series;
  }

  /** Adds amplitude cos(phase + i turn) to each element i. */
  public static void addCosine(double[] series, double amplitude, double phase, double turn) {
    double real = amplitude * StrictMath.cos(phase);
    double imaginary = amplitude * StrictMath.sin(phase);
    double cos = StrictMath.cos(turn);
    double sin = StrictMath.sin(turn);
    for (int i = 0; i < series.length; i++) {
      series[i] += real;
      double turned = real * cos - imaginary * sin;
      imaginary = real * sin + imaginary * cos;
      real = turned;
    }
  }
}
