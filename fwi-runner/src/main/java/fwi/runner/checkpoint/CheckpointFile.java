package fwi.runner.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import fwi.api.InputException;
import fwi.runner.checkpoint.Header.Stored;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * The bytes of a checkpoint. Numbers are little-endian.
 *
 * <pre>
 * 8     "FWICKPT" and a line feed
 * 4     the format version
 * 4     the length n of the header
 * n     the {@link Header}, as UTF-8 JSON
 * 4     the CRC-32C of all the bytes above
 * rest  arrays of float64, one after another
 * </pre>
 *
 * A file stays for as long as one of the last two checkpoints refers to its arrays.
 */
final class CheckpointFile {
  /** Proof that a file is not as it was written. A failure to read it proves nothing. */
  static final class Corrupt extends IOException {
    private static final long serialVersionUID = 1;

    private final String file;

    Corrupt(Path file, String proof) {
      super(file.getFileName() + " " + proof);
      this.file = String.valueOf(file.getFileName());
    }

    String file() {
      return file;
    }
  }

  static final int VERSION = 2;

  private static final byte[] MAGIC = "FWICKPT\n".getBytes(US_ASCII);
  private static final int PREFIX = MAGIC.length + 2 * Integer.BYTES;
  private static final int BLOCK = 1 << 17;
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  private CheckpointFile() {}

  /** Returns only when the bytes are on the disk. */
  static void write(Path file, Header header, Payload arrays) throws IOException {
    byte[] json = JSON.writeValueAsBytes(header);
    byte[] head = new byte[PREFIX + json.length + Integer.BYTES];
    ByteBuffer fields = littleEndian(head).put(MAGIC).putInt(VERSION).putInt(json.length).put(json);
    CRC32C crc = new CRC32C();
    crc.update(head, 0, fields.position());
    fields.putInt((int) crc.getValue());
    try (FileOutputStream out = new FileOutputStream(file.toFile())) {
      out.write(head);
      arrays.writeTo(out);
      out.getFD().sync();
    }
  }

  /**
   * Returns a file's header in today's format.
   *
   * @throws InputException if it is sound, but this version does not understand it
   */
  static Header readHeader(Path file) throws IOException {
    try (RandomAccessFile in = open(file)) {
      long checked = headerSize(in, file) - Integer.BYTES;
      // The checksum comes first, so that a damaged length allocates nothing.
      long crc = scan(in, 0, checked, block -> {});
      if (Integer.reverseBytes(in.readInt()) != (int) crc) {
        throw new Corrupt(file, "has a header that fails its checksum");
      }
      byte[] head = new byte[Math.toIntExact(checked)];
      in.seek(0);
      in.readFully(head);
      return parse(file, head);
    }
  }

  static double[] readArray(Path file, Stored stored) throws IOException {
    try (RandomAccessFile in = open(file)) {
      long start = headerSize(in, file) + stored.offset();
      long length = (long) Double.BYTES * stored.count();
      requireLength(in, file, start + length);
      DoubleBuffer values = DoubleBuffer.allocate(stored.count());
      if (scan(in, start, length, block -> values.put(block.asDoubleBuffer())) != stored.crc32c()) {
        throw new Corrupt(file, "has an array that fails its checksum");
      }
      return values.array();
    }
  }

  private static Header parse(Path file, byte[] head) throws IOException {
    int version = littleEndian(head).getInt(MAGIC.length);
    if (version < 1 || version > VERSION) {
      throw new InputException(
          "%s has format version %d, and this fwi reads up to version %d. Resume it with a newer fwi."
              .formatted(file, version, VERSION));
    }
    try {
      JsonNode header = JSON.readTree(head, PREFIX, head.length - PREFIX);
      if (version == 1 && header instanceof ObjectNode fields) {
        FirstFormat.migrate(fields, JSON);
      }
      for (JsonNode row : header.path("history")) {
        if (row instanceof ObjectNode older && !older.has("modelErrorVs")) {
          older.put("modelErrorVs", Double.NaN).put("modelErrorDensity", Double.NaN);
        }
      }
      return JSON.treeToValue(header, Header.class);
    } catch (JacksonException e) {
      throw new InputException(
          "%s is sound, but has a header that this fwi does not understand: %s. Resume it with the fwi that wrote it. Nothing was changed."
              .formatted(file, e.getOriginalMessage().replaceFirst("(?s) \\(class .*", "")),
          e);
    }
  }

  private static RandomAccessFile open(Path file) throws IOException {
    if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new Corrupt(file, "is missing");
    }
    return new RandomAccessFile(file.toFile(), "r");
  }

  private static long headerSize(RandomAccessFile in, Path file) throws IOException {
    byte[] prefix = new byte[PREFIX];
    try {
      in.readFully(prefix);
    } catch (EOFException e) {
      requireLength(in, file, PREFIX);
      throw e;
    }
    if (!Arrays.equals(prefix, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new Corrupt(file, "does not begin like a checkpoint");
    }
    long size =
        PREFIX
            + Integer.toUnsignedLong(littleEndian(prefix).getInt(PREFIX - Integer.BYTES))
            + Integer.BYTES;
    requireLength(in, file, size);
    return size;
  }

  private static void requireLength(RandomAccessFile in, Path file, long length)
      throws IOException {
    if (in.length() < length) {
      throw new Corrupt(file, "is cut short");
    }
  }

  /** Hands on some bytes a block at a time, and returns their checksum. */
  private static long scan(RandomAccessFile in, long start, long length, Consumer<ByteBuffer> sink)
      throws IOException {
    CRC32C crc = new CRC32C();
    byte[] block = new byte[(int) Math.min(BLOCK, length)];
    in.seek(start);
    for (long done = 0; done < length; done += BLOCK) {
      int count = (int) Math.min(BLOCK, length - done);
      in.readFully(block, 0, count);
      crc.update(block, 0, count);
      sink.accept(littleEndian(block).limit(count));
    }
    return crc.getValue();
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
