package fwi.testkit;

import static fwi.testkit.Numbers.text;

import fwi.api.Context;
import fwi.api.Iterate;
import fwi.api.Optimizer;
import fwi.api.Optimizer.Search;
import fwi.api.Problem;
import fwi.api.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** What every optimizer promises. The limits on iterations leave room for steepest descent. */
final class OptimizerLaws {
  private static final int PATIENCE = 3000;

  private final Optimizer optimizer;
  private final Context context;
  private final long seed;

  OptimizerLaws(Optimizer optimizer, Context context, long seed) {
    this.optimizer = optimizer;
    this.context = context;
    this.seed = seed;
  }

  List<Rule> rules() {
    return List.of(
        new Rule(
            "quadratic",
            "finds the minimum of a quadratic",
            () -> reaches(TestProblem.quadratic(seed), TestProblem.centre(seed), 1e-5, PATIENCE)),
        new Rule(
            "rosenbrock",
            "follows Rosenbrock's valley to its end",
            () -> reaches(TestProblem.rosenbrock(), new double[] {1, 1}, 1e-2, 10 * PATIENCE)),
        Rule.plain("descends", "each step goes to a lower, evaluated point", this::descends),
        Rule.plain("bounds", "never crosses a bound, and finds a minimum on one", this::bounds),
        Rule.plain(
            "scale-free",
            "takes the same steps for 1e-40 and 1e40 times the value",
            this::scaleFree),
        Rule.plain("non-finite", "backs away from a trial that is not finite", this::nonFinite),
        Rule.plain("zero-gradient", "stops at a zero gradient", this::zeroGradient),
        Rule.plain("inputs-untouched", "never writes to an iterate or the bounds", this::untouched),
        new Rule("repeatable", "other searches change nothing", this::repeatable),
        Rule.plain("resumes", "a restored search takes the same steps", this::resumes));
  }

  private List<Iterate> run(TestProblem task, int iterations) {
    return task.run(optimizer.start(task.problem(), context), task.first(), iterations);
  }

  private String reaches(TestProblem task, double[] minimum, double tolerance, int iterations) {
    List<Iterate> path = run(task, iterations);
    double distance = Double.NaN;
    for (int k = 0; k < path.size(); k++) {
      distance = Numbers.error(path.get(k).point(), minimum);
      if (distance <= tolerance) {
        return k + " iterations";
      }
    }
    throw new Violation(
        "After %s iterations it is %s from the minimum, and should be within %s. %s"
            .formatted(
                path.size() - 1,
                text(distance),
                text(tolerance),
                path.size() > iterations
                    ? "Does the step never grow?"
                    : "It stopped early: a direction that leads uphill, or a loose tolerance?"));
  }

  private void descends() {
    for (TestProblem task : List.of(TestProblem.rosenbrock(), TestProblem.boxed(seed))) {
      List<Iterate> path = run(task, 40);
      for (int k = 1; k < path.size(); k++) {
        Iterate at = path.get(k);
        Violation.unless(
            same(at, task.objective().apply(at.point())),
            "Iteration "
                + k
                + " returned a value or gradient that is not that of its point. Was the point changed after it was evaluated?");
        Violation.unless(
            at.value() < path.get(k - 1).value(),
            "Iteration %s went from %s to %s. Accept only a lower value, or else return Step.stop."
                .formatted(k, text(path.get(k - 1).value()), text(at.value())));
      }
    }
  }

  private void bounds() {
    TestProblem task = TestProblem.boxed(seed);
    Iterate end = last(run(task, PATIENCE));
    for (int i = 0; i < TestProblem.SIZE; i++) {
      double x = end.point()[i];
      double downhill = Math.max(task.lower()[i], Math.min(task.upper()[i], x - end.gradient()[i]));
      Violation.unless(
          Math.abs(downhill - x) <= 1e-3,
          "It ended with component %s at %s, where the gradient is %s and no bound is in the way. Do components that press on a bound still steer the direction?"
              .formatted(i, text(x), text(end.gradient()[i])));
    }
  }

  /** The factors are powers of two, which change no rounding. */
  private void scaleFree() {
    TestProblem task = TestProblem.boxed(seed);
    List<Iterate> plain = run(task, 6);
    for (double scale : new double[] {0x1p-132, 0x1p132}) {
      Function<double[], Iterate> scaled =
          task.objective()
              .andThen(
                  at ->
                      Iterate.of(
                          at.point(), scale * at.value(), Numbers.times(scale, at.gradient())));
      String occasion = "With the objective times " + text(scale);
      List<Iterate> path = Violation.during(occasion, () -> run(task.with(scaled), 6));
      double error = Numbers.error(last(path).point(), last(plain).point());
      Violation.unless(
          error <= 1e-6,
          "%s, it made %s iterations and ended %s from where it otherwise does. An absolute tolerance, or a first step that is not sized by Problem.firstStep()?"
              .formatted(occasion, path.size() - 1, Numbers.percent(error)));
    }
  }

