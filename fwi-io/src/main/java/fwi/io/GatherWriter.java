package fwi.io;

import static fwi.io.TraceWriter.scaled;

import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.arrays.Axis;
import fwi.arrays.Format;
import fwi.arrays.Npy;
import fwi.arrays.Sink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Writes gathers as 4-byte floats, asking for one shot at a time.
 *
 * @param shape (shots, most receivers, samples), or (traces, samples) for one gather
 * @param shots the geometry, or no shots if it is unknown
 * @param interval in seconds, or 0 if it is unknown
 * @param delay the time of the first sample, which only SEG-Y, SU and RSF can state
 */
public record GatherWriter(int[] shape, List<Shot> shots, double interval, double delay) {
  /** Returns a writer for shots whose records start at time zero. */
  public static GatherWriter of(List<Shot> shots, int samples, double interval) {
    int widest = shots.stream().mapToInt(shot -> shot.receivers().size()).max().orElseThrow();
    return new GatherWriter(new int[] {shots.size(), widest, samples}, shots, interval, 0);
  }

  /** Refuses now what {@link #write} would refuse after the modelling. */
  public void check(Format format) {
    TraceWriter.requireRoom(format, samples());
  }

  /** Returns what the format will lose, or other programs will misread. */
  public List<String> warnings(Format format) {
    List<String> warnings = new ArrayList<>();
    if (format == Format.SEGY || format == Format.SU) {
      warnings.addAll(TraceWriter.warnings(format, samples(), 1e6 * interval, horizontal()));
      if (Geometry.of(shots).exceedsHeaders()) {
        warnings.add(
            "The headers hold only the position of each shot's first source, and no delay or wavelet. Give the geometry file with these data.");
      }
    }
    return warnings;
  }

  /**
   * Writes the file. In NPY and RSF, smaller shots are filled up with traces of zeros.
   *
   * @param gathers gives a shot's traces, or with two axes in the shape a single trace
   */
  public void write(Path file, Format format, IntFunction<double[][]> gathers) throws IOException {
    switch (format) {
      case SEGY, SU -> Sink.write(file, out -> traces(out, format, gathers));
      case NPY ->
          Sink.write(
              file,
              out -> {
                Npy.writeHeader(out, shape, Float.BYTES);
                floats(out, gathers, true, Float.BYTES);
              });
      case RSF -> {
        Axis time = new Axis(interval, delay, "s", "time");
        Rsf.write(file, shape, List.of(time), out -> floats(out, gathers, true, Float.BYTES));
      }
      case RAW -> Sink.write(file, out -> floats(out, gathers, false, Sink.rawWidth(file)));
      case TEXT ->
          Sink.write(
              file,
              out -> {
                for (int s = 0; s < shape[0]; s++) {
                  for (double[] trace : gathers.apply(s)) {
                    TextGrid.writeRow(out, trace, Format.extension(file));
                  }
                }
              });
      default -> throw new IllegalArgumentException(format + " is only read");
    }
  }

  private int samples() {
    return shape[shape.length - 1];
  }

  private int widest() {
    return shape.length == 3 ? shape[1] : 1;
  }

  private void floats(OutputStream out, IntFunction<double[][]> gathers, boolean fill, int width)
      throws IOException {
    for (int s = 0; s < shape[0]; s++) {
      double[][] gather = gathers.apply(s);
      for (int r = 0; r < (fill ? widest() : gather.length); r++) {
        Sink.values(
            out,
            r < gather.length ? gather[r] : new double[samples()],
            width,
            ByteOrder.LITTLE_ENDIAN);
      }
    }
  }

