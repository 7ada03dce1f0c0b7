package fwi.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Component;
import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Misfit;
import fwi.api.Normalizer;
import fwi.api.Plugin;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.dsp.LocalFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a shot is split into components and lines, and how those are weighted. */
class ComponentsTest {
  private static final Sampling RECORD = Sampling.of(60, 0.01);
  private static final List<Component> BOTH = List.of(Component.PRESSURE, Component.VZ);

  /** Two lines of four receivers, which run along y. */
  private static final Shot SHOT =
      Shot.of(
              Position.ofXyz(0, 0, 0),
              IntStream.range(0, 8)
                  .mapToObj(r -> Position.ofXyz(r < 4 ? 0 : 90, 10 * (r % 4), 0))
                  .toList())
          .recording(BOTH);

  /** Least squares times the observed peak to a power, which gives it any degree. */
  private record Squares(int degree, boolean isTraceWise, List<Gather> seen) implements Misfit {
    @Override
    public String name() {
      return "squares";
    }

    @Override
    public String description() {
      return "";
    }

    @Override
    public Comparison against(Gather observed, Context context) {
      seen.add(observed);
      double scale = Math.pow(observed.peak(), degree - 2);
      return synthetic -> {
        double[][] source = synthetic.copyOfTraces();
        double value = 0;
        for (int r = 0; r < source.length; r++) {
          for (int k = 0; k < source[r].length; k++) {
            double residual = source[r][k] - observed.trace(r)[k];
            value += scale * residual * residual / 2;
            source[r][k] = scale * residual;
          }
        }
        return Evaluation.of(value, source);
      };
    }
  }

  private static final class Unused implements Normalizer {
    @Override
    public String name() {
      return "unused";
    }

    @Override
    public String description() {
      return "";
    }

    @Override
    public Mapping fit(Gather observed, UnitMass unitMass, Context context) {
      throw new AssertionError();
    }
  }

  private final List<Gather> seen = new ArrayList<>();

  private static <T extends Plugin> Configured<T> configured(T plugin) {
    return new Configured<>(plugin, Context.of(plugin), "plugin " + plugin.name(), false);
  }

  private DataTerm term(int degree, boolean traceWise, ComponentWeights weights, int... lags) {
    return new DataTerm(
        Processing.none(RECORD),
        Optional.of(lags)
            .filter(some -> some.length > 0)
            .map(some -> new SourceEstimator(some, 1e-3)),
        List.of(),
        configured(new Unused()),
        configured(new Squares(degree, traceWise, seen)),
        weights);
  }

  /** Returns pulses that are so late, with an amplitude for each component. */
  private static Gather gather(double late, double pressure, double vz) {
    double[][] traces = new double[16][RECORD.count()];
    for (int r = 0; r < traces.length; r++) {
      Wavelet pulse = Wavelet.ricker(10, 0.2 + 0.01 * (r % 8) + late);
      double amplitude = r < 8 ? pressure : vz;
      Arrays.setAll(traces[r], k -> amplitude * pulse.at(RECORD.time(k)));
    }
    return Gather.of(SHOT, RECORD.interval(), traces);
  }

  private static ShotMisfit misfit(DataTerm term, int shot, Gather... survey) {
    Recording recording = number -> survey[number];
    Balance balance =
        Balance.measure(
            term.weights(),
            Collections.nCopies(survey.length, SHOT),
            some ->
                some.stream()
                    .flatMap(s -> new ShotMisfit(term, recording, s).sample(2).stream())
                    .toList());
    return new ShotMisfit(term, balance, new ShotProcessing(term, recording, shot), shot);
  }

