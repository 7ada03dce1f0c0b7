package fwi.testkit;

import static fwi.testkit.Verdicts.assertBreaks;
import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each misfit here divides least squares by a scale, and differs in where it keeps that scale. */
class KeptStateTest {
  /** Copies of a class share no static field, but they do share the system properties. */
  private static final String OMITTED = "fwi.test.omitted";

  private abstract static class Scaled implements Misfit, Planted {
    /** Returns the scale for each synthetic peak. */
    abstract DoubleUnaryOperator scale(Gather observed, Context context);

    @Override
    public Comparison against(Gather observed, Context context) {
      DoubleUnaryOperator scales = scale(observed, context);
      double[] g = Numbers.flat(observed.traces());
      return synthetic -> {
        double scale = scales.applyAsDouble(synthetic.peak());
        double[] residual = Numbers.plus(Numbers.flat(synthetic.traces()), -1, g);
        return Evaluation.of(
            Numbers.dot(residual, residual) / 2 / scale,
            Numbers.rows(Numbers.times(1 / scale, residual), observed.sampleCount()));
      };
    }
  }

  static final class InField extends Scaled {
    private double peak;

    @Override
    DoubleUnaryOperator scale(Gather observed, Context context) {
      peak = peak == 0 ? observed.peak() : peak;
      return unused -> peak;
    }
  }

  static final class InHelper extends Scaled {
    private static final class Store {
      static final double[] LARGEST = {0};
    }

    @Override
    DoubleUnaryOperator scale(Gather observed, Context context) {
      Store.LARGEST[0] = Math.max(Store.LARGEST[0], observed.peak());
      return unused -> Store.LARGEST[0];
    }
  }

  static final class InComparison extends Scaled {
    @Override
    DoubleUnaryOperator scale(Gather observed, Context context) {
      double[] first = {0};
      return peak -> {
        first[0] = first[0] == 0 ? peak : first[0];
        return first[0];
      };
    }
  }

  /** The scale depends on every input, and its key on all but the one that a property names. */
  static final class InCache extends Scaled {
    private static final Option<Double> GAIN = Option.real("gain", 2, "", "A factor");
    private static final Map<Object, Double> SCALES = new ConcurrentHashMap<>();

    @Override
    public List<Option<?>> options() {
      return List.of(GAIN);
    }

    @Override
    DoubleUnaryOperator scale(Gather observed, Context context) {
      Map<String, Double> inputs = new HashMap<>();
      inputs.put("the observed samples", Numbers.norm(Arrays.copyOf(observed.trace(0), 100)));
      inputs.put(
          "some samples of one observed trace",
          Numbers.norm(Arrays.copyOf(observed.trace(3), 100))
              / Numbers.norm(Arrays.copyOf(observed.trace(0), 100)));
      inputs.put("the source's position", observed.shot().source().x());
      inputs.put("the receivers' positions", observed.shot().receivers().get(1).x());
      inputs.put("the sample interval", observed.interval());
      inputs.put("the number of samples", (double) observed.sampleCount());
      inputs.put("the number of traces", (double) observed.traceCount());
      inputs.put("the band", context.band().orElseThrow().dominant());
      inputs.put("the stage", (double) context.stage());
      inputs.put("the option gain", context.get(GAIN));
      double product = inputs.values().stream().reduce(1.0, (a, b) -> a * b);
      inputs.remove(System.getProperty(OMITTED, ""));
      if (!inputs.containsKey("the observed samples")) {
        inputs.remove("some samples of one observed trace");
      }
      double scale = SCALES.computeIfAbsent(inputs, key -> product);
      return unused -> scale;
    }
  }

  static final class Configured extends Scaled {
    private final double factor;

    Configured() {
      this(1);
    }

    Configured(double factor) {
      this.factor = factor;
    }

    @Override
    DoubleUnaryOperator scale(Gather observed, Context context) {
      return unused -> factor;
    }
  }

  @AfterEach
  void forget() {
    System.clearProperty(OMITTED);
  }

  @Test
  void theFirstPeakInAFieldIsFoundLongAfterItWasStored() {
    List<Law> laws = laws(new InField());
    Verdicts.assertKeeps(laws, "zero-at-match", "derivative", "extreme-scales");
    assertBreaks(
        laws,
        "repeatable",
        "Kept state",
        "the observed samples",
        "the field KeptStateTest.InField.peak",
        "local variable");
  }

  @Test
  void aRunningMaximumInAnotherClassIsFoundOnceItNoLongerGrows() {
    List<Law> laws = laws(new InHelper());
    Verdicts.assertKeeps(laws, "extreme-scales");
    assertBreaks(laws, "repeatable", "the static field KeptStateTest.InHelper.Store.LARGEST");
  }

  @Test
  void theFirstSyntheticPeakInAComparison() {
    assertBreaks(laws(new InComparison()), "repeatable", "differ only in the synthetic samples");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "the observed samples",
        "some samples of one observed trace",
        "the source's position",
        "the receivers' positions",
        "the sample interval",
        "the number of samples",
        "the number of traces",
        "the band",
        "the stage",
        "the option gain"
      })
  void whatAKeyOmitsIsNamed(String omitted) {
    System.setProperty(OMITTED, omitted);
    assertBreaks(laws(new InCache()), "repeatable", "differ only in " + omitted, "InCache.SCALES");
  }

  @Test
  void aCacheWithAWholeKeyPasses() {
    assertPassesInFull(new InCache());
  }

  @Test
  void aConstructorsArgumentIsNotTakenForState() {
    assertPassesInFull(new Configured(3));
  }

  @Test
  void aProviderThatCannotBeCopiedIsCheckedInPartAndToldSo() {
    double[] captured = {2};
    Misfit misfit =
        new Scaled() {
          @Override
          DoubleUnaryOperator scale(Gather observed, Context context) {
            return unused -> captured[0];
          }
        };
    Verdict verdict = Verdicts.of(laws(misfit), "repeatable");
    assertThat(verdict.status()).isEqualTo(Verdict.Status.PASSED);
    assertThat(verdict.message()).startsWith("in part");
  }

  private static void assertPassesInFull(Misfit misfit) {
    Verdict verdict = Verdicts.of(laws(misfit), "repeatable");
    assertThat(verdict.message()).isEmpty();
    assertThat(verdict.status()).isEqualTo(Verdict.Status.PASSED);
  }

  private static List<Law> laws(Misfit misfit) {
    return Laws.ofMisfit(misfit, Context.of(misfit), 1);
  }
}
