package fwi.misfit.catalog;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit.Comparison;
import fwi.api.Option;
import java.util.Arrays;
import java.util.function.Function;

/**
 * A misfit that is a weighted sum over traces, J = sum w j(f / a, g / a). The amplitude a and the
 * weight w come from the observed data alone, so each term j sees numbers near one in any units. An
 * observed gather of zeros has no scale and nothing to fit: its misfit is zero.
 */
final class TraceSum {
  static final Option<Double> WATER_LEVEL =
      Option.real(
              "water-level", 0.01, "", "Least amplitude of a trace, as a part of the gather's peak")
          .atLeast(1e-12)
          .atMost(1);

  static final Option<Double> BALANCE =
      Option.real("balance", 0, "", "0 weighs traces by their amplitude, 1 weighs them alike")
          .atLeast(0)
          .atMost(1);

  /** One trace's term, bound to its observed samples. */
  @FunctionalInterface
  interface Term {
    /** Returns the value, and fills in the derivative by each sample. */
    double evaluate(double[] synthetic, double[] derivative);
  }

  private final Gather observed;
  private final double[] amplitudes;
  private final double[] weights;

  private TraceSum(Gather observed) {
    this.observed = observed;
    this.amplitudes = new double[observed.traceCount()];
    this.weights = new double[observed.traceCount()];
  }

  /** Prepares a sum in the unit of the data to the power {@code degree}. */
  static TraceSum byAmplitude(Gather observed, Context context, int degree) {
    TraceSum sum = new TraceSum(observed);
    double peak = observed.peak();
    double least = context.get(WATER_LEVEL) * peak;
    double balance = context.get(BALANCE);
    for (int r = 0; peak >= Double.MIN_NORMAL && r < observed.traceCount(); r++) {
      double amplitude = Math.max(peak(observed.trace(r)), least);
      sum.amplitudes[r] = amplitude;
      sum.weights[r] =
          StrictMath.pow(amplitude * StrictMath.pow(peak / amplitude, balance), degree);
    }
    return sum;
  }

  /** Prepares a sum of terms that ignore amplitude. Traces fade out below the water level. */
  static TraceSum byShape(Gather observed, Context context) {
    TraceSum sum = new TraceSum(observed);
    double least = context.get(WATER_LEVEL) * observed.peak();
    for (int r = 0; r < observed.traceCount(); r++) {
      double amplitude = peak(observed.trace(r));
      if (amplitude >= Double.MIN_NORMAL) {
        double strength = Math.min(1, amplitude / least);
        sum.amplitudes[r] = amplitude;
        sum.weights[r] = strength * strength;
      }
    }
    return sum;
  }

  /** Returns the comparison, given the way from a scaled observed trace to its term. */
  Comparison of(Function<double[], Term> bind) {
    Term[] terms = new Term[weights.length];
    for (int r = 0; r < terms.length; r++) {
      if (weights[r] > 0) {
        terms[r] = bind.apply(scaled(observed, r));
      }
    }
    return synthetic -> {
      double value = 0;
      double[][] adjointSource = synthetic.zeros();
      for (int r = 0; r < terms.length; r++) {
        if (weights[r] > 0) {
          double[] row = adjointSource[r];
          value += weights[r] * terms[r].evaluate(scaled(synthetic, r), row);
          double gain = weights[r] / amplitudes[r];
          for (int k = 0; k < row.length; k++) {
            row[k] *= gain;
          }
        }
      }
      return Evaluation.of(value, adjointSource);
    };
  }

  private double[] scaled(Gather gather, int r) {
    double[] trace = gather.trace(r).clone();
    double amplitude = amplitudes[r];
    for (int k = 0; k < trace.length; k++) {
      trace[k] /= amplitude;
    }
    return trace;
  }

  static double peak(double[] trace) {
    return Arrays.stream(trace).map(Math::abs).max().orElseThrow();
  }
}
