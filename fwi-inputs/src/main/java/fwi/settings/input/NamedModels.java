package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.models.Camembert;
import fwi.models.Earth;
import fwi.models.Family;
import fwi.models.Linear;
import fwi.models.ModelCache;
import fwi.models.Published;
import fwi.models.Soil;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words that stand for a model, or for a start that is made from the true one. */
public final class NamedModels {
  private static final String TREND = "trend";
  private static final Pattern SMOOTHED = Pattern.compile("(?i)smoothed\\s+(.+)");

  private NamedModels() {}

  /** Returns the names of all models. */
  public static List<String> names() {
    List<String> names = new ArrayList<>(List.of(Camembert.DISC.toString()));
    List.of(Family.values()).forEach(family -> names.add(family.toString()));
    names.addAll(List.of(Soil.NAME, Camembert.BALL.toString()));
    List.of(Published.values()).forEach(model -> names.add(model.toString()));
    return names;
  }

  /** Returns the earth of a name. Nothing is downloaded yet. */
  public static Optional<Earth> earth(String name, int seed) {
    return Family.named(name)
        .map(family -> family.member(seed))
        .or(() -> Published.named(name).map(model -> model.earth(ModelCache.standard())))
        .or(() -> name.equalsIgnoreCase(Soil.NAME) ? Optional.of(new Soil(seed)) : Optional.empty())
        .or(() -> Camembert.named(name));
  }

  /** Returns one line on what a generated model holds. */
  public static String description(String name) {
    return Family.named(name)
        .map(Family::description)
        .or(() -> Camembert.named(name).map(Camembert::description))
        .orElse(Soil.DESCRIPTION);
  }

  /** Returns whether a value is one of the words. A file that has such a name is still a file. */
  static boolean isWord(Setting setting) {
    String text = setting.text();
    boolean start = text.equalsIgnoreCase(TREND) || SMOOTHED.matcher(text).matches();
    boolean word =
        (start && setting.key().startsWith(Keys.MODEL_INITIAL.name()))
            || Derived.isRule(setting)
            || names().stream().anyMatch(text::equalsIgnoreCase);
    return isCamembert(text) || (word && !Files.isRegularFile(setting.path()));
  }

  /** Returns the earth that a setting names. */
  static Optional<Earth> earth(Setting setting, Settings settings) {
    return isWord(setting)
        ? earth(setting.text(), settings.get(Keys.MODEL_SEED))
        : Optional.empty();
  }

  /** Returns the earth that model.true names. */
  static Optional<Earth> truth(Settings settings) {
    return settings.setting(Keys.MODEL_TRUE).flatMap(given -> earth(given, settings));
  }

  /** Returns the true earth, on behalf of a setting that has no meaning without one. */
  static Earth truthFor(Setting asking, Settings settings) {
    return truth(settings)
        .orElseThrow(
            () ->
                asking.error(
                    "this word needs a model.true by name, which fwi models lists. Give a value"));
  }

  /** Returns an earth's truth or start on a grid. A section is repeated along y. */
  static Model on(Grid grid, Earth earth, BiFunction<Earth, Grid, Model> model) {
    if (!grid.is3d() || earth.breadth() > 0) {
      return model.apply(earth, grid);
    }
    Grid section = Grid.of(grid.nz(), grid.nx(), grid.dz(), grid.dx()).withOrigin(grid.origin());
    return Linear.onto(model.apply(earth, section), grid);
  }

  static boolean isTrend(Setting setting) {
    return isWord(setting) && setting.text().equalsIgnoreCase(TREND);
  }

  /** Returns the lengths of a start such as "smoothed 1200". */
  static Optional<Setting> smoothing(Setting setting) {
    Matcher smoothed = SMOOTHED.matcher(setting.text());
    return isWord(setting) && smoothed.matches()
        ? Optional.of(setting.withValue(smoothed.group(1)))
        : Optional.empty();
  }

  private static boolean isCamembert(String name) {
    return name.equalsIgnoreCase(Camembert.DISC.toString());
  }
}
