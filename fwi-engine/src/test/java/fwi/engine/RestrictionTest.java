package fwi.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Component;
import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Range;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Topography;
import fwi.api.Wavelet;
import fwi.dsp.Bilinear;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestrictionTest {
  private static final Grid FINE = Grid.of(31, 41, 10, 10);
  private static final Grid COARSE = Grid.of(13, 17, 25, 25);
  private static final Medium SOLID =
      Medium.of(1000, 5000)
          .with(Parameter.VS, Range.of(300, 3000))
          .with(Parameter.DENSITY, Range.of(500, 4000));

  private final Random random = new Random(5);

  private static double[] field(Grid grid, ToDoubleFunction<Position> value) {
    return IntStream.range(0, grid.size())
        .mapToDouble(i -> value.applyAsDouble(Bilinear.position(grid, i)))
        .toArray();
  }

  private static Restriction onto(Grid grid, Medium medium, Model model) {
    return new Restriction(
        model, Setup.of(grid, medium, Wavelet.ricker(5, 0.3), Sampling.of(9, 0.01)));
  }

  /** Water down to 85 m, over a rough solid whose vs is near its limit on the right. */
  private Model marine() {
    return Model.of(FINE, field(FINE, at -> at.z() < 85 ? 1500 : 2400 + 50 * random.nextDouble()))
        .with(Parameter.VS, field(FINE, at -> at.z() < 85 ? 0 : at.x() < 200 ? 900 : 2030))
        .with(Parameter.DENSITY, field(FINE, at -> at.z() < 85 ? 1000 : 2000));
  }

  private void assertPullsBackExactly(Model model, Medium medium, Grid grid) {
    Restriction restriction = onto(grid, medium, model);
    ModelSpace space = ModelSpace.of(model, medium);
    double[] start = space.pack(model::get);
    double[] weights =
        random.doubles((long) medium.inverted().size() * grid.size(), -1, 1).toArray();
    double[] change =
        Arrays.stream(start).map(v -> v == 0 ? 0 : random.nextDouble(-1, 1)).toArray();
    DoubleUnaryOperator moved =
        step -> {
          double[] packed = start.clone();
          Samples.add(step, change, packed);
          return dot(weights, space.pack(restriction.apply(space.model(packed))::get));
        };
    double[] gradient = restriction.pullBack(model, restriction.apply(model), weights.clone());
    assertThat(dot(gradient, change))
        .isCloseTo(
            (moved.applyAsDouble(1e-3) - moved.applyAsDouble(-1e-3)) / 2e-3,
            withinPercentage(1e-3));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @ParameterizedTest
  @ValueSource(strings = {"VP", "VS", "DENSITY", "VS DENSITY", "VP VS DENSITY"})
  void theDerivativeIsExactForAnyParameters(String inverted) {
    Medium medium =
        SOLID.inverting(Arrays.stream(inverted.split(" ", -1)).map(Parameter::valueOf).toList());
    assertPullsBackExactly(marine(), medium, COARSE);
    Topography hill = Topography.through(List.of(Position.ofXz(0, 130), Position.ofXz(400, 20)));
    assertPullsBackExactly(marine(), medium.withTopography(hill), COARSE);
  }

  @Test
  void theSeaBedSurvivesAndEverySolidIsPossible() {
    Model model = marine();
    Model coarse = onto(COARSE, SOLID.inverting(List.of(Parameter.VS)), model).apply(model);
    for (int node = 0; node < COARSE.size(); node++) {
      double vs = coarse.get(Parameter.VS)[node];
      assertThat(vs == 0).isEqualTo(Bilinear.position(COARSE, node).z() < 85);
      assertThat(coarse.get(Parameter.DENSITY)[node])
          .isCloseTo(vs == 0 ? 1000 : 2000, within(1e-6));
      assertThat(vs).isLessThanOrEqualTo(Medium.GREATEST_VS_OVER_VP * coarse.velocity()[node]);
    }
    assertThat(coarse.get(Parameter.VS)[COARSE.node(4, 0, 2)])
        .isCloseTo(900, withinPercentage(0.1));
  }

  @Test
  void stationsStayOnTheirSideOfTheSeaBed() {
    Setup coarse = Setup.of(COARSE, SOLID, Wavelet.ricker(5, 0.3), Sampling.of(9, 0.01));
    Shot shot =
        Shot.of(Position.ofXz(50, 20), List.of(Position.ofXz(100, 85)))
            .recording(List.of(Component.PRESSURE, Component.VZ));
    Shot kept = new Phases(marine(), coarse).keeping(shot);
    assertThat(kept.select(new int[] {0})).isEqualTo(shot.select(new int[] {0}));
    assertThat(kept.component(1)).isEqualTo(Component.VZ);
    assertThat(kept.receivers().get(1).z()).isStrictlyBetween(87.5, 88.0);
  }

  @Test
  void whatTheAirHoldsDoesNotMatter() {
    Topography hill = Topography.through(List.of(Position.ofXz(0, 130), Position.ofXz(400, 20)));
    Model model = Model.of(FINE, field(FINE, at -> at.z() < hill.z(at.x()) ? 340 : 2000));
    assertThat(
            onto(COARSE, Medium.of(1000, 3000).withTopography(hill), model).apply(model).velocity())
        .containsOnly(new double[] {2000}, within(1e-9));
  }

  @Test
  void aSmoothVolumeIsKept() {
    ToDoubleFunction<Position> blob =
        at ->
            2000 + 300 * Math.exp(-Math.pow(at.distanceTo(Position.ofXyz(130, 150, 120)) / 55, 2));
    Grid fine = Grid.of(25, 31, 27, 10, 10, 10);
    Grid coarse = Grid.of(13, 16, 14, 20, 20, 20);
    Model model = Model.of(fine, field(fine, blob));
    assertThat(onto(coarse, Medium.of(1000, 3000), model).apply(model).velocity())
        .containsExactly(field(coarse, blob), within(3.0));
    assertPullsBackExactly(model, Medium.of(1000, 3000), coarse);
  }
}
