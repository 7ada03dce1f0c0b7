package fwi.cli.landscape;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Option;
import fwi.cli.compare.SelectedMisfit;
import fwi.cli.compare.Variant;
import fwi.engine.Notices;
import fwi.report.Tables;
import fwi.report.Text;
import fwi.report.plot.Figure;
import fwi.runner.output.OutputFolder;
import fwi.settings.Keys;
import fwi.settings.Nearest;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.plugins.KeyCheck;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Providers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Misfits side by side, against a time shift, a dilation, the amplitude and noise. */
public final class Landscape {
  private static final Pattern MAY_VARY = Pattern.compile("(misfit|normalizer)(\\..*)?");
  private static final Pattern USED =
      Pattern.compile("(misfit|normalizer|wavelet|record|landscape)(\\..*)?|seed|plugins|output");

  private final TestSignals signals;
  private final List<MisfitCurves> all = new ArrayList<>();

  /** Checks the settings, and evaluates every misfit that they name. */
  public Landscape(Settings given) {
    Settings settings =
        given
            .withDefault(Keys.MISFIT, "l2|w2-trace")
            .withDefault(Keys.NORMALIZER, "linear|split|square");
    Providers providers = Providers.discover(settings);
    Notices notices = new Notices();
    List<Variant> variants = Variant.expand(withoutOwnKeys(settings, notices));
    for (Variant variant : variants) {
      KeyCheck.check(variant.settings(), providers, notices);
    }
    signals = new TestSignals(settings, notices);
    for (Variant variant : Variant.distinct(variants, v -> tried(v, providers).effect())) {
      SelectedMisfit selected = tried(variant, providers);
      all.add(new MisfitCurves(name(variant, selected), selected, signals));
    }
  }

  /**
   * Returns the basin of an experiment's misfit for the default wavelet, in periods and without
   * small ripples, or NaN if the misfit fails.
   */
  public static double basinWidth(Settings experiment) {
    Settings own =
        Settings.empty()
            .withDefault(Keys.MISFIT, experiment.get(Keys.MISFIT))
            .withDefault(Keys.NORMALIZER, experiment.get(Keys.NORMALIZER));
    for (Setting setting : experiment.all()) {
      String key = Settings.withoutStage(setting.key());
      if (MAY_VARY.matcher(key).matches() || key.equals(Keys.PLUGINS.name())) {
        own =
            own.with(
                new Setting(
                    key, setting.value(), setting.origin(), setting.folder(), setting.fromFile()));
      }
    }
    Landscape landscape = new Landscape(own);
    return landscape
        .all
        .get(0)
        .basin()
        .map(basin -> basin.roughWidth() / landscape.signals.period())
        .orElse(Double.NaN);
  }

  /** Returns the settings that only a landscape has. */
  public static List<Option<?>> options() {
    return TestSignals.OPTIONS;
  }

  /** Returns what went wrong, a line for each misfit that failed anywhere. */
  public List<String> failures() {
    return all.stream()
        .filter(curves -> !curves.failure().isEmpty())
        .map(curves -> curves.name() + ": " + curves.failure())
        .toList();
  }

