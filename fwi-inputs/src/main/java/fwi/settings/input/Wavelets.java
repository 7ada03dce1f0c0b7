package fwi.settings.input;

import fwi.api.PointSource;
import fwi.api.Sampling;
import fwi.api.Wavelet;
import fwi.dsp.Fourier;
import fwi.engine.Notices;
import fwi.engine.Samples;
import fwi.io.Decimals;
import fwi.settings.Corners;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Builds the source signature that the settings describe. */
public final class Wavelets {
  /** Fine enough for the digital filters to act like their analogue originals. */
  private static final int SAMPLES_PER_PERIOD = 64;

  /** Keeps a corner that falls on a Fourier bin on that bin, however its decimals round. */
  private static final double ROUNDING = 1e-9;

  private Wavelets() {}

  /** Returns whether the settings ask for the wavelet to be estimated. */
  public static boolean isEstimated(Settings settings) {
    return settings.get(Keys.WAVELET).equalsIgnoreCase("estimate");
  }

  /** Returns the wavelet, scaled and filtered. A supplied one stands in for a file. */
  public static Wavelet load(
      Settings settings, Optional<Wavelet> supplied, Sampling record, Notices notices) {
    Wavelet wavelet;
    if (settings.setting(Keys.WAVELET).filter(Inputs::namesFile).isPresent()) {
      Wavelet read = supplied.orElseGet(() -> WaveletFile.read(settings, record, notices));
      wavelet = ofSamples(read, settings.require(Keys.WAVELET), settings, record);
    } else {
      wavelet = ricker(settings, record);
    }
    warnOfAliasing(wavelet, record, notices);
    return wavelet;
  }

