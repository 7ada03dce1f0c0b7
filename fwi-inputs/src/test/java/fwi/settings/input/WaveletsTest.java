package fwi.settings.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fwi.api.InputException;
import fwi.api.Sampling;
import fwi.api.Wavelet;
import fwi.engine.Notices;
import fwi.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaveletsTest {
  private static final double PEAK = 5;

  /** In the last row both corners fall on bins, and 8.2 * 15 rounds to just below one. */
  @ParameterizedTest
  @CsvSource({
    "wavelet.highpass=2, 4, 9, 200",
    "wavelet.highpass=1.99, 4, 8, 200",
    "wavelet.lowpass=9, 2, 0, 18",
    "wavelet.highpass=3 wavelet.lowpass=9, 1.36, 5, 12",
    "wavelet.highpass=4.6 wavelet.lowpass=8.2, 15, 70, 123"
  })
  void theFftFilterLeavesTheFourierSeriesOfTheBand(
      String band, double length, int firstBin, int lastBin) {
    Wavelet wavelet = load(band + " wavelet.delay=0.4 wavelet.amplitude=-3", length);
    double[] samples = wavelet.samples();
    for (int k = 0; k < samples.length; k += 7) {
      double exact = 0;
      for (int bin = firstBin; bin <= lastBin; bin++) {
        double f = bin / length;
        double phase = 2 * Math.PI * f * (wavelet.sampling().time(k) - 0.4);
        exact += 2 / length * rickerSpectrum(f) * Math.cos(phase);
      }
      assertThat(samples[k]).isCloseTo(-3 * exact, within(1e-4));
    }
  }

  /** The precursor lies in the second half of the record. Without it the mean is not zero. */
  @ParameterizedTest
  @CsvSource({"0.2, 0.056", "0.3, 0.017"})
  void theFftFilterLeaksMoreAtAShorterDelay(double delay, double leak) {
    Wavelet wavelet = load("wavelet.highpass=2 wavelet.delay=" + delay, 4);
    double interval = wavelet.sampling().interval();
    int arrived = (int) Math.round((2 + delay) / interval);
    double atZero = Arrays.stream(wavelet.samples(), 0, arrived).sum() * interval;
    assertThat(Math.abs(atZero) / rickerSpectrum(PEAK)).isCloseTo(leak, within(0.004));
  }

  @Test
  void theFftFilterRefusesABandWithoutABin() {
    for (String band :
        new String[] {"wavelet.highpass=3.1 wavelet.lowpass=3.4", "wavelet.lowpass=0.4"}) {
      assertThatThrownBy(() -> load(band, 2))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("bins lie 0.5 Hz apart");
    }
    assertThatThrownBy(() -> load("wavelet.highpass=9 wavelet.lowpass=3", 2))
        .hasMessageContaining("not below");
  }

  /** The Fourier transform of a Ricker wavelet that peaks at time zero. */
  private static double rickerSpectrum(double frequency) {
    double ratio = frequency / PEAK;
    return 2 / (Math.sqrt(Math.PI) * PEAK) * ratio * ratio * Math.exp(-ratio * ratio);
  }

  private static Wavelet load(String settings, double length) {
    return Wavelets.load(
        Settings.empty()
            .withArguments(
                List.of(("wavelet.frequency=5 wavelet.filter=fft " + settings).split(" "))),
        Optional.empty(),
        Sampling.of(1001, length / 1000),
        new Notices());
  }
}
