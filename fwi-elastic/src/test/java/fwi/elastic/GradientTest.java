package fwi.elastic;

import static fwi.elastic.Cases.ALL;
import static fwi.elastic.Cases.dot;
import static fwi.elastic.Cases.error;
import static fwi.elastic.Cases.plus;
import static fwi.elastic.Cases.solver;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Component;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.elastic.Cases.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GradientTest {
  /** Two explosions and a force, with stations beside a source, on the sea bed and in a corner. */
  private static final Shot SHOT =
      Shot.ofSources(
              List.of(
                  PointSource.at(Position.ofXz(103, 43)),
                  PointSource.at(Position.ofXz(400, 133)).withDelay(0.05),
                  PointSource.at(Position.ofXz(250, 92))
                      .withType(SourceType.FORCE_Z)
                      .withWavelet(Cases.wavelet(3e4))),
              List.of(
                  Position.ofXz(120, 47),
                  Position.ofXz(300, 85),
                  Position.ofXz(500, 41),
                  Position.ofXz(580, 287)))
          .recording(ALL);

  @ParameterizedTest
  @EnumSource(Surface.class)
  void eachParameterMatchesDifferencesInsideAndOnTheEdges(Surface surface) {
    Model model = surface.model();
    Grid grid = model.grid();
    try (StaggeredSolver solver =
        solver(surface.setup().withShots(List.of(SHOT)), surface.options)) {
      Gradient gradient = solver.gradient(model, SHOT, GradientTest::energy);
      for (Parameter parameter : model.parameters()) {
        double[] values = model.get(parameter);
        double[] slope = gradient.by(parameter);
        for (boolean edges : new boolean[] {false, true}) {
          // Signs that follow the gradient keep the slope clear of the rounding in the differences.
          Random random = new Random(1);
          double[] step = new double[values.length];
          for (int i = 0; i < step.length; i++) {
            boolean edge = (i + 1) % grid.nx() < 2 || i < grid.nx() || i >= step.length - grid.nx();
            step[i] =
                values[i] == 0 || edge != edges ? 0 : Math.signum(slope[i]) + random.nextGaussian();
          }
          double above =
              energy(solver.simulate(model.with(parameter, plus(values, 12, step)), SHOT)).value();
          double below =
              energy(solver.simulate(model.with(parameter, plus(values, -12, step)), SHOT)).value();
          assertThat(dot(slope, step))
              .as("%s, on the edges: %s", parameter, edges)
              .isCloseTo((above - below) / 24, withinPercentage(0.5));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SEA", "HILLS"})
  void neitherThreadsNorRecomputingChangeABit(Surface surface) {
    Model model = surface.model(Grid.of(50, 180, 10, 12));
    Medium medium = surface.setup(model).medium();
    Setup setup = Cases.setup(model.grid(), medium, 2).withShots(List.of(SHOT));
    double[] plain = gradient(solver(setup, surface.options), model);
    assertThat(gradient(solver(setup.withThreads(1, 2), surface.options), model)).isEqualTo(plain);
    StaggeredSolver tight = solver(setup, surface.options + " memory=15m");
    assertThat(tight.describe().get("wavefield memory")).contains("recomputing");
    assertThat(all(tight.gradient(model, SHOT, GradientTest::energy))).isEqualTo(plain);
    assertThat(tight.bytesHeld()).isLessThanOrEqualTo(15 << 20);
  }

  @ParameterizedTest
  @EnumSource(names = {"SEA", "HILLS"})
  void theScalarKernelAndTheExhaustiveTransposeAgree(Surface surface) {
    Setup setup = surface.setup().withShots(List.of(SHOT));
    StaggeredSolver usual = solver(setup, surface.options);
    double[] scalar =
        gradient(new StaggeredSolver(usual.scheme, Optional.empty(), false), surface.model());
    double[] expected = gradient(usual, surface.model());
    assertThat(error(scalar, expected)).isLessThan(1e-4);
    double[] exhaustive =
        gradient(solver(setup, surface.options + " exhaustive=true"), surface.model());
    assertThat(error(exhaustive, expected)).isLessThan(2e-3);
  }

  @Test
  void anInterruptEndsAShot() {
    try (StaggeredSolver solver = solver(Surface.NONE.setup().withShots(List.of(SHOT)), "")) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> solver.simulate(Surface.NONE.model(), SHOT))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static double[] gradient(StaggeredSolver solver, Model model) {
    try (solver) {
      return all(solver.gradient(model, SHOT, GradientTest::energy));
    }
  }

  private static double[] all(Gradient gradient) {
    return gradient.parameters().stream()
        .map(gradient::by)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Velocities count as pressures, by a rock's impedance. */
  private static Evaluation energy(Gather gather) {
    double[][] source = gather.zeros();
    double sum = 0;
    for (int r = 0; r < source.length; r++) {
      double weight = gather.shot().component(r) == Component.PRESSURE ? 1 : 1e13;
      source[r] = plus(source[r], weight, gather.trace(r));
      sum += dot(source[r], gather.trace(r)) / 2;
    }
    return Evaluation.of(sum, source);
  }
}
