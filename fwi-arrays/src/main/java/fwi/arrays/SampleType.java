package fwi.arrays;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The ways in which files store one number. */
public enum SampleType {
  IBM32(4, "4-byte IBM floats"),
  FLOAT16(2, "2-byte IEEE floats"),
  FLOAT32(4, "4-byte IEEE floats"),
  FLOAT64(8, "8-byte IEEE floats"),
  /** The 80-bit float of x86, padded to 16 bytes: NumPy's longdouble. */
  FLOAT80(16, "extended floats"),
  INT8(1, "1-byte integers"),
  INT16(2, "2-byte integers"),
  INT24(3, "3-byte integers"),
  INT32(4, "4-byte integers"),
  INT64(8, "8-byte integers"),
  UINT8(1, "1-byte unsigned integers"),
  UINT16(2, "2-byte unsigned integers"),
  UINT24(3, "3-byte unsigned integers"),
  UINT32(4, "4-byte unsigned integers"),
  UINT64(8, "8-byte unsigned integers");

  public final int bytes;
  private final String label;

  SampleType(int bytes, String label) {
    this.bytes = bytes;
    this.label = label;
  }

  public boolean whole() {
    return name().contains("INT");
  }

  public String describe(ByteOrder order) {
    return label + (order.equals(ByteOrder.BIG_ENDIAN) ? ", big-endian" : ", little-endian");
  }

  /** Returns the number that starts at a byte of the buffer, in the buffer's byte order. */
  public double get(ByteBuffer buffer, int at) {
    return switch (this) {
      case IBM32 -> ibm(buffer.getInt(at));
      case FLOAT16 -> half(buffer.getShort(at));
      case FLOAT32 -> buffer.getFloat(at);
      case FLOAT64 -> buffer.getDouble(at);
      case FLOAT80 -> extended(buffer, at);
      case INT8 -> buffer.get(at);
      case INT16 -> buffer.getShort(at);
      case INT24 -> (threeBytes(buffer, at) << 8) >> 8;
      case INT32 -> buffer.getInt(at);
      case INT64 -> (double) buffer.getLong(at);
      case UINT8 -> Byte.toUnsignedInt(buffer.get(at));
      case UINT16 -> Short.toUnsignedInt(buffer.getShort(at));
      case UINT24 -> threeBytes(buffer, at);
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case UINT64 -> unsigned(buffer.getLong(at));
    };
  }

  /**
   * Returns how far the numbers lie from 1, in mean powers of two. Floats that are read in the
   * wrong byte order scatter over all exponents, and so score higher.
   */
  public double wildness(ByteBuffer buffer) {
    double sum = 0;
    int count = 0;
    for (int at = 0; at + bytes <= buffer.limit(); at += bytes) {
      double value = get(buffer, at);
      if (value != 0) {
        sum += Math.abs(Math.getExponent(value));
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  /** A sign, a power of 16 in excess 64, and a 24-bit fraction. */
  private static double ibm(int bits) {
    double size = Math.scalb((double) (bits & 0xffffff), 4 * (((bits >> 24) & 0x7f) - 64) - 24);
    return bits < 0 ? -size : size;
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    double fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb(fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private static double extended(ByteBuffer buffer, int at) {
    boolean big = buffer.order().equals(ByteOrder.BIG_ENDIAN);
    long mantissa = buffer.getLong(big ? at + 8 : at);
    short top = buffer.getShort(big ? at + 6 : at + 8);
    int exponent = top & 0x7fff;
    // The leading bit is explicit. Without it this is some other processor's 16-byte float.
    if (exponent == 0x7fff || (exponent != 0 && mantissa >= 0)) {
      return Double.NaN;
    }
    double size = Math.scalb(unsigned(mantissa), exponent - 16383 - 63);
    return top < 0 ? -size : size;
  }

  private static int threeBytes(ByteBuffer buffer, int at) {
    boolean big = buffer.order().equals(ByteOrder.BIG_ENDIAN);
    return (buffer.get(big ? at : at + 2) & 0xff) << 16
        | (buffer.get(at + 1) & 0xff) << 8
        | (buffer.get(big ? at + 2 : at) & 0xff);
  }

  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
  }
}
