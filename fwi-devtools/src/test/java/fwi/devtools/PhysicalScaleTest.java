package fwi.devtools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Band;
import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Normalizer;
import fwi.api.Plugin;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Provider;
import fwi.settings.plugins.Providers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The same samples on the axes of seismics, ultrasound and radar must give one adjoint source, up
 * to the unit of the value. A default in seconds, hertz or metres would break that.
 */
class PhysicalScaleTest {
  private static final Providers PROVIDERS = Providers.withJars(List.of());

  /** Each misfit with one normalizer, and each normalizer with one misfit. */
  static Stream<Arguments> builtIn() {
    return Stream.concat(
        PROVIDERS.all(Kind.MISFIT).stream().map(misfit -> Arguments.of(misfit.name(), "linear")),
        PROVIDERS.all(Kind.NORMALIZER).stream()
            .filter(normalizer -> !List.of("linear", "mass").contains(normalizer.name()))
            .map(normalizer -> Arguments.of("w2-trace", normalizer.name())));
  }

  @ParameterizedTest
  @MethodSource("builtIn")
  void ultrasoundAndRadarTakeTheSeismicCourse(String misfit, String normalizer) {
    double[] seismic = relativeSlopes(misfit, normalizer, 10, 2000);
    double tolerance = 1e-6 * Arrays.stream(seismic).map(Math::abs).max().orElseThrow();
    assertThat(tolerance).isPositive();
    assertThat(relativeSlopes(misfit, normalizer, 2e-4, 1500))
        .containsExactly(seismic, within(tolerance));
    assertThat(relativeSlopes(misfit, normalizer, 0.02, 1e8))
        .containsExactly(seismic, within(tolerance));
  }

  private static double[] relativeSlopes(
      String misfitName, String normalizerName, double spacing, double velocity) {
    Misfit misfit = named(Kind.MISFIT, misfitName);
    Normalizer normalizer = named(Kind.NORMALIZER, normalizerName);
    double interval = 2 * spacing / velocity;
    double frequency = 1 / (20 * interval);
    Context context =
        Context.of(misfit)
            .withNormalizer(normalizer, Context.of(normalizer))
            .withBand(Band.of(0.2 * frequency, frequency, 2.2 * frequency));
    List<Position> line =
        DoubleStream.of(0, 1, 2, 4, 5, 6.5, 7, 40)
            .mapToObj(x -> Position.ofXz(x * spacing, spacing))
            .toList();
    Gather observed = Gather.of(Shot.of(Position.ofXz(0, 0), line), interval, arrivals(50, 3));
    Evaluation result =
        misfit.against(observed, context).evaluate(observed.withTraces(arrivals(63, 2)));
    return Stream.of(result.adjointSource())
        .flatMapToDouble(Arrays::stream)
        .map(x -> x / result.value())
        .toArray();
  }

  /** Returns Ricker wavelets of twenty samples a period. */
  private static double[][] arrivals(double first, double moveout) {
    double[][] traces = new double[8][200];
    for (int r = 0; r < traces.length; r++) {
      for (int k = 0; k < traces[r].length; k++) {
        double phase = Math.PI * (k - first - moveout * r - 0.37) / 20;
        traces[r][k] = (1 - 2 * phase * phase) * Math.exp(-phase * phase) / (1 + r);
      }
    }
    return traces;
  }

  private static <T extends Plugin> T named(Kind<T> kind, String name) {
    return PROVIDERS.all(kind).stream()
        .filter(found -> found.name().equals(name))
        .map(Provider::plugin)
        .findFirst()
        .orElseThrow();
  }
}
