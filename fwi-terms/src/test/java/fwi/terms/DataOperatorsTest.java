package fwi.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Context;
import fwi.api.DataOperator;
import fwi.api.Gather;
import fwi.api.InputException;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DataOperatorsTest {
  private static final double INTERVAL = 0.02;

  private static Gather gather(DoubleUnaryOperator signal) {
    double[][] traces = new double[5][501];
    for (double[] trace : traces) {
      Arrays.setAll(trace, k -> signal.applyAsDouble(k * INTERVAL));
    }
    return Gather.of(INTERVAL, traces);
  }

  private static double burst(double time, double frequency) {
    return Math.exp(-4 * time * time) * Math.cos(2 * Math.PI * frequency * time);
  }

  private static double[][] through(DataOperator operator, Gather gather, String... options) {
    Context context = Context.of(operator);
    for (int i = 0; i < options.length; i += 2) {
      context = context.with(options[i], options[i + 1]);
    }
    return operator.fit(gather, context).apply(gather.traces());
  }

  @Test
  void balanceLiftsAWeakArrivalToAStrongOne() {
    double[] trace =
        through(new Balance(), gather(t -> 500 * burst(t - 2, 5) + 100 * burst(t - 7, 5)))[2];
    assertThat(trace[350] / trace[100]).isBetween(0.85, 1.0);
  }

  @Test
  void whitenLiftsAWeakFrequencyWithoutDelayAndKeepsItsBand() {
    Gather data = gather(t -> burst(t - 3, 8) + 0.1 * burst(t - 7, 2.5));
    double[] flat = through(new Whiten(), data, "low-level", "0.003", "high-level", "0.003")[0];
    assertThat(flat[350] / flat[150]).isBetween(0.6, 1.0);
    assertThat(flat[349]).isCloseTo(flat[351], within(0.02 * flat[350]));
    double[] low = through(new Whiten(), data, "to", "3.5")[0];
    assertThat(Math.abs(low[150])).isLessThan(0.1 * low[350]);
  }

  @Test
  void theWindowFollowsItsCurve() {
    Gather data = gather(t -> Math.cos(2 * Math.PI * 5 * t));
    // Trace r lies r metres from the source.
    double[][] kept = through(new Window(), data, "end", "1:2, 3:6", "taper", "2");
    double[] ends = {2, 2, 4, 6, 6};
    for (int r = 0; r < ends.length; r++) {
      int end = (int) Math.round(ends[r] / INTERVAL);
      assertThat(kept[r][end - 30]).isCloseTo(1, within(1e-9));
      assertThat(kept[r][end - 10]).isCloseTo(0.5, within(0.02));
      assertThat(kept[r][end + 10]).isZero();
    }
  }

  @Test
  void badOptionsAreRefused() {
    Gather data = gather(t -> burst(t - 2, 5));
    for (String end : new String[] {"2", "0:1, 0:2", "0:x", "0:1,", "0:-1", "NaN:1"}) {
      assertThatThrownBy(() -> through(new Window(), data, "end", end))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("data.window.end");
    }
    assertThatThrownBy(() -> through(new Whiten(), data, "from", "5", "to", "4"))
        .isInstanceOf(InputException.class);
  }
}
