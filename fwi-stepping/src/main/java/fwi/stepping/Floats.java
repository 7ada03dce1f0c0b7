package fwi.stepping;

/** How arrays of floats are laid out for the cache. */
public final class Floats {
  /** Floats in a cache line and in the widest vector. */
  public static final int LINE = 16;

  /**
   * G1 puts an array of half a region or more at a region's start and never moves it. After the
   * header of 16 bytes, this element then starts a cache line. Elsewhere it is only slower.
   */
  public static final int ALIGNED = 12;

  /** The most floats in one array. Kernels mask their indices to this range. */
  public static final int MOST = 1 << 30;

  private static final int HALF_REGION =
      (int) Math.min(16 << 20, Math.max(1 << 19, Runtime.getRuntime().maxMemory() / 2048));

  private Floats() {}

  /** Returns zeros, at least so many, of which {@link #ALIGNED} starts a cache line. */
  public static float[] aligned(int length) {
    return new float[Math.max(length, HALF_REGION / Float.BYTES)];
  }

  public static int roundUp(int value, int unit) {
    return (value + unit - 1) / unit * unit;
  }

  /** Pads a length so that one node's values in successive fields differ in their low 12 bits. */
  public static int stagger(int length) {
    return roundUp(length, 1024) + 13 * LINE;
  }
}
