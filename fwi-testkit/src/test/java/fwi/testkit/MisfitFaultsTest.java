package fwi.testkit;

import static fwi.testkit.Verdicts.assertBreaks;
import static fwi.testkit.Verdicts.assertKeeps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Misfit.Comparison;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

/** Each test plants one fault in a sound misfit, and reads what the kit says about it. */
class MisfitFaultsTest {
  private record PlantedMisfit(Function<Gather, Comparison> binder, Map<String, String> exemptions)
      implements Misfit, Planted {
    @Override
    public Comparison against(Gather observed, Context context) {
      return binder.apply(observed);
    }
  }

  private interface Slip {
    double at(double[] right, int k, double dt);
  }

  @Test
  void flippedSign() {
    assertBreaks(slipped((d, k, dt) -> -d[k]), "derivative", "wrong sign");
  }

  @Test
  void missingInterval() {
    assertBreaks(
        slipped((d, k, dt) -> d[k] / dt),
        "derivative",
        "250 times",
        "a missing sample interval (0.004 s)");
  }

  @Test
  void intervalTwice() {
    assertBreaks(
        slipped((d, k, dt) -> d[k] * dt), "derivative", "0.004 times", "missing from the value");
  }

  @Test
  void assumedInterval() {
    assertBreaks(
        slipped((d, k, dt) -> d[k] / dt * 0.004), "derivative", "at 0.011 s", "0.3636 times");
  }

  @Test
  void shiftedByOneSample() {
    assertBreaks(
        slipped((d, k, dt) -> k > 0 ? d[k - 1] : 0), "derivative", "shifted later by one sample");
  }

  @Test
  void reversedInTime() {
    assertBreaks(slipped((d, k, dt) -> d[d.length - 1 - k]), "derivative", "reversed in time");
  }

  @Test
  void smallScaleErrors() {
    assertBreaks(slipped((d, k, dt) -> 1.02 * d[k]), "derivative", "1.02 times the true one");
    assertBreaks(slipped((d, k, dt) -> 0.998 * d[k]), "derivative", "0.998 times the true one");
  }

  @Test
  void forgottenLastSample() {
    assertBreaks(
        slipped((d, k, dt) -> k < d.length - 1 ? d[k] : 0), "derivative", "only at the ends");
  }

  @Test
  void forgottenNormalizationTerm() {
    assertKeeps(laws((f, g) -> unitTraces(f, g, 1)), "derivative");
    assertBreaks(laws((f, g) -> unitTraces(f, g, 0)), "derivative", "forgotten normalization term");
  }

  @Test
  void divisionByADeadTrace() {
    assertBreaks(
        laws((f, g) -> unitTraces(f, g, 1)),
        "dead-traces",
        "dead trace in both",
        "NaN",
        "division by zero");
  }

  @Test
  void mutatedInput() {
    List<Law> laws =
        laws(
            (f, g) -> {
              Evaluation right = squares(f, g);
              f.trace(1)[5] -= g.trace(1)[5];
              return right;
            });
    assertBreaks(laws, "inputs-untouched", "synthetic gather was changed", "trace 1, sample 5");
    assertKeeps(laws, "derivative");
  }

  @Test
  void sharedScratchSpace() {
    List<Law> laws =
        bound(
            g -> {
              double[][] scratch = g.zeros();
              return f -> {
                Arrays.setAll(scratch, r -> f.trace(r).clone());
                return squares(f.withTraces(scratch), g);
              };
            });
    assertKeeps(laws, "repeatable");
    assertBreaks(laws, "thread-safe", "Shared scratch space?");
  }

  @Test
  void reusedResult() {
    List<Law> laws =
        bound(
            g -> {
              double[][] result = g.zeros();
              return f -> {
                Evaluation right = squares(f, g);
                System.arraycopy(right.adjointSource(), 0, result, 0, result.length);
                return Evaluation.of(right.value(), result);
              };
            });
    assertBreaks(laws, "repeatable", "A later call overwrote");
  }

  @Test
  void observedDataKeptInTheProvider() {
    Gather[] field = new Gather[1];
    List<Law> laws =
        bound(
            g -> {
              field[0] = g;
              return f -> squares(f, field[0]);
            });
    assertBreaks(laws, "repeatable", "one shot's data in a field");
  }

  @Test
  void singlePrecisionOverflow() {
    List<Law> laws = laws((f, g) -> sum(f, g, e -> (float) (e * e * e * e), e -> 4 * e * e * e));
    assertBreaks(laws, "extreme-scales", "1e+15", "overflow");
  }

  @Test
  void assumedShape() {
    List<Law> laws = laws((f, g) -> f.trace(1).length > 0 ? squares(f, g) : null);
    assertBreaks(
        laws, "odd-shapes", "On 1 x 97 samples", "ArrayIndexOutOfBounds", "MisfitFaultsTest.java:");
  }

  @Test
  void theContextHasTheBandOfTheDataButAMisfitMustNotCountOnIt() {
    class Banded implements Misfit, Planted {
      double frequency;

      @Override
      public Comparison against(Gather observed, Context context) {
        frequency = context.band().orElseThrow().dominant();
        return f -> squares(f, observed);
      }
    }
    Banded misfit = new Banded();
    List<Law> laws = Laws.ofMisfit(misfit, Context.of(misfit), 1);
    assertKeeps(laws, "zero-at-match");
    assertThat(misfit.frequency).isBetween(9.9, 10.0);
    assertBreaks(laws, "odd-shapes", "Without a band", "NoSuchElementException");
  }

