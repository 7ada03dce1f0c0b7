package fwi.testkit;

import static fwi.testkit.Numbers.near;
import static fwi.testkit.Numbers.text;

import fwi.api.Context;
import fwi.api.Gradient;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Regularizer;
import fwi.api.Regularizer.Penalty;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What every regularizer promises. Its derivative counts on the free nodes only. */
final class RegularizerLaws {
  private static final double TOLERANCE = 1e-3;

  /** In m/s. Small steps pass between the kinks of a penalty such as total variation. */
  private static final double[] STEPS = {1, 1e-1, 1e-2, 1e-3, 1e-4};

  private final Regularizer regularizer;
  private final Context context;
  private final long seed;
  private final TestSpace standard = TestSpace.standard();

  RegularizerLaws(Regularizer regularizer, Context context, long seed) {
    this.regularizer = regularizer;
    this.context = context;
    this.seed = seed;
  }

  List<Rule> rules() {
    List<Rule> rules =
        List.of(
            Rule.plain("non-negative", "never below zero", this::nonNegative),
            new Rule("derivative", "the derivative passes a Taylor test", this::derivative),
            Rule.plain("flat-models", "finite at the start and on a constant model", this::flat),
            TestSpace.oddShapes(odd -> evaluate(prepare(odd), odd, odd.rough(seed))),
            Rule.plain("inputs-untouched", "never writes to a model", this::untouched),
            new Rule("repeatable", "earlier calls change nothing", this::repeatable));
    return TestSpace.withVolume(rules, regularizer, seed, this::derivative, this::slopeAt);
  }

  private double[] slopeAt(TestSpace test, double[] noise) {
    Model model = Model.of(test.grid(), Numbers.plus(test.initial().velocity(), 100, noise));
    return evaluate(prepare(test), test, model).byVelocity();
  }

  private Penalty prepare(TestSpace test) {
    return regularizer.prepare(test.space(), context);
  }

  private static Gradient evaluate(Penalty penalty, TestSpace test, Model model) {
    Gradient result = penalty.evaluate(model.withVelocity(model.velocity().clone()));
    Violation.unless(
        Double.isFinite(result.value()), "The value is " + result.value() + Violation.NOT_FINITE);
    return Gradient.of(result.value(), test.checked("The derivative", result.byVelocity()).clone());
  }

  private void nonNegative() {
    Penalty penalty = prepare(standard);
    double[] start = standard.initial().velocity();
    double[] change = Numbers.plus(standard.rough(seed).velocity(), -1, start);
    for (double size : new double[] {1, -1, 0.01, -0.01}) {
      Model model = Model.of(standard.grid(), Numbers.plus(start, size, change));
      double value = evaluate(penalty, standard, model).value();
      Violation.unless(
          value >= 0,
          "The value is " + text(value) + ". A flipped sign, or a difference that is not squared?");
    }
  }

  /** The second grid exposes spacings that were assumed, and has a free top row. */
  private String derivative() {
    TestSpace other = new TestSpace(Grid.of(9, 7, 12, 7), 300, 0, 3000, 1);
    double first = derivative(standard);
    double second = Violation.during("On " + other.grid(), () -> derivative(other));
    return "error " + Numbers.rough(Math.max(first, second));
  }

  private double derivative(TestSpace test) {
    Penalty penalty = prepare(test);
    Model model = test.rough(seed);
    double[] claimed = evaluate(penalty, test, model).byVelocity();
    Arrays.fill(claimed, 0, test.firstFree(), 0);
    double[] noise = test.noise(seed + 1);
    Map<String, IntToDoubleFunction> shapes = new LinkedHashMap<>();
    shapes.put("white noise", i -> noise[i]);
    shapes.put("a change of all free nodes", i -> 1 + test.depth(i));
    shapes.put("a change of the edge nodes", i -> onEdge(test, i) ? noise[i] : 0);
    shapes.put("the derivative itself", i -> Math.signum(claimed[i]));
    double worst = 0;
    for (var named : shapes.entrySet()) {
      double[] d = IntStream.range(0, noise.length).mapToDouble(named.getValue()).toArray();
      Arrays.fill(d, 0, test.firstFree(), 0);
      Taylor taylor =
          Taylor.test(
              h -> value(penalty, test, Numbers.plus(model.velocity(), h, d)),
              Numbers.dot(claimed, d),
              Numbers.norm(claimed) * Numbers.norm(d) / Math.sqrt(d.length),
              STEPS,
              1e-6);
      if (!(taylor.error() <= TOLERANCE)) {
        throw new Violation(
            taylor.numbers(named.getKey()) + " " + diagnose(penalty, test, claimed));
      }
      worst = Math.max(worst, taylor.error());
    }
    return worst;
  }

