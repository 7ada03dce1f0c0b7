package fwi.io;

import fwi.arrays.ArrayPath;
import fwi.arrays.Axis;
import fwi.arrays.Content;
import fwi.arrays.Format;
import fwi.arrays.Hdf5;
import fwi.arrays.Limits;
import fwi.arrays.Matlab;
import fwi.arrays.NamedArray;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.arrays.Npz;
import fwi.arrays.Reversed;
import fwi.arrays.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * A file of numbers in any format, before they are taken as a model or as gathers. It is read as
 * lines along its last axis, by any thread.
 */
public final class DataFile implements AutoCloseable {
  /** What a format's reader found: its axes run fastest first, and may be missing. */
  record Parts(Content content, List<Axis> axes, String array) {
    Parts(Content content) {
      this(content, List.of());
    }

    Parts(Content content, List<Axis> axes) {
      this(content, axes, "");
    }
  }

  private final Source source;
  private final Format format;
  private final Parts parts;
  private final List<String> notes;

  private DataFile(Source source, Format format, Parts parts, List<String> notes) {
    this.source = source;
    this.format = format;
    this.parts = parts;
    this.notes = notes;
    if (NdArray.count(shape()) / lineLength() > Limits.TRACES) {
      throw source.fault("holds more than the limit of " + Limits.TRACES + " traces.");
    }
  }

  /** Opens a file and checks its headers against its size. See {@link ArrayPath} for the name. */
  public static DataFile open(Path file, Hints hints) {
    return open(file, hints, 0);
  }

  /** Opens a file that is raw if nothing else fits, and then has this shape, if one is known. */
  public static DataFile open(Path file, Hints hints, Optional<int[]> rawShape) {
    return open(file, hints, rawShape.map(shape -> (long) NdArray.count(shape)).orElse(0L));
  }

  /** Opens a file that is raw if nothing else fits, and then holds {@code rawCount} values. */
  public static DataFile open(Path file, Hints hints, long rawCount) {
    ArrayPath path = ArrayPath.of(file);
    Source source = Source.open(path.file());
    try {
      Format format = Sniffer.format(source, hints, rawCount);
      List<String> notes = new ArrayList<>();
      Parts parts =
          switch (format) {
            case NPY -> new Parts(Npy.locate(source));
            case SEGY -> Segy.open(source, hints, notes);
            case SU -> Su.open(source, hints, notes);
            case SEG2 -> new Parts(new Seg2(source, notes));
            case RSF -> Rsf.open(source, hints, notes);
            case RAW -> new Parts(Raw.open(source, hints, rawCount, notes));
            case TEXT -> TextGrid.open(source, path.name(), notes);
            case NPZ, MATLAB, HDF5 -> {
              List<NamedArray> all =
                  format == Format.NPZ
                      ? Npz.arrays(source)
                      : format == Format.HDF5 || Hdf5.marks(source)
                          ? Hdf5.arrays(source)
                          : Matlab.arrays(source);
              NamedArray array = NamedArray.choose(source, all, path.name());
              yield new Parts(array.content().get(), List.of(), array.name());
            }
          };
      if (parts.array().isEmpty() && !path.name().isEmpty()) {
        throw source.fault("holds one array with no name. Leave out ':" + path.name() + "'.");
      }
      return new DataFile(source, format, parts, notes);
    } catch (RuntimeException e) {
      source.close();
      throw e;
    }
  }

  /** Returns the file's name, without that of an array in it. */
  public Path path() {
    return source.name();
  }

  /** Returns the format. */
  public Format format() {
    return format;
  }

  /** Returns the format and the kind of number, in words. */
  public String description() {
    String array = parts.array().isEmpty() ? "" : parts.array() + ": ";
    return format + (source.gzipped() ? " (gzipped), " : ", ") + array + parts.content().encoding();
  }

  /** Returns the length of each axis, the slowest first. */
  public int[] shape() {
    return parts.content().shape().clone();
  }

  /** Returns the number of lines. */
  public int lineCount() {
    return Arrays.stream(shape(), 0, shape().length - 1).reduce(1, (a, b) -> a * b);
  }

  /** Returns the number of values in a line. */
  public int lineLength() {
    return shape()[shape().length - 1];
  }

