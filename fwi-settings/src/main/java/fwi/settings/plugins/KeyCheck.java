package fwi.settings.plugins;

import fwi.engine.Notices;
import fwi.settings.Key;
import fwi.settings.Key.Trait;
import fwi.settings.Keys;
import fwi.settings.Nearest;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;

/** Holds every given key against the runner's keys and the providers' options. */
public final class KeyCheck {
  private final Settings settings;
  private final Providers providers;
  private final Notices notices;

  private KeyCheck(Settings settings, Providers providers, Notices notices) {
    this.settings = settings;
    this.providers = providers;
    this.notices = notices;
  }

  /** Refuses an unknown key or a malformed value, and notes a setting that has no effect. */
  public static void check(Settings settings, Providers providers, Notices notices) {
    settings.all().forEach(new KeyCheck(settings, providers, notices)::check);
  }

  /** Returns whether a stage may set a key. */
  public static boolean isStaged(String name, Providers providers) {
    return Keys.named(name)
        .or(() -> kindThatDeclares(name, providers).map(Kind::key))
        .filter(key -> key.is(Trait.STAGED))
        .isPresent();
  }

  /** Refuses a strategy's choice of a key that no stage may set. */
  public static void requireStaged(Setting choice, Providers providers) {
    if (!isStaged(choice.key(), providers)) {
      throw choice.error(
          "no stage can set this key. The command fwi settings lists those that one can");
    }
  }

  private void check(Setting setting) {
    if (setting.key().startsWith("spark.")) {
      return;
    }
    Matcher staged = Settings.STAGE_KEY.matcher(setting.key());
    boolean inStage = staged.matches();
    String name = inStage ? staged.group(2) : setting.key();
    Optional<Key<?>> key = Keys.named(name);
    Optional<Kind<?>> kind = kindThatDeclares(name, providers);
    if (key.isEmpty() && kind.isEmpty()) {
      String prefix = setting.key().substring(0, setting.key().length() - name.length());
      throw setting.error(
          "unknown key."
              + Nearest.hint(setting.key(), known(prefix))
              + " The command fwi settings lists all keys");
    }
    if (inStage && !key.orElseGet(() -> kind.orElseThrow().key()).is(Trait.STAGED)) {
      throw setting.error("a stage cannot change this. Set " + name + " for the whole run");
    }
    if (!inStage && name.startsWith(Keys.MODEL_START.name()) && !setting.isUnset()) {
      throw setting.error("only a stage can set this. Set model.initial for the whole run");
    }
    if (name.equals(Keys.INCLUDE.name()) && !setting.isUnset()) {
      throw setting.error("only a settings file or the command line can include another file");
    }
    List<Settings> users =
        settings.stages().stream()
            .filter(stage -> stage.setting(name).equals(Optional.of(setting)))
            .toList();
    if (users.isEmpty()) {
      notices.note(setting + " has no effect: every stage sets its own.");
    } else if (key.isPresent()) {
      users.get(0).find(key.get());
    } else if (users.stream().noneMatch(stage -> isRead(name, kind.orElseThrow(), stage))) {
      Kind<?> owner = kind.orElseThrow();
      String chosen = owner.isList() ? "in " + owner.key().name() : users.get(0).get(owner.key());
      notices.note(
          "%s is ignored: it is no option of the %s %s.".formatted(setting, owner.name(), chosen));
    }
  }

  /** A strategy may yet choose the provider that reads an option. */
  private boolean isRead(String name, Kind<?> kind, Settings stage) {
    boolean open =
        !stage.isScripted() && kind.key().is(Trait.STAGED) && stage.setting(kind.key()).isEmpty();
    return open
        || providers.listed(kind, stage).stream().anyMatch(provider -> declares(provider, name));
  }

  private static Optional<Kind<?>> kindThatDeclares(String key, Providers providers) {
    return Kind.all().stream()
        .filter(kind -> providers.all(kind).stream().anyMatch(provider -> declares(provider, key)))
        .findFirst();
  }

  private static boolean declares(Provider<?> provider, String key) {
    return provider.plugin().options().stream().map(provider::key).anyMatch(key::equals);
  }

  private List<String> known(String prefix) {
    Set<String> names = new LinkedHashSet<>();
    Keys.all().forEach(key -> names.add(key.name()));
    names.addAll(providers.options().keySet());
    List<String> known = new ArrayList<>(names.stream().map(name -> prefix + name).toList());
    Keys.all().stream()
        .filter(key -> key.is(Trait.STAGED))
        .forEach(key -> known.add("stage.1." + key.name()));
    return known;
  }
}
