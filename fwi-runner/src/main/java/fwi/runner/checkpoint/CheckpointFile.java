package fwi.runner.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.ObjectMapper;
import fwi.api.InputException;
import fwi.runner.checkpoint.Header.Stored;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The bytes of a checkpoint, as docs/long-runs.md describes them. */
final class CheckpointFile {
  private static final byte[] MAGIC = "FWICKPT\n".getBytes(US_ASCII);
  private static final int VERSION = 1;
  private static final int PREFIX = MAGIC.length + 2 * Integer.BYTES;
  private static final ObjectMapper JSON = new ObjectMapper();

  private CheckpointFile() {}

  static long crc(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }

  /** Returns only when the bytes are on the disk. */
  static void write(Path file, Header header, Payload arrays) throws IOException {
    byte[] json = JSON.writeValueAsBytes(header);
    byte[] head = new byte[PREFIX + json.length + Integer.BYTES];
    ByteBuffer fields = littleEndian(head).put(MAGIC).putInt(VERSION).putInt(json.length).put(json);
    fields.putInt((int) crc(head, fields.position()));
    try (FileOutputStream out = new FileOutputStream(file.toFile())) {
      out.write(head);
      arrays.writeTo(out);
      out.getFD().sync();
    }
  }

  static Header readHeader(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] head = read(in, 0, headerSize(in));
      int checked = head.length - Integer.BYTES;
      if (littleEndian(head).getInt(checked) != (int) crc(head, checked)) {
        throw new IOException("its header fails its checksum");
      }
      int version = littleEndian(head).getInt(MAGIC.length);
      if (version != VERSION) {
        throw new InputException(
            "%s has format version %d, and this fwi reads version %d. Resume it with a newer fwi."
                .formatted(file, version, VERSION));
      }
      return JSON.readValue(head, PREFIX, checked - PREFIX, Header.class);
    }
  }

  static double[] readArray(Path file, Stored stored) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      byte[] bytes =
          read(in, headerSize(in) + stored.offset(), (long) Double.BYTES * stored.count());
      if (crc(bytes, bytes.length) != stored.crc32c()) {
        throw new IOException("an array in " + file.getFileName() + " fails its checksum");
      }
      double[] values = new double[stored.count()];
      littleEndian(bytes).asDoubleBuffer().get(values);
      return values;
    }
  }

  private static long headerSize(RandomAccessFile in) throws IOException {
    byte[] prefix = read(in, 0, PREFIX);
    if (!Arrays.equals(prefix, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new IOException("it does not begin like a checkpoint");
    }
    return PREFIX
        + Integer.toUnsignedLong(littleEndian(prefix).getInt(PREFIX - Integer.BYTES))
        + Integer.BYTES;
  }

  private static byte[] read(RandomAccessFile in, long position, long length) throws IOException {
    if (length < 0 || length >= Integer.MAX_VALUE || position + length > in.length()) {
      throw new IOException("it is cut short");
    }
    byte[] bytes = new byte[(int) length];
    in.seek(position);
    in.readFully(bytes);
    return bytes;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
