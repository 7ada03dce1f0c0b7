package fwi.runner.checkpoint;

import fwi.runner.checkpoint.Header.Stored;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** The arrays of one checkpoint as bytes, in blocks that are used again for the next. */
final class Payload {
  /** Small enough to stay in the cache between being filled and being summed. */
  private static final int BLOCK = 1 << 17;

  private final List<byte[]> blocks = new ArrayList<>();
  private long size;

  void clear() {
    size = 0;
  }

  /** Copies an array, and returns where it will be in the checkpoint of a number. */
  Stored append(long number, double[] values) {
    long offset = size;
    CRC32C crc = new CRC32C();
    for (int done = 0; done < values.length; ) {
      if (size / BLOCK == blocks.size()) {
        blocks.add(new byte[BLOCK]);
      }
      byte[] block = blocks.get((int) (size / BLOCK));
      int at = (int) (size % BLOCK);
      int count = Math.min(values.length - done, (BLOCK - at) / Double.BYTES);
      int length = count * Double.BYTES;
      ByteBuffer bytes = ByteBuffer.wrap(block, at, length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asDoubleBuffer().put(values, done, count);
      crc.update(block, at, length);
      done += count;
      size += length;
    }
    return new Stored(number, offset, values.length, crc.getValue());
  }

  void writeTo(OutputStream out) throws IOException {
    for (long done = 0; done < size; done += BLOCK) {
      out.write(blocks.get((int) (done / BLOCK)), 0, (int) Math.min(BLOCK, size - done));
    }
  }
}