  private void nonFinite() {
    TestProblem task = TestProblem.quadratic(seed);
    double[] nans = Numbers.filled(TestProblem.SIZE, Double.NaN);
    List<Function<double[], Iterate>> failures =
        List.of(
            x -> Iterate.of(x, Double.NaN, nans.clone()),
            x -> Iterate.of(x, Double.POSITIVE_INFINITY, new double[TestProblem.SIZE]),
            x -> Iterate.of(x, 0, nans.clone()));
    List<String> names =
        List.of("a value of NaN", "an infinite value", "a low value and a NaN gradient");
    for (int kind = 0; kind < failures.size(); kind++) {
      Function<double[], Iterate> failure = failures.get(kind);
      int[] calls = {0};
      // The first call is the start. Then come the very first trial, and two in a row later on.
      TestProblem faulty =
          task.with(
              x -> (List.of(2, 7, 8).contains(++calls[0]) ? failure : task.objective()).apply(x));
      Violation.during(
          "When three trials give " + names.get(kind),
          () -> reaches(faulty, TestProblem.centre(seed), 1e-5, PATIENCE));
    }
  }

  private void zeroGradient() {
    TestProblem task = TestProblem.quadratic(seed);
    Iterate minimum = task.objective().apply(TestProblem.centre(seed));
    Violation.unless(
        task.run(optimizer.start(task.problem(), context), minimum, 1).size() == 1,
        "It stepped on from the exact minimum. Return Step.stop there.");
  }

  private void untouched() {
    TestProblem task = TestProblem.boxed(seed);
    List<Iterate> given = new ArrayList<>();
    List<Iterate> copies = new ArrayList<>();
    TestProblem watched =
        task.with(
            x -> {
              given.add(task.objective().apply(x));
              copies.add(TestProblem.copy(last(given)));
              return last(given);
            });
    Problem problem = watched.problem();
    Search search = optimizer.start(problem, context);
    Violation.unless(given.isEmpty(), "start() evaluated the objective. Leave that to step().");
    watched.run(search, watched.first(), 8);
    for (int k = 0; k < given.size(); k++) {
      Violation.unless(
          same(given.get(k), copies.get(k)),
          "The point or gradient of evaluation "
              + (k + 1)
              + " was changed afterwards. Make a new array for each trial and direction.");
    }
    Violation.unless(
        Arrays.equals(problem.lower(), task.lower())
            && Arrays.equals(problem.upper(), task.upper()),
        "The bounds were changed. Copy them before you work on them.");
  }

  private String repeatable() {
    TestProblem first = TestProblem.quadratic(seed);
    TestProblem other = TestProblem.quadratic(seed + 1);
    TestProblem boxed = TestProblem.boxed(seed + 1);
    TestProblem smaller = TestProblem.rosenbrock();
    return new KeptState<>(
            Optimizer.class, optimizer, context, starting(first.problem()), steps(first))
        .preparing("the objective", starting(other.problem()), steps(other))
        .preparing("the bounds", starting(boxed.problem()), steps(boxed))
        .preparing("the first step", starting(boxed.problem().withFirstStep(0.3)), steps(boxed))
        .preparing(
            "the problem and its size",
            starting(smaller.problem().withFirstStep(0.3)),
            steps(smaller))
        .check();
  }

  private static BiFunction<Optimizer, Context, Search> starting(Problem problem) {
    return (instance, given) -> instance.start(problem, given);
  }

  private static Function<Search, double[][]> steps(TestProblem task) {
    return search ->
        task.run(search, task.first(), 5).stream().map(Iterate::point).toArray(double[][]::new);
  }

  private void resumes() {
    for (TestProblem task : List.of(TestProblem.rosenbrock(), TestProblem.boxed(seed))) {
      for (int before : new int[] {0, 1, 4, 23}) {
        Search search = optimizer.start(task.problem(), context);
        List<Iterate> begun = task.run(search, task.first(), before);
        if (begun.size() <= before) {
          continue;
        }
        State saved = search.save();
        State stored = State.empty();
        for (String name : saved.names()) {
          stored = stored.with(name, saved.get(name).clone());
        }
        List<Iterate> unbroken = task.run(search, TestProblem.copy(last(begun)), 6);
        for (String name : saved.names()) {
          Violation.unless(
              Arrays.equals(saved.get(name), stored.get(name)),
              "The saved array '" + name + "' changed during later steps. Save a copy.");
        }
        Search restored = optimizer.start(task.problem(), context);
        restored.restore(stored);
        List<Iterate> resumed = task.run(restored, TestProblem.copy(last(begun)), 6);
        Violation.unless(
            resumed.size() == unbroken.size() && same(last(resumed), last(unbroken)),
            "Restored after %s iterations, it went on to the value %s and not %s. Does save() hold all that the search remembers? It holds %s."
                .formatted(before, last(resumed).value(), last(unbroken).value(), saved.names()));
      }
    }
  }

  private static boolean same(Iterate a, Iterate b) {
    return Arrays.equals(a.point(), b.point())
        && a.value() == b.value()
        && Arrays.equals(a.gradient(), b.gradient());
  }

  private static Iterate last(List<Iterate> path) {
    return path.get(path.size() - 1);
  }
}
