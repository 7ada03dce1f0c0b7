package fwi.wave.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Range;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.wave.Acoustic;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VolumeTest {
  /** No two sides or spacings are alike, and it is offset. */
  private static final Grid GRID =
      Grid.of(13, 18, 21, 10, 11, 12).withOrigin(Position.ofXyz(-100, 50, 20));

  private static final Setup SETUP =
      Setup.of(GRID, 1600, 2600, Wavelet.ricker(14, 0.1), Sampling.of(48, 0.007));

  private static final Model MODEL =
      Model.of(GRID, field(GRID, i -> 2100 + 300 * Math.sin(i / 900.0) + 150 * Math.sin(i % 21)));

  /** All points lie between nodes, the source in a corner. */
  private static final Shot SHOT =
      Shot.of(Position.ofXyz(-93, 56, 33), spread(-97, 140, 52, 235, 37, 4));

  /** Half the sum of squares. */
  private static final Misfit.Comparison ENERGY =
      gather -> Evaluation.of(dot(flat(gather), flat(gather)) / 2, gather.traces());

  /**
   * At 2.5 times 16 Hz and 2000 m/s, a wavelength is five of the widest cells. A loose bound brings
   * longer steps.
   */
  @ParameterizedTest
  @CsvSource({
    "false, 10, 10, 10, 2000",
    "true, 10, 10, 10, 2000",
    "true, 8, 10, 9, 2000",
    "false, 10, 10, 10, 3100"
  })
  void recordsAreTheWaveletOverFourPiR(
      boolean freeSurface, double dz, double dy, double dx, double bound) {
    Grid grid = Grid.of(14, 36, 44, dz, dy, dx);
    Sampling record = Sampling.of(120, 0.004);
    Setup setup = Setup.of(grid, 2000, bound, Wavelet.ricker(16, 0.1), record);
    List<PointSource> sources =
        List.of(
            PointSource.at(Position.ofXyz(13, 24, 27)),
            PointSource.at(Position.ofXyz(20, 50, 80)).withDelay(0.0213));
    Shot shot = Shot.ofSources(sources, spread(80, 385, 0, 350, 14.5, 4));
    try (var solver = solver(setup, "free-surface=" + freeSurface)) {
      double[][] traces = solver.simulate(Model.constant(grid, 2000), shot).traces();
      for (int r = 0; r < traces.length; r++) {
        Position at = shot.receivers().get(r);
        double[] exact = new double[record.count()];
        for (PointSource source : sources) {
          for (int sign : freeSurface ? new int[] {1, -1} : new int[] {1}) {
            double distance =
                source.position().distanceTo(Position.ofXyz(at.x(), at.y(), sign * at.z()));
            for (int k = 0; k < exact.length; k++) {
              double time = record.time(k) - 0.1 - source.delay() - distance / 2000;
              double a = Math.pow(Math.PI * 16 * time, 2);
              exact[k] += sign * (1 - 2 * a) * Math.exp(-a) / (4 * Math.PI * distance);
            }
          }
        }
        assertThat(error(traces[r], exact)).as("%s", at).isLessThan(0.01);
      }
    }
  }

  /** The first node stands for the corner in which three layers meet. */
  @ParameterizedTest
  @ValueSource(strings = {"", "free-surface=true order=6 pml=9"})
  void theGradientIsThatOfFiniteDifferences(String options) {
    try (var solver = solver(SETUP, options)) {
      double[] gradient = solver.gradient(MODEL, SHOT, ENERGY).byVelocity();
      // Over the face beside the source, the gradient's two signs all but cancel.
      List<IntToDoubleFunction> directions =
          List.of(
              i -> 8 * Math.cos(i / 700.0),
              i -> i % 21 == 0 && gradient[i] > 0 ? 10 : 0,
              i -> i == 0 ? 20 : 0);
      for (IntToDoubleFunction direction : directions.subList(0, options.isEmpty() ? 3 : 2)) {
        double difference = 0;
        for (int sign : new int[] {1, -1}) {
          double[] moved =
              field(GRID, i -> MODEL.velocity()[i] + sign * direction.applyAsDouble(i));
          difference +=
              sign * ENERGY.evaluate(solver.simulate(Model.of(GRID, moved), SHOT)).value();
        }
        assertThat(2 * dot(gradient, field(GRID, direction)) / difference)
            .as("direction %d", directions.indexOf(direction))
            .isBetween(0.995, 1.005);
      }
    }
  }

  @Test
  void theNodesAndStepsThatAreSkippedDoNotMatter() {
    Grid grid = Grid.of(40, 34, 46, 10, 10, 10);
    Setup setup = Setup.of(grid, 1800, 3000, Wavelet.ricker(18, 0.07), Sampling.of(50, 0.004));
    Model model = Model.of(grid, field(grid, i -> i % 46 > 30 && i / 46 % 34 > 12 ? 3000 : 1800));
    Shot shot = Shot.of(Position.ofXyz(275, 95, 103), spread(330, 440, 100, 300, 85, 3));
    try (var quick = solver(setup, "");
        var exact = solver(setup, "exhaustive=true")) {
      assertThat(
              error(
                  quick.gradient(model, shot, ENERGY).byVelocity(),
                  exact.gradient(model, shot, ENERGY).byVelocity()))
          .isLessThan(2e-3);
    }
  }

  /** The grid is wide enough for two slabs, and deep enough for sweeps of several steps. */
  @Test
  void threadsChangeNoBit() {
    Grid grid = Grid.of(28, 44, 290, 10, 10, 10);
    Setup setup = Setup.of(grid, 2900, 3000, Wavelet.ricker(28, 0.04), Sampling.of(40, 0.003));
    Model model = Model.of(grid, field(grid, i -> 2950 + 50 * Math.sin(i)));
    List<PointSource> sources =
        spread(305, 2605, 105, 335, 95, 3).stream().map(PointSource::at).toList();
    Shot shot = Shot.ofSources(sources, spread(5, 2885, 3, 427, 63, 9));
    try (var plain = solver(setup, "");
        var shared = solver(setup.withThreads(1, 2), "")) {
      var expected = plain.gradient(model, shot, ENERGY);
      var actual = shared.gradient(model, shot, ENERGY);
      assertThat(actual.value()).isEqualTo(expected.value()).isPositive();
      assertThat(actual.byVelocity()).isEqualTo(expected.byVelocity());
    }
  }

  @Test
  void budgetsChangeNoBit() {
    Setup setup = Setup.of(GRID, 1600, 2600, SETUP.wavelet(), Sampling.of(240, 0.007));
    long least = leastMemory(setup) << 20;
    try (var plain = solver(setup, "");
        var tight = solver(setup, "memory=" + least)) {
      assertThat(tight.gradient(MODEL, SHOT, ENERGY).byVelocity())
          .isEqualTo(plain.gradient(MODEL, SHOT, ENERGY).byVelocity());
      assertThat(tight.bytesHeld()).isLessThanOrEqualTo(least).isLessThan(plain.bytesHeld());
    }
  }

  @ParameterizedTest
  @CsvSource({"4, false", "5, true"})
  void vectorKernelsAgreeWithTheScalarOne(int radius, boolean freeSurface) {
    Setup setup = Setup.of(GRID, 1600, 2600, Wavelet.ricker(25, 0.04), Sampling.of(25, 0.004));
    Choices choices =
        new Choices(Optional.empty(), radius, freeSurface, 9, 9, Optional.empty(), false);
    try (var scalar = new VolumeSolver(setup, choices, false);
        var best = new VolumeSolver(setup, choices)) {
      assertThat(
              error(
                  best.gradient(MODEL, SHOT, ENERGY).byVelocity(),
                  scalar.gradient(MODEL, SHOT, ENERGY).byVelocity()))
          .isLessThan(1e-4);
    }
  }

  @Test
  void illuminationFallsWithTheSquareOfTheDistance() {
    Shot shot = Shot.of(Position.ofXyz(-100, 72, 60), SHOT.receivers());
    try (var solver = solver(SETUP, "")) {
      double[] energy = solver.illumination(Model.constant(GRID, 2600), shot);
      assertThat(energy[GRID.node(4, 2, 6)] / energy[GRID.node(4, 2, 18)]).isBetween(8.9, 9.1);
    }
  }

  @Test
  void anInterruptStopsTheShotAndSpoilsNothing() {
    try (var solver = solver(SETUP, "")) {
      double[] before = flat(solver.simulate(MODEL, SHOT));
      Misfit.Comparison interrupting =
          gather -> {
            Thread.currentThread().interrupt();
            return ENERGY.evaluate(gather);
          };
      assertThatThrownBy(() -> solver.gradient(MODEL, SHOT, interrupting))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(flat(solver.simulate(MODEL, SHOT))).isEqualTo(before);
    }
  }

  @Test
  void aLargeSurveyIsRefusedOnlyForWantOfMemory() {
    Grid grid = Grid.of(200, 800, 800, 10, 10, 10);
    Setup setup = Setup.of(grid, 1500, 4500, Wavelet.ricker(10, 0.15), Sampling.of(1000, 0.004));
    assertThat(leastMemory(setup)).isGreaterThan((4L << 31) >> 20);
    Grid huge = Grid.of(1000, 1000, 1000, 10, 10, 10);
    assertThatThrownBy(
            () -> solver(Setup.of(huge, 1500, 4500, setup.wavelet(), setup.record()), ""))
        .hasMessageContaining("too large for one solver");
  }

  @Test
  void whatIsOnlyIn2dIsRefusedByName() {
    Medium dense = SETUP.medium().with(Parameter.DENSITY, Range.of(1000, 2000));
    assertThatThrownBy(() -> solver(Setup.of(GRID, dense, SETUP.wavelet(), SETUP.record()), ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("density in 3D");
    assertThatThrownBy(() -> solver(SETUP, "boundary=sponge"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("propagator.boundary = sponge");
  }

  private static VolumeSolver solver(Setup setup, String options) {
    Context context = Context.of(new Acoustic());
    for (String option : options.isEmpty() ? new String[0] : options.split(" ", -1)) {
      String[] parts = option.split("=", 2);
      context = context.with(parts[0], parts[1]);
    }
    return (VolumeSolver) new Acoustic().prepare(setup, context);
  }

  /** Returns the MiB that a refusal asks for. */
  private static long leastMemory(Setup setup) {
    Throwable refusal = catchThrowable(() -> solver(setup, "memory=1k"));
    assertThat(refusal).isInstanceOf(InputException.class).hasMessageContaining("Raise it");
    return Long.parseLong(refusal.getMessage().replaceAll(".*at least (\\d+)m.*", "$1"));
  }

  /** Returns count by count points at one depth. */
  private static List<Position> spread(
      double x0, double x1, double y0, double y1, double z, int count) {
    double last = count - 1;
    return IntStream.range(0, count * count)
        .mapToObj(
            i ->
                Position.ofXyz(
                    x0 + (x1 - x0) / last * (i % count),
                    y0 + (y1 - y0) / last * Math.floorDiv(i, count),
                    z))
        .toList();
  }

  private static double[] field(Grid grid, IntToDoubleFunction ofNode) {
    return IntStream.range(0, grid.size()).mapToDouble(ofNode).toArray();
  }

  private static double[] flat(Gather gather) {
    return Arrays.stream(gather.traces()).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  /** Returns the relative L2 distance. */
  private static double error(double[] actual, double[] expected) {
    double[] gap =
        IntStream.range(0, actual.length).mapToDouble(i -> actual[i] - expected[i]).toArray();
    return Math.sqrt(dot(gap, gap) / dot(expected, expected));
  }
}
