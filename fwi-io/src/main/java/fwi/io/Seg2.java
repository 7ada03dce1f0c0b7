package fwi.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fwi.arrays.Limits;
import fwi.arrays.SampleType;
import fwi.arrays.Source;
import fwi.arrays.Table;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * SEG-2, the record of engineering seismographs and of some radars. A table points to the traces,
 * and each has a block of strings such as "SAMPLE_INTERVAL 0.00025" before its samples.
 */
final class Seg2 implements Traces {
  private static final short FILE_MARK = 0x3a55;
  private static final short TRACE_MARK = 0x4422;
  private static final int FIXED_BYTES = 32;
  private static final int PACKED_CODE = 3;

  /** By sample code, from 1. Code 3 packs four samples into five of its words. */
  private static final List<SampleType> TYPES =
      List.of(
          SampleType.INT16,
          SampleType.INT32,
          SampleType.INT16,
          SampleType.FLOAT32,
          SampleType.FLOAT64);

  private record Trace(long start, int samples, int code, double gain, TraceHeader header) {
    SampleType type() {
      return TYPES.get(code - 1);
    }

    long bytes() {
      return code == PACKED_CODE ? (samples + 3L) / 4 * 10 : (long) samples * type().bytes;
    }
  }

  private final Source source;
  private final ByteOrder order;
  private final Map<String, String> ofFile;
  private final String terminator;
  private final String unit;
  private final List<Trace> traces = new ArrayList<>();
  private final int samples;

  Seg2(Source source, List<String> notes) {
    this.source = source;
    try (Source.Cursor cursor = source.cursor()) {
      ByteBuffer fixed = cursor.read(0, FIXED_BYTES);
      order = fixed.getShort(0) == FILE_MARK ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      int tableBytes = Short.toUnsignedInt(fixed.order(order).getShort(4));
      int count = Short.toUnsignedInt(fixed.getShort(6));
      if (fixed.getShort(0) != FILE_MARK || count == 0 || 4 * count > tableBytes) {
        throw source.fault("is not SEG-2, or is damaged: it has no table of traces.");
      }
      terminator = Pattern.quote(String.valueOf((char) (fixed.get(9) & 0xff))) + "|\0";
      ByteBuffer table = cursor.read(FIXED_BYTES, 4 * count).order(order);
      int end = FIXED_BYTES + tableBytes;
      long text = Math.min(Integer.toUnsignedLong(table.getInt(0)) - end, Limits.HEADER_BYTES);
      ofFile = strings(cursor.read(end, (int) Math.max(0, text)), Map.of());
      unit = ofFile.getOrDefault("UNITS", "");
      while (table.hasRemaining()) {
        traces.add(trace(cursor, Integer.toUnsignedLong(table.getInt())));
      }
    }
    if (traces.stream().mapToLong(Trace::bytes).sum() > source.size()) {
      throw source.fault("is damaged: its traces overlap.");
    }
    samples = traces.stream().mapToInt(Trace::samples).max().orElseThrow();
    if (traces.stream().anyMatch(trace -> trace.gain != 1)) {
      notes.add("The samples are multiplied by their DESCALING_FACTOR, which gives millivolts.");
    }
  }

  /** The mark and revision 1, in either byte order. */
  static boolean marks(byte[] head) {
    String start = new String(head, 0, Math.min(4, head.length), ISO_8859_1);
    return start.equals("U:\1\0") || start.equals(":U\0\1");
  }

  private Trace trace(Source.Cursor cursor, long at) {
    ByteBuffer fixed = cursor.read(at, FIXED_BYTES).order(order);
    int blockBytes = Short.toUnsignedInt(fixed.getShort(2));
    int count = fixed.getInt(8);
    int code = fixed.get(12);
    if (fixed.getShort(0) != TRACE_MARK
        || blockBytes < FIXED_BYTES
        || count < 1
        || count > Limits.SAMPLES_PER_TRACE
        || code < 1
        || code > TYPES.size()) {
      throw source.fault("is damaged: trace " + (traces.size() + 1) + " has no sound header.");
    }
    Map<String, String> strings =
        strings(cursor.read(at + FIXED_BYTES, blockBytes - FIXED_BYTES), ofFile);
    double gain = numbers(strings, "DESCALING_FACTOR")[0];
    Trace trace = new Trace(at + blockBytes, count, code, gain == 0 ? 1 : gain, header(strings));
    if (trace.start + trace.bytes() > source.size()) {
      throw source.fault("is truncated: it ends within trace " + (traces.size() + 1) + ".");
    }
    return trace;
  }

