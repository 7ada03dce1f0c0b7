package fwi.cli.benchmark;

import fwi.api.InputException;
import fwi.api.Option;
import fwi.cli.compare.Variant;
import fwi.settings.Keys;
import fwi.settings.Nearest;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the arguments of a benchmark ask for.
 *
 * @param output names the folder, and may turn the page off
 * @param contestants each with the user's settings alone
 */
record Request(List<Case> cases, List<Integer> seeds, Settings output, List<Variant> contestants) {
  private static final String CASES = "cases";
  private static final List<String> OWN = List.of(CASES, "model.seed", "output");

  static Request of(List<String> arguments, boolean quick) {
    // A list of files to include stays whole until each of them is a contestant.
    List<String> plain = new ArrayList<>(arguments);
    plain.removeIf(argument -> argument.matches("(?is)\\s*include\\s*=.*\\|.*"));
    Settings given =
        Settings.empty().withArguments(plain).withDefault(Keys.OUTPUT, "out/benchmark");
    Setting folder = given.require(Keys.OUTPUT);
    if (folder.text().contains("|")) {
      throw folder.error("a benchmark has one folder, with a folder in it for each case");
    }
    Settings entrants = Settings.empty();
    for (String files : arguments.stream().filter(argument -> !plain.contains(argument)).toList()) {
      entrants = entrants.with(Setting.of("include", files.split("=", 2)[1], "command line"));
    }
    for (Setting setting : given.all()) {
      entrants = OWN.contains(setting.key()) ? entrants : entrants.with(setting);
    }
    List<Variant> contestants =
        Variant.expand(entrants).stream().map(Request::withItsFile).toList();
    return new Request(
        given.setting(CASES).map(Request::cases).orElse(suited(contestants)),
        given
            .setting(Keys.MODEL_SEED)
            .map(Request::seeds)
            .orElse(quick ? List.of(1) : List.of(1, 2, 3)),
        given
            .setting(Keys.REPORT)
            .map(Settings.empty()::with)
            .orElse(Settings.empty())
            .with(folder),
        contestants);
  }

  /** Returns all cases; but a propagator or its options are chosen for the acoustic ones alone. */
  private static List<Case> suited(List<Variant> contestants) {
    boolean acoustic =
        contestants.stream()
            .flatMap(contestant -> contestant.settings().all().stream())
            .anyMatch(setting -> setting.key().matches("propagator(\\.(?!memory$).*)?"));
    return Stream.of(Case.values()).filter(trial -> !acoustic || trial != Case.ELASTIC).toList();
  }

  /** Returns the keys of the cases that a contestant overrides. */
  List<String> changedKeys() {
    return contestants.stream()
        .flatMap(contestant -> contestant.settings().all().stream())
        .map(Setting::key)
        .filter(key -> cases.stream().anyMatch(c -> c.member(0).setting(key).isPresent()))
        .distinct()
        .toList();
  }

  private static Variant withItsFile(Variant contestant) {
    Settings settings = contestant.settings().withIncluded();
    for (String key : List.of(Keys.MODEL_TRUE.name(), Keys.DATA_OBSERVED.name(), "model.seed")) {
      Optional<Setting> data = settings.setting(key);
      if (data.isPresent()) {
        throw data.get()
            .error(
                "the cases bring their own models and data. Pick among them with cases=NAME, or use fwi compare");
      }
    }
    Map<String, String> choices = new LinkedHashMap<>(contestant.choices());
    choices.computeIfPresent(
        "include", (key, file) -> file.replaceAll(".*[/\\\\]|\\.properties$", ""));
    return new Variant(settings, choices);
  }

  private static List<Case> cases(Setting list) {
    List<String> names = Arrays.stream(Case.values()).map(Case::toString).toList();
    return parts(list)
        .map(
            name ->
                Arrays.stream(Case.values())
                    .filter(known -> known.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            list.error(
                                "there is no case '%s'.%s There are %s"
                                    .formatted(
                                        name,
                                        Nearest.hint(name, names),
                                        String.join(", ", names)))))
        .distinct()
        .toList();
  }

  private static List<Integer> seeds(Setting list) {
    Option<Integer> seed = Keys.MODEL_SEED.option();
    try {
      return parts(list).map(seed::parse).distinct().toList();
    } catch (InputException e) {
      throw list.error(e.getMessage() + ". List the members, as in 1,2,3");
    }
  }

  private static Stream<String> parts(Setting list) {
    return Stream.of(list.text().split("[,;|]", -1)).map(String::strip);
  }
}