  private void traces(OutputStream out, Format format, IntFunction<double[][]> gathers)
      throws IOException {
    int traces =
        shots.isEmpty()
            ? shape[0] * widest()
            : shots.stream().mapToInt(shot -> shot.receivers().size()).sum();
    boolean even = traces == shape[0] * widest();
    TraceWriter writer = new TraceWriter(out, format, samples(), 1e6 * interval);
    boolean areal = Geometry.hasY(shots);
    writer.fileHeader(
        List.of(
            "SHOT RECORDS WRITTEN BY FWI. LENGTHS ARE IN METRES",
            areal
                ? "SHOT 9-12, SOURCE X AND Y 73-80, RECEIVER X AND Y 81-88, THEIR SCALAR 71-72"
                : "SHOT 9-12, SOURCE X 73-76, RECEIVER X 81-84, THEIR SCALAR 71-72",
            "SOURCE DEPTH 49-52, RECEIVER ELEVATION 41-44, THEIR SCALAR 69-70"),
        shape.length < 3 ? shape[0] : even ? widest() : 0);
    int across = TraceWriter.divisor(horizontal());
    int down = TraceWriter.divisor(coordinates(Position::z));

    for (int s = 0; s < shape[0]; s++) {
      double[][] gather = gathers.apply(s);
      for (int r = 0; r < gather.length; r++) {
        ByteBuffer header =
            writer
                .nextHeader()
                .putInt(TraceHeader.RECORD, shape.length == 3 ? s + 1 : 1)
                .putInt(TraceHeader.CHANNEL, (shape.length == 3 ? r : s) + 1);
        putDelay(header, format);
        if (format == Format.SU) {
          header.putInt(Su.TRACE_COUNT, traces);
          header.putFloat(TraceHeader.SU_AXES, writer.plainInterval() ? 0 : (float) interval);
        }
        if (!shots.isEmpty()) {
          Position source = shots.get(s).source();
          Position receiver = shots.get(s).receivers().get(r);
          header
              .putShort(TraceHeader.KIND, (short) TraceHeader.kindOf(shots.get(s).component(r)))
              .putInt(
                  TraceHeader.OFFSET,
                  scaled(areal ? source.offsetTo(receiver) : receiver.x() - source.x(), 1))
              .putShort(TraceHeader.COORDINATE_SCALAR, TraceWriter.scalar(across))
              .putInt(TraceHeader.SOURCE_X, scaled(source.x(), across))
              .putInt(TraceHeader.RECEIVER_X, scaled(receiver.x(), across))
              .putInt(TraceHeader.SOURCE_Y, scaled(source.y(), across))
              .putInt(TraceHeader.RECEIVER_Y, scaled(receiver.y(), across))
              .putShort(TraceHeader.ELEVATION_SCALAR, TraceWriter.scalar(down))
              .putInt(TraceHeader.SOURCE_DEPTH, scaled(source.z(), down))
              .putInt(TraceHeader.RECEIVER_ELEVATION, scaled(-receiver.z(), down));
        }
        writer.write(header, gather[r]);
      }
    }
  }

  private void putDelay(ByteBuffer header, Format format) {
    double milliseconds = 1e3 * delay;
    int divisor = format == Format.SEGY ? TraceWriter.divisor(new double[] {milliseconds}) : 1;
    int stored = scaled(milliseconds, divisor);
    if (stored != (short) stored
        || Math.abs(stored / (double) divisor - milliseconds) > Math.min(1e-3, 10 * interval)) {
      throw new InputException(
          "A delay of %s s does not fit a trace header of %s. Write RSF."
              .formatted(Decimals.text(delay), format));
    }
    header.putShort(TraceHeader.DELAY, (short) stored);
    if (divisor > 1) {
      header.putShort(TraceHeader.TIME_SCALAR, TraceWriter.scalar(divisor));
    }
  }

  private double[] horizontal() {
    double[] x = coordinates(Position::x);
    return Geometry.hasY(shots)
        ? DoubleStream.concat(Arrays.stream(x), Arrays.stream(coordinates(Position::y))).toArray()
        : x;
  }

  private double[] coordinates(ToDoubleFunction<Position> coordinate) {
    return Stream.concat(shots.stream().map(Shot::source), Geometry.receivers(shots))
        .mapToDouble(coordinate)
        .toArray();
  }
}
