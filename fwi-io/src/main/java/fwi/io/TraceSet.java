package fwi.io;

import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.arrays.Format;
import fwi.arrays.Limits;
import fwi.arrays.NdArray;
import fwi.io.TraceSelection.Place;
import fwi.io.TraceSelection.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The traces of one or more files, numbered through. Opening reads the headers alone; samples are
 * read on demand, by any thread.
 */
public final class TraceSet implements AutoCloseable {
  /** A packed header, and the index entries that come from it. */
  static final int BYTES_A_TRACE = 40;

  private final List<DataFile> files;
  private final Hints hints;
  private final int[] firstTraces;
  private final List<List<TraceHeader>> headers = new ArrayList<>();
  private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Optional<Double> delay;
  private final int[] seismic;
  private final BitSet flagged = new BitSet();
  private final BitSet dropped = new BitSet();

  private TraceSet(List<DataFile> files, Hints hints) {
    this.files = files;
    this.hints = hints;
    this.delay = hints.get(Hints.DELAY);
    this.firstTraces = new int[files.size() + 1];
    long total = files.stream().mapToLong(DataFile::lineCount).sum();
    Limits.requireMemory(
        files.get(0).path(), "the index of " + total + " traces", BYTES_A_TRACE * total);
    for (int f = 0; f < files.size(); f++) {
      DataFile file = files.get(f);
      if (file.shape().length > 3 || (file.axis(1).isTime() && !file.axis(0).isTime())) {
        throw file.source()
            .fault(
                "has the axes %s. Gathers are (shots, receivers, samples), with time the fastest; %s = columns reverses them."
                    .formatted(NdArray.text(file.shape()), hints.key(Hints.TRACE_ORDER)));
      }
      firstTraces[f + 1] = firstTraces[f] + file.lineCount();
      headers.add(
          file.traces()
              .map(Traces::headers)
              .orElseGet(() -> Collections.nCopies(file.lineCount(), TraceHeader.EMPTY)));
      notes.addAll(file.notes());
    }
    IntStream.range(0, traceCount()).filter(t -> header(t).dead()).forEach(flagged::set);
    this.seismic = new Sensors(this, hints.component()).traces();
  }

  /**
   * Opens files and reads their headers.
   *
   * @param traceCount how many traces the geometry has, which gives a raw file its shape, or 0
   */
  public static TraceSet open(List<Path> paths, Hints hints, int traceCount) {
    List<DataFile> files = new ArrayList<>();
    try {
      paths.forEach(path -> files.add(DataFile.open(path, hints)));
      long values = files.stream().mapToLong(DataFile::lineLength).sum();
      files.replaceAll(file -> shaped(file, hints, values, traceCount));
      return new TraceSet(files, hints);
    } catch (RuntimeException e) {
      files.forEach(DataFile::close);
      throw e;
    }
  }

  /** Returns the traces of a file that is open. Closing either closes both. */
  public static TraceSet of(DataFile file, Hints hints, int traceCount) {
    return new TraceSet(List.of(shaped(file, hints, file.lineLength(), traceCount)), hints);
  }

  private static DataFile shaped(DataFile file, Hints hints, long values, int traceCount) {
    DataFile lines = file.flat() ? cut(file, hints, values, traceCount) : file.squeezed(3);
    Optional<String> told = hints.get(Hints.TRACE_ORDER);
    if (lines.traces().isPresent() || lines.shape().length == 1) {
      return lines;
    } else if (file.flat()) {
      int[] shape = lines.shape();
      return told.equals(Optional.of("columns")) ? file.inLinesOf(shape[0]).reversed() : lines;
    } else if (told.isPresent()) {
      return told.get().equals("columns") ? lines.reversed() : lines;
    }
    int[] shape = lines.shape();
    int last = shape[shape.length - 1];
    boolean labelled = shape.length == 2 && lines.axis(1).isTime() && !lines.axis(0).isTime();
    // MATLAB's users keep time down the columns, and SciPy's savemat keeps it along the rows.
    boolean open =
        file.format() == Format.MATLAB && (lines.lineCount() != traceCount || shape[0] == last);
    boolean columns =
        labelled
            || (open
                && lines.lineCount() != traceCount
                && (lines.reversed().lineCount() == traceCount || shape[0] > 4 * last));
    if ((labelled || open) && lines.lineCount() > 1 && last > 1) {
      lines.note(
          "Time is taken to run along the %s axis of %s; %s = %s overrides it."
              .formatted(
                  columns ? "first" : "last",
                  NdArray.text(shape),
                  hints.key(Hints.TRACE_ORDER),
                  columns ? "rows" : "columns"));
    }
    return columns ? lines.reversed() : lines;
  }

