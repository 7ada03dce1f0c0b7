package fwi.wave;

import static fwi.wave.Cases.ENERGY;
import static fwi.wave.Cases.GRID;
import static fwi.wave.Cases.MODEL;
import static fwi.wave.Cases.SETUP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Model;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SourcesTest {
  private static final Position A = Position.ofXz(3, 206);
  private static final Position B = Position.ofXz(617, 251);
  private static final Position C = Position.ofXz(641, 251);
  private static final List<Position> RECEIVERS = Cases.SHOT.receivers();

  /** The delays are no multiples of a step or a sample, and one wavelet is the widest of all. */
  private static final Shot BLENDED =
      Shot.ofSources(
          List.of(
              PointSource.at(A).withDelay(0.2137),
              PointSource.at(B).withWavelet(ricker(14, -3)),
              PointSource.at(C).withWavelet(ricker(7, 0.5)).withDelay(0.0411)),
          RECEIVERS);

  private static final Setup ALL = SETUP.withShots(List.of(BLENDED));

  @Test
  void theGatherIsTheSumOfTheExactSolutions() {
    double[] expected = Cases.plus(exact(A, 12, 0.2137), -3, exact(B, 14, 0));
    expected = Cases.plus(expected, 0.5, exact(C, 7, 0.0411));
    double[] actual = Cases.flat(Cases.simulate(ALL, "", Model.constant(GRID, 2500), BLENDED));
    assertThat(Cases.error(actual, expected)).isLessThan(0.003);
  }

  @Test
  void theGatherIsTheSumOfThoseOfItsSources() {
    try (var solver = Cases.solver(ALL, "")) {
      double[] rest = Cases.flat(solver.simulate(MODEL, BLENDED));
      double[] whole = rest;
      for (PointSource source : BLENDED.sources()) {
        Shot alone = Shot.ofSources(List.of(source), RECEIVERS);
        rest = Cases.plus(rest, -1, Cases.flat(solver.simulate(MODEL, alone)));
      }
      assertThat(Math.sqrt(Cases.dot(rest, rest) / Cases.dot(whole, whole))).isLessThan(1e-4);
    }
  }

  @Test
  void theGradientMatchesDifferences() {
    double[] direction = Cases.field(GRID, (x, z) -> Math.sin(4 * x + z) + z);
    try (var solver = Cases.solver(ALL, "")) {
      double[] values = new double[2];
      for (int side = 0; side < 2; side++) {
        Model moved = MODEL.withVelocity(Cases.plus(MODEL.velocity(), 4 * side - 2, direction));
        values[side] = ENERGY.evaluate(solver.simulate(moved, BLENDED)).value();
      }
      assertThat(Cases.dot(solver.gradient(MODEL, BLENDED, ENERGY).byVelocity(), direction))
          .isCloseTo((values[1] - values[0]) / 4, withinPercentage(0.5));
    }
  }

  @Test
  void aWaveletThatTheSetupLacksIsRefused() {
    assertThatThrownBy(() -> Cases.simulate(SETUP, "", MODEL, BLENDED))
        .hasMessageContaining("withShots");
  }

  private static Wavelet ricker(double frequency, double amplitude) {
    Wavelet unit = Wavelet.ricker(frequency, 1.5 / frequency);
    return Wavelet.of(
        unit.sampling().interval(),
        Arrays.stream(unit.samples()).map(w -> w * amplitude).toArray());
  }

  private static double[] exact(Position source, double frequency, double delay) {
    return Cases.exact(Shot.of(source, RECEIVERS), 2500, frequency, delay, SETUP.record());
  }
}
