package fwi.arrays;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** Writes a file whole or not at all, and gzips it if its name ends in .gz. */
public final class Sink {
  private static final int CHUNK = 1 << 14;

  private Sink() {}

  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void write(Path file, Content content) throws IOException {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    boolean gzip = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    try {
      try (OutputStream plain = Files.newOutputStream(partial);
          OutputStream out =
              new BufferedOutputStream(gzip ? new GZIPOutputStream(plain, CHUNK) : plain, CHUNK)) {
        content.writeTo(out);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Returns the bytes per value of a raw file with this name. */
  public static int rawWidth(Path file) {
    return Format.extension(file).equals("f64") ? Double.BYTES : Float.BYTES;
  }

  /** Writes IEEE floats of 4 or 8 bytes. */
  public static void values(OutputStream out, double[] values, int width, ByteOrder order)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(Math.min(CHUNK, values.length) * width).order(order);
    for (double value : values) {
      if (!buffer.hasRemaining()) {
        out.write(buffer.array());
        buffer.clear();
      }
      if (width == Float.BYTES) {
        buffer.putFloat((float) value);
      } else {
        buffer.putDouble(value);
      }
    }
    out.write(buffer.array(), 0, buffer.position());
  }
}
