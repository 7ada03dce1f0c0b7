package fwi.engine;

import fwi.api.Component;
import fwi.api.Shot;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The weights of the components in a stage's misfit. A component's size is the misfit between its
 * observed gather and a copy that is a quarter period late, as a mean over some shots. Its weight
 * is the first component's size over its own, which cancels both its unit and the misfit's degree.
 * All shots share the weights, so a component that is faint in one shot is not lifted there.
 *
 * @param weights 1 where none is given
 * @param silences the raw amplitude up to which a component holds nothing but rounding
 */
public record Balance(Map<Component, Double> weights, Map<Component, Double> silences)
    implements Serializable {
  /** Of the loudest sample in the same unit. Solvers work in single precision. */
  static final double SILENT = 1e-6;

  private static final int SHOTS = 8;

  /** What one shot tells of one component. */
  record Sample(Component component, double peak, double size) {}

  /** Returns the user's factors as they are. */
  public static Balance given(ComponentWeights weights) {
    return new Balance(weights.factors(), Map.of());
  }

  /**
   * Measures the observed data, unless they have only one component.
   *
   * @param sample returns the samples of some shots, in their order
   */
  static Balance measure(
      ComponentWeights given, List<Shot> shots, Function<List<Integer>, List<Sample>> sample) {
    List<Component> all =
        shots.stream().flatMap(shot -> shot.components().stream()).distinct().sorted().toList();
    if (all.size() == 1) {
      return given(given);
    }
    List<Component> wanted = all.stream().filter(component -> given.of(component) > 0).toList();
    List<Sample> samples = new ArrayList<>();
    int stride = (shots.size() + SHOTS - 1) / SHOTS;
    // Further shots are read only for a component that has not been heard yet.
    for (int round = 0;
        round < stride && wanted.stream().anyMatch(c -> size(samples, c) == 0);
        round++) {
      int first = (stride / 2 + round) % stride;
      samples.addAll(
          sample.apply(
              IntStream.iterate(first, s -> s < shots.size(), s -> s + stride).boxed().toList()));
    }
    double reference =
        wanted.stream().mapToDouble(c -> size(samples, c)).filter(s -> s > 0).findFirst().orElse(0);
    Map<Component, Double> weights = new EnumMap<>(Component.class);
    Map<Component, Double> silences = new EnumMap<>(Component.class);
    for (Component component : all) {
      double size = size(samples, component);
      double share = !given.balanced() ? 1 : size > 0 ? reference / size : 0;
      weights.put(component, given.of(component) * share);
      silences.put(component, silence(samples, component));
    }
    return new Balance(weights, silences);
  }

  double weight(Component component) {
    return weights.getOrDefault(component, 1.0);
  }

  double silence(Component component) {
    return silences.getOrDefault(component, 0.0);
  }

  /** Returns the weights for the log, if any were measured. */
  Optional<String> sentence() {
    return Optional.of(
            silences.keySet().stream()
                .map(
                    component ->
                        String.format(Locale.ROOT, "%s %.3g", component, weight(component)))
                .collect(Collectors.joining(", ", "The components' weights are ", ".")))
        .filter(text -> !silences.isEmpty());
  }

  private static double size(List<Sample> samples, Component component) {
    double silence = silence(samples, component);
    return samples.stream()
        .filter(one -> one.component() == component && one.peak() > silence && one.size() > 0)
        .mapToDouble(Sample::size)
        .average()
        .orElse(0);
  }

  private static double silence(List<Sample> samples, Component component) {
    boolean pressure = component == Component.PRESSURE;
    return SILENT
        * samples.stream()
            .filter(one -> (one.component() == Component.PRESSURE) == pressure)
            .mapToDouble(Sample::peak)
            .max()
            .orElse(0);
  }
}
