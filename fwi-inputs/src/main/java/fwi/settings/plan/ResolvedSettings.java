package fwi.settings.plan;

import fwi.api.Option;
import fwi.settings.Key;
import fwi.settings.Key.Trait;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.Inputs;
import fwi.settings.plugins.KeyCheck;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Provider;
import fwi.settings.plugins.Providers;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Every setting of an experiment, with defaults written out and paths made absolute. */
public final class ResolvedSettings {
  private final Settings run;
  private final Providers providers;

  /** Takes a run's settings, with the bounds filled in. */
  @Inject
  public ResolvedSettings(Settings run, Providers providers) {
    this.run = run;
    this.providers = providers;
  }

  /** Returns settings that repeat the experiment from any folder. */
  public Map<String, String> values() {
    // A default that is written out would count as the user's, and so overrule a strategy.
    boolean scripted = run.isScripted();
    Map<String, String> values = new LinkedHashMap<>();
    for (Key<?> key : Keys.all()) {
      if (run.setting(key).isPresent()) {
        values.put(key.name(), text(run.require(key)));
      } else if (!key.is(Trait.OPTIONAL)
          && (scripted || !key.is(Trait.STAGED) || key.equals(Keys.ITERATIONS))) {
        values.put(key.name(), key.option().defaultText());
      }
    }
    addOptions(values, "", providers.selected(Kind.PROPAGATOR, run), run);
    addOptions(values, "", providers.selected(Kind.STRATEGY, run), run);
    if (scripted) {
      addStages(values);
    } else {
      run.all().stream()
          .filter(given -> KeyCheck.isStaged(Settings.withoutStage(given.key()), providers))
          .forEach(given -> values.putIfAbsent(given.key(), text(given)));
    }
    run.all().stream()
        .filter(given -> given.key().startsWith("spark.") && !isSecret(given.key()))
        .forEach(given -> values.put(given.key(), given.value()));
    return values;
  }

  /** Returns the providers that the user's settings select, each once. */
  public List<Provider<?>> providers() {
    List<Provider<?>> selected = new ArrayList<>(List.of(providers.selected(Kind.PROPAGATOR, run)));
    run.stages().forEach(stage -> selected.addAll(StageSettings.providers(stage, providers)));
    selected.add(providers.selected(Kind.STRATEGY, run));
    return selected.stream().distinct().toList();
  }

  /** Returns a value as a settings file must hold it. */
  String text(Setting given) {
    Optional<Key<?>> key = Keys.named(Settings.withoutStage(given.key()));
    if (key.filter(known -> known.is(Trait.PATH)).isPresent()
        && !given.isUnset()
        && Inputs.namesFile(given)) {
      return given.path().toString();
    }
    String name = Settings.withoutStage(given.key());
    String text =
        key.<Option<?>>map(Key::option)
            .or(() -> Optional.ofNullable(providers.options().get(name)))
            .map(given::textFor)
            .orElse(given.text());
    // A list gets spaces, lest a file's reader take it for a decimal comma.
    boolean list = text.matches("[-+\\d.,eE]+") && text.contains(",") && !text.contains("..");
    return list && key.isPresent() ? text.replace(",", ", ") : text;
  }

  private void addStages(Map<String, String> values) {
    addOptions(values, "", providers.selected(Kind.REGULARIZER, run), run);
    addOptions(values, "", providers.selected(Kind.PRECONDITIONER, run), run);
    Set<String> shared = Set.copyOf(values.keySet());
    int count = run.stageCount();
    for (int number = 1; number <= count; number++) {
      String own = "stage." + number + ".";
      run.all().stream()
          .filter(given -> given.key().startsWith(own))
          .forEach(given -> values.put(given.key(), text(given)));
      Settings stage = run.ofStage(number);
      for (Provider<?> provider : StageSettings.providers(stage, providers)) {
        if (!provider.plugin().options().stream().map(provider::key).allMatch(shared::contains)) {
          addOptions(values, count > 1 ? own : "", provider, stage);
        }
      }
    }
  }

  /** These end up in a report that gets mailed. The words are those that Spark itself redacts. */
  private static boolean isSecret(String key) {
    return key.matches("(?i).*(secret|password|token|access[.]?key).*");
  }

  private static void addOptions(
      Map<String, String> values, String prefix, Provider<?> provider, Settings settings) {
    for (Option<?> option : provider.plugin().options()) {
      String key = provider.key(option);
      values.putIfAbsent(
          prefix + key,
          settings.setting(key).map(given -> given.textFor(option)).orElse(option.defaultText()));
    }
  }
}
