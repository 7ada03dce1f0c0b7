package fwi.misfit.catalog;

import static fwi.misfit.catalog.Signals.arrival;
import static fwi.misfit.catalog.Signals.gather;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Misfit.Comparison;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract covers the defaults; these tests take each option away from its default. */
class OptionsTest {
  static Stream<Arguments> settings() {
    return Stream.of(
        setting(new GraphSpace(), "max-shift", "1", "balance", "0.5"),
        setting(new GraphSpace(), "stride", "3", "water-level", "1"),
        setting(new KantorovichRubinstein(), "smoothing", "0", "bound", "0.037"),
        setting(new KantorovichRubinstein(), "smoothing", "0.01", "balance", "1"),
        setting(new AdaptiveWaveform(), "subtract", "false", "damping", "1e-4"),
        setting(new AdaptiveWaveform(), "max-shift", "0.05", "water-level", "0.3"),
        setting(new EnvelopeDifference(), "power", "2", "balance", "1"),
        setting(new EnvelopeDifference(), "power", "0.1", "floor", "0.1"),
        setting(
            new GlobalKantorovichRubinstein(),
            "aspect",
            "0.02",
            "balance",
            "1",
            "tolerance",
            "1e-10"),
        setting(new LocalAdaptiveWaveform(), "window", "0.05", "floor", "0.01"),
        setting(new LocalAdaptiveWaveform(), "window", "1e9", "max-shift", "1"),
        setting(new MatchingFilter(), "max-shift", "1e9", "damping", "1e-4"),
        setting(new MatchingFilter(), "max-shift", "1e-9"),
        setting(new Correlation(), "water-level", "0.3"),
        setting(new Huber(), "threshold", "0.1"));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void theAdjointSourceMatchesFiniteDifferences(Misfit misfit, Context context) {
    Comparison comparison = misfit.against(noisy(1, 0.9), context);
    Gather synthetic = noisy(2, 1.03);
    double[][] adjoint = comparison.evaluate(synthetic).adjointSource();
    Random random = new Random(3);
    double[][] up = synthetic.copyOfTraces();
    double[][] down = synthetic.copyOfTraces();
    double predicted = 0;
    for (int r = 0; r < up.length; r++) {
      for (int k = 0; k < up[r].length; k++) {
        double step = 1e-8 * random.nextGaussian();
        up[r][k] += step;
        down[r][k] -= step;
        predicted += 2 * step * adjoint[r][k];
      }
    }
    double change =
        comparison.evaluate(gather(up)).value() - comparison.evaluate(gather(down)).value();
    assertThat(predicted / change).isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void staysFiniteOnDeadShortAndUnequalData(Misfit misfit, Context context) {
    double[] dead = arrival(1, 0);
    Gather[][] pairs = {
      {gather(dead, arrival(1, 1e12), arrival(1, 1)), gather(arrival(1, 1), arrival(0.9, 1), dead)},
      {gather(arrival(1, 1)), gather(dead)},
      {gather(new double[] {1}), gather(new double[] {-2})},
      {gather(new double[] {1, 0}), gather(new double[] {3, 3})}
    };
    for (Gather[] pair : pairs) {
      Evaluation evaluation = misfit.against(pair[1], context).evaluate(pair[0]);
      assertThat(evaluation.value()).isFinite().isNotNegative();
      assertThat(Arrays.stream(evaluation.adjointSource()).flatMapToDouble(Arrays::stream).sum())
          .isFinite();
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aSyntheticThatBlewUpHasNoFiniteValue(Misfit misfit, Context context) {
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      double[] f = arrival(1, 1);
      f[40] = bad;
      assertThat(misfit.against(gather(arrival(1, 1)), context).evaluate(gather(f)).value())
          .isNotFinite();
    }
  }

  private static Arguments setting(Misfit misfit, String... options) {
    return Arguments.of(misfit, Signals.context(misfit, options));
  }

  private static Gather noisy(long seed, double time) {
    Random random = new Random(seed);
    double[][] traces = {arrival(time, 1), arrival(1.2 * time, 0.1), arrival(0.5 * time, -0.3)};
    for (double[] trace : traces) {
      Arrays.setAll(trace, k -> trace[k] + 0.01 * random.nextGaussian());
    }
    return gather(traces);
  }
}
