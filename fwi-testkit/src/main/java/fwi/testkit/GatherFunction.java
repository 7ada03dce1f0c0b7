package fwi.testkit;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Misfit.Comparison;
import fwi.api.Plugin;
import java.util.Arrays;

/**
 * A function of a synthetic gather with its derivative: a misfit, or a probe of a normalizer or a
 * data operator.
 */
record GatherFunction<P extends Plugin>(
    Class<P> kind, P provider, Context context, Binder<P> binder, long seed) {
  static final int TRACES = 6;
  static final int SAMPLES = 151;
  static final double INTERVAL = 0.004;
  static final double LAG = 0.031;

  /** Makes the function of a provider for one observed gather. */
  interface Binder<P> {
    Comparison bind(P provider, Gather observed, Context context);
  }

  /** A checked and copied evaluation. */
  record Result(double value, double[] derivative) {
    /** Returns the derivative with the value after it. */
    double[] all() {
      double[] all = Arrays.copyOf(derivative, derivative.length + 1);
      all[derivative.length] = value;
      return all;
    }
  }

  GatherPair pair() {
    return pair(0, LAG);
  }

  GatherPair pair(int variant, double lag) {
    return accepted(GatherPair.random(seed + variant, TRACES, SAMPLES, INTERVAL, lag));
  }

  /** Returns the pair, raised above zero for a provider that refuses signed data. */
  GatherPair accepted(GatherPair pair) {
    GatherPair signed = GatherPair.random(seed, TRACES, SAMPLES, INTERVAL, LAG);
    try {
      against(signed).evaluate(signed.synthetic());
      return pair;
    } catch (InputException refusal) {
      return pair.lifted();
    }
  }

  Comparison against(GatherPair pair) {
    return binder.bind(provider, pair.observed(), pair.withBand(context));
  }

  Result evaluate(GatherPair pair) {
    return evaluate(against(pair), pair, pair.f());
  }

  static Result evaluate(Comparison comparison, GatherPair pair, double[] synthetic) {
    return checked(comparison.evaluate(pair.gather(synthetic)), pair);
  }

  static Result checked(Evaluation evaluation, GatherPair pair) {
    Violation.unless(
        Double.isFinite(evaluation.value()),
        "The value is " + evaluation.value() + Violation.NOT_FINITE);
    return new Result(
        evaluation.value(), pair.checked("The derivative", evaluation.adjointSource()));
  }
}
