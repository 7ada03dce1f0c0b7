package fwi.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Component;
import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Position;
import fwi.api.Shot;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFitTest {
  private static final double[] SHIFTS = {0, 0.1, -0.44, 0.44, 0.55, -0.55, 1, -2.3, 4};

  /** Returns 10 Hz Ricker wavelets that are so many periods late. */
  static Gather rickers(double interval, double amplitude, double... periods) {
    double[][] traces = new double[periods.length][(int) (1.5 / interval)];
    for (int r = 0; r < traces.length; r++) {
      for (int k = 0; k < traces[r].length; k++) {
        double a = Math.pow(Math.PI * (10 * (k * interval - 0.6) - periods[r]), 2);
        traces[r][k] = amplitude * (1 - 2 * a) * Math.exp(-a);
      }
    }
    return Gather.of(interval, traces);
  }

  private static DataFit pressure(int shown) {
    return new DataFit(Component.PRESSURE, false, List.of(shown), "", false);
  }

  @ParameterizedTest
  @CsvSource({"0.002, 1", "0.016, 1", "0.008, 1e-150", "0.008, 1e150"})
  void knownShiftsAreFoundAtAnySamplingAndAmplitude(double interval, double amplitude) {
    Lags lags =
        Lags.between(
            rickers(interval, amplitude, new double[SHIFTS.length]),
            rickers(interval, 0.3 * amplitude, SHIFTS));
    assertThat(lags.frequency()).isCloseTo(10, within(0.35));
    for (int r = 0; r < SHIFTS.length; r++) {
      assertThat(lags.cycles()[r] / lags.frequency()).isCloseTo(SHIFTS[r] / 10, within(1e-3));
      assertThat(Math.abs(lags.cycles()[r]) > 0.5).isEqualTo(Math.abs(SHIFTS[r]) > 0.5);
    }
  }

  @Test
  void noiseAsStrongAsTheSignalDoesNotChangeTheVerdict() {
    Gather observed = rickers(0.004, 1, new double[40]);
    Random random = new Random(3);
    double rms = Math.sqrt(Arrays.stream(observed.trace(0)).map(g -> g * g).average().orElse(0));
    for (double[] trace : observed.traces()) {
      Arrays.setAll(trace, k -> trace[k] + 5 + rms * random.nextGaussian());
    }
    double[] shifts = new double[40];
    Arrays.setAll(shifts, r -> r < 10 ? 0.7 : 0.3);
    DataFit fit = pressure(0);
    fit.add(0, Fit.of(observed, rickers(0.004, 1, shifts).traces()));
    assertThat(fit.skipped()).isEqualTo(0.25);
  }

  @Test
  void silentAndMissingTracesAreNeitherSkippedNorOnTime() {
    Gather observed = rickers(0.004, 1, 0, 0, 0, 0);
    Gather synthetic = rickers(0.004, 1, 2, 2, 2, 0);
    Arrays.fill(observed.trace(0), 0);
    Arrays.fill(synthetic.trace(1), 0);
    DataFit fit = pressure(0);
    fit.add(2, Fit.of(rickers(0.004, 0, 0, 0), rickers(0.004, 1, 0, 0).traces()));
    fit.add(1, Fit.of(rickers(0.004, 1, 0), rickers(0.004, 1, -1).traces()));
    fit.add(0, Fit.of(observed, synthetic.traces()));

    assertThat(fit.skipped()).isEqualTo(2 / 3.0);
    assertThat(Arrays.stream(fit.cycles().values()).mapToObj(c -> "" + Math.rint(c + 10)))
        .containsExactly(
            "NaN", "NaN", "12.0", "10.0", "9.0", "NaN", "NaN", "NaN", "NaN", "NaN", "NaN", "NaN");
  }

  @Test
  void theResidualIsRelativeToTheObservedData() {
    DataFit fit = pressure(0);
    fit.add(0, Fit.of(rickers(0.004, 4, 0, 1), rickers(0.004, 3, 0, 1).traces()));
    assertThat(fit.residual()).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void onlyTheShownShotsAndTheWorstKeepTheirGathers() {
    DataFit fit = pressure(1);
    double[] amplitudes = {0.9, 1, 0.2, 0.7, 0.2};
    for (int shot : new int[] {0, 4, 1, 2, 3}) {
      fit.add(shot, Fit.of(rickers(0.01, 1, 0), rickers(0.01, amplitudes[shot], 0).traces()));
    }
    assertThat(fit.worstShot()).isEqualTo(2);
    assertThat(IntStream.range(0, 5).filter(shot -> fit.gathers(shot).isPresent()))
        .containsExactly(1, 2);
  }

  @Test
  void tracesOnBothSidesOfASourceShareTheirOffset() {
    List<Position> line =
        IntStream.of(-200, -100, 100, 200, 200).mapToObj(x -> Position.ofXz(x, 0)).toList();
    Gather observed =
        Gather.of(
            Shot.of(Position.ofXz(0, 0), line), 0.004, rickers(0.004, 1, new double[5]).traces());
    DataFit fit = pressure(0);
    fit.add(0, Fit.of(observed, rickers(0.004, 1, 3, 0, 0, -1, 2).traces()));
    var bins = List.copyOf(DataFigures.byOffset(fit.traces()));
    assertThat(bins).extracting(List::size).containsExactly(2, 3);
    assertThat(DataFit.residual(bins.get(0))).isZero();
    assertThat(DataFigures.lag(bins.get(1), 0.5)).isCloseTo(2, within(0.1));
    assertThat(DataFigures.lag(bins.get(1), 0.1)).isCloseTo(-1, within(0.1));
  }
}
