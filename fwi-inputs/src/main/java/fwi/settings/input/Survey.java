package fwi.settings.input;

import static fwi.io.Decimals.text;

import fwi.api.Component;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.engine.Notices;
import fwi.engine.Recording;
import fwi.io.Geometry;
import fwi.io.Hints;
import fwi.io.ShotRecord;
import fwi.io.TraceSelection;
import fwi.io.TraceSet;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The shots, the time axis, and any data that were recorded with them. */
public record Survey(List<Shot> shots, Sampling record, Optional<Recording> recording)
    implements AutoCloseable {
  private static final int MAX_SAMPLES = 1_000_000;

  /** Loads and checks the survey that the settings describe. */
  public static Survey load(Settings settings, Supplied supplied, Grid grid, Notices notices) {
    Optional<Geometry> inMemory =
        Optional.of(supplied.shots()).filter(shots -> !shots.isEmpty()).map(Geometry::of);
    List<Component> components = Recorded.components(settings, supplied.shots());
    if (inMemory.isEmpty()) {
      Layout.requireDimensions(grid, settings);
    }
    Supplier<Geometry> described =
        () -> inMemory.orElseGet(() -> Layout.read(settings, Optional.of(grid), notices));
    Survey survey;
    if (Inputs.hasData(settings) && supplied.observed().isEmpty()) {
      survey =
          read(
              settings,
              components,
              Layout.isGiven(settings) || inMemory.isPresent()
                  ? Optional.of(described.get())
                  : Optional.empty(),
              grid,
              notices);
    } else {
      if (settings
          .setting(Keys.DATA_DROP)
          .or(() -> settings.setting(Keys.DATA_DROP_LIST))
          .isPresent()) {
        notices.warn("No trace is dropped: data.drop applies only to the files of data.observed.");
      }
      Geometry geometry = described.get();
      List<Shot> shots = Recorded.recording(geometry.shots(), components);
      Sampling record =
          sampling(settings, settings.get(Keys.RECORD_INTERVAL), settings.get(Keys.RECORD_LENGTH));
      MemoryNeed.ofGathers(shots, record);
      Layout.requireWithin(grid, shots, settings);
      var wavelets = new SourceWavelets(settings, geometry, record, grid, notices);
      List<Shot> fired =
          shots.stream().map(shot -> Recorded.fired(wavelets.load(shot), settings)).toList();
      survey = new Survey(fired, record, supplied.recording(fired, record));
    }
    notices.note("The survey has " + survey.shots.size() + " shots of " + survey.record + ".");
    return survey;
  }

  /** Opens one component's data. Where nothing gives a geometry, receivers stand 1 m apart. */
  public static Survey withoutModel(Settings settings, Notices notices) {
    return read(
        settings,
        FileSettings.component(settings),
        Layout.given(settings, notices),
        Optional.empty(),
        notices);
  }

  /** Returns the components that any shot records, in their own order. */
  public List<Component> components() {
    return Recorded.components(shots);
  }

  /** Returns whether the settings describe the survey without the headers of data.observed. */
  public static boolean isGiven(Settings settings) {
    return Layout.isGiven(settings)
        && settings.setting(Keys.RECORD_INTERVAL).isPresent()
        && settings.setting(Keys.RECORD_LENGTH).isPresent();
  }

  /** Reads the files of each component, and joins them. */
  private static Survey read(
      Settings settings,
      List<Component> components,
      Optional<Geometry> given,
      Grid grid,
      Notices notices) {
    for (Component component : Component.values()) {
      if (settings.setting(Keys.observed(component)).isPresent()
          && !components.contains(component)) {
        throw settings
            .require(Keys.observed(component))
            .error(
                "the receivers do not record %s. Add it to receivers.component, or remove these data"
                    .formatted(component));
      }
    }
    for (Component component : components) {
      if (settings.setting(Keys.observed(component)).isEmpty()) {
        throw new InputException(
            "The receivers record %s, but there are no data for it. Set %s, or take it out of receivers.component."
                .formatted(component, Keys.observed(component).name()));
      }
    }
    Map<Component, Survey> parts = new EnumMap<>(Component.class);
    try {
      for (Component component : components) {
        parts.put(
            component,
            read(
                settings,
                component,
                given.map(all -> stationsOf(all, component)),
                Optional.of(grid),
                notices));
      }
      Survey pressure = parts.get(Component.PRESSURE);
      return pressure != null && parts.size() == 1 ? pressure : JoinedRecording.of(parts, settings);
    } catch (RuntimeException e) {
      parts.values().forEach(Survey::close);
      throw e;
    }
  }

  /** Returns the part of a geometry that one component's files hold. */
  private static Geometry stationsOf(Geometry all, Component component) {
    return Recorded.components(all.shots()).size() == 1
        ? all
        : Geometry.of(
            all.shots().stream().map(shot -> shot.select(shot.receiversOf(component))).toList());
  }

  private static Survey read(
      Settings settings,
      Component component,
      Optional<Geometry> given,
      Optional<Grid> grid,
      Notices notices) {
    Setting observed = settings.require(Keys.observed(component));
    int expected = given.map(Geometry::traceCount).orElse(0);
    List<Path> files = Glob.files(observed);
    boolean areal =
        grid.map(Grid::is3d)
            .orElseGet(() -> given.filter(all -> Geometry.hasY(all.shots())).isPresent());
    Hints hints = FileSettings.ofData(settings).recording(component).in3d(areal);
    TraceSet opened = naming(observed, () -> TraceSet.open(files, hints, expected));
    TraceSet traces = grid.isEmpty() && given.isEmpty() ? opened.alongALineOrIn3d() : opened;
    try {
      boolean numbered = grid.isEmpty() && given.isEmpty() && !traces.hasUsableGeometry();
      TraceSelection dropped = FileSettings.dropped(settings);
      List<ShotRecord> records =
          naming(
              observed,
              () ->
                  traces.dropping(
                      dropped,
                      () ->
                          numbered ? traces.numbered() : Layout.records(traces, given, settings)));
      if (traces.droppedCount() > 0) {
        notices.note(traces.droppedCount() + " of " + traces.traceCount() + " traces are dropped.");
      }
      List<Shot> shots = records.stream().map(ShotRecord::shot).toList();
      grid.ifPresent(model -> Layout.requireWithin(model, shots, settings));
      OptionalDouble wanted =
          settings.find(Keys.RECORD_INTERVAL).stream().mapToDouble(dt -> dt).findAny();
      OptionalDouble stated = traces.interval(wanted);
      if (stated.isEmpty() && wanted.isEmpty()) {
        throw observed.error(
            "the file does not give its sample interval. Set record.interval, in seconds");
      }
      double interval = stated.orElseGet(wanted::orElseThrow);
      Sampling record =
          timeAxis(traces, records, interval, stated.isPresent(), observed, settings, notices);
      traces.notes().forEach(note -> notices.warn(traces.name() + ": " + note));
      if (given.isEmpty() && !numbered) {
        notices.note(
            "By the headers, the sources are at %s and the receivers at %s."
                .formatted(
                    Layout.extent(shots.stream().map(Shot::source)),
                    Layout.extent(Geometry.receivers(shots))));
      }
      List<ShotRecord> loaded = records;
      if (given.isPresent() && grid.isPresent()) {
        var wavelets = new SourceWavelets(settings, given.get(), record, grid.get(), notices);
        loaded =
            records.stream().map(r -> new ShotRecord(wavelets.load(r.shot()), r.traces())).toList();
      }
      loaded =
          loaded.stream()
              .map(r -> new ShotRecord(Recorded.fired(r.shot(), settings), r.traces()))
              .toList();
      return new Survey(
          loaded.stream().map(ShotRecord::shot).toList(),
          record,
          Optional.of(new FileRecording(traces, loaded, interval, record, notices)));
    } catch (RuntimeException e) {
      traces.close();
      throw e;
    }
  }

  private static <T> T naming(Setting setting, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw setting.error(e);
    }
  }

  private static Sampling timeAxis(
      TraceSet traces,
      List<ShotRecord> records,
      double interval,
      boolean stated,
      Setting observed,
      Settings settings,
      Notices notices) {
    int[] live =
        records.stream()
            .flatMapToInt(r -> Arrays.stream(r.traces()))
            .filter(t -> !traces.dead(t))
            .toArray();
    var delays = Arrays.stream(live).mapToDouble(traces::delay).summaryStatistics();
    double end =
        Arrays.stream(live)
            .mapToDouble(t -> traces.delay(t) + (traces.recorded(t) - 1) * interval)
            .max()
            .orElse(0);
    double step = settings.find(Keys.RECORD_INTERVAL).orElse(interval);
    Sampling record =
        sampling(
            settings,
            step,
            settings.find(Keys.RECORD_LENGTH).orElse(Math.floor(end / step + 1e-6) * step));
    if (!stated && Math.abs(record.length() - end) > 0.99 * step) {
      // The length is the only check there is on an interval that the file does not give.
      throw observed.error(
          "its traces have %s samples, but record.length and record.interval give %s. Correct them or, to cut or resample the traces, give their own interval as data.file.interval"
              .formatted(traces.sampleCount(), record));
    }
    if (record.length() > end + 1.01 * Math.max(step, interval)
        || record.length() <= delays.getMin()) {
      throw settings
          .require(Keys.RECORD_LENGTH)
          .error(
              "the data were recorded from %s to %s s. End the record within that time"
                  .formatted(text(delays.getMin()), text(end)));
    }
    if (Math.abs(step / interval - 1) > 1e-9) {
      notices.warn(
          "The data are resampled from the file's %s s to record.interval = %s. If the file's interval is wrong, set data.file.interval."
              .formatted(text(interval), text(step)));
    }
    if (delays.getMin() != 0 || delays.getMax() != 0) {
      notices.note(
          "Recording began %s s after the shot, and only recorded times are compared; data.file.delay overrides it."
              .formatted(
                  text(delays.getMin())
                      + (delays.getMax() > delays.getMin() ? " to " + text(delays.getMax()) : "")));
    }
    return record;
  }

  private static Sampling sampling(Settings settings, double interval, double length) {
    long steps = Math.round(length / interval);
    if (steps < 1 || steps >= MAX_SAMPLES) {
      throw settings
          .setting(Keys.RECORD_INTERVAL)
          .or(() -> settings.setting(Keys.RECORD_LENGTH))
          .orElseGet(() -> Inputs.firstData(settings).orElseThrow())
          .error(
              "with a record.length of %s s and a record.interval of %s s, a trace would not have 2 to 1,000,000 samples. Give both in seconds"
                  .formatted(text(length), text(interval)));
    }
    return Sampling.of((int) steps + 1, interval);
  }

  /** Returns whether every receiver recorded all the time. */
  public boolean isWhole() {
    return recording.stream()
        .allMatch(
            data ->
                IntStream.range(0, shots.size())
                    .allMatch(shot -> data.coverage(shot).isWhole(record.count())));
  }

  /** Removes the unpacked copies of gzipped files. */
  @Override
  public void close() {
    if (recording.orElse(null) instanceof FileRecording files) {
      files.close();
    } else if (recording.orElse(null) instanceof JoinedRecording parts) {
      parts.close();
    }
  }
}
