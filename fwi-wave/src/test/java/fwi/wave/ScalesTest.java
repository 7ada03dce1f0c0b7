package fwi.wave;

import static fwi.wave.Cases.ENERGY;
import static fwi.wave.Cases.GRID;
import static fwi.wave.Cases.MODEL;
import static fwi.wave.Cases.SETUP;
import static fwi.wave.Cases.SHOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.stepping.Padding;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No constant assumes the units or the size of a seismic survey. */
class ScalesTest {
  /** Ultrasound, radar, the whole Earth, and numbers near one. */
  @ParameterizedTest
  @CsvSource({
    "2e-5, 0.75, '', at 1125 m/s and 1120000 Hz",
    "2e-3, 5e4, free-surface=true, at 75000000 m/s and 748000000 Hz",
    "1e4, 3, boundary=sponge, at 4500 m/s and 0.00897 Hz",
    "1e-3, 5e-4, '', at 0.75 m/s and 15 Hz"
  })
  void aScaledProblemHasTheSameSolution(double length, double speed, String options, String said) {
    double time = length / speed;
    UnaryOperator<Position> moved = at -> Position.ofXz(length * at.x(), length * at.z());
    Grid grid =
        Grid.of(GRID.nz(), GRID.nx(), length * GRID.dz(), length * GRID.dx())
            .withOrigin(moved.apply(GRID.origin()));
    Setup setup =
        Setup.of(
            grid,
            speed * SETUP.minVelocity(),
            speed * SETUP.maxVelocity(),
            Wavelet.of(time * SETUP.wavelet().sampling().interval(), SETUP.wavelet().samples()),
            Sampling.of(SETUP.record().count(), time * SETUP.record().interval()));
    Model model = Model.of(grid, times(speed, MODEL.velocity()));
    Shot shot = Shot.of(moved.apply(SHOT.source()), SHOT.receivers().stream().map(moved).toList());
    try (var solver = Cases.solver(setup, options)) {
      double[] expected = Cases.flat(Cases.simulate(SETUP, options, MODEL, SHOT));
      assertThat(Cases.error(Cases.flat(solver.simulate(model, shot)), expected)).isLessThan(1e-4);
      double[] gradient = times(speed, solver.gradient(model, shot, ENERGY).byVelocity());
      assertThat(Cases.error(gradient, Cases.gradient(SETUP, options, ENERGY))).isLessThan(1e-4);
      assertThat(solver.describe().get("points per wavelength")).endsWith(said);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 32, false",
    "0, 200, false",
    "1, 8, true",
    "1, 200, true",
    "-1, 8, false",
    "-1, 200, false"
  })
  void theLargestGridOfAnyShapeFitsTheKernelsIndices(int shape, int thickness, boolean surface) {
    int admitted = 1;
    for (int step = 1 << 30; step > 0; step /= 2) {
      int n = admitted + step;
      Throwable refusal = catchThrowable(() -> layout(shape, n, thickness, surface));
      if (refusal == null) {
        admitted = n;
      } else {
        assertThat(refusal).hasMessageMatching(".*(too large for one solver|fewer than 2\\^31).*");
      }
    }
    Layout largest = layout(shape, admitted, thickness, surface);
    assertThat(Workspace.length(largest)).isBetween(largest.grid.size(), UnrolledKernel.INDEX);
    assertThat(largest.stride).isLessThan(UnrolledKernel.INDEX >> 4);
    assertThat(largest.tapeSizes().bytesForAll(1)).isGreaterThan(largest.tapeSizes().snapshot());
    assertThat(admitted).isGreaterThan(shape == 0 && thickness == 32 ? 13_000 : 12_000);
  }

  @Test
  void whatCannotFitTheHeapIsRefusedWithTheFigureAndTheRemedy() {
    Setup setup =
        Setup.of(Grid.of(13_000, 13_000, 10, 10), 1500, 3200, SETUP.wavelet(), SETUP.record());
    assertThatThrownBy(() -> Cases.solver(setup.withThreads(1000, 1), ""))
        .isInstanceOf(InputException.class)
        .hasMessageMatching(".*at least \\d{7,}m.*JAVA_OPTS=-Xmx\\d+m, or use fewer threads.");
  }

  /** Returns a square (0), a single row (1) or a single column (-1). */
  private static Layout layout(int shape, int n, int thickness, boolean freeSurface) {
    return new Layout(
        Grid.of(shape > 0 ? 1 : n, shape < 0 ? 1 : n, 1, 1),
        4,
        Padding.even(thickness),
        freeSurface);
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
