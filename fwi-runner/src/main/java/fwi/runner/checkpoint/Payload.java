package fwi.runner.checkpoint;

import fwi.runner.checkpoint.Header.Stored;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The arrays of one checkpoint. They become bytes a block at a time, and are never copied whole.
 */
final class Payload {
  /** Values in a block, which stays in the cache between being filled and being read. */
  private static final int BLOCK = 1 << 14;

  private final ByteBuffer block =
      ByteBuffer.allocate(BLOCK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final List<double[]> arrays = new ArrayList<>();
  private long size;

  /**
   * Takes an array that stays unchanged until it is written, and returns where it will be in the
   * checkpoint of a number.
   */
  Stored append(long number, double[] values) {
    CRC32C crc = new CRC32C();
    for (int done = 0; done < values.length; done += BLOCK) {
      crc.update(block.array(), 0, fill(values, done));
    }
    Stored stored = new Stored(number, size, values.length, crc.getValue());
    arrays.add(values);
    size += (long) values.length * Double.BYTES;
    return stored;
  }

  void writeTo(OutputStream out) throws IOException {
    for (double[] values : arrays) {
      for (int done = 0; done < values.length; done += BLOCK) {
        out.write(block.array(), 0, fill(values, done));
      }
    }
  }

  /** Returns the number of bytes that it put into the block. */
  private int fill(double[] values, int first) {
    int count = Math.min(BLOCK, values.length - first);
    block.asDoubleBuffer().put(values, first, count);
    return count * Double.BYTES;
  }
}
