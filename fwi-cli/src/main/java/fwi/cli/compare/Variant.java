package fwi.cli.compare;

import fwi.api.InputException;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One combination of the alternatives in settings such as {@code misfit=l2|w2-trace}.
 *
 * @param choices the value of each key that sets this variant apart
 */
public record Variant(Settings settings, Map<String, String> choices) {
  private static final int MOST = 1000;

  /** Their values are names that speak for themselves. */
  private static final Set<String> PROVIDERS =
      Set.of("misfit", "normalizer", "optimizer", "propagator", "strategy", "include");

  /** Returns every combination. The last key changes fastest. */
  public static List<Variant> expand(Settings settings) {
    List<Variant> variants = List.of(new Variant(settings, Map.of()));
    for (Setting setting : settings.all()) {
      if (!setting.text().contains("|")) {
        continue;
      }
      List<String> values =
          Stream.of(setting.text().split("\\|", -1)).map(String::strip).distinct().toList();
      if (values.contains("")) {
        throw setting.error("an alternative is empty. Write none to leave a setting out");
      }
      if (variants.size() * values.size() > MOST) {
        throw new InputException(
            "With " + setting + " there are over " + MOST + " combinations. Vary less at once.");
      }
      variants =
          variants.stream()
              .flatMap(variant -> values.stream().map(v -> variant.with(setting.withValue(v))))
              .toList();
    }
    return variants;
  }

  /**
   * Keeps the first of those variants that come to the same, without the choices that make no
   * difference to it.
   *
   * @param effect all that decides a variant's result
   */
  public static List<Variant> distinct(List<Variant> variants, Function<Variant, Object> effect) {
    Map<Object, List<Variant>> groups = new LinkedHashMap<>();
    for (Variant variant : variants) {
      groups.computeIfAbsent(effect.apply(variant), unused -> new ArrayList<>()).add(variant);
    }
    List<Variant> kept = new ArrayList<>();
    for (List<Variant> group : groups.values()) {
      Map<String, String> choices = new LinkedHashMap<>(group.get(0).choices());
      choices.keySet().removeIf(key -> values(group, key).equals(values(variants, key)));
      kept.add(new Variant(group.get(0).settings(), choices));
    }
    return kept;
  }

  /** Returns the choices in a few words, such as "w2-trace, linear, iterations=10". */
  public String name() {
    return choices.entrySet().stream()
        .map(e -> PROVIDERS.contains(e.getKey()) ? e.getValue() : e.getKey() + "=" + e.getValue())
        .collect(Collectors.joining(", "));
  }

  /** Returns the name, or with no choices that of the strategy or misfit. */
  public String label() {

    return !name().isEmpty()
        ? name()
        : settings.get(settings.isScripted() ? Keys.MISFIT : Keys.STRATEGY);
  }

  private static Set<String> values(List<Variant> variants, String key) {
    return variants.stream()
        .map(v -> v.choices().getOrDefault(key, ""))
        .collect(Collectors.toSet());
  }

  private Variant with(Setting setting) {
    Map<String, String> grown = new LinkedHashMap<>(choices);
    grown.put(setting.key(), setting.value());
    return new Variant(settings.with(setting), grown);
  }
}