  /** Returns what was chosen where the file was silent or at odds with itself. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the lines of a SEG-Y file's text header that hold anything. */
  public List<String> textHeader() {
    return format == Format.SEGY ? SegyText.cards(source) : List.of();
  }

  /** Returns some lines. */
  public double[][] read(int... lines) {
    return parts.content().read(lines);
  }

  /** Passes on each line with its number, holding few of them at a time. */
  public void forEachLine(ObjIntConsumer<double[]> action) {
    parts.content().forEachLine(action);
  }

  /**
   * Passes on the lines as they are stored: all, or some 16 if they hold over {@code most} values.
   */
  public void scan(long most, Consumer<double[]> action) {
    DataFile stored = scattered() ? reversed() : this;
    int count = stored.lineCount();
    if (NdArray.count(shape()) <= (double) most) {
      stored.forEachLine((line, number) -> action.accept(line));
    } else {
      IntStream.iterate(0, line -> line < count, line -> line + Math.max(1, count / 16))
          .forEach(line -> action.accept(stored.read(line)[0]));
    }
  }

  /** Returns whether the traces have several offsets, as no model's have. */
  public boolean hasOffsets() {
    List<TraceHeader> first =
        traces().map(all -> all.headers(Math.min(lineCount(), 1000))).orElse(List.of());
    // Writers of models leave a constant in the offset, and fill in only one of the two positions.
    return first.stream().map(TraceHeader::offset).distinct().count() > 1
        || (first.stream().anyMatch(h -> h.sourceX() != h.receiverX())
            && first.stream().anyMatch(h -> h.sourceX() != 0)
            && first.stream().anyMatch(h -> h.receiverX() != 0));
  }

  /** Returns whether the header calls the fastest axis time. */
  public boolean hasTimeAxis() {
    return axis(0).isTime();
  }

  /** Returns the unit that a table's heading gives its column of times, in seconds. */
  public Optional<Double> secondsPerRowUnit() {
    return axis(1).secondsPerUnit();
  }

  /** Returns whether the lines run across the order in which the values are stored. */
  boolean scattered() {
    return parts.content() instanceof Reversed;
  }

  /** Returns a view with the axes in the opposite order. Closing either closes both. */
  DataFile reversed() {
    int rank = shape().length;
    return view(
        parts.content().reversed(source),
        IntStream.range(0, rank).mapToObj(n -> axis(rank - 1 - n)).toList());
  }

  /** Returns a view from which axes of length 1 are dropped until {@code rank} are left. */
  DataFile squeezed(int rank) {
    int[] shape = shape();
    int unit = Arrays.stream(shape).boxed().toList().indexOf(1);
    if (shape.length <= rank || unit < 0) {
      return this;
    }
    int[] kept = IntStream.range(0, shape.length).filter(n -> n != unit).toArray();
    return view(
            parts.content().reshaped(Arrays.stream(kept).map(n -> shape[n]).toArray()),
            Arrays.stream(NdArray.reversed(kept))
                .mapToObj(n -> axis(shape.length - 1 - n))
                .toList())
        .squeezed(rank);
  }

  private DataFile view(Content content, List<Axis> axes) {
    return new DataFile(source, format, new Parts(content, axes, parts.array()), notes);
  }

  /** Returns whether the file is one run of numbers, which says nothing of rows and columns. */
  boolean flat() {
    return (format == Format.RAW || format == Format.TEXT) && shape().length == 1;
  }

  /** Returns a view of a flat file, with lines of this length. Closing either closes both. */
  DataFile inLinesOf(int length) {
    if (lineLength() % length != 0) {
      throw source.fault(
          "holds %s values, which do not make whole traces of %s.".formatted(lineLength(), length));
    }
    return view(parts.content().reshaped(new int[] {lineLength() / length, length}), List.of());
  }

  /** Returns whether the column that was read is headed as feet a second. */
  boolean inFeet() {
    return parts.array().endsWith(" in ft/s");
  }

  void note(String note) {
    notes.add(note);
  }

  Source source() {
    return source;
  }

  Axis axis(int fromFastest) {
    return fromFastest < parts.axes().size() ? parts.axes().get(fromFastest) : Axis.UNKNOWN;
  }

  Optional<Traces> traces() {
    return parts.content() instanceof Traces traces ? Optional.of(traces) : Optional.empty();
  }

  @Override
  public void close() {
    source.close();
  }
}
