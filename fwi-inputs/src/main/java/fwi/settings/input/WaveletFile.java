package fwi.settings.input;

import static fwi.io.Decimals.text;

import fwi.api.InputException;
import fwi.api.Sampling;
import fwi.api.Wavelet;
import fwi.arrays.ArrayPath;
import fwi.arrays.NdArray;
import fwi.dsp.Resampler;
import fwi.engine.Notices;
import fwi.io.DataFile;
import fwi.io.Hints;
import fwi.io.TraceSet;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A wavelet in a file: one trace in any format, or two columns of time and amplitude. */
final class WaveletFile {
  private static final String UNIT_REMEDY =
      "If its times are not in seconds, head their column as in 'time (ms)', or set wavelet.interval, in seconds";

  private record Samples(double[] values, OptionalDouble interval, double start) {}

  private WaveletFile() {}

  /** Reads the file that the key {@code wavelet} names. */
  static Wavelet read(Settings settings, Sampling record, Notices notices) {
    Wavelet wavelet =
        read(
            settings.require(Keys.WAVELET),
            settings.find(Keys.WAVELET_INTERVAL),
            settings,
            record,
            notices);
    notices.note(
        "The wavelet has %s, and its spectrum peaks at %s Hz."
            .formatted(wavelet.sampling(), text(wavelet.peakFrequency(), 3)));
    if (settings
        .setting(Keys.WAVELET_FREQUENCY)
        .or(() -> settings.setting(Keys.WAVELET_DELAY))
        .isPresent()) {
      notices.note(
          "wavelet.frequency and wavelet.delay are ignored: the wavelet comes from a file.");
    }
    return wavelet;
  }

  /** Reads a file. The interval that it states gives way only to {@code forced}. */
  static Wavelet read(
      Setting file, Optional<Double> forced, Settings settings, Sampling record, Notices notices) {
    Samples samples;
    try {
      samples = samples(file, notices);
    } catch (InputException e) {
      throw file.error(
          e.getMessage()
              + (Files.exists(ArrayPath.of(file.path()).file())
                  ? ""
                  : " Give %s or a file."
                      .formatted(
                          file.equals(settings.setting(Keys.WAVELET).orElse(null))
                              ? "ricker, estimate"
                              : "a Ricker wavelet's frequency,")));
    }
    double[] values = samples.values();
    double peak = Arrays.stream(values).map(Math::abs).max().orElse(0);
    if (!(peak > 0 && Double.isFinite(peak)) || values.length < 2) {
      throw file.error("a wavelet needs several samples, all finite and not all zero");
    }
    if (values.length > 4
        && IntStream.range(1, values.length).allMatch(k -> values[k] > values[k - 1])) {
      throw file.error("its values only rise, as times do. Add the column of amplitudes");
    }
    Optional<Double> told = settings.find(Keys.WAVELET_INTERVAL);
    double interval = forced.orElse(samples.interval().orElse(told.orElse(record.interval())));
    if (told.isEmpty() && samples.interval().isEmpty()) {
      notices.warn(
          "%s does not give its sample interval. Took the record's, %s s; wavelet.interval overrides it."
              .formatted(file.path(), text(interval)));
    }
    if (interval * 2 > record.length()) {
      throw file.error("its samples lie %s s apart. %s".formatted(text(interval), UNIT_REMEDY));
    }
    double start = samples.start() * interval / samples.interval().orElse(interval);
    int loudest =
        IntStream.range(0, values.length).filter(k -> Math.abs(values[k]) == peak).min().orElse(0);
    if (start + loudest * interval > record.length()) {
      throw file.error(
          "with samples %s s apart it peaks at %s s, so the source would fire after the record ends. %s"
              .formatted(text(interval), text(start + loudest * interval), UNIT_REMEDY));
    }
    if (IntStream.range(0, values.length)
        .anyMatch(k -> start + (k + 0.5) * interval < 0 && Math.abs(values[k]) > 0.01 * peak)) {
      throw file.error(
          "it begins at %s s, and the medium is at rest until time zero. Delay the wavelet, and the data by as much with data.file.delay"
              .formatted(text(start)));
    }
    // What comes after the record's end cannot be seen, but must not be cut off sharply.
    double end =
        Math.min(start + (values.length - 1) * interval, 1.1 * record.length() + 32 * interval);
    Sampling kept = Sampling.of((int) Math.max(1, Math.round(end / interval) + 1), interval);
    double[] shifted =
        new Resampler(Sampling.of(values.length, interval), start, kept).apply(values);
    if (start > record.length() || Arrays.stream(shifted).allMatch(w -> w == 0)) {
      throw file.error("the source would fire after the record ends");
    }
    return Wavelet.of(interval, shifted);
  }

  private static Samples samples(Setting setting, Notices notices) {
    Hints none = Hints.forData(key -> Optional.empty());
    try (DataFile file = DataFile.open(setting.path(), none)) {
      int lines = file.lineCount();
      if (lines > 1 && Math.min(lines, file.lineLength()) <= 2 && file.shape().length == 2) {
        double[][] rows = file.read(IntStream.range(0, lines).toArray());
        double[][] series = rows;
        if (file.lineLength() <= 2) {
          series = new double[file.lineLength()][];
          Arrays.setAll(series, c -> Arrays.stream(rows).mapToDouble(row -> row[c]).toArray());
        }
        return series.length == 1
            ? new Samples(series[0], OptionalDouble.empty(), 0)
            : timed(series[0], series[1], file.secondsPerRowUnit().orElse(1.0));
      }
      if (lines > 1) {
        throw new InputException(
            "it has the shape %s, and a wavelet is one trace, or two columns of time and amplitude"
                .formatted(NdArray.text(file.shape())));
      }
      TraceSet trace = TraceSet.of(file, none, 0);
      OptionalDouble interval = trace.interval(OptionalDouble.empty());
      file.notes().forEach(note -> notices.note(setting.path() + ": " + note));
      return new Samples(file.read(0)[0], interval, trace.delay(0));
    }
  }

  private static Samples timed(double[] times, double[] values, double unit) {
    double interval = (times[times.length - 1] - times[0]) / (times.length - 1);
    for (int k = 0; k < times.length; k++) {
      if (!(Math.abs(times[k] - times[0] - k * interval) < 0.1 * interval)) {
        throw new InputException(
            "its first column has to hold evenly rising times, but has %s in row %s"
                .formatted(text(times[k]), k + 1));
      }
    }
    return new Samples(values, OptionalDouble.of(unit * interval), unit * times[0]);
  }
}
