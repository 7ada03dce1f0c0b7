package fwi.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Wavelet;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTest {
  @ParameterizedTest
  @ValueSource(doubles = {10, 2e6})
  void theSpectrumOfARickerIsTheExactOne(double frequency) {
    Spectrum spectrum = arriving(Wavelet.ricker(frequency, 1.5 / frequency), 10 / frequency);
    for (int bin = 0; bin * spectrum.step() < 3 * frequency; bin++) {
      double x = Math.pow(bin * spectrum.step() / frequency, 2);
      assertThat(spectrum.share(bin * spectrum.step()))
          .isCloseTo(x * Math.exp(1 - x), within(1e-4));
    }
    assertThat(spectrum.band(0.1).min() / frequency).isCloseTo(0.1955, within(0.005));
  }

  /**
   * A 5 Hz Ricker wavelet is summed from its Fourier series over 4 s, without the terms up to 2 Hz.
   * What arrives at 0 Hz is then the integral of that series from time zero to the quiet middle.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.3})
  void aWaveletCutInTheFourierDomainLeaksWhatItsPrecursorWouldCancel(double delay) {
    double[] samples = new double[1280];
    double leak = 0;
    for (double f = 2.25; f < 25; f += 0.25) {
      double omega = 2 * Math.PI * f;
      double amplitude = f * f / 25 * Math.exp(1 - f * f / 25) / 2;
      Arrays.setAll(samples, k -> samples[k] + amplitude * Math.cos(omega * (k / 320.0 - delay)));
      leak += amplitude * Math.sin(omega * delay) / omega;
    }
    assertThat(Spectrum.of(1 / 320.0, 0, samples).share(0)).isLessThan(1e-9);
    assertThat(Math.abs(leak)).isGreaterThan(0.015);
    assertThat(arriving(Wavelet.of(1 / 320.0, samples), 4).share(0))
        .isCloseTo(Math.abs(leak), within(0.003));
  }

  private static Spectrum arriving(Wavelet wavelet, double record) {
    return Spectrum.of(wavelet.sampling().interval(), 0, SpectrumFigure.arriving(wavelet, record));
  }
}
