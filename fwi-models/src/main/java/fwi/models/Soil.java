package fwi.models;

import fwi.api.Grid;
import fwi.api.Model;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Dry ground for a survey with surface waves: soil that stiffens with depth, a soft lens in it, and
 * firmer ground below an uneven base. Each seed gives another site.
 */
public final class Soil implements Earth {
  /** Its name in settings. */
  public static final String NAME = "soil";

  /** One line on what it holds. */
  public static final String DESCRIPTION = "Dry soil with a soft lens, over firmer ground";

  private static final double DEPTH = 15;
  private static final double WIDTH = 80;

  /** The part by which the firm ground is faster, and the lens slower. */
  private static final double CONTRAST = 0.2;

  /** Half the thickness of the change from soil to firm ground, in metres. */
  private static final double BLUR = 1;

  private final double top;
  private final double rise;
  private final DoubleUnaryOperator base;
  private final double lensX;
  private final double lensZ;
  private final double missAtTop;
  private final double missAtBottom;

  /** Makes the site of a seed. */
  public Soil(long seed) {
    Dice dice = new Dice(NAME, seed);
    top = dice.between(290, 350);
    rise = dice.between(8, 13);
    double meanBase = dice.between(6, 8);
    DoubleUnaryOperator relief = dice.undulation(dice.between(35, 55), 3);
    base = x -> meanBase + relief.applyAsDouble(x);
    lensX = dice.between(0.3, 0.7) * WIDTH;
    lensZ = dice.between(2.5, 4);
    double sign = seed % 2 != 0 ? 1 : -1;
    missAtTop = sign * dice.between(0.2, 0.25);
    missAtBottom = sign * dice.between(0.05, 0.12);
  }

  @Override
  public double spacing() {
    return 1;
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
          double firm = ramp((z - base.applyAsDouble(x)) / BLUR);
          double soft = ramp(3 * (1 - StrictMath.hypot((x - lensX) / 8, (z - lensZ) / 2)));
          return (top + rise * z) * (1 + CONTRAST * (firm - soft));
        });
  }

  /** It misses by 20 to 25% at the top and 5 to 12% at the bottom. Odd seeds are too fast. */
  @Override
  public Model start(Grid grid) {
    double first = top * (1 + missAtTop);
    double last = (top + rise * DEPTH) * (1 + CONTRAST) * (1 + missAtBottom);
    return sampled(grid, (x, z) -> first + (last - first) * z / DEPTH);
  }

  @Override
  public double waterDepth() {
    return 0;
  }

  @Override
  public double minVelocity() {
    return 200;
  }

  @Override
  public double maxVelocity() {
    return 800;
  }

  /** Rises smoothly from 0 at -1 to 1 at 1. */
  private static double ramp(double at) {
    double t = Math.max(0, Math.min(1, (at + 1) / 2));
    return t * t * (3 - 2 * t);
  }

  /** The site is smooth, so a node takes the value at its own point. */
  private static Model sampled(Grid grid, DoubleBinaryOperator velocity) {
    double[] values = new double[grid.size()];
    Arrays.setAll(
        values,
        node -> {
          double z = Math.max(0, Math.min(DEPTH, grid.z(node / grid.nx())));
          return (float) velocity.applyAsDouble(grid.x(node % grid.nx()), z);
        });
    return Model.of(grid, values);
  }
}
