package fwi.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EikonalTest {
  private static final Grid GRID = Grid.of(51, 101, 40, 60);
  private static final Position SOURCE = Position.ofXz(130, 0);
  private static final double TOP = 1500;
  private static final double RISE = 0.8;

  private final Random random = new Random(1);

  private static Model model(double[] change, double step) {
    double[] velocity = new double[GRID.size()];
    Arrays.setAll(
        velocity, i -> (TOP + RISE * GRID.z(i / GRID.nx())) * Math.exp(-step * change[i]));
    return Model.of(GRID, velocity);
  }

  private double[] noise() {
    return random.doubles(GRID.size(), -1, 1).toArray();
  }

  @Test
  void divingWavesArriveAtTheExactTime() {
    double[] times = new Eikonal(model(noise(), 0), SOURCE).times();
    for (double offset : new double[] {1000, 3000, 5500}) {
      double u = RISE * offset / (2 * TOP);
      double exact = 2 / RISE * Math.log(u + Math.sqrt(u * u + 1));
      assertThat(Bilinear.at(GRID, Position.ofXz(SOURCE.x() + offset, 0)).read(times))
          .isCloseTo(exact, within(0.015 * exact));
    }
  }

  @Test
  void theDerivativeMatchesDifferencesAndItsTranspose() {
    double[] change = noise();
    Eikonal front = new Eikonal(model(change, 0), SOURCE);
    double[] moved = new Eikonal(model(change, 1e-8), SOURCE).times();
    double[] delay = front.perturb(change);
    double[] differences = new double[delay.length];
    Arrays.setAll(differences, i -> (moved[i] - front.times()[i]) / 1e-8);
    assertThat(delay).containsExactly(differences, within(1e-4));

    double[] weights = noise();
    double[] back = new double[delay.length];
    front.addTranspose(weights.clone(), back);
    assertThat(IntStream.range(0, back.length).mapToDouble(i -> back[i] * change[i]).sum())
        .isCloseTo(
            IntStream.range(0, back.length).mapToDouble(i -> weights[i] * delay[i]).sum(),
            within(1e-10));
  }
}
