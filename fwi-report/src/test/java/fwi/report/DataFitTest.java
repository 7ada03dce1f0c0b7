package fwi.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Gather;
import fwi.api.Wavelet;
import java.util.Arrays;
import java.util.Random;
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
    DataFit fit = new DataFit(0, "");
    fit.add(0, observed, rickers(0.004, 1, shifts));
    assertThat(fit.skipped()).isEqualTo(0.25);
  }

  @Test
  void silentAndMissingTracesAreNeitherSkippedNorOnTime() {
    Gather observed = rickers(0.004, 1, 0, 0, 0, 0);
    Gather synthetic = rickers(0.004, 1, 2, 2, 2, 0);
    Arrays.fill(observed.trace(0), 0);
    Arrays.fill(synthetic.trace(1), 0);
    DataFit fit = new DataFit(0, "");
    fit.add(2, rickers(0.004, 0, 0, 0), rickers(0.004, 1, 0, 0));
    fit.add(1, rickers(0.004, 1, 0), rickers(0.004, 1, -1));
    fit.add(0, observed, synthetic);

    assertThat(fit.skipped()).isEqualTo(2 / 3.0);
    assertThat(Arrays.stream(fit.cycles().values()).mapToObj(c -> "" + Math.rint(c + 10)))
        .containsExactly(
            "NaN", "NaN", "12.0", "10.0", "9.0", "NaN", "NaN", "NaN", "NaN", "NaN", "NaN", "NaN");
  }

  @Test
  void theResidualIsRelativeToTheObservedData() {
    DataFit fit = new DataFit(0, "");
    fit.add(0, rickers(0.004, 4, 0, 1), rickers(0.004, 3, 0, 1));
    assertThat(fit.residual()).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void theSpectrumOfARickerIsTheExactOne() {
    Wavelet ricker = Wavelet.ricker(10, 0.15);
    Spectrum spectrum =
        Spectrum.of(new double[][] {ricker.samples()}, ricker.sampling().interval(), 0);
    for (int bin = (int) (1 / spectrum.step()); bin * spectrum.step() < 28; bin++) {
      double x = Math.pow(bin * spectrum.step() / 10, 2);
      assertThat(spectrum.decibels()[bin])
          .isCloseTo(20 * Math.log10(x * Math.exp(1 - x)), within(0.01));
    }
    assertThat(spectrum.lowest(-20)).isCloseTo(1.955, within(0.1));
  }
}
