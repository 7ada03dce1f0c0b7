package fwi.models;

import fwi.api.Grid;
import fwi.api.Model;
import java.util.function.DoubleBinaryOperator;

/**
 * A member of a family. A node takes its cell's mean of 1 / v^2, the coefficient of the wave
 * equation.
 */
final class GeneratedEarth implements Earth {
  static final double DEPTH = 2700;
  static final double WIDTH = 8400;
  static final double WATER = 1500;

  /** The greatest distance between the points of a cell's mean, down and across. */
  private static final double STEP_Z = 5;

  private static final double STEP_X = 15;

  private final Geology.Rock rock;
  private final double maxVelocity;
  private final double waterDepth;
  private final boolean mirrored;
  private final double startTop;
  private final double startBottom;

  GeneratedEarth(Dice dice, boolean marine, Geology.Rock rock, double maxVelocity) {
    this.rock = rock;
    this.maxVelocity = maxVelocity;
    // The sea floor lies between two cells of a 20 m or 60 m grid.
    waterDepth = marine ? 30 + 60 * dice.count(2, 6) : 0;
    mirrored = dice.chance(0.5);
    double[] line = trend();
    startTop = Math.max(WATER + 50, Math.rint(line[0] * (1 + dice.signed(0.02, 0.06))));
    startBottom = Math.min(maxVelocity, Math.rint(line[1] * (1 + dice.signed(0.05, 0.12))));
  }

  @Override
  public double spacing() {
    return 30;
  }

  @Override
  public Grid grid(double dz, double dx) {
    return Grid.of((int) Math.rint(DEPTH / dz) + 1, (int) Math.rint(WIDTH / dx) + 1, dz, dx);
  }

  @Override
  public Model truth(Grid grid) {
    return sampled(
        grid,
        (x, z) -> {
          double velocity = rock.all().velocity(mirrored ? WIDTH - x : x, z, z);
          return Math.max(WATER, Math.min(maxVelocity - 200, velocity));
        });
  }

  /**
   * It misses the sediments' own trend by 2 to 6% at the top and 5 to 12% at the bottom, either
   * way.
   */
  @Override
  public Model start(Grid grid) {
    double thickness = DEPTH - waterDepth;
    return sampled(
        grid, (x, z) -> startTop + (startBottom - startTop) * Math.min(1, z / thickness));
  }

  @Override
  public double waterDepth() {
    return waterDepth;
  }

  @Override
  public double minVelocity() {
    return WATER - 100;
  }

  @Override
  public double maxVelocity() {
    return maxVelocity;
  }

  /**
   * Returns the top and the bottom of a line through the sediments. It begins at their shallowest
   * velocity, which any survey shows, and fits the rest by least squares.
   */
  private double[] trend() {
    int points = 50;
    double[] means = new double[points];
    double moment = 0;
    for (int i = 0; i < points; i++) {
      double part = (i + 0.5) / points;
      double z = part * (DEPTH - waterDepth);
      for (int j = 0; j < points; j++) {
        means[i] += rock.sediments().velocity((j + 0.5) / points * WIDTH, z, z) / points;
      }
      moment += (means[i] - means[0]) * part / points;
    }
    return new double[] {means[0], means[0] + 3 * moment};
  }

  private Model sampled(Grid grid, DoubleBinaryOperator belowFloor) {
    int down = (int) Math.min(64, Math.ceil(grid.dz() / STEP_Z));
    int across = (int) Math.min(16, Math.ceil(grid.dx() / STEP_X));
    double[] velocity = new double[grid.size()];
    for (int node = 0; node < velocity.length; node++) {
      double sum = 0;
      for (int i = 0; i < down; i++) {
        double z = Math.max(0, grid.z(node / grid.nx()) + ((i + 0.5) / down - 0.5) * grid.dz());
        for (int j = 0; j < across; j++) {
          double x = grid.x(node % grid.nx()) + ((j + 0.5) / across - 0.5) * grid.dx();
          double v = z < waterDepth ? WATER : belowFloor.applyAsDouble(x, z - waterDepth);
          sum += 1 / (v * v);
        }
      }
      velocity[node] = (float) Math.sqrt(down * across / sum);
    }
    return Model.of(grid, velocity);
  }
}