  /** Likewise for a survey. If all its sources have their own, the widest stands for them. */
  public static Wavelet load(
      Settings settings, Optional<Wavelet> supplied, Survey survey, Notices notices) {
    List<Optional<Wavelet>> own =
        survey.shots().stream()
            .flatMap(shot -> shot.sources().stream())
            .map(PointSource::wavelet)
            .distinct()
            .toList();
    Optional<Wavelet> widest =
        own.stream()
            .flatMap(Optional::stream)
            .map(w -> Map.entry(w, w.highestFrequency(0.05)))
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey);
    widest.ifPresent(wavelet -> warnOfAliasing(wavelet, survey.record(), notices));
    return widest
        .filter(unused -> own.stream().allMatch(Optional::isPresent))
        .orElseGet(() -> load(settings, supplied, survey.record(), notices));
  }

  /** Scales and filters a wavelet that a file or a program gave. */
  static Wavelet ofSamples(Wavelet given, Setting origin, Settings settings, Sampling record) {
    if (!Samples.allFinite(given.samples())
        || Arrays.stream(given.samples()).allMatch(w -> w == 0)) {
      throw origin.error("its samples must be finite, and not all zero");
    }
    // Not the peak: that of a spike or a Gaussian lies at zero.
    double frequency = Math.max(1 / record.length(), given.highestFrequency(0.05) / 2.4);
    return shaped(given, frequency, settings, record);
  }

  /**
   * Fills in what {@code wavelet = estimate} lacks. A strategy lifts the lowest frequencies, which
   * ring for longest, so it gets twice the usual length.
   */
  public static Settings withEstimate(Settings given, Survey survey, Notices notices) {
    Settings settings = withFrequency(given, survey, notices);
    if (!isEstimated(settings)
        || settings.isScripted()
        || settings.find(Keys.WAVELET_LENGTH).isPresent()) {
      return settings;
    }
    return settings
        .find(Keys.WAVELET_FREQUENCY)
        .map(
            frequency ->
                settings.find(Keys.WAVELET_DELAY).orElse(1.5 / frequency) + 7.5 / frequency)
        .map(
            length ->
                Setting.of(
                    Keys.WAVELET_LENGTH.name(), Decimals.text(length, 3), "for the strategy"))
        .map(settings::with)
        .orElse(settings);
  }

  /** Takes the dominant frequency of the data, unless one is set. */
  private static Settings withFrequency(Settings settings, Survey survey, Notices notices) {
    if (!isEstimated(settings)
        || settings.find(Keys.WAVELET_FREQUENCY).isPresent()
        || survey.recording().isEmpty()) {
      return settings;
    }
    double energy = 0;
    double lagged = 0;
    for (double[] trace : survey.recording().get().gather(survey.shots().size() / 2).traces()) {
      for (int k = 1; k < trace.length; k++) {
        energy += trace[k] * trace[k];
        lagged += trace[k] * trace[k - 1];
      }
    }
    // For a sinusoid this ratio is the cosine of the angle from one sample to the next.
    double dominant = StrictMath.acos(lagged / energy) / (2 * Math.PI * survey.record().interval());
    double widest =
        IntStream.rangeClosed(1, settings.stageCount())
            .mapToDouble(
                n -> settings.ofStage(n).find(Keys.DATA_LOWPASS).orElse(Double.POSITIVE_INFINITY))
            .max()
            .orElseThrow();
    if (!(dominant > 0)) {
      return settings;
    }
    String frequency = Decimals.text(Math.min(dominant, 0.7 * widest), 2);
    notices.note(
        "The estimate builds on a Ricker wavelet of "
            + frequency
            + " Hz, to suit the data; wavelet.frequency overrides it.");
    return settings.with(Setting.of(Keys.WAVELET_FREQUENCY.name(), frequency, "from the data"));
  }

  static Wavelet ricker(Settings settings, Sampling record) {
    double frequency = settings.get(Keys.WAVELET_FREQUENCY);
    double delay = settings.find(Keys.WAVELET_DELAY).orElse(1.5 / frequency);
    if (delay > record.length() + 1.5 / frequency) {
      throw settings
          .require(Keys.WAVELET_DELAY)
          .error("the source would fire after the record ends. Give it in seconds");
    }
    if (frequency * record.length() > 5000) {
      throw settings
          .require(Keys.WAVELET_FREQUENCY)
          .error("the record would hold over 5000 periods. Give record.length in seconds");
    }
    return shaped(Wavelet.ricker(frequency, delay), frequency, settings, record);
  }

  private static void warnOfAliasing(Wavelet wavelet, Sampling record, Notices notices) {
    double highest = wavelet.highestFrequency(0.05);
    if (highest * record.interval() > 0.5) {
      notices.warn(
          String.format(
              Locale.ROOT,
              "The records are aliased: the wavelet reaches %.3g Hz, but record.interval = %s holds"
                  + " only %.3g Hz. Use at most %.2g s.",
              highest,
              record.interval(),
              0.5 / record.interval(),
              0.45 / highest));
    }
  }

  private static Wavelet shaped(Wavelet raw, double frequency, Settings settings, Sampling record) {
    double amplitude = settings.get(Keys.WAVELET_AMPLITUDE);
    if (amplitude == 0) {
      throw settings.require(Keys.WAVELET_AMPLITUDE).error("the source would be silent");
    }
    double corner =
        settings
            .find(Keys.WAVELET_HIGHPASS)
            .or(() -> settings.find(Keys.WAVELET_LOWPASS))
            .orElse(0.0);
    if (corner == 0) {
      return Wavelet.of(
          raw.sampling().interval(),
          Arrays.stream(raw.samples()).map(w -> w * amplitude).toArray());
    }
    if (settings.get(Keys.WAVELET_FILTER).equals("fft")) {
      return cut(raw, frequency, settings, record);
    }
    // A filter rings for ten periods of its corner; past the record's end that is faded out.
    double interval = 1 / (SAMPLES_PER_PERIOD * frequency);
    double kept =
        Math.min(
            raw.sampling().length() + 10 / corner,
            Math.max(raw.sampling().length(), 1.1 * record.length()));
    double fade = 4 / frequency;
    double[] samples = new double[(int) Math.ceil((kept + fade) / interval)];
    Arrays.setAll(samples, k -> raw.at(k * interval));
    Corners.of(settings, Keys.WAVELET_HIGHPASS, Keys.WAVELET_LOWPASS, interval)
        .filter(interval)
        .apply(samples);
    for (int k = 0; k < samples.length; k++) {
      double cosine = StrictMath.cos(Math.PI / 2 * Math.max(0, k * interval - kept) / fade);
      samples[k] *= amplitude * cosine * cosine;
    }
    return Wavelet.of(interval, samples);
  }

  /**
   * Zeroes Fourier bins, of which bin b lies at b / record length. This filter is circular: its
   * precursor wraps round to the record's end and never arrives, so low frequencies leak back.
   */
  private static Wavelet cut(Wavelet raw, double frequency, Settings settings, Sampling record) {
    double period = record.length();
    int half = (int) Math.ceil(SAMPLES_PER_PERIOD * frequency * period / 2);
    double interval = period / (2 * half);
    Corners corners = Corners.of(settings, Keys.WAVELET_HIGHPASS, Keys.WAVELET_LOWPASS, interval);
    int first = corners.highpass() > 0 ? (int) (corners.highpass() * period + ROUNDING) + 1 : 0;
    int last = (int) Math.min(half - 1, corners.lowpass() * period + ROUNDING);
    if (last < Math.max(first, 1)) {
      throw settings
          .require(Keys.WAVELET_FILTER)
          .error(
              "nothing passes, because the record's Fourier bins lie "
                  + Decimals.text(1 / period, 3)
                  + " Hz apart and none is in the band. Widen it, or lengthen the record");
    }
    double amplitude = settings.get(Keys.WAVELET_AMPLITUDE);
    double[] samples = new double[2 * half];
    Arrays.setAll(samples, k -> amplitude * raw.at(k * interval));
    Fourier fourier = Fourier.ofSize(samples.length);
    double[] spectrum = fourier.spectrum(samples);
    Arrays.fill(spectrum, 0, 2 * first, 0);
    Arrays.fill(spectrum, 2 * last + 2, spectrum.length, 0);
    spectrum[1] = 0; // The slot of the Nyquist frequency.
    return Wavelet.of(interval, fourier.inverse(spectrum));
  }
}
