package fwi.io;

import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Shot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The traces of one or more files, numbered through. Opening reads the headers alone; samples are
 * read on demand, by any thread.
 */
public final class TraceSet implements AutoCloseable {
  private final List<DataFile> files;
  private final Hints hints;
  private final int[] firstTraces;
  private final List<List<TraceHeader>> headers = new ArrayList<>();
  private final Set<String> notes = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Optional<Double> delay;
  private final int[] seismic;

  private TraceSet(List<DataFile> files, Hints hints) {
    this.files = files;
    this.hints = hints;
    this.delay = hints.get(Hints.DELAY);
    this.firstTraces = new int[files.size() + 1];
    long total = files.stream().mapToLong(DataFile::lineCount).sum();
    Limits.requireMemory(files.get(0).path(), "the index of " + total + " traces", 200 * total);
    for (int f = 0; f < files.size(); f++) {
      DataFile file = files.get(f);
      if (file.shape().length > 3 || (file.axis(1).isTime() && !file.axis(0).isTime())) {
        throw file.source()
            .fault(
                "has the axes %s. Gathers are (shots, receivers, samples), with time the fastest."
                    .formatted(NdArray.text(file.shape())));
      }
      firstTraces[f + 1] = firstTraces[f] + file.lineCount();
      headers.add(
          file.traces()
              .map(TraceFile::headers)
              .orElseGet(() -> Collections.nCopies(file.lineCount(), TraceHeader.EMPTY)));
      notes.addAll(file.notes());
    }
    this.seismic = sortOut();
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
    Optional<Integer> samples = hints.get(Hints.SAMPLES);
    if (!file.flat() || (samples.isEmpty() && traceCount == 0)) {
      return file;
    }
    if (samples.isEmpty() && values % traceCount != 0) {
      throw file.source()
          .fault(
              "is truncated, or does not fit the geometry: %s values do not make %s equal traces."
                  .formatted(values, traceCount));
    }
    return file.inLinesOf(samples.orElseGet(() -> (int) (values / traceCount)));
  }

  /** Returns the traces that receivers recorded, dead or alive, and notes what is left out. */
  private int[] sortOut() {
    int[] recorded = IntStream.range(0, traceCount()).filter(t -> !header(t).auxiliary()).toArray();
    int[] pressure = Arrays.stream(recorded).filter(t -> !header(t).motion()).toArray();
    int[] kept = pressure;
    if (Arrays.stream(pressure).allMatch(t -> header(t).dead())
        && pressure.length < recorded.length) {
      if (Arrays.stream(recorded)
              .filter(t -> header(t).motion())
              .map(t -> header(t).kind())
              .distinct()
              .count()
          > 1) {
        throw new InputException(
            name() + " holds several components of motion and no pressure. Cut out one component.");
      }
      kept = recorded;
      note("The traces are labelled as ground motion, but will be modelled as pressure.");
    }
    if (kept.length < traceCount()) {
      note((traceCount() - kept.length) + " auxiliary or non-pressure traces are left out.");
    }
    long dead = Arrays.stream(kept).filter(t -> header(t).dead()).count();
    if (dead > 0) {
      note(dead + " traces are flagged as dead, and are ignored.");
    }
    return kept;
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
        file.format() == Format.RSF
            ? file.axis(0).origin() * Intervals.secondsPerUnit(file)
            : header(trace).delay());
  }

  /** Returns whether a trace is flagged as dead. */
  public boolean dead(int trace) {
    return header(trace).dead();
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
