package fwi.arrays;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;

/**
 * MATLAB's level 5 file, as {@code save -v6} and {@code -v7} write it. Only the tags are read here,
 * to find where each array lies; a library would allocate whatever a damaged tag claims.
 */
public final class Matlab {
  private static final int HEADER_BYTES = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int STRUCT_CLASS = 2;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int MAX_DEPTH = 16;
  private static final Map<Integer, String> OTHER_CLASSES =
      Map.of(1, "a cell array", 2, "an array of structs", 4, "text", 5, "a sparse matrix");
  private static final Map<Integer, SampleType> TYPES =
      Map.of(
          1, SampleType.INT8,
          2, SampleType.UINT8,
          3, SampleType.INT16,
          4, SampleType.UINT16,
          5, SampleType.INT32,
          6, SampleType.UINT32,
          7, SampleType.FLOAT32,
          9, SampleType.FLOAT64,
          12, SampleType.INT64,
          13, SampleType.UINT64);

  /** An element's data lie from here for so many bytes, and the next element at {@code next}. */
  private record Tag(int type, long bytes, long next) {}

  private final InputStream in;
  private final ByteOrder order;
  private final List<NamedArray> arrays;
  private long position;

  private Matlab(InputStream in, long position, ByteOrder order, List<NamedArray> arrays) {
    this.in = in;
    this.position = position;
    this.order = order;
    this.arrays = arrays;
  }

  public static List<NamedArray> arrays(Source source) {
    String mark = new String(source.peek(HEADER_BYTES - 2, 2), UTF_8);
    if (!mark.equals("IM") && !mark.equals("MI")) {
      throw source.fault("is truncated, or is no MATLAB file of version 5 or later. Use save -v7.");
    }
    ByteOrder order = mark.equals("IM") ? LITTLE_ENDIAN : BIG_ENDIAN;
    List<NamedArray> arrays = new ArrayList<>();
    try (InputStream in = source.stream(HEADER_BYTES)) {
      Matlab file = new Matlab(in, HEADER_BYTES, order, arrays);
      while (file.position < source.size()) {
        Tag tag = file.tag();
        long end = file.position + tag.bytes;
        if (end > source.size()) {
          throw new EOFException();
        } else if (tag.type == COMPRESSED) {
          file.compressed(source);
        } else {
          file.matrix(source, tag, "", 0);
        }
        file.skipTo(end);
      }
    } catch (IOException e) {
      throw source.damaged("MATLAB file", e);
    }
    return arrays;
  }

  private void compressed(Source source) throws IOException {
    long start = position;
    try (InputStream inflated = new InflaterInputStream(source.stream(start))) {
      Matlab variable = new Matlab(inflated, 0, order, arrays);
      Tag tag = variable.tag();
      Source part =
          source.part(
              variable.position + tag.bytes,
              new byte[0],
              out -> {
                try (InputStream again = new InflaterInputStream(source.stream(start))) {
                  again.transferTo(out);
                }
              });
      variable.matrix(part, tag, "", 0);
    }
  }

  private void matrix(Source source, Tag matrix, String field, int depth) throws IOException {
    if (matrix.type != MATRIX || depth > MAX_DEPTH) {
      throw new IOException("an element is no array");
    } else if (matrix.bytes == 0) {
      return;
    }
    int flags = integers(2)[0];
    int kind = flags & 0xff;
    // Objects of newer classes have no dimensions.
    int[] shape = kind == 17 ? new int[0] : integers(2);
    String name = field + new String(element(), UTF_8);
    if (name.isEmpty()) {
      // MATLAB keeps the insides of objects in a last array without a name.
      return;
    }
    if (kind == STRUCT_CLASS && NdArray.count(shape) == 1) {
      int width = Math.max(1, integers(1)[0]);
      byte[] names = element();
      for (int at = 0; width <= names.length - at; at += width) {
        Tag tag = tag();
        String member = new String(names, at, width, UTF_8).replace("\0", "");
        matrix(source, tag, name + "." + member, depth + 1);
        skipTo(tag.next);
      }
    } else if (kind < 6 || kind > 15 || (flags & COMPLEX_FLAG) != 0) {
      String what = kind < 6 || kind > 15 ? "an object" : "complex numbers";
      arrays.add(NamedArray.other(source, name, OTHER_CLASSES.getOrDefault(kind, what)));
    } else {
      // Whole numbers are stored in the smallest type that holds them, whatever their class.
      Tag tag = tag();
      SampleType type = TYPES.get(tag.type);
      if (type == null || Arrays.stream(shape).anyMatch(length -> length < 0)) {
        throw new IOException("the tags of " + name + " make no sense");
      }
      long start = position;
      int[] stored = NdArray.reversed(shape);
      arrays.add(
          NamedArray.of(
              name,
              shape,
              () ->
                  new Block(source, start, start + tag.bytes, type, order, stored)
                      .reversed(source)));
    }
  }

  /** Up to four bytes of data share eight bytes with their tag. */
  private Tag tag() throws IOException {
    int first = read(4).getInt();
    if (first >>> 16 != 0) {
      return new Tag(first & 0xffff, first >>> 16, position + 4);
    }
    long bytes = Integer.toUnsignedLong(read(4).getInt());
    return new Tag(first, bytes, position + (bytes + 7) / 8 * 8);
  }

  private byte[] element() throws IOException {
    Tag tag = tag();
    if (tag.bytes > Limits.HEADER_BYTES) {
      throw new IOException("a name or a shape claims " + tag.bytes + " bytes");
    }
    byte[] bytes = new byte[(int) tag.bytes];
    read(bytes.length).get(bytes);
    skipTo(tag.next);
    return bytes;
  }

  private int[] integers(int least) throws IOException {
    var stored = ByteBuffer.wrap(element()).order(order).asIntBuffer();
    int[] values = new int[stored.remaining()];
    if (values.length < least) {
      throw new IOException("an array lacks its class or its shape");
    }
    stored.get(values);
    return values;
  }

  private ByteBuffer read(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  private void skipTo(long next) throws IOException {
    if (next < position) {
      throw new IOException("an element overlaps the next");
    }
    in.skipNBytes(next - position);
    position = next;
  }
}
