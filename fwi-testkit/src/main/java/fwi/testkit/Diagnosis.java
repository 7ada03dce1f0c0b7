package fwi.testkit;

import static fwi.testkit.Numbers.error;
import static fwi.testkit.Numbers.fit;
import static fwi.testkit.Numbers.near;
import static fwi.testkit.Numbers.text;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Guesses why a derivative is wrong, from the true one on a few traces. */
final class Diagnosis {
  /** The share of the derivative that an explanation may leave unexplained. */
  private static final double CLOSE = 0.002;

  private Diagnosis() {}

  /** All arrays hold the same traces, one after another. */
  static String of(double[] claimed, double[] truth, double[] signal, GatherPair pair) {
    int samples = pair.samples();
    if (Numbers.peak(truth) == 0) {
      return "The value does not change with the synthetic data: is it taken from the observed?";
    }
    if (Numbers.peak(claimed) == 0) {
      return "The derivative is zero on the first and last traces: was it never filled in?";
    }
    if (error(claimed, truth) < CLOSE / 4) {
      return "The first and last traces are right: look at those between them.";
    }
    if (proportional(claimed, truth)) {
      return factor(fit(claimed, truth), pair);
    }
    double[][] rows = Numbers.rows(claimed, samples);
    double[][] trueRows = Numbers.rows(truth, samples);
    for (int shift : new int[] {1, -1, 2, -2}) {
      if (proportional(inner(rows, shift), inner(trueRows, 0))) {
        return "The derivative is shifted %s by %s: an index that is off?"
            .formatted(
                shift > 0 ? "later" : "earlier", shift % 2 == 0 ? "two samples" : "one sample");
      }
    }
    if (proportional(reversed(rows), truth)) {
      return "The derivative is reversed in time: leave that to the propagator.";
    }
    if (error(inner(rows, 0), inner(trueRows, 0)) < CLOSE / 4) {
      return "The derivative is wrong only at the ends of a trace: a loop's bounds, or an edge rule?";
    }
    double[][] wrong = Numbers.rows(Numbers.plus(claimed, -1, truth), samples);
    if (eachProportional(wrong, Numbers.rows(Numbers.filled(truth.length, 1), samples))) {
      return "The derivative is off by a constant on each trace: a forgotten normalization term?"
          + " Dividing by a sum makes every sample depend on all the others.";
    }
    if (eachProportional(wrong, Numbers.rows(signal, samples))) {
      return "The derivative is off by a multiple of the synthetic trace: a forgotten"
          + " normalization term, from dividing by its norm?";
    }
    for (int r = 0; r < rows.length; r++) {
      if (Numbers.peak(rows[r]) == 0) {
        return "The derivative is zero on the "
            + (r == 0 ? "first" : "last")
            + " trace: a loop's bounds?";
      }
    }
    if (eachProportional(rows, trueRows)) {
      return "The derivative has the right shape, but is %s times the true one on the first trace and %s times on the last: a missing weight or norm of the trace?"
          .formatted(text(fit(rows[0], trueRows[0])), text(fit(rows[1], trueRows[1])));
    }
    int worst = Numbers.indexOfPeak(Numbers.flat(wrong));
    return "The derivative is off by %s; at sample %s of the %s trace it is %s and should be %s. A missing step of the chain rule, such as a normalization term or the transpose of a filter?"
        .formatted(
            Numbers.percent(error(claimed, truth)),
            worst % samples,
            worst < samples ? "first" : "last",
            text(claimed[worst]),
            text(truth[worst]));
  }

  /** Explains a derivative that is {@code ratio} times the true one. */
  static String factor(double ratio, GatherPair pair) {
    double interval = pair.interval();
    if (near(ratio, -1)) {
      return "The derivative has the wrong sign: observed minus synthetic, where it should be"
          + " synthetic minus observed?";
    }
    double size = Math.abs(ratio);
    String guess = "a constant that the value and the derivative do not share?";
    if (near(size * interval, 1)) {
      guess = "a missing sample interval (" + text(interval) + " s)?";
    } else if (near(size, interval)) {
      guess = "a sample interval (" + text(interval) + " s) that is missing from the value?";
    } else if (near(size * interval * interval, 1) || near(size, interval * interval)) {
      guess = "a missing square of the sample interval (" + text(interval) + " s)?";
    } else if (near(size, 2) || near(size, 0.5)) {
      guess = "a missing half, or the 2 from a square?";
    } else if (IntStream.of(pair.samples(), pair.traces(), pair.f().length)
        .anyMatch(count -> count > 1 && (near(size, count) || near(size * count, 1)))) {
      guess = "a mean in one place and a sum in the other?";
    }
    return "The derivative is "
        + text(ratio)
        + " times the true one: "
        + (ratio < 0 ? "the wrong sign, and " : "")
        + guess;
  }

  static boolean proportional(double[] a, double[] b) {
    return error(Numbers.times(fit(a, b), b), a) < CLOSE;
  }

  private static boolean eachProportional(double[][] a, double[][] b) {
    return IntStream.range(0, a.length).allMatch(r -> proportional(a[r], b[r]));
  }

  /** Returns all but two samples at each end of each row, read {@code shift} samples on. */
  private static double[] inner(double[][] rows, int shift) {
    return Arrays.stream(rows)
        .flatMapToDouble(row -> Arrays.stream(row, 2 + shift, row.length - 2 + shift))
        .toArray();
  }

  private static double[] reversed(double[][] rows) {
    return Arrays.stream(rows)
        .flatMapToDouble(
            row -> IntStream.range(0, row.length).mapToDouble(k -> row[row.length - 1 - k]))
        .toArray();
  }
}
