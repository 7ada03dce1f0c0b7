package fwi.io;

import fwi.api.InputException;
import fwi.arrays.Format;
import fwi.arrays.Sink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes IEEE floats as big-endian SEG-Y or little-endian SU. */
final class TraceWriter {
  private static final int MAX_SHORT = 65535;

  private final OutputStream out;
  private final boolean segy;
  private final int samples;
  private final double microseconds;
  private int written;

  /** The interval is in the header's unit: a millionth of a second, or a millimetre. */
  TraceWriter(OutputStream out, Format format, int samples, double microseconds) {
    requireRoom(format, samples);
    this.out = out;
    this.segy = format == Format.SEGY;
    this.samples = samples;
    boolean whole = Math.abs(microseconds - Math.rint(microseconds)) < 1e-9 * microseconds;
    this.microseconds = whole ? Math.rint(microseconds) : microseconds;
  }

  static void requireRoom(Format format, int samples) {
    if (format == Format.SU && samples > MAX_SHORT) {
      throw new InputException(
          "SU holds at most %s samples a trace, and there are %s. Write SEG-Y or NPY."
              .formatted(MAX_SHORT, samples));
    }
  }

  /** Returns whether the two bytes of the plain header can hold the interval. */
  boolean plainInterval() {
    return microseconds <= MAX_SHORT && microseconds == Math.rint(microseconds);
  }

  /** Writes revision 1, which more programs read, unless the time axis needs revision 2. */
  void fileHeader(List<String> text, int tracesPerRecord) throws IOException {
    if (!segy) {
      return;
    }
    int revision = samples <= MAX_SHORT && plainInterval() ? 1 : 2;
    ByteBuffer header = ByteBuffer.allocate(Segy.HEADER_BYTES).put(SegyText.encode(text, revision));
    header.putShort(
        Segy.TRACES_PER_RECORD, (short) (tracesPerRecord <= Short.MAX_VALUE ? tracesPerRecord : 0));
    header.putShort(Segy.INTERVAL, shortInterval());
    header.putShort(Segy.SAMPLES, shortSamples());
    header.putShort(Segy.SAMPLE_CODE, (short) 5);
    header.putShort(Segy.MEASUREMENT_SYSTEM, (short) 1);
    header.put(Segy.REVISION, (byte) revision);
    header.putShort(Segy.FIXED_LENGTH, (short) 1);
    if (revision == 2) {
      header.putInt(Segy.EXTENDED_SAMPLES, samples);
      header.putDouble(Segy.EXTENDED_INTERVAL, microseconds);
      header.putInt(Segy.ORDER_MARK, 0x01020304);
    }
    out.write(header.array());
  }

  private short shortInterval() {
    return (short) nearest(microseconds);
  }

  /** Returns what the plain field holds. Other programs take 0 for a damaged file. */
  static int nearest(double microseconds) {
    return microseconds > MAX_SHORT ? 0 : (int) Math.max(1, Math.round(microseconds));
  }

  /** Returns what segyio and ObsPy, which know only the plain fields, will make of the traces. */
  static List<String> warnings(Format format, int samples, double microseconds, double[] metres) {
    List<String> warnings = new ArrayList<>();
    int plain = nearest(microseconds);
    String interval = "The interval of " + Decimals.text(microseconds / 1e6) + " s ";
    if (plain == 0 || plain > Short.MAX_VALUE) {
      warnings.add(
          interval
              + "is over the 0.032767 s that segyio and ObsPy take from a header: segyio will see "
              + (short) plain
              + " microseconds or fall back on 4 ms, and ObsPy will not recognize the format. For them, use a smaller record.interval.");
    } else if (Math.abs(plain - microseconds) > 1e-9 * microseconds) {
      warnings.add(
          interval
              + "is no whole number of microseconds. fwi reads it exactly, but segyio and ObsPy will see "
              + Decimals.text(plain / 1e6)
              + (format == Format.SEGY ? " s, and ObsPy needs format='SEGY'." : " s."));
    }
    if (samples > Short.MAX_VALUE) {
      warnings.add(
          "Traces of %s samples are over the 32767 that ObsPy and older programs recognize."
              .formatted(samples));
    }
    int divisor = divisor(metres);
    var range = Arrays.stream(metres).summaryStatistics();
    if (!whole(metres, divisor) && 1e4 / divisor > range.getMax() - range.getMin()) {
      warnings.add(
          "Trace headers round the coordinates to %s m. Keep the geometry in a file of its own."
              .formatted(Decimals.text(1.0 / divisor)));
    }
    return warnings;
  }

  private short shortSamples() {
    return (short) (samples <= MAX_SHORT ? samples : 0);
  }

  /** Returns the next trace's header, with the fields that every trace has. */
  ByteBuffer nextHeader() {
    written++;
    return ByteBuffer.allocate(TraceHeader.BYTES)
        .order(segy ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
        .putInt(TraceHeader.SEQUENCE, written)
        .putInt(TraceHeader.SEQUENCE_IN_FILE, written)
        .putShort(TraceHeader.KIND, (short) 1)
        .putShort(TraceHeader.COORDINATE_UNITS, (short) 1)
        .putShort(TraceHeader.SAMPLES, shortSamples())
        .putShort(TraceHeader.INTERVAL, shortInterval());
  }

  void write(ByteBuffer header, double[] trace) throws IOException {
    byte[] bytes = new byte[TraceHeader.BYTES];
    header.get(0, bytes);
    out.write(bytes);
    Sink.values(out, trace, Float.BYTES, header.order());
  }

  /** Returns the least power of ten that makes all lengths whole, or else the most that fits. */
  static int divisor(double[] metres) {
    double largest = Arrays.stream(metres).map(Math::abs).max().orElse(0);
    if (largest > Integer.MAX_VALUE) {
      throw new InputException(
          "A coordinate of " + Decimals.text(largest) + " m does not fit a trace header.");
    }
    int divisor = 1;
    while (divisor < 10000
        && 10 * largest * divisor < Integer.MAX_VALUE
        && !whole(metres, divisor)) {
      divisor *= 10;
    }
    return divisor;
  }

  private static boolean whole(double[] metres, int divisor) {
    return Arrays.stream(metres)
        .allMatch(m -> Math.abs(m * divisor - Math.rint(m * divisor)) < 1e-6);
  }

  static short scalar(int divisor) {
    return (short) (divisor == 1 ? 1 : -divisor);
  }

  static int scaled(double metres, int divisor) {
    return (int) Math.round(metres * divisor);
  }
}
