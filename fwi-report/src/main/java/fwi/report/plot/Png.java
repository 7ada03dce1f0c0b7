package fwi.report.plot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Encodes PNG without ImageIO, which needs AWT's native libraries. */
final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final byte TRUE_COLOUR = 2;
  private static final byte INDEXED = 3;

  private Png() {}

  static byte[] ofRgb(int width, int height, int[] pixels) {
    // Each line starts with its filter type, which stays 0: none.
    int stride = 1 + 3 * width;
    byte[] lines = new byte[height * stride];
    for (int row = 0; row < height; row++) {
      unpack(pixels, row * width, width, lines, row * stride + 1);
    }
    return finish(start(width, height, TRUE_COLOUR), lines);
  }

  static byte[] of(Bitmap bitmap) {
    int width = bitmap.width();
    byte[] lines = new byte[bitmap.height() * (1 + width)];
    for (int row = 0; row < bitmap.height(); row++) {
      System.arraycopy(bitmap.indices(), row * width, lines, row * (1 + width) + 1, width);
    }
    byte[] palette = new byte[3 * bitmap.palette().length];
    unpack(bitmap.palette(), 0, bitmap.palette().length, palette, 0);
    ByteArrayOutputStream png = start(width, bitmap.height(), INDEXED);
    chunk(png, "PLTE", palette);
    return finish(png, lines);
  }

  private static void unpack(int[] colours, int first, int count, byte[] bytes, int at) {
    for (int i = 0; i < count; i++) {
      int rgb = colours[first + i];
      bytes[at + 3 * i] = (byte) (rgb >> 16);
      bytes[at + 3 * i + 1] = (byte) (rgb >> 8);
      bytes[at + 3 * i + 2] = (byte) rgb;
    }
  }

  private static ByteArrayOutputStream start(int width, int height, byte colourType) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(SIGNATURE);
    var header = ByteBuffer.allocate(13).putInt(width).putInt(height).put((byte) 8).put(colourType);
    chunk(png, "IHDR", header.array());
    return png;
  }

  private static byte[] finish(ByteArrayOutputStream png, byte[] lines) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try {
      deflater.setInput(lines);
      deflater.finish();
      byte[] buffer = new byte[1 << 16];
      while (!deflater.finished()) {
        packed.write(buffer, 0, deflater.deflate(buffer));
      }
    } finally {
      deflater.end();
    }
    chunk(png, "IDAT", packed.toByteArray());
    chunk(png, "IEND", new byte[0]);
    return png.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    png.writeBytes(chunk.putInt((int) checksum.getValue()).array());
  }
}
