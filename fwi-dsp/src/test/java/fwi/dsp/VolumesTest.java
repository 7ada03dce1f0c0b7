package fwi.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Smoothing, interpolation and travel times in three dimensions. */
class VolumesTest {
  private static final Grid GRID = Grid.of(21, 25, 29, 10, 12, 8);

  private static double[] field(Grid grid, ToDoubleFunction<Position> value) {
    return IntStream.range(0, grid.size())
        .mapToDouble(i -> value.applyAsDouble(Bilinear.position(grid, i)))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"2, 20", "3, 26"})
  void aSpikeSpreadsByEachAxisSigma(int lengths, double alongY) {
    double[] spike = new double[GRID.size()];
    spike[GRID.node(10, 12, 14)] = 1;
    double[] sigma = lengths == 2 ? new double[] {15, 20} : new double[] {15, alongY, 20};
    double height = 10 * 12 * 8 / (Math.pow(2 * Math.PI, 1.5) * 15 * alongY * 20);
    double[] exact =
        field(
            GRID,
            at ->
                height
                    * Math.exp(
                        -(Math.pow((at.z() - 100) / 15, 2)
                                + Math.pow((at.y() - 144) / alongY, 2)
                                + Math.pow((at.x() - 112) / 20, 2))
                            / 2));
    assertThat(Gaussian.smoothInPlace(spike, GRID, sigma, Gaussian.Edge.MIRROR, 3))
        .containsExactly(exact, within(1e-5 * height));
  }

  @Test
  void aPlaneSurvivesRegridding() {
    ToDoubleFunction<Position> plane = at -> at.x() - 2 * at.y() + 3 * at.z();
    Grid few = Bilinear.coarsened(GRID, 500);
    assertThat(few.size()).isBetween(500, 1000);
    assertThat(Bilinear.regrid(field(GRID, plane), GRID, few))
        .containsExactly(field(few, plane), within(1e-9));
  }

  @Test
  void frontsAreSpheres() {
    Position source = Position.ofXyz(20, 30, 15);
    double[] times = new Eikonal(Model.constant(GRID, 1000), source).times();
    for (int node : new int[] {GRID.node(20, 24, 28), GRID.node(1, 24, 2), GRID.node(20, 24, 3)}) {
      assertThat(times[node])
          .isCloseTo(Bilinear.position(GRID, node).distanceTo(source) / 1000, withinPercentage(4));
    }
  }

  @Test
  void theDerivativeOfTheTimesMatchesDifferences() {
    Position source = Position.ofXyz(21, 33, 17);
    double[] change = new Random(1).doubles(GRID.size(), -1, 1).toArray();
    double[] velocity = field(GRID, at -> 1000 + 3 * at.z() + at.y());
    Eikonal front = new Eikonal(Model.of(GRID, velocity.clone()), source);
    Arrays.setAll(velocity, i -> velocity[i] * Math.exp(-1e-8 * change[i]));
    double[] differences = new Eikonal(Model.of(GRID, velocity), source).times();
    Arrays.setAll(differences, i -> (differences[i] - front.times()[i]) / 1e-8);
    assertThat(front.perturb(change)).containsExactly(differences, within(1e-5));
  }
}
