package fwi.settings.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.dsp.AmplitudeSpectrum;
import fwi.dsp.Butterworth;
import fwi.dsp.Gaussian;
import fwi.engine.Processing;
import fwi.settings.Settings;
import fwi.settings.plugins.Providers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignalTest {
  private static final Shot SHOT =
      Shot.of(
          Position.ofXz(100, 0),
          List.of(
              Position.ofXz(100, 50),
              Position.ofXz(-50, 0),
              Position.ofXz(500, 0),
              Position.ofXz(900, 0)));

  private final Random random = new Random(7);

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 3, 5, 9, 14})
  void theBandHasButterworthsAmplitude(double frequency) {
    double interval = 0.0005;
    double[] impulse = new double[16000];
    impulse[100] = 1;
    Butterworth.of(3, 9, interval).apply(impulse);
    double angle = 2 * Math.PI * frequency * interval;
    double real =
        dot(impulse, IntStream.range(0, 16000).mapToDouble(k -> Math.cos(angle * k)).toArray());
    double imaginary =
        dot(impulse, IntStream.range(0, 16000).mapToDouble(k -> Math.sin(angle * k)).toArray());
    double exact =
        1 / Math.sqrt((1 + Math.pow(3 / frequency, 12)) * (1 + Math.pow(frequency / 9, 12)));
    assertThat(Math.hypot(real, imaginary)).isCloseTo(exact, withinPercentage(0.1));
    assertThat(Arrays.copyOf(impulse, 100)).as("causal").containsOnly(0);
  }

  @Test
  void processingPassesTheDotProductTest() {
    Processing.Operator map =
        processing(
            new BitSet(),
            "data.highpass=2",
            "data.lowpass=11",
            "data.taper=0.3",
            "data.offset.power=0.7",
            "data.offset.max=500",
            "data.mute.before.velocity=2000",
            "data.mute.after=0.9");
    double[][] x = {noise(101), noise(101), noise(101), noise(101)};
    double[][] y = {noise(101), noise(101), noise(101), noise(101)};
    double[][] forward = map.apply(Gather.of(SHOT, 0.01, x)).traces();
    double[][] back = map.applyTranspose(y);
    assertThat(IntStream.range(0, 4).mapToDouble(r -> dot(forward[r], y[r])).sum())
        .isCloseTo(
            IntStream.range(0, 4).mapToDouble(r -> dot(x[r], back[r])).sum(),
            withinPercentage(1e-9));
  }

  @Test
  void weightsAreTheStatedOnes() {
    double[][] ones = new double[4][101];
    Arrays.stream(ones).forEach(trace -> Arrays.fill(trace, 1));
    BitSet dead = BitSet.valueOf(new long[] {0b1000});
    double[][] w =
        processing(
                dead,
                "data.taper=0.3",
                "data.offset.power=0.5",
                "data.offset.min=1",
                "data.mute.before=0.1",
                "data.mute.before.velocity=2000")
            .apply(Gather.of(SHOT, 0.01, ones))
            .traces();
    assertThat(w[0]).as("too near").containsOnly(0);
    assertThat(w[3]).as("dead").containsOnly(0);
    assertThat(new double[] {w[1][50], w[1][90], w[1][100]})
        .containsExactly(new double[] {2, 0.5, 0}, within(1e-12));
    assertThat(new double[] {w[2][29], w[2][35], w[2][41]})
        .containsExactly(new double[] {0, 1.5, 3}, within(1e-12));
  }

  @Test
  void theGainIsAPowerOfTime() {
    double[][] ones = new double[4][101];
    Arrays.fill(ones[0], 1);
    double[] w =
        processing(new BitSet(), "data.time.power=2").apply(Gather.of(SHOT, 0.01, ones)).trace(0);
    assertThat(new double[] {w[0], w[50], w[100]}).containsExactly(0, 0.25, 1);
  }

  @Test
  void aSpikeSpreadsByItsSigmaInMetres() {
    Grid grid = Grid.of(61, 81, 10, 25);
    double[] spike = new double[grid.size()];
    spike[30 * 81 + 40] = 1;
    double[] blob = Gaussian.smooth(spike, grid, new double[] {30, 100}, Gaussian.Edge.REPEAT);
    double peak = 10.0 * 25 / (2 * Math.PI * 30 * 100);
    assertThat(blob[33 * 81 + 48]).isCloseTo(peak * Math.exp(-0.5 - 2), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 25, 900})
  void mirroredSmoothingIsSymmetricAndPositive(double sigma) {
    Grid grid = Grid.of(9, 14, 10, 10);
    double[] x = noise(grid.size());
    double[] y = noise(grid.size());
    double[] sx = Gaussian.smooth(x, grid, new double[] {sigma, 2 * sigma}, Gaussian.Edge.MIRROR);
    double[] sy = Gaussian.smooth(y, grid, new double[] {sigma, 2 * sigma}, Gaussian.Edge.MIRROR);
    assertThat(dot(sx, y)).isCloseTo(dot(x, sy), withinPercentage(1e-9));
    assertThat(dot(sx, x)).isPositive();
  }

  private static Processing.Operator processing(BitSet dead, String... settings) {
    return new DataSettings(
            Providers.withJars(List.of()),
            Sampling.of(101, 0.01),
            10,
            AmplitudeSpectrum.of(1.0 / 160, Wavelet.ricker(5, 0.3).samples()))
        .processing(settings(settings))
        .of(SHOT, dead);
  }

  private static Settings settings(String... arguments) {
    return Settings.empty().withArguments(List.of(arguments));
  }

  private double[] noise(int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
