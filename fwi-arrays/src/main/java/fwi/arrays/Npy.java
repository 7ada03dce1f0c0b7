package fwi.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** NumPy's array file, versions 1 to 3. */
public final class Npy {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int ALIGNMENT = 64;
  private static final int MAX_AXES = 64;
  private static final Pattern TYPE = entry("descr", "['\"]([<>|=]?)([^'\"]{1,20})['\"]");
  private static final Pattern ORDER = entry("fortran_order", "(True|False)");
  private static final Pattern SHAPE = entry("shape", "\\(([0-9L,\\s]*)\\)");

  private Npy() {}

  private static Pattern entry(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }

  /** Reads floats, integers or booleans in any byte and axis order, gzipped or not. */
  public static NdArray read(Path file) {
    try (Source source = Source.open(file)) {
      Content content = locate(source);
      double[] values = Limits.allocate(file, (long) NdArray.count(content.shape()));
      content.forEachLine(
          (line, number) -> System.arraycopy(line, 0, values, number * line.length, line.length));
      return new NdArray(content.shape(), values);
    }
  }

  /** Writes 4-byte floats. */
  public static void writeFloats(Path file, NdArray array) throws IOException {
    write(file, array, Float.BYTES);
  }

  /** Writes 8-byte floats. */
  public static void writeDoubles(Path file, NdArray array) throws IOException {
    write(file, array, Double.BYTES);
  }

  private static void write(Path file, NdArray array, int width) throws IOException {
    Sink.write(
        file,
        out -> {
          writeHeader(out, array.shape(), width);
          Sink.values(out, array.values(), width, ByteOrder.LITTLE_ENDIAN);
        });
  }

  public static void writeHeader(OutputStream out, int[] shape, int width) throws IOException {
    String axes = Arrays.stream(shape).mapToObj(n -> n + ",").collect(Collectors.joining(" "));
    String text =
        "{'descr': '<f%s', 'fortran_order': False, 'shape': (%s), }".formatted(width, axes);
    text += " ".repeat(Math.floorMod(-(MAGIC.length + 4 + text.length() + 1), ALIGNMENT)) + "\n";
    out.write(MAGIC);
    out.write(new byte[] {1, 0, (byte) text.length(), (byte) (text.length() >> 8)});
    out.write(text.getBytes(ISO_8859_1));
  }

  public static boolean marks(byte[] head) {
    return Arrays.equals(Arrays.copyOf(head, MAGIC.length), MAGIC);
  }

  public static Content locate(Source source) {
    byte[] head = source.peek(0, 12);
    if (head.length == 0) {
      throw source.fault("is empty.");
    }
    if (!Arrays.equals(
        head,
        0,
        Math.min(head.length, MAGIC.length),
        MAGIC,
        0,
        Math.min(head.length, MAGIC.length))) {
      throw source.fault("is not an NPY file: it does not start with NumPy's mark.");
    }
    if (head.length < 12) {
      throw source.fault("is truncated: it ends within the NPY header.");
    }
    if (head[6] < 1 || head[6] > 3) {
      throw source.fault("claims NPY version " + head[6] + ", and only 1 to 3 are known.");
    }
    ByteBuffer fields = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    int start = head[6] == 1 ? 10 : 12;
    long length = (long) (head[6] == 1 ? SampleType.UINT16 : SampleType.UINT32).get(fields, 8);
    if (length > Limits.HEADER_BYTES) {
      throw source.fault(
          "claims a header of %s bytes, and the limit is %s."
              .formatted(length, Limits.HEADER_BYTES));
    }
    if (start + length > source.size()) {
      throw source.fault("is truncated: it ends within the NPY header.");
    }
    String text = new String(source.peek(start, (int) length), ISO_8859_1);
    Matcher type = find(source, TYPE, text, "plain number type");
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    boolean fortran = find(source, ORDER, text, "axis order").group(1).equals("True");
    int[] shape = shape(source, find(source, SHAPE, text, "shape").group(1));
    int[] stored = fortran ? NdArray.reversed(shape) : shape;
    Block block =
        new Block(
            source, start + length, source.size(), type(source, type.group(2)), order, stored);
    return fortran ? block.reversed(source) : block;
  }

  private static Matcher find(Source source, Pattern pattern, String text, String what) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.find()) {
      throw source.fault(
          "has an NPY header with no " + what + ". Save an array of floats with numpy.save.");
    }
    return matcher;
  }

  private static int[] shape(Source source, String text) {
    String[] axes =
        Pattern.compile("[L,\\s]+")
            .splitAsStream(text)
            .filter(axis -> !axis.isEmpty())
            .toArray(String[]::new);
    if (axes.length > MAX_AXES) {
      throw source.fault("claims " + axes.length + " axes, which is more than NumPy allows.");
    }
    for (String axis : axes) {
      if (axis.length() > 10 || Long.parseLong(axis) > Limits.VALUES_IN_MEMORY) {
        throw source.fault(
            "claims an axis of %.30s values, and the limit is %s."
                .formatted(axis, Limits.VALUES_IN_MEMORY));
      }
    }
    return axes.length == 0
        ? new int[] {1}
        : Arrays.stream(axes).mapToInt(Integer::parseInt).toArray();
  }

  private static SampleType type(Source source, String code) {
    return switch (code) {
      case "f2" -> SampleType.FLOAT16;
      case "f4" -> SampleType.FLOAT32;
      case "f8" -> SampleType.FLOAT64;
      case "f16" -> SampleType.FLOAT80;
      case "i1" -> SampleType.INT8;
      case "i2" -> SampleType.INT16;
      case "i4" -> SampleType.INT32;
      case "i8" -> SampleType.INT64;
      case "u1", "b1" -> SampleType.UINT8;
      case "u2" -> SampleType.UINT16;
      case "u4" -> SampleType.UINT32;
      case "u8" -> SampleType.UINT64;
      default ->
          throw source.fault(
              "holds %s (NumPy type %s). Save real numbers, as with astype('float32')."
                  .formatted(code.startsWith("c") ? "complex numbers" : "no numbers", code));
    };
  }
}
