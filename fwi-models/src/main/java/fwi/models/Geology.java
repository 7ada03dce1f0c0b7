package fwi.models;

import static fwi.models.GeneratedEarth.DEPTH;
import static fwi.models.GeneratedEarth.WIDTH;

import java.util.function.DoubleUnaryOperator;

/**
 * The history of each family, oldest event first. Lengths are in metres. Any change here changes
 * every user's models, and the benchmark's version with them.
 */
final class Geology {
  private static final double SALT = 4500;

  private final Dice dice;
  private final boolean marine;

  /**
   * What a history leaves.
   *
   * @param sediments the same without salt and lenses, of which a starting model knows nothing
   */
  record Rock(Section all, Section sediments) {
    Rock(Section all) {
      this(all, all);
    }
  }

  Geology(Dice dice, boolean marine) {
    this.dice = dice;
    this.marine = marine;
  }

  Rock layers() {
    Basin basin = new Basin(dice, marine, dice.between(3500, 4200));
    Section old = folded(basin.beds(0.6), dice.between(220, 420), dice.signed(0.03, 0.11));
    return new Rock(folded(buried(old, basin, dice.between(600, 1200)), 110, 0));
  }

  Rock faults() {
    Basin basin = new Basin(dice, marine, dice.between(3700, 4400));
    Section rock = folded(basin.beds(0.7), 160, dice.between(-0.03, 0.03));
    int count = dice.count(3, 5);
    double subsidence = 0;
    for (int i = 0; i < count; i++) {
      double outcrop = WIDTH * (0.08 + 0.72 * (i + dice.between(0.2, 0.8)) / count);
      double slope = dice.between(1.3, 2);
      double heave = dice.between(130, 300);
      // The last fault may face the others, which makes a graben.
      int facing = i == count - 1 && dice.chance(0.6) ? -1 : 1;
      double start = facing > 0 ? outcrop : outcrop + 1500;
      double sole = dice.between(5000, 9000);
      rock = rock.faulted(x -> listric(facing * (x - start) * slope, sole), facing * heave);
      subsidence += 0.25 * heave * slope;
    }
    double rebound = subsidence + 100;
    return new Rock(buried(rock.raised((x, z) -> rebound), basin, dice.between(200, 450)));
  }

  Rock thrust() {
    Basin basin = new Basin(dice, marine, dice.between(3700, 4300));
    Section rock = folded(basin.beds(0.7), 70, 0);
    double detachment = dice.between(1800, 2200);
    int count = dice.count(2, 3);
    // Thrusts break toward the foreland, so each carries the older ones on its back.
    for (int i = 0; i < count; i++) {
      double foot = WIDTH * (0.05 + 0.62 * (i + dice.between(0.3, 0.7)) / count);
      double slope = dice.between(0.5, 0.75);
      rock =
          rock.faulted(
              x ->
                  detachment
                      - slope * ramp(x - foot, 600)
                      + 0.45 * slope * ramp(x - foot - 2400, 600),
              dice.between(500, 900));
    }
    return new Rock(buried(folded(rock, 90, 0), basin, dice.between(200, 450)));
  }

  Rock lens() {
    Basin basin = new Basin(dice, marine, dice.between(3400, 4000));
    Section old = folded(basin.beds(0.5), 200, dice.signed(0.01, 0.05));
    Section sediments = folded(buried(old, basin, dice.between(1300, 1700)), 130, 0);
    // A slow lens, like a gas cloud, and beside it a fast one, like a reef.
    Section slow = lens(sediments, dice.between(0.27, 0.42), 550, -dice.between(0.2, 0.3));
    return new Rock(lens(slow, dice.between(0.62, 0.76), 750, dice.between(0.18, 0.3)), sediments);
  }

