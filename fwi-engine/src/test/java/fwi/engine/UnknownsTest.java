package fwi.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Grid;
import fwi.api.Iterate;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Problem;
import fwi.api.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnknownsTest {
  private static final Grid GRID = Grid.of(1, 3, 10, 10);

  /** Water, a soft solid, and one whose vs is near its limit. */
  private static final Model START =
      Model.of(GRID, new double[] {1500, 2000, 2400})
          .with(Parameter.VS, new double[] {0, 600, 2000})
          .with(Parameter.DENSITY, new double[] {1000, 1800, 2200});

  private static ModelSpace space(Parameter... inverted) {
    return ModelSpace.of(
        START,
        Medium.of(400, 4000)
            .with(Parameter.VS, Range.of(500, 3000))
            .with(Parameter.DENSITY, Range.of(900, 3000))
            .inverting(List.of(inverted)));
  }

  /** Falls as any value rises, and does not depend on a fluid's vs. */
  private static Iterate objective(double[] packed) {
    return Iterate.of(
        packed,
        -Arrays.stream(packed).map(v -> v * v / 2).sum(),
        Arrays.stream(packed).map(v -> -v).toArray());
  }

  @ParameterizedTest
  @EnumSource(Parameterization.class)
  void noCornerOfTheBoundsIsAnImpossibleSolid(Parameterization kind) {
    for (ModelSpace space :
        List.of(space(Parameter.VP), space(Parameter.VS), space(Parameter.VP, Parameter.VS))) {
      List<Model> visited = new ArrayList<>();
      Problem problem =
          new Unknowns(kind, space)
              .problem(
                  packed -> {
                    visited.add(space.model(packed));
                    return objective(packed);
                  });
      int length = problem.lower().length;
      for (int corner = 0; corner < 1 << length; corner++) {
        double[] point = new double[length];
        for (int i = 0; i < length; i++) {
          point[i] = ((corner >> i & 1) == 0 ? problem.lower() : problem.upper())[i];
        }
        assertThat(problem.evaluate(point).isFinite()).isTrue();
      }
      for (Model model : visited) {
        double[] vs = model.get(Parameter.VS);
        assertThat(vs[0]).isZero();
        for (int node = 1; node < 3; node++) {
          assertThat(model.velocity()[node]).isBetween(400.0, 4000.0);
          assertThat(vs[node])
              .isBetween(
                  500.0, Math.min(3000, Medium.GREATEST_VS_OVER_VP * model.velocity()[node]));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Parameterization.class)
  void theGradientIsExactWhereVsGivesWay(Parameterization kind) {
    ModelSpace space = space(Parameter.values());
    Unknowns unknowns = new Unknowns(kind, space);
    Problem problem = unknowns.problem(UnknownsTest::objective);
    double[] point = unknowns.of(objective(space.pack(START::get))).point();
    point[5] = (point[5] + problem.upper()[5]) / 2;
    Iterate trial = problem.evaluate(point);
    for (int i : new int[] {0, 1, 2, 4, 5, 6, 8}) {
      double[] moved = point.clone();
      moved[i] += 1e-4;
      assertThat((problem.evaluate(moved).value() - trial.value()) / 1e-4)
          .isCloseTo(trial.gradient()[i], within(0.01));
    }
    Iterate reported = unknowns.byModel(trial);
    assertThat(reported.point()[5]).isCloseTo(2040, within(1e-9));
    assertThat(reported.gradient())
        .containsExactly(objective(reported.point()).gradient(), within(1e-9));
  }

  @Test
  void equalStepsAreEqualRelativeChanges() {
    ModelSpace space = space(Parameter.values());
    double[] point =
        new Unknowns(Parameterization.VELOCITY, space)
            .of(objective(space.pack(START::get)))
            .point();
    assertThat(point[4] + point[5]).isCloseTo(2000 + 2400, within(1e-9));
    assertThat(point[6] + point[7] + point[8]).isCloseTo(1500 + 2000 + 2400, within(1e-9));
  }

  @Test
  void aStartThatIsImpossibleOrDriesTheWaterIsRefused() {
    Unknowns unknowns = new Unknowns(Parameterization.VELOCITY, space(Parameter.VP, Parameter.VS));
    assertThatThrownBy(
            () -> unknowns.requireWithinBounds(new double[] {1500, 2000, 2300, 0, 600, 2000}))
        .hasMessageContaining("component 5");
    assertThatThrownBy(
            () -> unknowns.requireWithinBounds(new double[] {1500, 2000, 2400, 600, 600, 2000}))
        .hasMessageContaining("component 3");
  }
}
