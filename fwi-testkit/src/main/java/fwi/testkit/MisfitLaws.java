package fwi.testkit;

import static fwi.testkit.Numbers.text;

import fwi.api.Context;
import fwi.api.Misfit;
import java.util.ArrayList;
import java.util.List;

/** What every misfit promises. Small and large are judged against a mismatch of ordinary size. */
final class MisfitLaws {
  private static final double ZERO = 1e-6;
  private static final double FLAT = 1e-4;

  private final GatherFunction<Misfit> function;

  MisfitLaws(Misfit misfit, Context context, long seed) {
    function = new GatherFunction<>(Misfit.class, misfit, context, Misfit::against, seed);
  }

  List<Rule> rules() {
    List<Rule> rules = new ArrayList<>();
    rules.add(Rule.plain("zero-at-match", "zero for equal gathers", this::zero));
    rules.add(
        Rule.plain("stationary-at-match", "a zero derivative for equal gathers", this::stationary));
    rules.add(
        Rule.plain("non-negative", "never below zero, and not always zero", this::nonNegative));
    rules.add(
        new Rule(
            "derivative",
            "the adjoint source passes a Taylor test",
            () -> "error " + Numbers.rough(DerivativeLaw.check(function))));
    rules.addAll(GatherLaws.rules(List.of(function), () -> {}, () -> {}));
    if (function.provider().isTraceWise()) {
      rules.add(new Rule("trace-wise", "the order of the traces changes nothing", this::traceWise));
    }
    return rules;
  }

  /** Each trace keeps its receiver, so a weight by offset is no fault. */
  private String traceWise() {
    GatherPair pair = function.pair();
    int[] order = {3, 0, 5, 2, 4, 1};
    GatherFunction.Result plain = function.evaluate(pair);
    Misfit.Comparison misfit =
        function
            .provider()
            .against(pair.observed().select(order), pair.withBand(function.context()));
    GatherFunction.Result mixed =
        GatherFunction.checked(misfit.evaluate(pair.synthetic().select(order)), pair);
    double[] moved = Numbers.flat(pair.gather(plain.derivative()).select(order).traces());
    double error =
        Math.max(
            Numbers.distance(new double[] {mixed.value()}, new double[] {plain.value()}),
            Numbers.distance(mixed.derivative(), moved));
    Violation.unless(
        error <= FLAT,
        "With the traces in another order, the value or the derivative changes by %s. A misfit that looks at neighbouring traces, or at their numbers, must not claim isTraceWise()."
            .formatted(Numbers.percent(error)));
    return "error " + Numbers.rough(error);
  }

  private void zero() {
    GatherPair pair = function.pair();
    double apart = function.evaluate(pair).value();
    double match = atMatch(pair).value();
    Violation.unless(
        Math.abs(match) <= ZERO * Math.abs(apart),
        "The value is %s for equal gathers, and %s for shifted ones. Are the two gathers treated differently, or is there a constant to subtract?"
            .formatted(text(match), text(apart)));
  }

  private void stationary() {
    GatherPair pair = function.pair();
    double apart = Numbers.norm(function.evaluate(pair).derivative());
    double match = Numbers.norm(atMatch(pair).derivative());
    Violation.unless(
        match <= FLAT * apart,
        "The derivative has the norm %s for equal gathers, and %s for shifted ones, so an inversion would leave the true model. Are the two gathers treated differently, or is a term missing?"
            .formatted(text(match), text(apart)));
  }

  private GatherFunction.Result atMatch(GatherPair pair) {
    return Violation.during(
        "With equal gathers", () -> function.evaluate(pair.with(pair.g(), pair.g())));
  }

  private void nonNegative() {
    double[] lags = {GatherFunction.LAG, 0.002, -0.01, -0.08, 0.15};
    double[] gains = {1, 1.18, 0.5, 1.3, 0.9};
    double largest = 0;
    for (int i = 0; i < lags.length; i++) {
      GatherPair pair = function.pair(i, lags[i]);
      double value =
          function.evaluate(pair.with(pair.g(), Numbers.times(gains[i], pair.f()))).value();
      Violation.unless(
          value >= -ZERO * largest,
          "The value is %s for a shift of %s s. A flipped sign, or a similarity in place of a distance?"
              .formatted(text(value), text(lags[i] * pair.samples() * pair.interval())));
      largest = Math.max(largest, value);
    }
    Violation.unless(
        largest > 0, "The value is zero for every shift. Is a gather compared with itself?");
  }
}
