package fwi.misfit.catalog;

import static fwi.misfit.catalog.Signals.arrival;
import static fwi.misfit.catalog.Signals.ricker;
import static fwi.misfit.catalog.Signals.sample;
import static fwi.misfit.catalog.Signals.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Misfit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatchingFiltersTest {
  private static final double[] OBSERVED = twoArrivals(0.6, 1, 1.3, -0.6);
  private static final double[] SYNTHETIC = twoArrivals(0.67, 0.8, 1.26, -0.7);

  /** The value is from NumPy, with W2 as the mean squared distance of four million quantiles. */
  @Test
  void theTransportMatchesAnIntegralOverQuantiles() {
    assertThat(value(new MatchingFilter(), SYNTHETIC, OBSERVED, "max-shift", "0.25"))
        .isCloseTo(0.0156006, withinPercentage(0.01));
  }

  /** The value is from NumPy, by plain Fourier sums at 128 frequencies. */
  @Test
  void theWindowsMatchAGaborTransform() {
    assertThat(
            value(
                new LocalAdaptiveWaveform(),
                SYNTHETIC,
                OBSERVED,
                "window",
                "0.16",
                "max-shift",
                "0.3"))
        .isCloseTo(0.0233653722949, withinPercentage(1e-8));
  }

  @Test
  void aDelayCostsItsSquareWhateverTheGain() {
    for (double delay : new double[] {0.024, -0.16, 0.4}) {
      assertThat(
              value(new MatchingFilter(), arrival(1 + delay, 5), arrival(1, 1), "max-shift", "100"))
          .isCloseTo(delay * delay, withinPercentage(0.5));
    }
  }

  @Test
  void bothRiseWithADelayOfUpToThreePeriods() {
    for (Misfit misfit : new Misfit[] {new MatchingFilter(), new LocalAdaptiveWaveform()}) {
      assertThat(
              IntStream.rangeClosed(0, 30)
                  .mapToDouble(i -> value(misfit, arrival(0.9 + 0.01 * i, 1), arrival(0.9, 1)))
                  .toArray())
          .as(misfit.name())
          .isSorted();
    }
  }

  @Test
  void oneLongWindowGivesAwiAndNoGainChangesTheValue() {
    Misfit local = new LocalAdaptiveWaveform();
    assertThat(value(local, SYNTHETIC, OBSERVED, "window", "1e6", "floor", "1e-6"))
        .isCloseTo(value(new AdaptiveWaveform(), SYNTHETIC, OBSERVED), withinPercentage(1e-6));
    assertThat(value(local, twoArrivals(0.67, 0.08, 1.26, -0.07), OBSERVED))
        .isCloseTo(value(local, SYNTHETIC, OBSERVED), withinPercentage(0.5));
  }

  /** One filter for the whole trace pairs the first arrival with the second as well. */
  @Test
  void inWindowsAWeakArrivalCountsMoreAndEachHasItsOwnLag() {
    double[] g = twoArrivals(0.4, 1, 1.6, 0.3);
    double[] strongLate = twoArrivals(0.55, 1, 1.6, 0.3);
    double[] weakEarly = twoArrivals(0.4, 1, 1.45, 0.3);
    double[] both = twoArrivals(0.55, 1, 1.45, 0.3);
    Misfit local = new LocalAdaptiveWaveform();
    Misfit whole = new AdaptiveWaveform();
    // Windows this short never hold both arrivals.
    String[] apart = {"window", "0.12"};
    assertThat(value(local, both, g, apart))
        .isCloseTo(
            value(local, strongLate, g, apart) + value(local, weakEarly, g, apart),
            withinPercentage(1e-6));
    assertThat(value(local, weakEarly, g, apart) / value(local, strongLate, g, apart))
        .isGreaterThan(0.5)
        .isGreaterThan(value(whole, weakEarly, g) / value(whole, strongLate, g));
  }

  private static double[] twoArrivals(double first, double size, double second, double other) {
    return sample(t -> size * ricker(t - first, 10) + other * ricker(t - second, 10));
  }
}