  /** Each string follows its length, which counts itself. A length of 0 ends the list. */
  private Map<String, String> strings(ByteBuffer bytes, Map<String, String> defaults) {
    Map<String, String> strings = new HashMap<>(defaults);
    bytes.order(order);
    while (bytes.remaining() > 2) {
      int length = Math.min(Short.toUnsignedInt(bytes.getShort()) - 2, bytes.remaining());
      if (length < 0) {
        break;
      }
      byte[] string = new byte[length];
      bytes.get(string);
      String text = new String(string, ISO_8859_1).split(terminator, 2)[0];
      String[] words = text.strip().toUpperCase(Locale.ROOT).split("\\s+", 2);
      strings.put(words[0], words.length > 1 ? words[1] : "");
    }
    return strings;
  }

  /** Returns three numbers, as a location has; those that are not given are 0. */
  private double[] numbers(Map<String, String> strings, String key) {
    String text = strings.getOrDefault(key, "");
    double[] numbers =
        Pattern.compile(",?\\s+")
            .splitAsStream(text)
            .filter(word -> !word.isEmpty())
            .mapToDouble(
                word ->
                    Table.plainNumber(word.replace(',', '.'))
                        .orElseThrow(
                            () ->
                                source.fault(
                                    "has %s %.40s, which is no number.".formatted(key, text))))
            .toArray();
    return Arrays.copyOf(numbers, 3);
  }

  private TraceHeader header(Map<String, String> strings) {
    double scale = unit.startsWith("CENTIM") ? 0.01 : unit.startsWith("INCH") ? 0.0254 : 1;
    double[] from = numbers(strings, "SOURCE_LOCATION");
    double[] to = numbers(strings, "RECEIVER_LOCATION");
    // These are SEG-Y's trace codes.
    int kind =
        switch (strings.getOrDefault("TRACE_TYPE", "")) {
          case "DEAD" -> 2;
          case "UPHOLE" -> 5;
          case "TEST_DATA" -> 7;
          default -> 1;
        };
    return new TraceHeader(
        (int) Table.plainNumber(strings.getOrDefault("SHOT_SEQUENCE_NUMBER", "")).orElse(0),
        (int)
            Table.plainNumber(strings.getOrDefault("CHANNEL_NUMBER", "")).orElse(traces.size() + 1),
        kind,
        scale * Math.hypot(to[0] - from[0], to[1] - from[1]),
        scale * from[0],
        scale * from[1],
        scale * from[2],
        0,
        scale * to[0],
        scale * to[1],
        scale * to[2],
        0,
        0,
        0,
        0,
        false,
        numbers(strings, "DELAY")[0],
        numbers(strings, "SAMPLE_INTERVAL")[0]);
  }

  @Override
  public Facts facts() {
    return new Facts("", 0, unit.equals("FEET"), false);
  }

  @Override
  public List<TraceHeader> headers(int wanted) {
    return traces.stream().limit(wanted).map(Trace::header).toList();
  }

  @Override
  public int recorded(int trace) {
    return traces.get(trace).samples;
  }

  @Override
  public int[] shape() {
    return new int[] {traces.size(), samples};
  }

  @Override
  public String encoding() {
    Trace first = traces.get(0);
    return first.code == PACKED_CODE ? "20-bit floats" : first.type().describe(order);
  }

  @Override
  public double[][] read(int[] lines) {
    Limits.requireMemory(source.name(), lines.length + " traces", 16L * lines.length * samples);
    double[][] values = new double[lines.length][samples];
    try (Source.Cursor cursor = source.cursor()) {
      for (int i = 0; i < lines.length; i++) {
        Trace trace = traces.get(lines[i]);
        SampleType type = trace.type();
        ByteBuffer bytes = cursor.read(trace.start, (int) trace.bytes()).order(order);
        for (int k = 0; k < trace.samples; k++) {
          values[i][k] =
              trace.gain
                  * (trace.code == PACKED_CODE
                      ? packed(bytes, k)
                      : type.get(bytes, k * type.bytes));
        }
      }
    }
    return values;
  }

  /** A word of four 4-bit exponents, then four fractions in ones' complement. */
  private static double packed(ByteBuffer bytes, int sample) {
    int group = sample / 4 * 10;
    int fraction = bytes.getShort(group + 2 + 2 * (sample % 4));
    int exponent = (bytes.getShort(group) >> (4 * (sample % 4))) & 0xf;
    return (fraction < 0 ? fraction + 1 : fraction) << exponent;
  }
}
