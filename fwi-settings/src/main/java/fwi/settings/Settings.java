package fwi.settings;

import fwi.api.InputException;
import fwi.settings.Key.Trait;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The user's settings, immutable. Values are checked as they are read. */
public final class Settings implements Serializable {
  /** Matches {@code stage.N.KEY}, with N and KEY as its groups. */
  public static final Pattern STAGE_KEY = Pattern.compile("stage\\.([1-9]\\d{0,3})\\.(.+)");

  /** A circle through linked folders never repeats a path. */
  private static final int DEEPEST_INCLUDE = 16;

  private static final long serialVersionUID = 1;

  private final LinkedHashMap<String, Setting> byKey = new LinkedHashMap<>();

  private Settings() {}

  /** Returns no settings. */
  public static Settings empty() {
    return new Settings();
  }

  /** Returns the settings in a properties file. */
  public static Settings read(Path file) {
    return empty()
        .withIncluded(SettingsFile.read(file), List.of(file.toAbsolutePath().normalize()));
  }

  /** Returns these settings, overridden by {@code key=value} arguments. */
  public Settings withArguments(List<String> arguments) {
    List<Setting> given = new ArrayList<>();
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            "Expected key=value, with no space around the =, but found '" + argument + "'.");
      }
      String key = argument.substring(0, equals);
      given.add(Setting.of(key, argument.substring(equals + 1), "command line"));
    }
    return withIncluded(given, List.of());
  }

  /** Returns these settings over those of the file that they include, if they name one. */
  public Settings withIncluded() {
    return empty().withIncluded(List.copyOf(all()), List.of());
  }

  /** Returns these settings with one more, which overrides any of its key. */
  public Settings with(Setting setting) {
    return withAll(List.of(setting));
  }

  /** Returns these settings with a value for a key that the user left open. */
  public Settings withDefault(Key<?> key, Object value) {
    return setting(key).isPresent() ? this : with(Setting.of(key.name(), "" + value, "default"));
  }

  /** Returns all that was given, in order. */
  public Collection<Setting> all() {
    return Collections.unmodifiableCollection(byKey.values());
  }

  /** Returns what was given under a name. */
  public Optional<Setting> setting(String name) {
    return Optional.ofNullable(byKey.get(name));
  }

  /** Returns what was given for a key, unless that takes it back. */
  public Optional<Setting> setting(Key<?> key) {
    return setting(key.name())
        .filter(given -> key.is(Trait.OPTIONAL) ? !given.isUnset() : !given.value().isEmpty());
  }

  /** Returns what was given for a key that cannot be done without. */
  public Setting require(Key<?> key) {
    String unit = key.option().unit().isEmpty() ? "" : "; in " + key.option().unit();
    String message = key.name() + " is missing. Add it (" + key.option().help() + unit + ").";
    return setting(key).orElseThrow(() -> new InputException(message));
  }

  /** Returns the value given for a key. */
  public <T> Optional<T> find(Key<T> key) {
    return setting(key).map(given -> given.as(key.option()));
  }

  /** Returns the value of a key, or its default. An optional key must have been given. */
  public <T> T get(Key<T> key) {
    return key.is(Trait.OPTIONAL)
        ? require(key).as(key.option())
        : find(key).orElseGet(() -> key.option().parse(key.option().defaultText()));
  }

  /** Returns the constants that a key lists by name, each once and in their own order. */
  public <E extends Enum<E>> List<E> listed(Key<String> key, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    List<String> names = all.stream().map(E::toString).toList();
    List<String> words = List.of(get(key).toLowerCase(Locale.ROOT).split("[,;\\s]+", -1));
    for (String word : words) {
      if (!names.contains(word)) {
        throw require(key)
            .error("at '%s', expected one or more of %s".formatted(word, String.join(", ", names)));
      }
    }
    return all.stream().filter(constant -> words.contains(constant.toString())).toList();
  }

  /** Returns the number of stages, which is 1 if none is named. */
  public int stageCount() {
    TreeMap<Integer, Setting> stages = new TreeMap<>();
    for (Setting setting : all()) {
      Matcher staged = STAGE_KEY.matcher(setting.key());
      if (staged.matches()) {
        stages.putIfAbsent(Integer.parseInt(staged.group(1)), setting);
      }
    }
    stages.forEach(
        (number, setting) -> {
          if (number > 1 && !stages.containsKey(number - 1)) {
            throw setting.error(
                "there is no stage " + (number - 1) + ". Number the stages 1, 2, 3 with no gap");
          }
        });
    return Math.max(1, stages.size());
  }

  /** Returns whether the run only goes through the stages that the user numbered. */
  public boolean isScripted() {
    return get(Keys.STRATEGY).equalsIgnoreCase("stages");
  }

  /** Returns a key without any {@code stage.N.} before it. */
  public static String withoutStage(String key) {
    return STAGE_KEY.matcher(key).replaceFirst("$2");
  }

  /** Returns the settings as each numbered stage sees them. */
  public List<Settings> stages() {
    return IntStream.rangeClosed(1, stageCount()).mapToObj(this::ofStage).toList();
  }

  /** Returns the settings as one stage sees them. Stages count from 1, and inherit no others. */
  public Settings ofStage(int number) {
    String prefix = "stage." + number + ".";
    Settings view = withAll(List.of());
    view.byKey.keySet().removeIf(key -> STAGE_KEY.matcher(key).matches());
    for (Setting setting : all()) {
      if (setting.key().startsWith(prefix)) {
        view.byKey.put(setting.key().substring(prefix.length()), setting);
      }
    }
    return view;
  }

  /** Adds the file that the settings include, if any, and then themselves over it. */
  private Settings withIncluded(List<Setting> added, List<Path> reading) {
    Settings own = empty().withAll(added);
    Setting include = own.byKey.remove(Keys.INCLUDE.name());
    Settings base = this;
    if (include != null && !include.isUnset()) {
      Path file = include.path();
      if (reading.contains(file) || reading.size() > DEEPEST_INCLUDE) {
        throw include.error("the files include one another. Break the circle");
      }
      List<Setting> included;
      try {
        included = SettingsFile.read(file);
      } catch (InputException e) {
        throw include.error(e);
      }
      base = withIncluded(included, Stream.concat(reading.stream(), Stream.of(file)).toList());
    }
    return base.withAll(List.copyOf(own.all()));
  }

  private Settings withAll(List<Setting> added) {
    Settings merged = new Settings();
    for (Setting setting : added) {
      Setting earlier = merged.byKey.put(setting.key(), setting);
      if (earlier != null && !earlier.value().equals(setting.value())) {
        throw setting.error("this key is given twice; also as " + earlier + ". Remove one");
      } else if (earlier != null) {
        LoggerFactory.getLogger(Settings.class)
            .warn("{} is given twice; also at {}.", setting, earlier.origin());
      }
    }
    Settings result = new Settings();
    result.byKey.putAll(byKey);
    result.byKey.putAll(merged.byKey);
    return result;
  }
}
