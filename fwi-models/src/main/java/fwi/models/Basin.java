package fwi.models;

import java.util.function.DoubleUnaryOperator;

/** The sediments of one earth: how they compact with depth, and how they are bedded. */
final class Basin {
  /** The beds are drawn, metre by metre, over more than any event brings into view. */
  private static final int COLUMN = 8000;

  private static final int ABOVE = 2500;

  private final Dice dice;
  private final double top;
  private final double bottom;
  private final double curvature;

  Basin(Dice dice, boolean marine, double velocityAtDepth) {
    this.dice = dice;
    top = marine ? dice.between(1620, 1800) : dice.between(1850, 2300);
    bottom = velocityAtDepth + (marine ? 0 : 200);
    curvature = dice.between(-0.2, 0.5);
  }

  /**
   * Returns level beds. Their velocity follows a compaction trend, partly of the depth at which
   * they were laid down and partly of today's, so that uplifted rock stays fast.
   *
   * @param memory the part of the first depth, from 0 to 1
   */
  Section beds(double memory) {
    double[] contrast = column();
    DoubleUnaryOperator thickening = dice.undulation(dice.between(5000, 9000), 130);
    DoubleUnaryOperator whichBeds = dice.undulation(dice.between(900, 1500), 1);
    DoubleUnaryOperator facies = dice.undulation(dice.between(4000, 8000), 0.5);
    return (x, z, burial) -> {
      double level = z + thickening.applyAsDouble(x) * whichBeds.applyAsDouble(z);
      double bed = contrast[Math.floorMod((int) Math.floor(level) + ABOVE, COLUMN)];
      // Loose sediments differ little; contrasts grow as they turn to rock.
      double strength = Math.min(1, 0.3 + burial / 900) * (1 + facies.applyAsDouble(x + 6 * z));
      return trend(memory * z + (1 - memory) * burial) * (1 + strength * bed);
    };
  }

  private double trend(double depth) {
    double t = Math.max(0, depth) / GeneratedEarth.DEPTH;
    return top + (bottom - top) * (t < 1 ? t * (1 + curvature * (1 - t)) : 1 + 0.5 * (t - 1));
  }

  /** Returns each metre's departure from the trend: formations, each made of thinner beds. */
  private double[] column() {
    double[] contrast = new double[COLUMN];
    for (int z = 0; z < COLUMN; ) {
      // Some formations are fast, like carbonates, or slow, like overpressured shale.
      boolean marked = dice.chance(0.35);
      double formation = marked ? dice.signed(0.11, 0.19) : dice.between(-0.05, 0.05);
      int base = Math.min(COLUMN, z + (marked ? dice.count(110, 280) : dice.count(180, 480)));
      while (z < base) {
        double bed = formation + dice.signed(0.01, marked ? 0.04 : 0.09);
        for (int end = Math.min(base, z + dice.count(15, 95)); z < end; z++) {
          contrast[z] = bed;
        }
      }
    }
    return contrast;
  }
}
