package fwi.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Context;
import fwi.api.Gradient;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Plugin;
import fwi.api.Preconditioner;
import fwi.api.Regularizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTermsTest {
  private static final Grid GRID = Grid.of(5, 6, 10, 20);
  private static final Grid VOLUME = Grid.of(3, 4, 5, 10, 15, 20);
  private static final Grid TURNED = Grid.of(3, 5, 4, 10, 20, 15);
  private static final BitSet TOP_ROW = BitSet.valueOf(new long[] {0b111111});

  private static final ModelSpace SPACE =
      ModelSpace.of(Model.constant(GRID, 2000), 1000, 3000).withFrozen(TOP_ROW);

  private final Random random = new Random(3);

  @ParameterizedTest
  @CsvSource({"tikhonov, 4.5", "tv, 1"})
  void aRampHasItsExactPenalty(String kind, double perNode) {
    double[] ramp =
        IntStream.range(0, 30).mapToDouble(i -> 2000 + 30 * Math.floorDiv(i, 6)).toArray();
    assertThat(penalty(kind, ramp, "epsilon=4").value())
        .isCloseTo(perNode * 18 / 30, within(1e-12));
    assertThat(penalty("decrease", ramp).value()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"tikhonov, 4.5", "tv, 1"})
  void anisotropySteepensASidewaysRamp(String kind, double perNode) {
    double[] ramp = IntStream.range(0, 30).mapToDouble(i -> 2000 + 20 * (i % 6)).toArray();
    assertThat(penalty(kind, ramp, "epsilon=4", "anisotropy=3").value())
        .isCloseTo(perNode * 20 / 30, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"tikhonov, anisotropy=3", "tv, anisotropy=3", "decrease, epsilon=0.1"})
  void thePenaltysDerivativeMatchesDifferences(String kind, String option) {
    double[] velocity = random.doubles(30, 2000, 2010).toArray();
    double[] gradient = penalty(kind, velocity, option).byVelocity();
    for (int node = 0; node < 30; node++) {
      double[] moved = velocity.clone();
      moved[node] += 1e-4;
      double up = penalty(kind, moved, option).value();
      moved[node] -= 2e-4;
      assertThat(gradient[node])
          .isCloseTo((up - penalty(kind, moved, option).value()) / 2e-4, within(1e-9));
    }
  }

  @Test
  void velocityThatFallsWithDepthHasItsExactPenalty() {
    double[] ramp =
        IntStream.range(0, 30).mapToDouble(i -> 2000 - 30 * Math.floorDiv(i, 6)).toArray();
    assertThat(penalty("decrease", ramp, "epsilon=4").value()).isCloseTo(18.0 / 30, within(1e-12));
  }

  @Test
  void thePreconditionerWeighsByDepthOnBothSides() {
    double[] ones = IntStream.range(0, 30).mapToDouble(i -> 1).toArray();
    double[] weights = preconditioner(SPACE, "depth=0.5", "detail=0.5").apply(ones);
    assertThat(new double[] {weights[0], weights[6], weights[29]})
        .containsExactly(new double[] {0.2, 0.4, 1}, within(1e-12));
  }

  @Test
  void thePreconditionerIsSymmetric() {
    double[] light = random.doubles(30).toArray();
    var preconditioner =
        preconditioner(
            SPACE.withIllumination(() -> light),
            "depth=0.7",
            "smoothing=15,50",
            "detail=0.4",
            "illumination=true");
    double[] x = random.doubles(30, -1, 1).toArray();
    double[] y = random.doubles(30, -1, 1).toArray();
    double[] px = preconditioner.apply(x);
    double[] py = preconditioner.apply(y);
    assertThat(IntStream.range(0, 30).mapToDouble(i -> px[i] * y[i]).sum())
        .isCloseTo(
            IntStream.range(0, 30).mapToDouble(i -> py[i] * x[i]).sum(), withinPercentage(1e-9));
  }

  /** Cosines are the eigenvectors of mirrored Gaussians, with eigenvalues exp(-(k sigma)^2 / 2). */
  @ParameterizedTest
  @CsvSource({"0, 2", "0, 12", "0.5, 2", "0.5, 12"})
  void detailLetsShortWavesThroughTheSmoother(double detail, int halfWaves) {
    double k = halfWaves * Math.PI / 2000;
    double[] wave =
        IntStream.range(0, 600).mapToDouble(i -> Math.cos(k * 10 * (i % 200 + 0.5))).toArray();
    double gain =
        IntStream.rangeClosed(0, 7)
            .mapToDouble(n -> Math.pow(detail, n) * Math.exp(-Math.pow(k * 400 / (1 << n), 2) / 2))
            .sum();
    var smoother = new Smoother(Grid.of(3, 200, 10, 10), new double[] {0, 400}, detail, 2);
    assertThat(smoother.apply(wave.clone()))
        .containsExactly(Arrays.stream(wave).map(x -> gain * x).toArray(), within(2e-5));
  }

  @ParameterizedTest
  @CsvSource({"tikhonov", "tv"})
  void whatHoldsAlongXHoldsAlongY(String kind) {
    double[] velocity = random.doubles(60, 2000, 2100).toArray();
    Regularizer regularizer = kind.equals("tv") ? new TotalVariation() : new Tikhonov();
    Function<Model, Gradient> penalty =
        model ->
            regularizer
                .prepare(ModelSpace.of(model, 1000, 3000), context(regularizer, "anisotropy=3"))
                .evaluate(model);
    Gradient plain = penalty.apply(Model.of(VOLUME, velocity));
    Gradient turned = penalty.apply(Model.of(TURNED, turned(velocity)));
    assertThat(turned.value()).isCloseTo(plain.value(), withinPercentage(1e-10));
    assertThat(turned.byVelocity()).containsExactly(turned(plain.byVelocity()), within(1e-12));

    int node = VOLUME.node(1, 2, 3);
    velocity[node] += 1e-6;
    assertThat((penalty.apply(Model.of(VOLUME, velocity)).value() - plain.value()) / 1e-6)
        .isCloseTo(plain.byVelocity()[node], withinPercentage(1e-3));
  }

  @Test
  void thePreconditionerTreatsYLikeX() {
    double[] field = random.doubles(60, -1, 1).toArray();
    Function<Grid, ModelSpace> space =
        grid -> ModelSpace.of(Model.constant(grid, 2000), 1000, 3000);
    double[] plain =
        preconditioner(
                space.apply(VOLUME), "smoothing=9,40,25", "detail=0.5", "depth=1", "edge=0.3")
            .apply(field);
    assertThat(
            preconditioner(
                    space.apply(TURNED), "smoothing=9,25,40", "detail=0.5", "depth=1", "edge=0.3")
                .apply(turned(field)))
        .containsExactly(turned(plain), within(1e-12));
  }

  /** Swaps x and y. */
  private static double[] turned(double[] field) {
    return IntStream.range(0, 60)
        .mapToDouble(i -> field[VOLUME.node(i / 20, i % 4, i / 4 % 5)])
        .toArray();
  }

  private static Gradient penalty(String kind, double[] velocity, String... options) {
    Regularizer regularizer =
        Stream.of(new Tikhonov(), new TotalVariation(), new Decrease())
            .filter(r -> r.name().equals(kind))
            .findFirst()
            .orElseThrow();
    return regularizer
        .prepare(SPACE, context(regularizer, options))
        .evaluate(Model.of(GRID, velocity));
  }

  private static UnaryOperator<double[]> preconditioner(ModelSpace space, String... options) {
    Preconditioner gaussian = new GaussianPreconditioner();
    return gaussian.prepare(space, context(gaussian, options));
  }

  private static Context context(Plugin plugin, String... options) {
    Context context = Context.of(plugin);
    for (String option : options) {
      int equals = option.indexOf('=');
      context = context.with(option.substring(0, equals), option.substring(equals + 1));
    }
    return context;
  }
}
