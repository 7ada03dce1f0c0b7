package fwi.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Gather;
import fwi.api.Sampling;
import fwi.dsp.Butterworth;
import fwi.dsp.Resampler;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Source estimation, and the resampling of recorded traces. */
class SourceEstimatorTest {
  private static final int[] LAGS = {-4, -2, 0, 2, 4, 6};

  private final Random random = new Random(3);
  private final Gather synthetic = noise();
  private final Processing.Operator processing =
      new Processing(
              synthetic.sampling(),
              Butterworth.of(0, 20, 0.01),
              0,
              0.1,
              List.of(),
              new Processing.Offsets(0, 1e9, 5, 2))
          .of(synthetic.shot(), new BitSet())
          .within(new Coverage(new int[] {0, 7, 0}, new int[] {60, 60, 50}));

  private Gather noise() {
    return Gather.of(
        0.01,
        IntStream.range(0, 3)
            .mapToObj(r -> random.doubles(60, -1, 1).toArray())
            .toArray(double[][]::new));
  }

  private static double dot(double[][] a, double[][] b) {
    return IntStream.range(0, 180).mapToDouble(i -> a[i / 60][i % 60] * b[i / 60][i % 60]).sum();
  }

  @Test
  void findsTheFilterThatMadeTheData() {
    double[][] made = synthetic.zeros();
    for (int r = 0; r < 3; r++) {
      for (int k = 0; k < 60; k++) {
        made[r][k] =
            (k >= 4 ? 3 * synthetic.trace(r)[k - 4] : 0) - (k < 58 ? synthetic.trace(r)[k + 2] : 0);
      }
    }
    var fit =
        new SourceEstimator(LAGS, 1e-12)
            .fit(synthetic, processing.apply(synthetic.withTraces(made)), processing);
    assertThat(fit.weights()).containsExactly(new double[] {0, -1, 0, 0, 3, 0}, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 0.3})
  void pullsBackAnyDerivativeExactly(double damping) {
    SourceEstimator filter = new SourceEstimator(LAGS, damping);
    Gather observed = processing.apply(noise());
    double[][] derivative = noise().traces();
    double[][] direction = noise().traces();
    double[] values = new double[2];
    for (int side = 0; side < 2; side++) {
      double[][] moved = synthetic.copyOfTraces();
      for (int i = 0; i < 180; i++) {
        moved[i / 60][i % 60] += (2 * side - 1) * 1e-5 * direction[i / 60][i % 60];
      }
      values[side] =
          dot(
              derivative,
              filter.fit(synthetic.withTraces(moved), observed, processing).matched().traces());
    }
    assertThat(dot(filter.fit(synthetic, observed, processing).pullBack(derivative), direction))
        .isCloseTo((values[1] - values[0]) / 2e-5, withinPercentage(1e-5));
  }

  @Test
  void aSilentGatherGivesZeros() {
    var fit =
        new SourceEstimator(LAGS, 1e-5)
            .fit(synthetic.withTraces(synthetic.zeros()), noise(), processing);
    assertThat(fit.weights()).containsOnly(0);
    assertThat(synthetic.withTraces(fit.pullBack(noise().traces())).peak()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.002, 0.0173, 0, 100", "0.008, 0.003, 0.0411, 0", "0.004, 0.004, -0.01, 0"})
  void resamplingKeepsTheBandAndCutsWhatWouldAlias(
      double from, double to, double delay, double hum) {
    double[] trace =
        IntStream.range(0, 1000)
            .mapToDouble(
                k ->
                    Math.sin(2 * Math.PI * 9 * (delay + k * from))
                        + Math.sin(2 * Math.PI * hum * k * from))
            .toArray();
    Sampling axis = Sampling.of((int) (1.2 / to), to);
    Resampler resampler = new Resampler(Sampling.of(1000, from), delay, axis);
    double[] result = resampler.apply(trace);
    for (int k = 0; k < axis.count(); k++) {
      double expected = axis.time(k) < delay ? 0 : Math.sin(2 * Math.PI * 9 * axis.time(k));
      boolean nearStart = axis.time(k) >= delay && axis.time(k) < delay + 8 * from;
      assertThat(result[k]).isCloseTo(expected, within(nearStart ? 0.03 : 2e-3));
    }
  }
}