  @Test
  void valuesThatAreNoDistance() {
    assertBreaks(
        laws((f, g) -> sum(f, g, e -> e * e + 1, e -> 2 * e)),
        "zero-at-match",
        "constant to subtract");
    assertBreaks(
        laws((f, g) -> sum(f, g, e -> e * e + e, e -> 2 * e + 1)),
        "stationary-at-match",
        "leave the true model");
    assertBreaks(
        laws((f, g) -> sum(f, g, e -> -e * e, e -> -2 * e)), "non-negative", "flipped sign");
    assertBreaks(laws((f, g) -> squares(g, g)), "non-negative", "compared with itself");
  }

  @Test
  void kinksAreNoFault() {
    assertKeeps(
        laws((f, g) -> sum(f, g, Math::abs, Math::signum)), "derivative", "stationary-at-match");
  }

  @Test
  void theNoiseOfAnIterativeSolverIsNoFaultAndHidesNone() {
    assertKeeps(noisy(1e-6, 1), "derivative");
    assertBreaks(noisy(1e-6, 1.02), "derivative", "1.02 times");
    assertBreaks(noisy(3e-2, 1), "derivative", "noisy");
  }

  @Test
  void anExemptLawIsSkippedWithItsReasonAndABrokenOneFails() throws Throwable {
    Misfit misfit =
        new PlantedMisfit(
            g -> f -> sum(f, g, e -> e * e + 1, e -> e), Map.of("zero-at-match", "it has a floor"));
    List<DynamicTest> tests =
        new MisfitContract() {
          @Override
          protected Misfit provider() {
            return misfit;
          }
        }.contract();
    tests.get(0).getExecutable().execute();
    assertThat(tests.get(1).getDisplayName()).startsWith("zero-at-match");
    assertThatThrownBy(tests.get(1).getExecutable()::execute)
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("it has a floor");
    assertThatThrownBy(tests.get(4).getExecutable()::execute)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("planted breaks the law 'derivative'", "a missing half");
  }

  @Test
  void misspeltExemption() {
    Misfit misfit = new PlantedMisfit(g -> f -> squares(f, g), Map.of("zero", "it has a floor"));
    assertBreaks(
        Laws.ofMisfit(misfit, Context.of(misfit), 1), "declaration", "'zero'", "zero-at-match");
  }

  private static List<Law> noisy(double noise, double scale) {
    return laws(
        (f, g) -> {
          Evaluation right = sum(f, g, Math::cosh, e -> scale * Math.sinh(e));
          double jitter = new Random(Arrays.deepHashCode(f.traces())).nextDouble(-noise, noise);
          double value = right.value() - f.interval() * f.traceCount() * f.sampleCount();
          return Evaluation.of(value * (1 + jitter), right.adjointSource());
        });
  }

  private static List<Law> slipped(Slip slip) {
    return laws(
        (f, g) -> {
          Evaluation right = squares(f, g);
          double[][] wrong = f.zeros();
          for (int r = 0; r < wrong.length; r++) {
            double[] row = right.adjointSource()[r];
            Arrays.setAll(wrong[r], k -> slip.at(row, k, f.interval()));
          }
          return Evaluation.of(right.value(), wrong);
        });
  }

  private static List<Law> laws(BiFunction<Gather, Gather, Evaluation> misfit) {
    return bound(g -> f -> misfit.apply(f, g));
  }

  private static List<Law> bound(Function<Gather, Comparison> binder) {
    Misfit misfit = new PlantedMisfit(binder, Map.of());
    return Laws.ofMisfit(misfit, Context.of(misfit), 1);
  }

  private static Evaluation squares(Gather f, Gather g) {
    return sum(f, g, e -> e * e / 2, e -> e);
  }

  private static Evaluation sum(
      Gather f, Gather g, DoubleUnaryOperator cost, DoubleUnaryOperator slope) {
    double value = 0;
    double[][] derivative = f.zeros();
    for (int r = 0; r < f.traceCount(); r++) {
      for (int k = 0; k < f.sampleCount(); k++) {
        double residual = f.trace(r)[k] - g.trace(r)[k];
        value += cost.applyAsDouble(residual) * f.interval();
        derivative[r][k] = slope.applyAsDouble(residual) * f.interval();
      }
    }
    return Evaluation.of(value, derivative);
  }

  /** One minus the cosine between the traces; {@code term} weighs the derivative of |f|. */
  private static Evaluation unitTraces(Gather f, Gather g, double term) {
    double value = 0;
    double[][] derivative = f.zeros();
    for (int r = 0; r < f.traceCount(); r++) {
      double norm = Numbers.norm(f.trace(r));
      double[] u = Numbers.times(1 / norm, f.trace(r));
      double[] v = Numbers.times(1 / Numbers.norm(g.trace(r)), g.trace(r));
      double cosine = Numbers.dot(u, v);
      value += 1 - cosine;
      derivative[r] = Numbers.times(-1 / norm, Numbers.plus(v, -term * cosine, u));
    }
    return Evaluation.of(value, derivative);
  }
}
