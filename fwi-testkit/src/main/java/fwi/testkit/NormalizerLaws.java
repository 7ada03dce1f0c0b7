package fwi.testkit;

import fwi.api.Context;
import fwi.api.Densities;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit.Comparison;
import fwi.api.Normalizer;
import fwi.api.Normalizer.Mapping;
import fwi.api.Normalizer.UnitMass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * What every normalizer promises. For fixed weights w, the number w'm(f) has the derivative
 * pullBack(w), so it can be put to the same tests as a misfit.
 */
final class NormalizerLaws {
  private static final double MASS_TOLERANCE = 1e-9;

  private final Normalizer normalizer;
  private final Context context;
  private final long seed;

  NormalizerLaws(Normalizer normalizer, Context context, long seed) {
    this.normalizer = normalizer;
    this.context = context;
    this.seed = seed;
  }

  List<Rule> rules() {
    List<Rule> rules = new ArrayList<>();
    rules.add(
        Rule.plain(
            "non-negative",
            "no mass is negative",
            () -> eachDensity((unit, masses) -> nonNegative(masses))));
    rules.add(
        Rule.plain(
            "unit-mass",
            "each trace, or the gather, sums to one",
            () -> eachDensity(NormalizerLaws::unitMass)));
    rules.add(
        new Rule("pull-back", "the pull-back is the transpose of the derivative", this::pullBack));
    rules.add(
        Rule.plain("reusable", "densities outlive later calls and pull-backs", this::reusable));
    rules.addAll(
        GatherLaws.rules(
            List.of(function(UnitMass.TRACE), function(UnitMass.GATHER)), () -> {}, () -> {}));
    return rules;
  }

  private GatherFunction<Normalizer> function(UnitMass unit) {
    return new GatherFunction<>(
        Normalizer.class,
        normalizer,
        context,
        (instance, observed, given) -> probe(instance.fit(observed, unit, given)),
        seed);
  }

  private Comparison probe(Mapping mapping) {
    return signal -> {
      Densities densities = mapping.apply(signal);
      List<double[][]> weights = weights(signal, densities.count());
      double value = Numbers.dot(masses(densities), flat(weights));
      return Evaluation.of(value, densities.pullBack(weights));
    };
  }

  /** Their mean is not zero, or the derivative of the division by the sum would hide. */
  private List<double[][]> weights(Gather signal, int count) {
    Random random = new Random(~seed);
    int size = signal.traceCount() * signal.sampleCount();
    return IntStream.range(0, count)
        .mapToObj(part -> Numbers.rows(random.doubles(size).toArray(), signal.sampleCount()))
        .toList();
  }

  private String pullBack() {
    double worst = 0;
    for (UnitMass unit : UnitMass.values()) {
      worst =
          Math.max(
              worst,
              Violation.during("For UnitMass." + unit, () -> DerivativeLaw.check(function(unit))));
    }
    return "error " + Numbers.rough(worst);
  }

  private void reusable() {
    for (UnitMass unit : UnitMass.values()) {
      GatherPair pair = function(unit).pair();
      Gather signal = pair.synthetic();
      Mapping mapping = normalizer.fit(pair.observed(), unit, pair.withBand(context));
      Densities densities = mapping.apply(signal);
      double[] before = masses(densities);
      double[] first = Numbers.flat(densities.pullBack(weights(signal, densities.count())));
      int count = mapping.apply(pair.observed()).count();
      Violation.unless(
          count == densities.count(),
          "One signal gave " + densities.count() + " densities and another " + count + ".");
      double[] second = Numbers.flat(densities.pullBack(weights(signal, count)));
      Violation.unless(
          Arrays.equals(before, masses(densities)) && Arrays.equals(first, second),
          "The masses or the pull-back changed after a later call. Shared scratch space, or a pull-back that overwrites what it keeps?");
    }
  }

  private void eachDensity(BiConsumer<UnitMass, double[][]> test) {
    for (UnitMass unit : UnitMass.values()) {
      GatherPair pair = function(unit).pair();
      Map<String, GatherPair> cases = new LinkedHashMap<>();
      cases.put("With the observed signal", pair.with(pair.g(), pair.g()));
      cases.put("With a shifted signal", pair);
      cases.put(
          "With a signal five times as strong as the observed",
          pair.with(pair.g(), Numbers.times(5, pair.f())));
      cases.put("With amplitudes of 1e-15", pair.scaled(1e-15));
      cases.put("With amplitudes of 1e15", pair.scaled(1e15));
      cases.putAll(GatherLaws.deadCases(pair));
      cases.forEach(
          (name, signals) ->
              Violation.during(
                  name + " and UnitMass." + unit,
                  () -> {
                    Densities densities =
                        normalizer
                            .fit(signals.observed(), unit, signals.withBand(context))
                            .apply(signals.synthetic());
                    for (int part = 0; part < densities.count(); part++) {
                      test.accept(unit, densities.get(part));
                    }
                    return densities;
                  }));
    }
  }

  private static void nonNegative(double[][] masses) {
    for (int r = 0; r < masses.length; r++) {
      for (int k = 0; k < masses[r].length; k++) {
        if (!(masses[r][k] >= 0)) {
          throw new Violation(
              "The mass at trace %s, sample %s is %s. A constant from the observed data does not keep every synthetic sample positive: continue the map smoothly below a floor."
                  .formatted(r, k, Numbers.text(masses[r][k])));
        }
      }
    }
  }

  private static void unitMass(UnitMass unit, double[][] masses) {
    double[][] groups = unit == UnitMass.TRACE ? masses : new double[][] {Numbers.flat(masses)};
    for (int r = 0; r < groups.length; r++) {
      double sum = Arrays.stream(groups[r]).sum();
      Violation.unless(
          Math.abs(sum - 1) <= MASS_TOLERANCE,
          "%s sums to %s, which is %s from one. Is the UnitMass ignored, or a sample interval included? Densities.fromWeights does the division."
              .formatted(
                  unit == UnitMass.TRACE ? "Trace " + r : "The gather",
                  Numbers.text(sum),
                  Numbers.text(Math.abs(sum - 1))));
    }
  }

  private static double[] masses(Densities densities) {
    return flat(IntStream.range(0, densities.count()).mapToObj(densities::get).toList());
  }

  private static double[] flat(List<double[][]> parts) {
    return Numbers.flat(parts.stream().map(Numbers::flat).toArray(double[][]::new));
  }
}
