package fwi.stepping;

/** The scale in which wavefields are held as floats, whatever the units of their sources. */
public final class FieldScale {
  /** Sources are scaled to this peak, whatever their own. */
  public static final double SCALE = 0x1p30;

  /**
   * Every sum starts from this rather than from zero. It is 1e-21 of the source, costs nothing, and
   * keeps subnormal numbers, which are slow, from arising ahead of the wave.
   */
  public static final float BIAS = 0x1p-40f;

  /** What is less than this, in the fields' scale, is silence. */
  public static final double SILENCE = 0x1p-10;

  private FieldScale() {}

  /** Brings a number of the order of 1 to the fields' scale. */
  public static float scaled(double value) {
    return Math.abs(value * SCALE) < SILENCE ? 0 : (float) (value * SCALE);
  }
}
