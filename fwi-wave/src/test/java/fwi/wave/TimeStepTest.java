package fwi.wave;

import static fwi.wave.Cases.ENERGY;
import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.stepping.StepLadder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The longer steps that a model takes when it is slower than its upper bound. */
class TimeStepTest {
  private static final Grid GRID = Grid.of(41, 61, 10, 10);
  private static final Shot SHOT = Cases.line(Position.ofXz(153, 104), 300, 45, 6, 287);
  private static final Setup SETUP = setup(101);
  private static final Scheme SCHEME = Scheme.of(SETUP, Cases.context(""));

  @Test
  void slowerModelsTakeFewerStepsUnlessTheStepIsGiven() {
    assertThat(steps(5000)).isEqualTo(SCHEME.timeAxis().stepsPerFrame());
    assertThat(steps(2500)).isBetween(steps(5000) / 2, steps(5000) * 6 / 10);
    try (AcousticSolver given = Cases.solver(SETUP, "dt=0.001");
        AcousticSolver free = Cases.solver(SETUP, "")) {
      assertThat(free.describe().get("steps")).endsWith("fewer in a slower model");
      assertThat(given.describe().get("steps")).doesNotContain("fewer");
    }
  }

  @Test
  void theRecordsAreExactAtEachStepAndHardlyJumpBetweenTwo() {
    assertThat(changes()).hasSizeGreaterThan(3);
    for (double velocity : changes()) {
      double[] below = traces(velocity);
      assertThat(Cases.error(below, Cases.exact(SHOT, velocity, 12, SETUP.record())))
          .isLessThan(2e-3);
      assertThat(Cases.error(traces(velocity + 1e-6), below)).isLessThan(2e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "free-surface=true"})
  void eachStepIsStableAtTheGreatestVelocityThatTakesIt(String options) {
    Setup lasting = setup(1001);
    for (double velocity : changes()) {
      double[] trace =
          Cases.simulate(lasting, options, Model.constant(GRID, velocity), SHOT).trace(0);
      assertThat(peak(Arrays.copyOfRange(trace, 900, 1001))).isLessThan(1e-4 * peak(trace));
    }
  }

  @Test
  void theGradientAtTheLongestStepMatchesDifferences() {
    double[] start = Cases.field(GRID, (x, z) -> 1700 + 200 * x * z);
    double[] change = Cases.field(GRID, (x, z) -> Math.sin(5 * x + 3 * z));
    try (AcousticSolver solver = Cases.solver(SETUP, "")) {
      double[] gradient = solver.gradient(Model.of(GRID, start), SHOT, ENERGY).byVelocity();
      double rise = 0;
      for (int sign : new int[] {1, -1}) {
        Model moved = Model.of(GRID, Cases.plus(start, 3 * sign, change));
        rise += sign * ENERGY.evaluate(solver.simulate(moved, SHOT)).value();
      }
      assertThat(rise / 6 / Cases.dot(gradient, change)).isBetween(0.995, 1.005);
    }
  }

  @Test
  void earlierModelsLeaveNoTrace() {
    try (AcousticSolver solver = Cases.solver(SETUP, "")) {
      for (double velocity : new double[] {2000, 5000, 2000, 3500, 4200, 2000}) {
        assertThat(Cases.flat(solver.simulate(Model.constant(GRID, velocity), SHOT)))
            .isEqualTo(traces(velocity));
      }
    }
  }

  private static Setup setup(int samples) {
    return Setup.of(GRID, 1500, 5000, Wavelet.ricker(12, 0.125), Sampling.of(samples, 0.005));
  }

  private static int steps(double velocity) {
    return new StepLadder<>(SETUP, SCHEME.timeAxis(), false, axis -> axis)
        .stepsPerFrame(Model.constant(GRID, velocity));
  }

  /** Returns the velocities just above which the step shortens. */
  private static List<Double> changes() {
    List<Double> changes = new ArrayList<>();
    for (double low = 1500; steps(low) < steps(5000); low += 1e-6) {
      for (double leap = 2000; leap > 1e-7; leap /= 2) {
        low += steps(Math.min(5000, low + leap)) == steps(low) ? leap : 0;
      }
      changes.add(low);
    }
    return changes;
  }

  private static double[] traces(double velocity) {
    return Cases.flat(Cases.simulate(SETUP, "", Model.constant(GRID, velocity), SHOT));
  }

  private static double peak(double[] trace) {
    return Arrays.stream(trace).map(Math::abs).max().orElseThrow();
  }
}