  private static double value(Penalty penalty, TestSpace test, double[] velocity) {
    return evaluate(penalty, test, Model.of(test.grid(), velocity)).value();
  }

  private static boolean onEdge(TestSpace test, int node) {
    Grid grid = test.grid();
    int plane = grid.ny() * grid.nx();
    return node < test.firstFree() + plane
        || node >= grid.size() - plane
        || (node + 1) % grid.nx() <= 1
        || (grid.is3d() && (node / grid.nx() + 1) % grid.ny() <= 1);
  }

  /** Works out the true derivative node by node, and compares. */
  private String diagnose(Penalty penalty, TestSpace test, double[] claimed) {
    double[] truth = new double[claimed.length];
    double h = 1e-2;
    for (int i = test.firstFree(); i < truth.length; i++) {
      double[] moved = test.rough(seed).velocity();
      moved[i] += h;
      double above = value(penalty, test, moved);
      moved[i] -= 2 * h;
      truth[i] = (above - value(penalty, test, moved)) / (2 * h);
    }
    if (Numbers.peak(claimed) == 0) {
      return "The derivative is zero: was it never filled in?";
    }
    if (Diagnosis.proportional(claimed, truth)) {
      double ratio = Numbers.fit(claimed, truth);
      String guess =
          near(Math.abs(ratio), 2) || near(Math.abs(ratio), 0.5)
              ? "a missing half, or the 2 from a square?"
              : "a spacing, a cell's area or a count of nodes that the value and the derivative do not share?";
      return near(ratio, -1)
          ? "The derivative has the wrong sign."
          : "The derivative is " + text(ratio) + " times the true one: " + guess;
    }
    double[] off = Numbers.plus(claimed, -1, truth);
    int worst = Numbers.indexOfPeak(off);
    boolean rightInside =
        IntStream.range(0, off.length)
            .allMatch(i -> onEdge(test, i) || Math.abs(off[i]) <= TOLERANCE * Math.abs(off[worst]));
    return "At %s it is %s and should be %s. %s"
        .formatted(
            test.place(worst),
            text(claimed[worst]),
            text(truth[worst]),
            rightInside
                ? "It is wrong only on the edges: a loop's bounds, or an edge rule?"
                : "Does each difference add to both of its nodes, with dz for rows and dx for columns?");
  }

  private void flat() {
    Penalty penalty = prepare(standard);
    Violation.during(
        "At the starting model", () -> evaluate(penalty, standard, standard.initial()));
    TestSpace level = new TestSpace(standard.grid(), 0, 0, 4000, 1);
    Violation.during("On a constant model", () -> evaluate(prepare(level), level, level.initial()));
  }

  private void untouched() {
    ModelSpace space = standard.space();
    Penalty penalty = regularizer.prepare(space, context);
    ArrayCalls.untouched(
        velocity -> rows(penalty.evaluate(Model.of(standard.grid(), velocity[0]))),
        new double[][] {standard.rough(seed).velocity()});
    standard.requireUnchanged(space);
  }

  private String repeatable() {
    Penalty once = prepare(standard);
    ArrayCalls.repeatable(variant -> rows(once.evaluate(standard.rough(seed + variant))), 0, 1);
    return TestSpace.keptState(
        Regularizer.class,
        regularizer,
        context,
        Regularizer::prepare,
        "the model",
        (test, variant) -> penalty -> rows(penalty.evaluate(test.rough(seed + variant))));
  }

  private static double[][] rows(Gradient result) {
    return new double[][] {{result.value()}, result.byVelocity()};
  }
}
