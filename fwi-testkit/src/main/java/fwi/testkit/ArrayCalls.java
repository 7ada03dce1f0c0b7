package fwi.testkit;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/** Checks that the laws of regularizers, preconditioners and data operators share. */
final class ArrayCalls {
  /** Single precision inside an operator is no fault. */
  static final double ROUNDING = 1e-5;

  private ArrayCalls() {}

  /** Returns the values if they are finite, and otherwise says where the first is that is not. */
  static double[] finite(String what, double[] values, IntFunction<String> place) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new Violation(
            what + " is " + values[i] + " at " + place.apply(i) + Violation.NOT_FINITE);
      }
    }
    return values;
  }

  /** Demands A 0 = 0 and A (a x + b y) = a A x + b A y, and returns the largest error. */
  static double linear(UnaryOperator<double[]> map, double[] x, double[] y) {
    Violation.unless(
        Numbers.peak(map.apply(new double[x.length])) == 0,
        "Zeros do not map to zeros. Is something added, or left over from another call?");
    double[] ofX = map.apply(x);
    double[] ofY = map.apply(y);
    double worst = 0;
    for (double[] by : new double[][] {{-1, 0}, {3e12, 0}, {1e-12, 0}, {0.7, -0.4}}) {
      double error =
          Numbers.distance(
              map.apply(Numbers.plus(Numbers.times(by[0], x), by[1], y)),
              Numbers.plus(Numbers.times(by[0], ofX), by[1], ofY));
      Violation.unless(
          error <= ROUNDING,
          "The result for %s x + %s y is %s away from the same sum of the results for x and y. Is the argument normalized, clipped or used to set a weight? Fix all weights before the first call."
              .formatted(Numbers.text(by[0]), Numbers.text(by[1]), Numbers.percent(error)));
      worst = Math.max(worst, error);
    }
    return worst;
  }

  /** Demands that a call leaves its argument alone, and shares no array with it. */
  static void untouched(UnaryOperator<double[][]> call, double[][] argument) {
    double[] before = Numbers.flat(argument);
    double[][] result = call.apply(argument);
    Violation.unless(
        Arrays.equals(before, Numbers.flat(argument)),
        "The argument was changed. Write the result into a new array.");
    Arrays.stream(result).forEach(row -> Arrays.fill(row, Double.NaN));
    Violation.unless(
        Arrays.equals(before, Numbers.flat(argument)),
        "The result shares an array with the argument. Return a copy, even where nothing changes.");
  }

  /** Demands the same bits after another call, in arrays that the other call does not overwrite. */
  static <T> void repeatable(Function<T, double[][]> call, T argument, T other) {
    double[][] held = call.apply(argument);
    double[] first = Numbers.flat(held);
    double[][] unused = call.apply(other);
    Violation.unless(
        Arrays.equals(first, Numbers.flat(held)),
        "A later call overwrote the result of an earlier one. Return a new array each time.");
    Arrays.stream(held).forEach(row -> Arrays.fill(row, 1));
    double[] again = Numbers.flat(call.apply(argument));
    Violation.unless(
        Arrays.equals(first, again),
        "Kept state: a second call with the same input gave a result that differs by %s. Does it keep a sum, an earlier argument or a random generator between calls?"
            .formatted(Numbers.rough(Numbers.distance(again, first))));
  }
}
