package fwi.testkit;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Range;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.api.Topography;
import fwi.api.Wavelet;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/**
 * The small experiment that propagators are tested on. Its cells are not square, its origin is not
 * zero and no point is on a node, so that none of those can be assumed.
 */
final class TestSurvey {
  static final double VELOCITY = 2000;
  static final double FREQUENCY = 12;
  static final double DELAY = 0.11;
  static final Grid GRID = Grid.of(36, 41, 8, 10).withOrigin(Position.ofXz(-50, 16));
  static final Grid VOLUME =
      Grid.of(17, 13, 18, 8, 11, 10).withOrigin(Position.ofXyz(-30, 100, 16));
  static final List<SourceType> FORCES = List.of(SourceType.FORCE_X, SourceType.FORCE_Z);
  static final Sampling RECORD = Sampling.of(101, 0.004);
  static final Wavelet WAVELET = Wavelet.ricker(FREQUENCY, DELAY);

  private TestSurvey() {}

  /** A value for each place in a grid, whose coordinates run from 0 to 1. In 2D, y is a half. */
  interface Shape {
    double at(double x, double y, double z);
  }

  static Medium withDensity(Medium medium) {
    return medium.with(Parameter.DENSITY, Range.of(1000, 2500));
  }

  /** Returns a shot with a source of another type. */
  static Shot fired(SourceType type, Shot shot) {
    return Shot.ofSources(List.of(PointSource.at(shot.source()).withType(type)), shot.receivers());
  }

  /** Returns a surface that falls to the right, and stays above the points of {@link #shot}. */
  static Topography ramp() {
    return Topography.through(List.of(Position.ofXz(-50, 25), Position.ofXz(350, 75)));
  }

  /** Returns a shot in {@link #VOLUME} with a receiver along each axis from the source. */
  static Shot shot3d(long seed) {
    Random random = new Random(seed);
    double[][] places = {{0, 130, 50}, {100, 140, 60}, {10, 210, 50}, {10, 140, 120}};
    List<Position> points =
        Arrays.stream(places)
            .map(
                at ->
                    Position.ofXyz(
                        at[0] + random.nextDouble(1, 9),
                        at[1] + random.nextDouble(1, 9),
                        at[2] + random.nextDouble(1, 7)))
            .toList();
    return Shot.of(points.get(0), points.subList(1, points.size()));
  }

  /** Returns a shot with receivers beside the source, below it and across from it. */
  static Shot shot(long seed) {
    Random random = new Random(seed);
    return Shot.of(
        point(random, 30, 90),
        List.of(point(random, 250, 100), point(random, 40, 250), point(random, 270, 240)));
  }

  /** Returns a velocity that rises with depth, and has a lens. */
  static Model varied() {
    return Model.of(GRID, field((x, z) -> 1880 + 300 * z + 60 * x + 120 * bump(x - 0.55, z - 0.5)));
  }

  /**
   * Returns the same with a medium's other parameters. Its solid lies under water, near the source.
   */
  static Model varied(Medium medium) {
    Model model = varied();
    if (medium.has(Parameter.VS)) {
      model =
          model.with(
              Parameter.VS, field((x, z) -> z < 0.3 + 0.1 * x ? 0 : 1300 + 150 * z - 50 * x));
    }
    double[] density = field((x, z) -> 1200 + 800 * z + 300 * bump(x - 0.3, z - 0.6));
    return medium.has(Parameter.DENSITY) ? model.with(Parameter.DENSITY, density) : model;
  }

  /** Samples a function of x and z, which both run from 0 to 1 across the 2D grid. */
  static double[] field(DoubleBinaryOperator function) {
    return field(GRID, (x, y, z) -> function.applyAsDouble(x, z));
  }

  static double[] field(Grid grid, Shape shape) {
    double[] values = new double[grid.size()];
    for (int i = 0; i < values.length; i++) {
      int line = i / grid.nx() % grid.ny();
      int row = i / grid.nx() / grid.ny();
      double y = grid.is3d() ? line / (grid.ny() - 1.0) : 0.5;
      values[i] = shape.at((i % grid.nx()) / (grid.nx() - 1.0), y, row / (grid.nz() - 1.0));
    }
    return values;
  }

  static double bump(double x, double z) {
    return Math.exp(-30 * (x * x + z * z));
  }

  /** Returns the wavelet times {@code now}, plus itself half a period later times {@code later}. */
  static Wavelet mixture(double now, double later) {
    double[] w = WAVELET.samples();
    int shift = (int) Math.round(0.5 / FREQUENCY / WAVELET.sampling().interval());
    double[] samples = new double[w.length + shift];
    Arrays.setAll(
        samples, k -> (k < w.length ? now * w[k] : 0) + (k >= shift ? later * w[k - shift] : 0));
    return Wavelet.of(WAVELET.sampling().interval(), samples);
  }

  private static Position point(Random random, double x, double z) {
    return Position.ofXz(x + random.nextDouble(1, 9), z + random.nextDouble(1, 7));
  }
}