  Rock salt() {
    Basin basin = new Basin(dice, marine, dice.between(3100, 3600));
    double centre = WIDTH * dice.between(0.4, 0.6);
    double reach = dice.between(1400, 2300);
    double level = dice.between(950, 1250);
    double roof = dice.between(380, 560);
    double keel = dice.between(220, 420);
    double dip = dice.between(-0.1, 0.1);
    DoubleUnaryOperator rugged = dice.undulation(dice.between(1200, 2000), 0.45);
    DoubleUnaryOperator uneven = dice.undulation(dice.between(2000, 3500), 0.5);
    // Half of the bodies still stand on the stem that fed them.
    double stem = dice.chance(0.5) ? dice.between(170, 320) : 0;
    double root = centre + reach * dice.between(-0.35, 0.35);
    double lean = dice.between(-0.4, 0.4);
    Section sediments =
        folded(basin.beds(0.4), 150, dice.between(-0.03, 0.03))
            .raised((x, z) -> Math.min(350, 0.4 * z) * (bell((x - centre) / (1.7 * reach)) - 0.3));
    Section all =
        (x, z, burial) -> {
          double u = (x - centre) / reach;
          double thickness = Math.sqrt(Math.max(0, 1 - u * u));
          double below = z - level - dip * (x - centre);
          boolean body =
              below > -roof * thickness * (1 + rugged.applyAsDouble(x))
                  && below < keel * thickness * (1 + uneven.applyAsDouble(x));
          double waist = (below - 850) / 520;
          boolean feeder =
              below > 0 && Math.abs(x - root - lean * below) < stem * (1 + waist * waist);
          return body || feeder ? SALT : Math.min(SALT - 200, sediments.velocity(x, z, burial));
        };
    return new Rock(all, sediments);
  }

  /** Tilts a section about its middle, and folds it the more the deeper it lies. */
  private Section folded(Section rock, double amplitude, double dip) {
    DoubleUnaryOperator broad = dice.undulation(dice.between(3500, 6500), amplitude);
    DoubleUnaryOperator tight = dice.undulation(dice.between(1400, 2200), 0.2 * amplitude);
    double vergence = dice.between(-0.4, 0.4);
    return rock.raised(
        (x, z) ->
            dip * (x - WIDTH / 2)
                + (0.4 + z / DEPTH)
                    * (broad.applyAsDouble(x + vergence * z) + tight.applyAsDouble(x)));
  }

  /** Cuts an unconformity at about a depth. The younger beds sag into its hollows. */
  private Section buried(Section old, Basin basin, double depth) {
    DoubleUnaryOperator relief = dice.undulation(dice.between(3000, 6000), 40 + 0.15 * depth);
    double dip = dice.between(-0.5, 0.5) * depth / WIDTH;
    DoubleUnaryOperator surface = x -> depth + dip * (x - WIDTH / 2) + relief.applyAsDouble(x);
    Section young =
        basin.beds(0.5).raised((x, z) -> 0.6 * z * (depth / surface.applyAsDouble(x) - 1));
    double eroded = dice.between(100, 300);
    return old.raised((x, z) -> eroded).covered(surface, young);
  }

  private Section lens(Section rock, double place, double shallowest, double change) {
    double depth = shallowest + dice.between(0, 450);
    double reach = dice.between(900, 1500);
    double height = dice.between(230, 380);
    double dip = dice.between(-0.12, 0.12);
    DoubleUnaryOperator warp = dice.undulation(1800, 70);
    return (x, z, burial) -> {
      double along = x - place * WIDTH;
      double u = along / reach;
      double w = (z - depth - dip * along + warp.applyAsDouble(x)) / height;
      double inside =
          Math.max(0, Math.min(1, 2.5 * (1 - u * u - Math.abs(w) * Math.sqrt(Math.abs(w)))));
      return rock.velocity(x, z, burial) * (1 + change * inside);
    };
  }

  /** Returns the depth of a fault that flattens toward a sole, from that of its tangent plane. */
  private static double listric(double planar, double sole) {
    return planar < 0 ? planar : planar * sole / (planar + sole);
  }

  /** Returns max(0, x) with its corner rounded over a length. */
  private static double ramp(double x, double length) {
    return x < -length ? 0 : x > length ? x : (x + length) * (x + length) / (4 * length);
  }

  private static double bell(double u) {
    return Math.abs(u) < 1 ? (1 - u * u) * (1 - u * u) : 0;
  }
}
