package fwi.io;

import fwi.arrays.Block;
import fwi.arrays.Content;
import fwi.arrays.Format;
import fwi.arrays.Limits;
import fwi.arrays.SampleType;
import fwi.arrays.Sink;
import fwi.arrays.Source;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Numbers with no header, perhaps between the record markers that Fortran writes. */
final class Raw {
  private static final int SAMPLED_BYTES = 1 << 15;
  private static final int PLACES = 8;

  private record FortranRecord(long start, long bytes) {}

  private Raw() {}

  static Content open(Source file, Hints hints, long expected, List<String> notes) {
    boolean fits =
        hints
            .type()
            .map(told -> file.size() == expected * told.bytes)
            .orElse(file.size() == expected * 4);
    Source source = fits ? file : withoutMarkers(file, notes).orElse(file);
    boolean wide = source.size() == expected * 8 || Format.extension(source.name()).equals("f64");
    SampleType type = hints.type().orElse(wide ? SampleType.FLOAT64 : SampleType.FLOAT32);
    if (expected > 0 && source.size() != expected * type.bytes) {
      throw source.fault(
          "has %s bytes, but %s values of %s bytes take %s. %s, or its size is set wrongly."
              .formatted(
                  source.size(),
                  expected,
                  type.bytes,
                  expected * type.bytes,
                  source.size() < expected * type.bytes
                      ? "It is truncated"
                      : "It is longer: it has a header or more than one model"));
    }
    if (source.size() % type.bytes != 0) {
      throw source.fault(
          "has %s bytes, which are no whole number of %s-byte values. A part is missing, or it has a header."
              .formatted(source.size(), type.bytes));
    }
    if (source.size() / type.bytes > Limits.VALUES_IN_MEMORY) {
      throw source.fault("holds more than the limit of " + Limits.VALUES_IN_MEMORY + " values.");
    }
    if (hints.byteOrder().isEmpty() && type.bytes > 1 && type.whole()) {
      throw source.fault(
          "holds integers, whose byte order does not show. Set %s to big or little."
              .formatted(hints.key(Hints.BYTE_ORDER)));
    }
    ByteOrder order =
        hints
            .byteOrder()
            .orElseGet(
                () ->
                    wilderIfBig(source, 0, type) >= 0
                        ? ByteOrder.LITTLE_ENDIAN
                        : ByteOrder.BIG_ENDIAN);
    if (hints.type().isEmpty() || hints.byteOrder().isEmpty()) {
      notes.add(
          "Read as %s. %s and %s override that."
              .formatted(type.describe(order), hints.key(Hints.TYPE), hints.key(Hints.BYTE_ORDER)));
    }
    int[] shape = {(int) (source.size() / type.bytes)};
    return new Block(source, 0, source.size(), type, order, shape);
  }

  /** Returns by how many powers of two the floats lie farther from 1 if they are big-endian. */
  static double wilderIfBig(Source source, long start, SampleType type) {
    double lead = 0;
    for (int place = 0; place < PLACES; place++) {
      long position = start + (source.size() - start) / type.bytes * place / PLACES * type.bytes;
      ByteBuffer bytes = ByteBuffer.wrap(source.peek(position, SAMPLED_BYTES));
      lead += type.wildness(bytes) - type.wildness(bytes.order(ByteOrder.LITTLE_ENDIAN));
    }
    return lead / PLACES;
  }

  /** Short records before the numbers, as with their sizes, are left out. */
  private static Optional<Source> withoutMarkers(Source file, List<String> notes) {
    for (SampleType marker : List.of(SampleType.INT32, SampleType.INT64)) {
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        List<FortranRecord> all = records(file, marker, order);
        long longest = all.stream().mapToLong(FortranRecord::bytes).max().orElse(0);
        List<FortranRecord> kept = all.stream().dropWhile(one -> one.bytes < longest).toList();
        if (!kept.isEmpty()) {
          notes.add(
              "Fortran's record markers are left out"
                  + (kept.size() < all.size() ? ", and so are the short records on top." : "."));
          Sink.Content numbers =
              out -> {
                for (FortranRecord record : kept) {
                  try (InputStream in = file.stream(record.start)) {
                    for (long left = record.bytes; left > 0; left -= SAMPLED_BYTES) {
                      out.write(in.readNBytes((int) Math.min(left, SAMPLED_BYTES)));
                    }
                  }
                }
              };
          long size = kept.stream().mapToLong(FortranRecord::bytes).sum();
          return Optional.of(file.part(size, new byte[0], numbers));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the records if each stands between two copies of its length, and else none. */
  private static List<FortranRecord> records(Source file, SampleType marker, ByteOrder order) {
    List<FortranRecord> records = new ArrayList<>();
    int width = marker.bytes;
    try (Source.Cursor cursor = file.cursor()) {
      for (long at = 0; at < file.size(); ) {
        long room = file.size() - at - 2L * width;
        long bytes = room < 1 ? 0 : (long) marker.get(cursor.read(at, width).order(order), 0);
        if (bytes < 4
            || bytes > room
            || !cursor.read(at, width).equals(cursor.read(at + width + bytes, width))) {
          return List.of();
        }
        records.add(new FortranRecord(at + width, bytes));
        at += bytes + 2L * width;
      }
    }
    return records;
  }
}
