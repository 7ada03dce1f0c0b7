package fwi.io;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fwi.arrays.Npy;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.checksum.ChecksumUtils;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One small model, and SEG-2 records, put together by each format's own description. */
@SuppressWarnings("ByteBufferBackingArray") // All buffers are allocated here.
final class Samples {
  static final int NZ = 4;
  static final int NX = 5;
  static final double[] ROWS =
      IntStream.range(0, NZ * NX).mapToDouble(i -> at(i / NX, i % NX)).toArray();
  static final double[] COLUMNS =
      IntStream.range(0, NZ * NX).mapToDouble(i -> at(i % NZ, i / NZ)).toArray();

  private Samples() {}

  static int at(int row, int column) {
    return 1500 + 20 * row + column;
  }

  static byte[] join(byte[]... parts) {
    var out = new ByteArrayOutputStream();
    List.of(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  static byte[] ascii(String text) {
    return text.getBytes(ISO_8859_1);
  }

  static byte[] floats(ByteOrder order, double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
    Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
    return bytes.array();
  }

  static byte[] ints(ByteOrder order, int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] npy(double[] values, int... shape) throws IOException {
    var out = new ByteArrayOutputStream();
    Npy.writeHeader(out, shape, 4);
    return join(out.toByteArray(), floats(LITTLE_ENDIAN, values));
  }

  static byte[] npz(List<String> names, byte[]... arrays) throws IOException {
    var out = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(out)) {
      for (int i = 0; i < arrays.length; i++) {
        var entry = new ZipEntry(names.get(i));
        entry.setTime(1_000_000_000_000L);
        zip.putNextEntry(entry);
        zip.write(arrays[i]);
      }
    }
    return out.toByteArray();
  }

  /** MATLAB 5 in one byte order. */
  record Mat(ByteOrder order) {
    byte[] file(byte[]... variables) {
      String mark = order.equals(LITTLE_ENDIAN) ? "\0\1IM" : "\1\0MI";
      return join(ascii("%-124s".formatted("MATLAB 5.0 MAT-file") + mark), join(variables));
    }

    byte[] element(int type, byte[] data) {
      return data.length > 0 && data.length <= 4
          ? join(ints(order, data.length << 16 | type), Arrays.copyOf(data, 4))
          : join(ints(order, type, data.length), Arrays.copyOf(data, (data.length + 7) / 8 * 8));
    }

    byte[] array(String name, int flags, int[] shape, byte[]... rest) {
      return element(
          14,
          join(
              element(6, ints(order, flags, 0)),
              element(5, ints(order, shape)),
              element(1, ascii(name)),
              join(rest)));
    }

    byte[] single(String name, double[] columns, int... shape) {
      return array(name, 7, shape, element(7, floats(order, columns)));
    }

    byte[] compressed(byte[] variable) throws IOException {
      var packed = new ByteArrayOutputStream();
      try (var out = new DeflaterOutputStream(packed)) {
        out.write(variable);
      }
      return join(ints(order, 15, packed.size()), packed.toByteArray());
    }
  }

  /** Writes the model as true/vp, beside a scalar. */
  static Path hdf5(Path file, boolean chunked) {
    double[][] rows = new double[NZ][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(ROWS, row * NX, (row + 1) * NX));
    try (WritableHdfFile out = HdfFile.write(file)) {
      out.putDataset("dx", new double[] {10});
      var options = DatasetCreationOptions.builder();
      out.putGroup("true")
          .putDataset(
              "vp", rows, (chunked ? options.chunkDimensions(3, 2).deflate() : options).build());
    }
    return file;
  }

  /** Returns an HDF5 file of version 2 or 3 behind MATLAB's block of 512 bytes. */
  static byte[] matlab73(Path hdf5) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(hdf5)).order(LITTLE_ENDIAN);
    bytes.putLong(12, 512).putLong(28, bytes.getLong(28) + 512);
    bytes.putInt(44, ChecksumUtils.checksum(Arrays.copyOf(bytes.array(), 44)));
    return join(Arrays.copyOf(ascii("MATLAB 7.3 MAT-file"), 512), bytes.array());
  }

  static byte[] fortran(ByteOrder order, byte[]... records) {
    return join(
        Arrays.stream(records)
            .map(data -> join(ints(order, data.length), data, ints(order, data.length)))
            .toArray(byte[][]::new));
  }

  /** Returns a line for each row of the model, which starts with what {@code label} gives. */
  static String grid(IntFunction<String> label) {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    for (int row = 0; row < NZ; row++) {
      StringJoiner line = new StringJoiner(",", label.apply(row), "");
      for (int column = 0; column < NX; column++) {
        line.add(String.valueOf(at(row, column)));
      }
      lines.add(line.toString());
    }
    return lines.toString();
  }

  /** Returns a line for each node, from a format that is given x, z and the velocity. */
  static String points(String format) {
    StringJoiner lines = new StringJoiner("\n", "", "\n");
    IntStream.range(0, NZ * NX)
        .map(i -> i * 7 % (NZ * NX))
        .forEach(
            i ->
                lines.add(
                    format.formatted(
                        100 + 25 * (i % NX), 200 + 10 * (i / NX), at(i / NX, i % NX))));
    return lines.toString();
  }

  /** One trace of a SEG-2 record. */
  record Channel(int code, int samples, byte[] data, String... strings) {}

  static byte[] seg2(ByteOrder order, String unit, Channel... channels) {
    byte[] text = strings(order, "UNITS " + unit);
    ByteBuffer head = ByteBuffer.allocate(32 + 4 * channels.length).order(order);
    head.putShort((short) 0x3a55).putShort((short) 1).putShort((short) (4 * channels.length));
    head.putShort((short) channels.length).put((byte) 1).position(32);
    var traces = new ByteArrayOutputStream();
    for (Channel channel : channels) {
      head.putInt(head.capacity() + text.length + traces.size());
      byte[] own = strings(order, channel.strings);
      ByteBuffer fixed = ByteBuffer.allocate(32).order(order);
      fixed.putShort((short) 0x4422).putShort((short) (32 + own.length));
      fixed.putInt(channel.data.length).putInt(channel.samples).put((byte) channel.code);
      traces.writeBytes(join(fixed.array(), own, channel.data));
    }
    return join(head.array(), text, traces.toByteArray());
  }

  private static byte[] strings(ByteOrder order, String... strings) {
    ByteBuffer bytes = ByteBuffer.allocate(1000).order(order);
    List.of(strings)
        .forEach(one -> bytes.putShort((short) (one.length() + 3)).put(ascii(one + "\0")));
    return Arrays.copyOf(bytes.array(), (bytes.position() + 5) / 4 * 4);
  }
}
