package fwi.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Fit;
import fwi.api.Gather;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class LocalFitTest {
  private static final double INTERVAL = 0.02;
  private static final double PERIOD = 0.2;

  private static double[][] traces(DoubleUnaryOperator signal) {
    double[][] traces = new double[4][400];
    for (double[] trace : traces) {
      Arrays.setAll(trace, k -> signal.applyAsDouble(k * INTERVAL));
    }
    return traces;
  }

  private static double burst(double time, double phase) {
    return Math.exp(-8 * time * time) * Math.cos(2 * Math.PI * time / PERIOD + phase);
  }

  private static LocalFit fit(DoubleUnaryOperator observed, DoubleUnaryOperator synthetic) {
    return LocalFit.of(Fit.of(Gather.of(INTERVAL, traces(observed)), traces(synthetic)), PERIOD);
  }

  @Test
  void aTurnOfPhaseCostsOneLessItsCosine() {
    assertThat(fit(t -> burst(t - 2, 0), t -> burst(t - 2, 1)).mean())
        .isCloseTo(1 - Math.cos(1), within(0.01));
  }

  @Test
  void aWeakArrivalThatIsSkippedCountsBesideAStrongOneThatFits() {
    LocalFit fit =
        fit(
            t -> burst(t - 2, 0) + 0.2 * burst(t - 5, 0),
            t -> burst(t - 2, 0) + 0.2 * burst(t - 5, Math.PI));
    assertThat(fit.unexplained()).isBetween(0.35, 0.5);
    assertThat(fit.explains(0, 100)).isTrue();
    assertThat(fit.explains(0, 250)).isFalse();
    assertThat(fit.isAudible(0, 350)).isFalse();
  }

  @Test
  void silenceGetsNoFigure() {
    assertThat(fit(t -> 0, t -> burst(t - 2, 0)).unexplained()).isNaN();
  }
}