  /** Cuts a run of numbers into traces. */
  private static DataFile cut(DataFile file, Hints hints, long values, int traceCount) {
    Optional<Integer> samples = hints.get(Hints.SAMPLES);
    if (samples.isEmpty() && traceCount == 0) {
      return file;
    }
    if (samples.isEmpty() && values % traceCount != 0) {
      throw file.source()
          .fault(
              "does not fit the geometry: %s values do not make %s equal traces."
                  .formatted(values, traceCount));
    }
    return file.inLinesOf(samples.orElseGet(() -> (int) (values / traceCount)));
  }

  /** Returns the first file's name, and how many others there are. */
  public String name() {
    return files.get(0).path()
        + (files.size() > 1 ? " (with " + (files.size() - 1) + " more)" : "");
  }

  /** Returns the files. */
  public List<DataFile> files() {
    return files;
  }

  /** Returns what has been chosen so far, where the files were silent or at odds. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the number of traces of every kind. */
  public int traceCount() {
    return firstTraces[files.size()];
  }

  /** Returns the number of samples in the longest trace. */
  public int sampleCount() {
    return files.stream().mapToInt(DataFile::lineLength).max().orElseThrow();
  }

  /**
   * Returns the time between samples, if the files or the hints give one.
   *
   * @param preferred the value to take if the headers give two, and it is one of them
   */
  public OptionalDouble interval(OptionalDouble preferred) {
    return new Intervals(this, hints).settle(preferred);
  }

  /** Returns the time of a trace's first sample after the shot, in seconds. */
  public double delay(int trace) {
    DataFile file = files.get(fileOf(trace));
    return delay.orElse(
        file.format() == Format.RSF || (file.format() == Format.TEXT && file.axis(0).isTime())
            ? file.axis(0).origin() * Intervals.secondsPerUnit(file)
            : header(trace).delay());
  }

  /** Returns whether a trace is flagged as dead, or has been dropped. */
  public boolean dead(int trace) {
    return flagged.get(trace) || dropped.get(trace);
  }

  /**
   * Marks traces as dead, and returns the shots that {@code sorting} then gives. Rules on headers
   * come first, so that a trace with wrong coordinates cannot spoil the geometry.
   */
  public List<ShotRecord> dropping(TraceSelection selection, Supplier<List<ShotRecord>> sorting) {
    Set<Rule> idle = new LinkedHashSet<>(selection.rules(hints.component()));
    if (idle.stream().anyMatch(Rule::needsHeaders) && files.get(0).traces().isEmpty()) {
      throw new InputException(
          name() + " has no trace headers. Drop traces by shot, receiver, file or trace.");
    }
    Map<Boolean, List<Rule>> late =
        idle.stream().collect(Collectors.partitioningBy(Rule::needsShots));
    Arrays.stream(seismic).forEach(t -> drop(late.getOrDefault(false, List.of()), t, 0, 0, idle));
    requireSurvivors();
    List<ShotRecord> records = sorting.get();
    for (int s = 0; s < records.size(); s++) {
      int[] traces = records.get(s).traces();
      for (int r = 0; r < traces.length; r++) {
        drop(late.getOrDefault(true, List.of()), traces[r], s + 1, r + 1, idle);
      }
    }
    requireSurvivors();
    idle.stream()
        .limit(5)
        .forEach(rule -> note("No trace has " + rule.text() + ", so that drops none."));
    return records;
  }

  private void drop(List<Rule> rules, int trace, int shot, int receiver, Set<Rule> idle) {
    if (rules.isEmpty()) {
      return;
    }
    int f = fileOf(trace);
    var place = new Place(header(trace), f + 1, trace - firstTraces[f] + 1, shot, receiver);
    for (Rule rule : rules) {
      if (rule.matches(place)) {
        dropped.set(trace);
        idle.remove(rule);
      }
    }
  }

