package fwi.normalize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Context;
import fwi.api.Densities;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Normalizer;
import fwi.api.Normalizer.Mapping;
import fwi.api.Normalizer.UnitMass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class NormalizersTest {
  private static final Gather OBSERVED = noise(1, 1);

  static Stream<Arguments> settings() {
    List<Arguments> all = new ArrayList<>();
    for (Normalizer normalizer :
        List.of(
            new Linear(),
            new Split(),
            new Square(),
            new Envelope(),
            new Softplus(),
            new Exponential())) {
      for (UnitMass unitMass : UnitMass.values()) {
        for (String scope : List.of("gather", "trace")) {
          all.add(Arguments.of(normalizer, unitMass, Context.of(normalizer).with("scope", scope)));
        }
      }
    }
    for (Normalizer normalizer : List.of(new Softplus(), new Exponential())) {
      Context both = Context.of(normalizer).with("polarity", "both").with("scope", "trace");
      all.add(Arguments.of(normalizer, UnitMass.TRACE, both));
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("settings")
  void pullsBackExactlyBeyondTheObservedRange(Normalizer n, UnitMass unitMass, Context context) {
    Mapping mapping = n.fit(OBSERVED, unitMass, context);
    Gather signal = noise(2, 3);
    Gather direction = noise(3, 1);
    Densities densities = mapping.apply(signal);
    double h = 1e-6;
    Densities up = mapping.apply(sum(signal, h, direction));
    Densities down = mapping.apply(sum(signal, -h, direction));
    List<double[][]> probes = new ArrayList<>();
    double expected = 0;
    for (int part = 0; part < densities.count(); part++) {
      double[][] probe = noise(4 + part, 1).traces();
      expected += (dot(probe, up.get(part)) - dot(probe, down.get(part))) / (2 * h);
      probes.add(probe);
    }
    assertThat(dot(densities.pullBack(probes), direction.traces()) / expected)
        .isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void ignoresTheUnitOfAmplitude(Normalizer n, UnitMass unitMass, Context context) {
    double[] plain = n.fit(OBSERVED, unitMass, context).apply(noise(2, 3)).get(0)[1];
    for (double unit : new double[] {1e-200, 1e-10, 1e10, 1e200}) {
      Mapping mapping = n.fit(noise(1, unit), unitMass, context);
      assertThat(mapping.apply(noise(2, 3 * unit)).get(0)[1]).containsExactly(plain, within(1e-13));
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void staysPositiveAndFiniteAtAnyStrength(Normalizer n, UnitMass unitMass, Context context) {
    double[][] dead = OBSERVED.copyOfTraces();
    Arrays.fill(dead[1], 0);
    List<Gather> observations =
        List.of(OBSERVED, OBSERVED.withTraces(dead), map(OBSERVED, x -> Math.max(x, 0)));
    for (Gather observed : observations) {
      for (double strength : new double[] {0, 1e-80, 1e3, 1e80}) {
        Densities densities = n.fit(observed, unitMass, context).apply(noise(2, strength));
        List<double[][]> probes = new ArrayList<>();
        for (int part = 0; part < densities.count(); part++) {
          assertThat(flat(densities.get(part)).min().orElseThrow()).isPositive();
          assertThat(flat(densities.get(part)).sum())
              .isCloseTo(unitMass == UnitMass.TRACE ? 3 : 1, within(1e-12));
          probes.add(noise(4, 1).traces());
        }
        assertThat(flat(densities.pullBack(probes)).sum()).isFinite();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("settings")
  void fitsNothingToAGatherOfZeros(Normalizer n, UnitMass unitMass, Context context) {
    Densities densities = n.fit(noise(1, 0), unitMass, context).apply(OBSERVED);
    assertThat(flat(densities.get(0)).distinct().count()).isOne();
    var probes = Stream.generate(() -> noise(4, 1).traces()).limit(densities.count()).toList();
    assertThat(flat(densities.pullBack(probes)).toArray()).containsOnly(0);
  }

  @Test
  void eachWeightFollowsItsFormula() {
    double c = -1.1 * flat(OBSERVED.traces()).min().orElseThrow();
    double peak = OBSERVED.peak();
    assertWeights(Context.of(new Linear()), new Linear(), 0, g -> g + c);
    double own = -1.5 * Arrays.stream(OBSERVED.trace(0)).min().orElseThrow();
    Context byTrace = Context.of(new Linear()).with("scope", "trace").with("factor", "1.5");
    assertWeights(byTrace, new Linear(), 0, g -> g + own);
    Context sharp = Context.of(new Split()).with("floor", "1e-9");
    assertWeights(sharp, new Split(), 0, g -> Math.max(g, 0));
    assertWeights(sharp, new Split(), 1, g -> Math.max(-g, 0));
    assertWeights(Context.of(new Square()), new Square(), 0, g -> g * g + 1e-6 * peak * peak);
    assertWeights(
        Context.of(new Softplus()),
        new Softplus(),
        0,
        g -> Math.log1p(Math.exp(4 * g / peak)) + 1e-3);
    assertWeights(
        Context.of(new Exponential()), new Exponential(), 0, g -> Math.exp(2 * g / peak) + 1e-3);
  }

  @Test
  void theEnvelopeOfAModulatedPulseIsThePulse() {
    double[] pulse = new double[300];
    Arrays.setAll(pulse, k -> Math.exp(-(k - 120) * (k - 120) / 400.0));
    double[] wave = new double[300];
    Arrays.setAll(wave, k -> pulse[k] * Math.sin(k));
    Gather gather = Gather.of(0.01, new double[][] {wave});
    Context context = Context.of(new Envelope()).with("floor", "1e-12");
    assertThat(new Envelope().fit(gather, UnitMass.TRACE, context).apply(gather).get(0)[0])
        .containsExactly(normalized(pulse), within(1e-10));
  }

  @Test
  void linearCountsTheSamplesBelowItsFloor() {
    AtomicLong count = new AtomicLong();
    Context context = Context.of(new Linear()).withTally((event, n) -> count.addAndGet(n));
    Gather observed = Gather.of(1, new double[][] {{-1, 0, 2, 1}});
    Mapping mapping = new Linear().fit(observed, UnitMass.TRACE, context);
    mapping.apply(observed);
    assertThat(count).hasValue(0);
    double[] masses = mapping.apply(Gather.of(1, new double[][] {{-9, -2, -1.1, -1}})).get(0)[0];
    assertThat(count).hasValue(3);
    assertThat(masses).isSorted().doesNotHaveDuplicates();
  }

  @Test
  void massDividesAndRefusesNegativeSamples() {
    Mass mass = new Mass();
    Gather observed = Gather.of(1, new double[][] {{1, 0, 3}, {0, 0, 0}});
    Mapping mapping = mass.fit(observed, UnitMass.TRACE, Context.of(mass));
    assertThat(mapping.apply(observed).get(0))
        .isDeepEqualTo(new double[][] {{0.25, 0, 0.75}, {1 / 3.0, 1 / 3.0, 1 / 3.0}});
    assertThatThrownBy(() -> mapping.apply(map(observed, x -> -x)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("synthetic", "negative", "normalizer = linear");
    assertThatThrownBy(() -> mass.fit(OBSERVED, UnitMass.TRACE, Context.of(mass)))
        .hasMessageContaining("observed");
  }

  @Test
  void bothPolaritiesGiveTheDensitiesOfTheSignalAndOfItsNegative() {
    double peak = OBSERVED.peak();
    Context softplus = Context.of(new Softplus()).with("polarity", "both");
    Context exponential = Context.of(new Exponential()).with("polarity", "both");
    for (int part = 0; part < 2; part++) {
      double gain = (1 - 2 * part) / peak;
      assertWeights(softplus, new Softplus(), part, f -> Math.log1p(Math.exp(4 * gain * f)) + 1e-3);
      assertWeights(exponential, new Exponential(), part, f -> Math.exp(2 * gain * f) + 1e-3);
    }
  }

  private static void assertWeights(
      Context context, Normalizer normalizer, int part, DoubleUnaryOperator weight) {
    double[] expected = normalized(map(OBSERVED, weight).trace(0));
    assertThat(normalizer.fit(OBSERVED, UnitMass.TRACE, context).apply(OBSERVED).get(part)[0])
        .containsExactly(expected, within(1e-14));
  }

  private static double[] normalized(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(w -> w / sum).toArray();
  }

  private static Gather noise(long seed, double size) {
    Random random = new Random(seed);
    double[][] traces = new double[3][];
    Arrays.setAll(traces, r -> random.doubles(37, -1, 1).map(x -> x * size / (r + 1)).toArray());
    return Gather.of(0.004, traces);
  }

  private static Gather map(Gather gather, DoubleUnaryOperator function) {
    double[][] traces = new double[gather.traceCount()][];
    Arrays.setAll(traces, r -> Arrays.stream(gather.trace(r)).map(function).toArray());
    return gather.withTraces(traces);
  }

  private static Gather sum(Gather gather, double step, Gather direction) {
    double[][] traces = gather.zeros();
    for (int r = 0; r < traces.length; r++) {
      for (int k = 0; k < traces[r].length; k++) {
        traces[r][k] = gather.trace(r)[k] + step * direction.trace(r)[k];
      }
    }
    return gather.withTraces(traces);
  }

  private static DoubleStream flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream);
  }

  private static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int r = 0; r < a.length; r++) {
      for (int k = 0; k < a[r].length; k++) {
        sum += a[r][k] * b[r][k];
      }
    }
    return sum;
  }
}
