package fwi.testkit;

import fwi.api.Iterate;
import fwi.api.Optimizer.Search;
import fwi.api.Problem;
import fwi.api.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** A test problem for optimizers, and the means to drive a search over it. */
record TestProblem(
    Function<double[], Iterate> objective, double[] start, double[] lower, double[] upper) {
  static final int SIZE = 10;

  private static final int MOST_EVALUATIONS = 200_000;

  /** Returns (x - c)' A (x - c) / 2 for a tridiagonal A with a condition number near 50. */
  static TestProblem quadratic(long seed) {
    double[] centre = centre(seed);
    Function<double[], Iterate> objective =
        x -> {
          double[] r = Numbers.plus(x, -1, centre);
          double[] g = new double[SIZE];
          for (int i = 0; i < SIZE; i++) {
            g[i] =
                (1.5 + 0.6 * i * i) * r[i]
                    - 0.6 * ((i > 0 ? r[i - 1] : 0) + (i + 1 < SIZE ? r[i + 1] : 0));
          }
          return Iterate.of(x, Numbers.dot(r, g) / 2, g);
        };
    return unbounded(objective, new double[SIZE]);
  }

  /** Returns the quadratic's minimum, whose components alternate in sign and exceed one in size. */
  static double[] centre(long seed) {
    Random random = new Random(seed);
    double[] centre = new double[SIZE];
    Arrays.setAll(centre, i -> (i % 2 == 0 ? 1 : -1) * random.nextDouble(1, 3));
    return centre;
  }

  static TestProblem rosenbrock() {
    return unbounded(
        x -> {
          double wall = x[1] - x[0] * x[0];
          double[] g = {-400 * wall * x[0] - 2 * (1 - x[0]), 200 * wall};
          return Iterate.of(x, 100 * wall * wall + (1 - x[0]) * (1 - x[0]), g);
        },
        new double[] {-1.2, 1});
  }

  /** Returns the quadratic with one component frozen, and bounds that cut off its minimum. */
  static TestProblem boxed(long seed) {
    double[] lower = {-5, -0.7, -5, 0, -5, -5, 0, -0.3, -5, -5};
    double[] upper = {0.6, 5, 5, 0, 0.9, 0, 5, 5, 5, 5};
    return new TestProblem(quadratic(seed).objective(), new double[SIZE], lower, upper);
  }

  private static TestProblem unbounded(Function<double[], Iterate> objective, double[] start) {
    double[] upper = Numbers.filled(start.length, Double.POSITIVE_INFINITY);
    return new TestProblem(
        objective, start, Numbers.filled(start.length, Double.NEGATIVE_INFINITY), upper);
  }

  TestProblem with(Function<double[], Iterate> other) {
    return new TestProblem(other, start, lower, upper);
  }

  Iterate first() {
    return objective.apply(start.clone());
  }

  /**
   * Returns the problem, which objects to any point outside its bounds, and to an endless search.
   */
  Problem problem() {
    int[] evaluations = {0};
    return Problem.of(
        x -> {
          Violation.unless(
              ++evaluations[0] <= MOST_EVALUATIONS,
              "It was still going after "
                  + MOST_EVALUATIONS
                  + " evaluations. A line search without a limit?");
          requireWithinBounds(x);
          return objective.apply(x);
        },
        lower.clone(),
        upper.clone());
  }

  /** Returns copies of the iterates, from {@code from} on, until the search stops. */
  List<Iterate> run(Search search, Iterate from, int iterations) {
    List<Iterate> path = new ArrayList<>(List.of(copy(from)));
    Iterate at = from;
    while (path.size() <= iterations) {
      Step step = search.step(at);
      if (step.next().isEmpty()) {
        Violation.unless(!step.reason().isBlank(), "It stopped without a reason.");
        break;
      }
      at = step.next().get();
      requireWithinBounds(at.point());
      Violation.unless(
          at.isFinite(),
          "Iteration "
              + path.size()
              + " moved to a point that is not finite. Test Iterate.isFinite(), and shorten the step.");
      path.add(copy(at));
    }
    return path;
  }

  static Iterate copy(Iterate iterate) {
    return Iterate.of(iterate.point().clone(), iterate.value(), iterate.gradient().clone());
  }

  private void requireWithinBounds(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i])) {
        throw new Violation(
            "It tried a point whose component "
                + i
                + " is "
                + x[i]
                + ". A division by zero, or arithmetic on a trial that was not finite?");
      }
      if (x[i] < lower[i] || x[i] > upper[i]) {
        throw new Violation(
            "It crossed a bound: component %s is %s, outside %s to %s. Clamp every trial point, not only the accepted one."
                .formatted(i, x[i], Numbers.text(lower[i]), Numbers.text(upper[i])));
      }
    }
  }
}