  private void requireSurvivors() {
    if (!dropped.isEmpty() && Arrays.stream(seismic).allMatch(this::dead)) {
      throw new InputException(name() + " has no trace left after those that are dropped.");
    }
  }

  /** Returns how many traces have been dropped. */
  public int droppedCount() {
    return dropped.cardinality();
  }

  /** Returns how many samples of a trace were recorded. */
  public int recorded(int trace) {
    int f = fileOf(trace);
    return files
        .get(f)
        .traces()
        .map(t -> t.recorded(trace - firstTraces[f]))
        .orElse(files.get(f).lineLength());
  }

  /** Returns why the headers describe no shots, if they do not. */
  public Optional<String> lackOfGeometry() {
    return new HeaderShots(this, hints).lack();
  }

  /** Returns the shots that the headers describe. A dead trace is kept only if it has a place. */
  public List<ShotRecord> records() {
    return new HeaderShots(this, hints).records();
  }

  /** Returns the given shots with their traces. */
  public List<ShotRecord> records(Geometry given) {
    return new Matching(this, given).records();
  }

  /** Returns whether {@link #records()} would succeed. */
  public boolean hasUsableGeometry() {
    return !recordsIfAny().isEmpty();
  }

  /** Returns these traces, or the same with their y if the headers make sense only in 3D. */
  public TraceSet alongALineOrIn3d() {
    if (hasUsableGeometry()) {
      return this;
    }
    TraceSet areal = new TraceSet(files, hints.in3d(true));
    return areal.hasUsableGeometry() ? areal : this;
  }

  /** Returns a shot for each file, or each slice of three axes, with receivers 1 m apart. */
  public List<ShotRecord> numbered() {
    List<ShotRecord> records = new ArrayList<>();
    for (int f = 0; f < files.size(); f++) {
      int[] shape = files.get(f).shape();
      int width = shape.length > 1 ? shape[shape.length - 2] : 1;
      for (int first = firstTraces[f]; first < firstTraces[f + 1]; first += width) {
        var line = IntStream.range(0, width).mapToObj(r -> Position.ofXz(r, 0)).toList();
        records.add(
            new ShotRecord(
                Shot.of(line.get(0), line), IntStream.range(first, first + width).toArray()));
      }
    }
    return records;
  }

  /**
   * Returns the headers' shots, or none if they are unusable and a geometry has to replace them.
   */
  List<ShotRecord> recordsIfAny() {
    Set<String> before = Set.copyOf(notes);
    try {
      return records();
    } catch (InputException e) {
      notes.retainAll(before);
      return List.of();
    }
  }

  /** Returns traces by their numbers, each filled up with zeros to {@link #sampleCount}. */
  public double[][] read(int... traces) {
    double[][] result = new double[traces.length][];
    int samples = sampleCount();
    for (int from = 0, to = 0; from < traces.length; from = to) {
      int f = fileOf(traces[from]);
      while (to < traces.length && fileOf(traces[to]) == f) {
        to++;
      }
      double[][] run =
          files.get(f).read(Arrays.stream(traces, from, to).map(t -> t - firstTraces[f]).toArray());
      for (int i = 0; i < run.length; i++) {
        result[from + i] = run[i].length == samples ? run[i] : Arrays.copyOf(run[i], samples);
      }
    }
    return result;
  }

  /** Returns a trace's file and its number there, for a message. */
  public String describe(int trace) {
    int f = fileOf(trace);
    return files.get(f).path() + ", trace " + (trace - firstTraces[f] + 1);
  }

  boolean areal() {
    return hints.areal();
  }

  int[] seismicTraces() {
    return seismic;
  }

  int fileOf(int trace) {
    int found = Arrays.binarySearch(firstTraces, trace);
    return found >= 0 ? found : -found - 2;
  }

  TraceHeader header(int trace) {
    int f = fileOf(trace);
    return headers.get(f).get(trace - firstTraces[f]);
  }

  List<TraceHeader> headersOf(int file) {
    return headers.get(file);
  }

  void note(String note) {
    notes.add(note);
  }

  @Override
  public void close() {
    files.forEach(DataFile::close);
  }
}
