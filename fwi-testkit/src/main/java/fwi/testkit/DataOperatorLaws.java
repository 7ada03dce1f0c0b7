package fwi.testkit;

import static fwi.testkit.Numbers.text;

import fwi.api.Context;
import fwi.api.DataOperator;
import fwi.api.DataOperator.LinearMap;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/**
 * What every data operator promises. The number |A f|^2 / 2 has the derivative A'A f, so it can be
 * put to the same tests as a misfit.
 */
final class DataOperatorLaws {
  private final DataOperator operator;
  private final Context context;
  private final long seed;
  private final GatherFunction<DataOperator> function;

  DataOperatorLaws(DataOperator operator, Context context, long seed) {
    this.operator = operator;
    this.context = context;
    this.seed = seed;
    function =
        new GatherFunction<>(DataOperator.class, operator, context, DataOperatorLaws::energy, seed);
  }

  List<Rule> rules() {
    List<Rule> rules = new ArrayList<>();
    rules.add(new Rule("linear", "both methods are linear in the traces", this::linear));
    rules.add(new Rule("transpose", "y'(A x) equals x'(A' y)", this::transpose));
    rules.addAll(GatherLaws.rules(List.of(function), this::untouched, this::repeatable));
    return rules;
  }

  private static Comparison energy(DataOperator operator, Gather observed, Context context) {
    LinearMap map = operator.fit(observed, context);
    return signal -> {
      double[][] image = Numbers.copy(map.apply(signal.traces()));
      double[] flat = Numbers.flat(image);
      return Evaluation.of(Numbers.dot(flat, flat) / 2, map.applyTranspose(image));
    };
  }

  private LinearMap fit(GatherPair pair) {
    return operator.fit(pair.observed(), pair.withBand(context));
  }

  private List<Map.Entry<String, UnaryOperator<double[][]>>> methods(GatherPair pair) {
    LinearMap map = fit(pair);
    return List.of(
        Map.entry("In apply", map::apply), Map.entry("In applyTranspose", map::applyTranspose));
  }

  private static UnaryOperator<double[]> flat(UnaryOperator<double[][]> method, GatherPair pair) {
    return values -> pair.checked("The result", method.apply(Numbers.rows(values, pair.samples())));
  }

  private String linear() {
    GatherPair pair = function.pair();
    double[] noise = Numbers.noise(new Random(seed), pair.f().length);
    double worst = 0;
    for (var method : methods(pair)) {
      UnaryOperator<double[]> map = flat(method.getValue(), pair);
      worst =
          Math.max(
              worst,
              Violation.during(method.getKey(), () -> ArrayCalls.linear(map, pair.f(), noise)));
    }
    return "error " + Numbers.rough(worst);
  }

  private String transpose() {
    GatherPair other = function.accepted(GatherPair.random(seed + 1, 3, 64, 0.011, 0)).scaled(0.02);
    double first = transpose(function.pair());
    double second = Violation.during("On " + other.shape(), () -> transpose(other));
    return "error " + Numbers.rough(Math.max(first, second));
  }

  private double transpose(GatherPair pair) {
    LinearMap map = fit(pair);
    UnaryOperator<double[]> forward = flat(map::apply, pair);
    Random random = new Random(seed);
    double worst = 0;
    for (int trial = 0; trial < 3; trial++) {
      double[] x = Numbers.noise(random, pair.f().length);
      double[] y = Numbers.noise(random, x.length);
      double[] image = forward.apply(x);
      double[] back = flat(map::applyTranspose, pair).apply(y);
      double left = Numbers.dot(y, image);
      double right = Numbers.dot(x, back);
      // For white noise of unit variance, the products are about as large as these norms.
      double scale = Math.max(Numbers.norm(image), Numbers.norm(back));
      double error = left == right ? 0 : Math.abs(left - right) / scale;
      if (!(error <= ArrayCalls.ROUNDING)) {
        throw new Violation(
            "For random x and y, y'(A x) is %s but x'(A' y) is %s. %s"
                .formatted(text(left), text(right), diagnose(forward, y, back, pair)));
      }
      worst = Math.max(worst, error);
    }
    return worst;
  }

  /** Works out the true A' y from the image of each sample, and compares. */
  private static String diagnose(
      UnaryOperator<double[]> forward, double[] y, double[] claimed, GatherPair pair) {
    double[] truth = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      double[] impulse = new double[y.length];
      impulse[i] = 1;
      truth[i] = Numbers.dot(y, forward.apply(impulse));
    }
    if (Diagnosis.proportional(claimed, truth)) {
      return "The transpose is %s times the true one: a sign or a factor that only one method has?"
          .formatted(text(Numbers.fit(claimed, truth)));
    }
    if (Numbers.distance(claimed, forward.apply(y)) <= ArrayCalls.ROUNDING) {
      return "applyTranspose does what apply does, but this operator is not symmetric. The transpose"
          + " takes the steps in the reverse order, and runs a filter backwards.";
    }
    int worst = Numbers.indexOfPeak(Numbers.plus(claimed, -1, truth));
    return "At %s the transpose gives %s and should give %s. Is it the inverse instead, are its steps not in the reverse order, or is an edge treated differently?"
        .formatted(pair.place(worst), text(claimed[worst]), text(truth[worst]));
  }

  private void untouched() {
    GatherPair pair = function.pair();
    for (var method : methods(pair)) {
      Violation.within(
          method.getKey(),
          () -> ArrayCalls.untouched(method.getValue(), pair.synthetic().traces()));
    }
  }

  private void repeatable() {
    GatherPair pair = function.pair();
    for (var method : methods(pair)) {
      Violation.within(
          method.getKey(),
          () ->
              ArrayCalls.repeatable(
                  values -> method.getValue().apply(Numbers.rows(values, pair.samples())),
                  pair.f(),
                  pair.g()));
    }
  }
}
