package fwi.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FourierTest {
  @Test
  void spectrumIsTheDefiningSumAtAnyEvenSize() {
    double[] signal = new Random(1).doubles(30).toArray();
    Fourier fourier = Fourier.ofSize(30);
    double[] expected = new double[30];
    for (int k = 0; k < 30; k++) {
      expected[0] += signal[k];
      expected[1] += signal[k] * Math.cos(Math.PI * k);
      for (int bin = 1; bin < 15; bin++) {
        expected[2 * bin] += signal[k] * Math.cos(2 * Math.PI * bin * k / 30);
        expected[2 * bin + 1] -= signal[k] * Math.sin(2 * Math.PI * bin * k / 30);
      }
    }
    assertThat(fourier.spectrum(signal)).containsExactly(expected, within(1e-12));
    assertThat(fourier.inverse(expected)).containsExactly(signal, within(1e-12));
  }

  @Test
  void hilbertTransformTurnsCosineIntoSine() {
    double[] angle = IntStream.range(0, 64).mapToDouble(k -> 2 * Math.PI * 5 * k / 64).toArray();
    assertThat(Fourier.ofSize(64).hilbert(Arrays.stream(angle).map(Math::cos).toArray()))
        .containsExactly(Arrays.stream(angle).map(Math::sin).toArray(), within(1e-12));
  }
}