  /** Returns a table of each misfit's basin and convexity in the shift. */
  public String table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("misfit", "basin width (s)", "periods", "convex", "note"));
    for (MisfitCurves curves : all) {
      rows.add(
          curves
              .basin()
              .map(basin -> row(curves.name(), basin))
              .orElse(List.of(curves.name(), Text.NONE, Text.NONE, Text.NONE, "failed")));
    }
    return Tables.aligned(rows);
  }

  /** Writes the tables and the figure into a folder, and returns the figure's file. */
  public Path write(Path folder) throws IOException {

    OutputFolder.replace(folder.resolve("landscape.csv"), file -> Tables.writeCsv(file, values()));
    OutputFolder.replace(
        folder.resolve("adjoint-sources.csv"), file -> Tables.writeCsv(file, adjointSources()));
    Figure figure = LandscapeFigure.of(signals, all);
    figure.write(folder.resolve("landscape.svg"));
    return figure.write(folder.resolve("landscape.png"));
  }

  private List<String> row(String name, Basin basin) {
    String more = basin.whole() ? ">= " : "";
    String note = "";
    if (basin.width() == 0) {
      note = "flat at zero shift";
    } else if (basin.minimum() != 0) {
      note = "its minimum is at a shift of " + Text.number(basin.minimum()) + " s";
    } else if (basin.roughWidth() > 1.1 * basin.width()) {
      note =
          Text.number(basin.roughWidth() / signals.period()) + " periods but for ripples under 1%";
    } else if (basin.whole()) {
      note = "the whole sweep";
    }
    return List.of(
        name,
        more + Text.number(basin.width()),
        more + Text.number(basin.width() / signals.period()),
        basin.convex() ? "yes" : "no",
        note);
  }

  private List<List<?>> values() {
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("name", "misfit", "normalizer", "sweep", "parameter", "value"));
    for (MisfitCurves curves : all) {
      SelectedMisfit selected = curves.selected();
      for (Sweep sweep : Sweep.values()) {
        double[] parameters = signals.parameters(sweep);
        for (int i = 0; i < parameters.length; i++) {
          double value = curves.values(sweep)[i];
          rows.add(
              List.of(
                  curves.name(),
                  selected.name(),
                  selected.normalizer(),
                  sweep.key,
                  parameters[i],
                  value));
        }
      }
    }
    return rows;
  }

  private List<List<?>> adjointSources() {
    Gather observed = signals.shifted(0);
    double[] synthetic = signals.shifted(signals.adjointShift()).trace(0);
    List<Object> header = new ArrayList<>(List.of("time", "observed", "synthetic"));
    all.forEach(curves -> header.add(curves.name()));
    List<List<?>> rows = new ArrayList<>(List.of(header));
    for (int k = 0; k < synthetic.length; k++) {
      List<Double> row =
          new ArrayList<>(List.of(observed.sampling().time(k), observed.trace(0)[k], synthetic[k]));
      for (MisfitCurves curves : all) {
        row.add(curves.adjointSource()[k]);
      }
      rows.add(row);
    }
    return rows;
  }

  /** Returns a misfit that has been used once, and so knows whether it needs its normalizer. */
  private SelectedMisfit tried(Variant variant, Providers providers) {
    UnaryOperator<Context> inBand = context -> context.withBand(signals.band());
    SelectedMisfit selected =
        new SelectedMisfit(
            providers.configured(Kind.MISFIT, variant.settings()).with(inBand),
            providers.configured(Kind.NORMALIZER, variant.settings()).with(inBand));
    selected.tryOn(signals.shifted(0));
    return selected;
  }

  private static String name(Variant variant, SelectedMisfit selected) {
    Map<String, String> choices = new LinkedHashMap<>();
    choices.put(Keys.MISFIT.name(), selected.name());
    if (!selected.normalizer().isEmpty()) {
      choices.put(Keys.NORMALIZER.name(), selected.normalizer());
    }
    variant.choices().forEach(choices::putIfAbsent);
    return new Variant(variant.settings(), choices).name();
  }

  /** Leaves the keys that the runner can check. An experiment's file may be given as it is. */
  private static Settings withoutOwnKeys(Settings settings, Notices notices) {
    Settings rest = Settings.empty();
    List<String> unused = new ArrayList<>();
    List<String> own = TestSignals.OPTIONS.stream().map(Option::name).toList();
    for (Setting setting : settings.all()) {
      if (setting.text().contains("|") && !MAY_VARY.matcher(setting.key()).matches()) {
        throw setting.error("a landscape varies only misfit, normalizer and their options");
      }
      if (own.contains(setting.key())) {
        continue;
      }
      if (setting.key().startsWith("landscape")) {
        throw setting.error(
            "unknown key."
                + Nearest.hint(setting.key(), own)
                + " There are: "
                + String.join(", ", own));
      }
      if (!USED.matcher(setting.key()).matches()) {
        unused.add(setting.key());
      }
      rest = rest.with(setting);
    }
    if (!unused.isEmpty()) {
      notices.note("A landscape does not use " + String.join(", ", unused) + ".");
    }
    return rest;
  }
}
