package fwi.elastic;

import static fwi.elastic.Cases.ROCK;
import static fwi.elastic.Cases.WATER;
import static fwi.elastic.Cases.model;
import static fwi.elastic.Cases.setup;
import static fwi.elastic.Cases.shot;
import static fwi.elastic.Cases.solver;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Component;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Range;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.api.Topography;
import fwi.elastic.Cases.Surface;
import fwi.elastic.HalfSpaces.Rock;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Hard models stay stable, and impossible ones are refused. */
class LimitsTest {
  private static final Grid GRID = Grid.of(20, 24, 10, 10);
  private static final Shot SHOT =
      shot(
          SourceType.FORCE_Z,
          List.of(Component.VX, Component.VZ),
          103,
          113,
          20,
          65,
          200,
          72,
          150,
          150);

  /** Without damping across the layer, this grows ten thousand times. */
  @Test
  void wavesGuidedBySoftGroundDieAway() {
    Model model = model(GRID, at -> at.z() < 55 ? new Rock(1200, 400, 1700) : ROCK);
    assertThat(growth(model, Cases.medium(model), 8)).isLessThan(0.01);
  }

  @Test
  void anySolidOrFluidAtTheGreatestVelocityIsStable() {
    Random random = new Random(1);
    Model model =
        model(
            GRID,
            at -> {
              double share = Math.max(0, Math.min(1, 3 * random.nextDouble() - 0.5));
              return new Rock(
                  3000,
                  share * Medium.GREATEST_VS_OVER_VP * 3000,
                  random.nextBoolean() ? 1000 : 3000);
            });
    assertThat(growth(model, Cases.medium(model), 4)).isLessThan(1);
  }

  @Test
  void aCliffIsStable() {
    Model model = model(GRID, at -> ROCK);
    Topography cliff = Topography.through(List.of(Position.ofXz(100, 0), Position.ofXz(101, 40)));
    assertThat(growth(model, Cases.medium(model).withTopography(cliff), 1.5)).isLessThan(0.01);
  }

  @Test
  void whatLiesInTheAirDoesNotMatter() {
    Model model = Surface.HILLS.model();
    Model other = model;
    Grid grid = model.grid();
    for (Parameter parameter : model.parameters()) {
      double[] values = model.get(parameter).clone();
      Arrays.setAll(
          values,
          i -> grid.z(i / grid.nx()) < Cases.HILL.z(grid.x(i % grid.nx())) ? 1e9 : values[i]);
      other = other.with(parameter, values);
    }
    try (StaggeredSolver solver = solver(Surface.HILLS.setup(), "")) {
      assertThat(solver.simulate(other, SHOT).traces())
          .isEqualTo(solver.simulate(model, SHOT).traces());
      assertThat(solver.illumination(other, SHOT)[0]).isZero();
      assertThatThrownBy(
              () -> solver.simulate(model, Shot.of(Position.ofXz(0, 0), SHOT.receivers())))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("above the surface");
    }
  }

  @Test
  void aMissingParameterIsNamed() {
    Medium fluid = Medium.of(1500, 2000);
    assertThatThrownBy(() -> new Elastic().prepare(setup(GRID, fluid, 1), Cases.context("")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("model.initial.vs");
    Medium solid = fluid.with(Parameter.VS, Range.of(800, 900));
    assertThatThrownBy(() -> new Elastic().prepare(setup(GRID, solid, 1), Cases.context("")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("model.initial.density");
  }

  @Test
  void aCoarseGridIsDoubtedOrRefused() {
    Model fine = model(GRID, at -> at.z() < 55 ? WATER : ROCK);
    try (StaggeredSolver solver = solver(setup(fine, 1), "")) {
      assertThat(solver.warnings(fine)).isEmpty();
      assertThat(solver.warnings(model(GRID, at -> new Rock(1500, 500, 2000))))
          .singleElement()
          .asString()
          .contains("2.5 at 500 m/s");
      assertThatThrownBy(() -> solver.warnings(model(GRID, at -> new Rock(1500, 200, 2000))))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("too coarse", "200 m/s", "model.spacing");
    }
  }

  /** Returns the peak of a record's last quarter, over that of its first. */
  private static double growth(Model model, Medium medium, double seconds) {
    Setup setup = Setup.of(GRID, medium, Cases.wavelet(1), Sampling.of(100, seconds / 100));
    double[] peaks = new double[4];
    for (double[] trace : Cases.simulate(setup, "free-surface=true", model, SHOT)) {
      for (int k = 0; k < trace.length; k++) {
        peaks[k / 25] = Math.max(peaks[k / 25], Math.abs(trace[k]));
      }
    }
    return peaks[3] / peaks[0];
  }
}