  /** Returns the share of vz in the misfit, when all traces are late alike. */
  private static double shareOfVz(ShotMisfit misfit, double vz) {
    double[][] traces = gather(0.01, 5, vz).traces();
    double both = misfit.evaluate(gather(0.01, 5, vz)).value();
    System.arraycopy(gather(0, 5, vz).traces(), 0, traces, 0, 8);
    return misfit.evaluate(Gather.of(SHOT, RECORD.interval(), traces)).value() / both;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 4})
  void componentsCountAlikeInAnyUnitAndDegree(int degree) {
    ShotMisfit misfit = misfit(term(degree, true, ComponentWeights.EQUAL), 0, gather(0, 5, 3e-9));
    assertThat(shareOfVz(misfit, 3e-9)).isCloseTo(0.5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"3, true, 0.75", "0, true, 0", "25, false, 0.5"})
  void theUsersWeightsCount(double factor, boolean balanced, double share) {
    var weights = new ComponentWeights(Map.of(Component.VZ, factor), balanced);
    assertThat(shareOfVz(misfit(term(2, true, weights), 0, gather(0, 5, 1)), 1))
        .isCloseTo(share, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-17})
  void aComponentThatIsSilentInOneShotIsLeftOutThere(double silence) {
    Gather[] survey = {gather(0, 5, silence), gather(0, 5, 3e-9)};
    DataTerm term = term(0, true, ComponentWeights.EQUAL);
    assertThat(shareOfVz(misfit(term, 0, survey), 3e-9)).isZero();
    assertThat(shareOfVz(misfit(term, 1, survey), 3e-9)).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void aComponentIsSoughtBeyondTheFirstShotsThatAreTried() {
    Gather[] survey = Collections.nCopies(20, gather(0, 5, 0)).toArray(Gather[]::new);
    survey[0] = gather(0, 5, 3e-9);
    assertThat(shareOfVz(misfit(term(2, true, ComponentWeights.EQUAL), 0, survey), 3e-9))
        .isCloseTo(0.5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"true, 8", "false, 4"})
  void onlyATraceWiseMisfitSeesSeveralLinesAtOnce(boolean traceWise, int traces) {
    assertThat(
            new ShotMisfit(term(2, traceWise, ComponentWeights.EQUAL), shot -> gather(0, 1, 1), 0)
                .observed()
                .traceCount())
        .isEqualTo(16);
    assertThat(seen)
        .hasSize(16 / traces)
        .allMatch(part -> part.traceCount() == traces && part.shot().components().size() == 1);
  }

  @Test
  void theAdjointSourceIsExactThroughLinesWeightsAndEstimates() {
    ShotMisfit misfit =
        misfit(term(1, false, ComponentWeights.EQUAL, -2, 0, 2), 0, gather(0, 5, 1e-3));
    Gather synthetic = gather(0.033, 2, 3e-3);
    double[][] source = misfit.evaluate(synthetic).adjointSource();
    for (int trace : new int[] {1, 6, 9, 15}) {
      double step = trace < 8 ? 1e-5 : 1e-8;
      synthetic.trace(trace)[27] += step;
      double up = misfit.evaluate(synthetic).value();
      synthetic.trace(trace)[27] -= 2 * step;
      double down = misfit.evaluate(synthetic).value();
      synthetic.trace(trace)[27] += step;
      assertThat(source[trace][27]).isCloseTo((up - down) / (2 * step), withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 0", "Infinity, 0.1"})
  void eachComponentGetsItsOwnNoise(double snr, double level) {
    Gather clean = gather(0, 5, 3e-9);
    Noise noise = new Noise(1, snr, level);
    Gather noisy =
        noise
            .addTo(
                shot -> clean, noise.amplitudes(Collections.singletonList(noise.measure(clean, 0))))
            .gather(0);
    for (Component component : BOTH) {
      double[] energies = new double[2];
      for (int r : SHOT.receiversOf(component)) {
        for (int k = 0; k < RECORD.count(); k++) {
          energies[0] += Math.pow(clean.trace(r)[k], 2);
          energies[1] += Math.pow(noisy.trace(r)[k] - clean.trace(r)[k], 2);
        }
      }
      assertThat(Math.sqrt(energies[1] / energies[0])).isCloseTo(0.1, withinPercentage(6));
    }
  }

  @Test
  void theVerdictHearsAFaintComponent() {
    Gather observed = gather(0, 5, 3e-9);
    double[][] synthetic = gather(0, 5, -3e-9).traces();
    assertThat(LocalFit.of(Fit.of(observed, synthetic), 0.1).unexplained())
        .isCloseTo(0.5, within(0.02));
  }

  @Test
  void aPluginForTwoDimensionsIsRefusedByName() {
    Configured<Normalizer> flat = configured(new Unused());
    assertThat(flat.on(Grid.of(3, 3, 1, 1))).isSameAs(flat);
    assertThatThrownBy(() -> flat.on(Grid.of(3, 3, 3, 1, 1, 1)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("plugin unused", "three dimensions");
  }
}
