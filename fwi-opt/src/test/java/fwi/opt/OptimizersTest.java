package fwi.opt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Context;
import fwi.api.Iterate;
import fwi.api.Optimizer;
import fwi.api.Problem;
import fwi.api.State;
import fwi.api.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OptimizersTest {
  private int evaluations;
  private int iterations;
  private String reason = "";

  static List<Optimizer> all() {
    return List.of(new Lbfgs(), new ConjugateGradients(), new SteepestDescent());
  }

  @Test
  void lbfgsSolvesRosenbrockAtAboutOneEvaluationPerIteration() {
    Iterate end = run(new Lbfgs(), box(OptimizersTest::rosenbrock, 30, -9, 9), filled(30, -1), 200);
    assertThat(end.point()).containsExactly(filled(30, 1), within(1e-6));
    assertThat(evaluations).isLessThan((int) (1.25 * iterations));
  }

  @ParameterizedTest
  @MethodSource("all")
  void aLengtheningStepDoesNotLeapOverTheNearestValley(Optimizer optimizer) {
    Function<double[], Iterate> valleys =
        x -> {
          double a = (x[0] - 22) / 12;
          double b = (x[0] - 100) / 20;
          double near = Math.exp(-a * a);
          double far = 0.9 * Math.exp(-b * b);
          return Iterate.of(x, -near - far, new double[] {a * near / 6 + b * far / 10});
        };
    Iterate end = run(optimizer, box(valleys, 1, -500, 500), new double[1], 20);
    assertThat(end.point()[0]).isCloseTo(22, within(0.01));
  }

  @Test
  void conjugateGradientsEndOnAQuadraticInAsManyStepsAsItHasComponents() {
    Optimizer cg = new ConjugateGradients();
    Problem problem = box(x -> diagonal(x, new double[] {1, 3, 10, 30, 100}), 5, -9, 9);
    Iterate end =
        run(cg.start(problem, Context.of(cg).with("curvature", "0.001")), problem, filled(5, 1), 5);
    assertThat(end.value()).isLessThan(1e-15);
  }

  @ParameterizedTest
  @MethodSource("all")
  void theExactInverseHessianAtAnyScaleSolvesAQuadraticAtOnce(Optimizer optimizer) {
    double[] h = {1, 1e2, 1e4, 1e6};
    Problem problem =
        box(x -> diagonal(x, h), 4, -9, 9)
            .withPreconditioner(v -> new double[] {7e9 * v[0], 7e7 * v[1], 7e5 * v[2], 7e3 * v[3]});
    Iterate end = run(optimizer, problem, new double[] {1, -2, 3, 1.5}, 3);
    assertThat(end.point()).containsExactly(new double[4], within(1e-9));
  }

  /** The optimality conditions are the judge: the gradient vanishes or presses on a bound. */
  @ParameterizedTest
  @MethodSource("all")
  void coupledBoxProblemsReachTheirOptimalityConditions(Optimizer optimizer) {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      int n = 12;
      double[][] a = gram(random, n);
      double[][] p = gram(random, n);
      double[] centre = random.doubles(n, -2, 2).toArray();
      Problem problem =
          box(
                  x -> {
                    double[] r = Vectors.difference(x, centre);
                    double[] g = times(a, r);
                    return Iterate.of(x, Vectors.dot(r, g) / 2, g);
                  },
                  n,
                  -1,
                  1)
              .withPreconditioner(v -> times(p, v));
      Iterate end = run(optimizer, problem, random.doubles(n, -1, 1).toArray(), 2000);
      for (int i = 0; i < n; i++) {
        double x = end.point()[i];
        double moved = Math.max(-1, Math.min(1, x - end.gradient()[i]));
        assertThat(moved).as("seed %d: %s", seed, reason).isCloseTo(x, within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void theFirstTrialMovesByTheFirstStep(Optimizer optimizer) {
    double[] first = {0};
    Problem problem =
        box(
                x -> {
                  if (evaluations == 1) {
                    first[0] = 3000 - x[1];
                  }
                  return diagonal(x, new double[] {1e-30, 2e-30});
                },
                2,
                0,
                5000)
            .withFirstStep(50);
    run(optimizer, problem, filled(2, 3000), 1);
    assertThat(first[0]).isCloseTo(50, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("all")
  void aSearchOutOfTrialsTakesTheLowestValueThatItSaw(Optimizer optimizer) {
    Problem slope = box(x -> Iterate.of(x, -x[0], new double[] {-1}), 1, 0, 1e9);
    Context twoTrials = Context.of(optimizer).with("trials", "2");
    assertThat(run(optimizer.start(slope, twoTrials), slope, new double[1], 1).value())
        .isEqualTo(-3);
  }

  @ParameterizedTest
  @MethodSource("all")
  void theFirstStepEndsNearTheBottomOfTheNearestValleyWhateverItsGuess(Optimizer optimizer) {
    // Valleys at about pi, 3 pi and so on, each deeper than the one before.
    Problem valleys =
        box(
            x -> Iterate.of(x, Math.cos(x[0]) - 0.05 * x[0], filled(1, -Math.sin(x[0]) - 0.05)),
            1,
            0,
            99);
    for (double guess : new double[] {0.01, 0.04, 0.1, 0.3, 0.9, 1.5}) {
      Iterate end = run(optimizer, valleys.withFirstStep(guess), filled(1, 1), 1);
      assertThat(end.point()[0]).as("guess %s", guess).isCloseTo(Math.PI, within(0.7));
    }
  }

  @Test
  void aPairWithoutCurvatureIsSkipped() {
    Problem concave = box(x -> diagonal(x, new double[] {-1}), 1, 0, 1e9);
    Optimizer.Search search =
        new Lbfgs().start(concave, Context.of(new Lbfgs()).with("trials", "1"));
    assertThat(run(search, concave, filled(1, 1), 3).point()).containsExactly(4);
    assertThat(search.save().names()).containsExactly("pairs");
  }

  @Test
  void aMisleadingHistoryIsDroppedBeforeGivingUp() {
    Problem problem = box(x -> diagonal(x, new double[] {1}), 1, -1e30, 1e30);
    Optimizer.Search search =
        new Lbfgs().start(problem, Context.of(new Lbfgs()).with("trials", "2"));
    search.restore(State.empty().with("pairs", 0, 1).with("s0", 1e20).with("y0", 1));
    assertThat(run(search, problem, filled(1, 1), 1).value()).isZero();
  }

  @ParameterizedTest
  @MethodSource("all")
  void everyEndHasItsReason(Optimizer optimizer) {
    run(optimizer, box(x -> diagonal(x, filled(1, 1)), 1, -1, 1), new double[1], 5);
    assertThat(reason).isEqualTo("the gradient is zero");
    assertThat(evaluations).isZero();
    run(optimizer, box(x -> diagonal(x, filled(1, 1)), 1, 1, 2), filled(1, 2), 5);
    assertThat(reason).contains("bounds");
    run(optimizer, box(x -> Iterate.of(x, x[0], filled(1, -1)), 1, -1, 1), new double[1], 5);
    assertThat(reason).contains("no lower value");
    Function<double[], Iterate> cliff =
        x -> Iterate.of(x, x[0] == 0 ? 1 : Double.NaN, filled(1, 1));
    run(optimizer, box(cliff, 1, -1, 1), new double[1], 5);
    assertThat(reason).contains("no finite value");
    Problem blind = box(x -> diagonal(x, filled(1, 1)), 1, -2, 2);
    run(optimizer, blind.withPreconditioner(v -> new double[1]), filled(1, 1), 5);
    assertThat(reason).contains("preconditioned gradient");
  }

  /** A step too short to change the rounded model still lowers a penalty, by next to nothing. */
  @ParameterizedTest
  @MethodSource("all")
  void stopsInADipOfSinglePrecisionNoise(Optimizer optimizer) {
    Function<double[], Iterate> dip =
        x ->
            Iterate.of(x, ((float) x[0] == 3000 ? 1 : 1.1) + 1e-7 * (x[0] - 3000), filled(1, 1e-7));
    Iterate end = run(optimizer, box(dip, 1, 1500, 5000), filled(1, 3000), 50);
    assertThat(reason).contains("no lower value");
    assertThat(end.point()).containsExactly(3000);
    assertThat(evaluations).isLessThanOrEqualTo(11);
  }

  @ParameterizedTest
  @CsvSource({"1.5, the value rose", "NaN, no finite value", "1, lost in rounding"})
  void aStepThatShrinksToNothingGivesItsTrueReason(double elsewhere, String words) {
    Function<double[], Iterate> ledge =
        x -> Iterate.of(x, x[0] == 3000 ? 1 : elsewhere, filled(1, 1e-14));
    run(new Lbfgs(), box(ledge, 1, 1500, 5000), filled(1, 3000), 5);
    assertThat(reason).contains(words);
  }

  /** From x = 3 the secant step gains 15%, so a value that came out 20% low hides it. */
  @Test
  void aValueThatNoiseMadeTooLowDoesNotCostTheHistory() {
    Function<double[], Iterate> decay =
        x -> Iterate.of(x, Math.exp(-x[0]) * (x[0] == 3 ? 0.8 : 1), filled(1, -Math.exp(-x[0])));
    Problem problem = box(decay, 1, -9, 9).withFirstStep(3);
    Optimizer.Search search = new Lbfgs().start(problem, Context.of(new Lbfgs()));
    Iterate lucky = run(search, problem, new double[1], 1);
    assertThat(lucky.point()).containsExactly(3);
    assertThat(search.step(lucky).next().orElseThrow().value()).isLessThan(lucky.value());
    assertThat(search.save().names()).contains("s0", "s1");
  }

  @Test
  void savedPairsKeepTheirNamesAndArraysUntilTheyAreForgotten() {
    Problem problem = box(OptimizersTest::rosenbrock, 6, -9, 9);
    Optimizer.Search search =
        new Lbfgs().start(problem, Context.of(new Lbfgs()).with("memory", "2"));
    Iterate at = run(search, problem, filled(6, -1), 2);
    State before = search.save();
    search.step(at);
    assertThat(search.save().names()).containsExactly("pairs", "s1", "y1", "s2", "y2");
    assertThat(search.save().get("y1")).isSameAs(before.get("y1"));
  }

  private Iterate run(Optimizer optimizer, Problem problem, double[] start, int most) {
    return run(optimizer.start(problem, Context.of(optimizer)), problem, start, most);
  }

  private Iterate run(Optimizer.Search search, Problem problem, double[] start, int most) {
    evaluations = -1;
    Iterate at = problem.evaluate(start);
    for (iterations = 0; iterations < most; iterations++) {
      Step step = search.step(at);
      reason = step.reason();
      if (step.next().isEmpty()) {
        break;
      }
      assertThat(step.next().get().value()).isLessThan(at.value());
      at = step.next().get();
    }
    return at;
  }

  private Problem box(Function<double[], Iterate> objective, int n, double lower, double upper) {
    return Problem.of(
        x -> {
          evaluations++;
          return objective.apply(x);
        },
        filled(n, lower),
        filled(n, upper));
  }

  private static Iterate diagonal(double[] x, double[] hessian) {
    double[] g = new double[x.length];
    Arrays.setAll(g, i -> hessian[i] * x[i]);
    return Iterate.of(x, Vectors.dot(x, g) / 2, g);
  }

  private static Iterate rosenbrock(double[] x) {
    double value = 0;
    double[] g = new double[x.length];
    for (int i = 0; i + 1 < x.length; i++) {
      double wall = x[i + 1] - x[i] * x[i];
      value += 100 * wall * wall + (1 - x[i]) * (1 - x[i]);
      g[i] += -400 * wall * x[i] - 2 * (1 - x[i]);
      g[i + 1] += 200 * wall;
    }
    return Iterate.of(x, value, g);
  }

  private static double[][] gram(Random random, int n) {
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> random.doubles(n + 4, -1, 1).toArray());
    double[][] gram = new double[n][];
    Arrays.setAll(gram, i -> times(rows, rows[i]));
    return gram;
  }

  private static double[] times(double[][] matrix, double[] v) {
    return Arrays.stream(matrix).mapToDouble(row -> Vectors.dot(row, v)).toArray();
  }

  private static double[] filled(int n, double value) {
    double[] values = new double[n];
    Arrays.fill(values, value);
    return values;
  }
}
