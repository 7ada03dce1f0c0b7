package fwi.cli.files;

import static fwi.io.Decimals.text;

import fwi.api.Component;
import fwi.api.InputException;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import fwi.dsp.Resampler;
import fwi.io.GatherWriter;
import fwi.io.Geometry;
import fwi.io.ShotRecord;
import fwi.io.TraceSet;
import fwi.settings.input.FileSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes gathers shot after shot, all on one time axis, with zeros for dead traces. */
final class DataConversion {
  private final TraceSet traces;
  private final double interval;
  private final double start;
  private final Sampling axis;
  private final Map<List<Number>, Resampler> resamplers = new HashMap<>();

  private DataConversion(SeismicFile input, SeismicFile.Gathers gathers) {
    traces = gathers.traces();
    interval = gathers.interval().orElse(1);
    int[] live = IntStream.range(0, traces.traceCount()).filter(t -> !traces.dead(t)).toArray();
    start = Arrays.stream(live).mapToDouble(traces::delay).min().orElse(0);
    double length =
        Arrays.stream(live)
            .mapToDouble(t -> traces.delay(t) - start + (traces.recorded(t) - 1) * interval)
            .max()
            .orElse(0);
    double step = input.wantedInterval().orElse(interval);
    if (length / step > Math.max(1e6, traces.sampleCount())) {
      throw new InputException(
          "Traces of "
              + text(length)
              + " s would have over a million samples. Give record.interval in seconds.");
    }
    axis = Sampling.of((int) (length / step + 1e-6) + 1, step);
  }

  /** Writes the files, and returns what the user should know. */
  static List<String> write(SeismicFile input, Path target, Format format, Optional<Path> table)
      throws IOException {
    SeismicFile.Gathers gathers = input.gathers();
    if (gathers.interval().isEmpty() && format.statesAxes()) {
      throw new InputException(
          input.file().path()
              + " does not give its sample interval. Add record.interval, in seconds, or --as model if it is one.");
    }
    if (table.isPresent() && gathers.lack().isPresent()) {
      throw new InputException(
          input.file().path() + " gives no geometry: " + gathers.lack().get() + ".");
    }
    DataConversion conversion = new DataConversion(input, gathers);
    Sampling axis = conversion.axis;
    List<ShotRecord> records = gathers.records();
    List<Shot> shots = records.stream().map(ShotRecord::shot).toList();
    boolean single = gathers.lack().isPresent() && input.file().shape().length < 3;
    int[] first = records.get(0).traces();
    int[] shape =
        single
            ? new int[] {first.length, axis.count()}
            : GatherWriter.of(shots, axis.count(), 1).shape();
    IntFunction<double[][]> samples =
        s -> conversion.read(single ? new int[] {first[s]} : records.get(s).traces());
    List<Component> component = List.of(FileSettings.component(input.settings()));
    var writer =
        new GatherWriter(
            shape,
            gathers.lack().isPresent()
                ? List.of()
                : shots.stream().map(shot -> shot.recording(component)).toList(),
            axis.interval(),
            conversion.start);
    writer.write(target, format, samples);

    List<String> lines = new ArrayList<>(gathers.traces().notes());
    writer.warnings(format).forEach(warning -> lines.add("Warning: " + warning));
    String interval = gathers.interval().isPresent() ? " at " + text(axis.interval()) + " s" : "";
    lines.add(
        "Wrote %s: seismic data of %s samples%s.".formatted(target, NdArray.text(shape), interval));
    if (conversion.start != 0 && !format.statesAxes()) {
      lines.add("This format has no room for: data.file.delay = " + text(conversion.start));
    }
    if (Set.of(Format.SEGY, Format.SU, Format.SEG2).contains(input.file().format())) {
      gathers.lack().ifPresent(why -> lines.add("No geometry is written: " + why + "."));
    }
    if (table.isPresent()) {
      Geometry.write(table.get(), shots);
      lines.add("Wrote " + table.get());
    } else if (gathers.lack().isEmpty() && format != Format.SEGY && format != Format.SU) {
      lines.add("This format has no room for the geometry; --geometry writes it.");
    }
    return lines;
  }

  private double[][] read(int[] numbers) {
    double[][] samples = traces.read(numbers);
    Arrays.setAll(
        samples,
        r ->
            traces.dead(numbers[r])
                ? new double[axis.count()]
                : resampler(numbers[r]).apply(samples[r]));
    return samples;
  }

  private Resampler resampler(int trace) {
    return resamplers.computeIfAbsent(
        List.of(traces.delay(trace), traces.recorded(trace)),
        unused ->
            new Resampler(
                Sampling.of(traces.recorded(trace), interval), traces.delay(trace) - start, axis));
  }
}
