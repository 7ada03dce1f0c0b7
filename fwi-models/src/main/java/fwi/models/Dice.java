package fwi.models;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * The random choices of one earth. They use only arithmetic and {@link Random}, whose algorithm is
 * specified, so a seed gives the same bits on every JVM.
 */
final class Dice {
  private static final int KNOTS = 64;

  private final Random random;

  Dice(String family, long seed) {
    // Random's first draws are alike for neighbouring seeds, so the seed's bits are mixed first.
    long mixed = (seed + ((long) family.hashCode() << 32)) * 0x9E3779B97F4A7C15L;
    random = new Random(((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 16);
  }

  double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  int count(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Returns a number of either sign whose size lies between two bounds. */
  double signed(double low, double high) {
    return (chance(0.5) ? -1 : 1) * between(low, high);
  }

  /** Returns a cubic B-spline of uneven crests and troughs, which never exceeds the amplitude. */
  DoubleUnaryOperator undulation(double wavelength, double amplitude) {
    double[] knots = new double[KNOTS];
    for (int i = 0; i < KNOTS; i++) {
      knots[i] = amplitude * (between(-0.6, 0.6) + (i % 4 < 2 ? 0.4 : -0.4));
    }
    double phase = between(0, KNOTS);
    return x -> {
      double position = 4 * x / wavelength + phase;
      int i = (int) Math.floor(position);
      double t = position - i;
      double u = 1 - t;
      return (knots[Math.floorMod(i - 1, KNOTS)] * u * u * u
              + knots[Math.floorMod(i, KNOTS)] * (4 - 3 * t * t * (1 + u))
              + knots[Math.floorMod(i + 1, KNOTS)] * (4 - 3 * u * u * (1 + t))
              + knots[Math.floorMod(i + 2, KNOTS)] * t * t * t)
          / 6;
    };
  }
}
