package fwi.io;

import fwi.api.Position;
import fwi.api.Shot;
import fwi.arrays.NdArray;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;

/** Short ways to make and read files. */
final class Fixtures {
  static final Hints NONE = hints();

  private Fixtures() {}

  /** Returns hints from names and values in turn. */
  static Hints hints(String... pairs) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      values.put(pairs[i], pairs[i + 1]);
    }
    return Hints.forData(key -> Optional.ofNullable(values.get(key.replace("data.file.", ""))));
  }

  static Path write(Path file, byte[] bytes) {
    try {
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** Returns all values in the order of the file's lines. */
  static NdArray stored(Path path, Hints hints) {
    try (DataFile file = DataFile.open(path, hints)) {
      List<double[]> lines = new ArrayList<>();
      file.forEachLine((line, number) -> lines.add(line));
      return new NdArray(file.shape(), lines.stream().flatMapToDouble(Arrays::stream).toArray());
    }
  }

  /** Returns a shot from the source's x and z, followed by those of each receiver. */
  static Shot shot(double... xz) {
    List<Position> receivers = new ArrayList<>();
    for (int i = 2; i < xz.length; i += 2) {
      receivers.add(Position.ofXz(xz[i], xz[i + 1]));
    }
    return Shot.of(Position.ofXz(xz[0], xz[1]), receivers);
  }

  static List<Shot> shots(List<ShotRecord> records) {
    return records.stream().map(ShotRecord::shot).toList();
  }
}
