package fwi.misfit.catalog;

import static fwi.misfit.catalog.Signals.DT;
import static fwi.misfit.catalog.Signals.arrival;
import static fwi.misfit.catalog.Signals.gather;
import static fwi.misfit.catalog.Signals.sample;
import static fwi.misfit.catalog.Signals.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.dsp.Fourier;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KnownValuesTest {
  @Test
  void graphSpaceSwapsTwoPointsWhereThatIsCheaper() {
    double[] g = spike(100, 3);
    // The spike goes one step, and the zero that it displaces goes one step back.
    double perSecond = 2 * 3 / 0.5;
    assertThat(value(new GraphSpace(), spike(101, 3), g, "max-shift", "0.5", "stride", "1"))
        .isCloseTo(DT * Math.pow(perSecond * DT, 2), withinPercentage(1e-9));
    assertThat(value(new GraphSpace(), spike(103, 3), g, "max-shift", "0.5", "stride", "3"))
        .isCloseTo(DT * Math.pow(perSecond * 3 * DT, 2), withinPercentage(1e-9));
  }

  @Test
  void graphSpaceWithoutShiftsIsLeastSquares() {
    assertThat(value(new GraphSpace(), spike(101, 4), spike(100, 3), "max-shift", "1e-6"))
        .isCloseTo(DT / 2 * 25, withinPercentage(1e-9));
  }

  @Test
  void graphSpaceHardlyDependsOnTheSampling() {
    Misfit misfit = new GraphSpace();
    double[][] fine = new double[2][4001];
    Arrays.setAll(fine[0], k -> Signals.ricker(k * 0.0005 - 1.1, 10));
    Arrays.setAll(fine[1], k -> Signals.ricker(k * 0.0005 - 1, 10));
    double value =
        misfit
            .against(Gather.of(0.0005, new double[][] {fine[1]}), Signals.context(misfit))
            .evaluate(Gather.of(0.0005, new double[][] {fine[0]}))
            .value();
    assertThat(value)
        .isCloseTo(value(misfit, arrival(1.1, 1), arrival(1, 1)), withinPercentage(20));
  }

  @Test
  void kantorovichRubinsteinMovesMassOrDropsIt() {
    Misfit misfit = new KantorovichRubinstein();
    String[] exact = {"smoothing", "0", "bound", "0.2"};
    double mass = 3 * DT;
    assertThat(value(misfit, spike(120, 3), spike(100, 3), exact))
        .isCloseTo(mass * 20 * DT, withinPercentage(1e-9));
    assertThat(value(misfit, spike(220, 3), spike(100, 3), exact))
        .isCloseTo(2 * mass * 0.2, withinPercentage(1e-9));
  }

  @Test
  void awiOfAFullBandSignalIsHalfTheShiftSquared() {
    assertThat(value(new AdaptiveWaveform(), spike(150, 7), spike(100, 3), "max-shift", "1e6"))
        .isCloseTo(0.4 * 0.4 / 2, withinPercentage(1e-3));
  }

  @Test
  void thePapersAwiAddsTheFiltersOwnWidth() {
    String[] paper = {"max-shift", "1e6", "subtract", "false"};
    double atMatch = value(new AdaptiveWaveform(), arrival(1, 1), arrival(1, 1), paper);
    assertThat(atMatch).isPositive();
    assertThat(value(new AdaptiveWaveform(), arrival(1.3, 1), arrival(1, 1), paper) - atMatch)
        .isCloseTo(0.3 * 0.3 / 2, withinPercentage(0.1));
  }

  @Test
  void awiRisesWithTheShiftOverSeveralPeriods() {
    double[] values = new double[80];
    Arrays.setAll(
        values, i -> value(new AdaptiveWaveform(), arrival(1 + i * 0.005, 1), arrival(1, 1)));
    assertThat(values).isSorted();
  }

  @Test
  void envelopeSeesTheModulationAndNotThePhase() {
    double[] g = sample(t -> Math.exp(-Math.pow((t - 1) / 0.2, 2)) * Math.cos(100 * t));
    double[] f = sample(t -> 3 * Math.exp(-Math.pow((t - 1) / 0.2, 2)) * Math.sin(100 * t));
    assertThat(value(new EnvelopeDifference(), f, g, "floor", "1e-9"))
        .isCloseTo(4 / 2.0 * 0.2 * Math.sqrt(Math.PI / 2), withinPercentage(1e-4));
  }

  @Test
  void correlationIsOneLessTheCosine() {
    double[] f = spike(100, 30);
    f[7] = 40;
    assertThat(value(new Correlation(), f, spike(100, 2))).isCloseTo(1 - 0.6, within(1e-4));
  }

  @Test
  void huberIsQuadraticAndThenLinear() {
    double[] g = sample(t -> 2);
    double[] f = g.clone();
    f[3] += 0.5;
    f[9] -= 10;
    assertThat(value(new Huber(), f, g, "threshold", "0.5"))
        .isCloseTo(DT * (0.125 + 9.5), withinPercentage(1e-9));
  }

  @Test
  void fullBalanceMakesAWeakTraceCountLikeAStrongOne() {
    for (Misfit misfit :
        new Misfit[] {new GraphSpace(), new KantorovichRubinstein(), new EnvelopeDifference()}) {
      double both =
          misfit
              .against(
                  gather(arrival(1, 5), arrival(1, 0.25)), Signals.context(misfit, "balance", "1"))
              .evaluate(gather(arrival(1.1, 5), arrival(1.1, 0.25)))
              .value();
      assertThat(both)
          .isCloseTo(2 * value(misfit, arrival(1.1, 5), arrival(1, 5)), withinPercentage(1e-6));
    }
  }

  @Test
  void theDominantPeriodSurvivesNoiseAndBias() {
    Random random = new Random(1);
    double[][] traces = new double[40][];
    Arrays.setAll(
        traces, r -> sample(t -> 3 + Signals.ricker(t - 1, 10) + 0.05 * random.nextGaussian()));
    assertThat(Fourier.dominantPeriod(gather(traces))).isCloseTo(0.1, withinPercentage(15));
  }

  private static double[] spike(int at, double size) {
    double[] trace = new double[251];
    trace[at] = size;
    return trace;
  }
}
