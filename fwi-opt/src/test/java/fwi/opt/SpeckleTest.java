package fwi.opt;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Context;
import fwi.api.Iterate;
import fwi.api.Optimizer;
import fwi.api.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SpeckleTest {
  private static final int SIZE = 200;

  static Stream<Optimizer> optimizers() {
    return Stream.of(new Lbfgs(), new ConjugateGradients(), new SteepestDescent(), new Adam());
  }

  /** The target is rough, and a third of it lies above the bound on which the search starts. */
  @ParameterizedTest
  @MethodSource("optimizers")
  void smoothedStepsLeaveABoundTogether(Optimizer optimizer) {
    double[] target = new Random(3).doubles(SIZE, -2, 1).toArray();
    double[] lower = new double[SIZE];
    Arrays.fill(lower, -9);
    Problem problem =
        Problem.of(x -> distance(x, target), lower, new double[SIZE])
            .withPreconditioner(SpeckleTest::smoothed)
            .withFirstStep(0.1);
    Optimizer.Search search = optimizer.start(problem, Context.of(optimizer));
    Iterate at = distance(new double[SIZE], target);
    for (int iteration = 0; iteration < (optimizer instanceof Adam ? 12 : 3); iteration++) {
      at = search.step(at).next().orElseThrow();
      double[] x = at.point();
      for (int i = 1; i < SIZE; i++) {
        assertThat(Math.abs(x[i] - x[i - 1])).isLessThan(0.1);
      }
    }
    assertThat(Arrays.stream(at.point()).average().orElseThrow()).isBetween(-0.7, -0.3);
  }

  private static Iterate distance(double[] x, double[] target) {
    double[] gradient = IntStream.range(0, SIZE).mapToDouble(i -> x[i] - target[i]).toArray();
    return Iterate.of(x, Vectors.dot(gradient, gradient) / 2, gradient);
  }

  private static double[] smoothed(double[] v) {
    double[] result = new double[SIZE];
    Arrays.setAll(
        result,
        i ->
            IntStream.range(0, SIZE)
                .mapToDouble(j -> v[j] * Math.exp(-(i - j) * (i - j) / 450.0))
                .sum());
    return result;
  }
}
