package fwi.cli;

import fwi.api.InputException;
import fwi.arrays.Npy;
import fwi.cli.landscape.FileMisfit;
import fwi.cli.support.PrintingCommand;
import fwi.engine.Notices;
import fwi.runner.output.OutputFolder;
import fwi.runner.run.ResultFiles;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.FileSettings;
import fwi.settings.input.Survey;
import fwi.settings.plugins.KeyCheck;
import fwi.settings.plugins.Providers;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "misfit",
    description = "Print the misfit between two gather files, and write its adjoint source.",
    footer = {
      "",
      "Example: fwi misfit synthetic.npy observed.npy misfit=w2-trace record.interval=0.004"
    })
final class MisfitCommand extends PrintingCommand {
  private static final String ADJOINT = "adjoint.npy";
  private static final String USED =
      "(misfit|normalizer|record|sources|receivers|wavelet)(\\..*)?|data\\.(?!noise|observed).*|geometry|model\\.spacing|plugins|threads|output";

  @Parameters(index = "0", paramLabel = "SYNTHETIC", description = "A file or glob of gathers.")
  String synthetic = "";

  @Parameters(index = "1", paramLabel = "OBSERVED", description = "Gathers of the same shape.")
  String observed = "";

  @Parameters(
      index = "2..*",
      paramLabel = "key=value",
      description =
          "The misfit (l2), the normalizer, their options, record.interval, data.* and output (out/misfit).")
  List<String> arguments = new ArrayList<>();

  @Override
  protected int run(PrintWriter out) {
    Settings settings =
        Settings.empty().withArguments(arguments).withDefault(Keys.OUTPUT, "out/misfit");
    Providers providers = Providers.discover(settings);
    Notices notices = new Notices();
    KeyCheck.check(settings, providers, notices);
    for (Setting setting : settings.all()) {
      if (!setting.key().matches(USED)) {
        notices.warn(setting + " has no effect on the misfit of two files.");
      }
    }
    Settings ofSynthetic = reading(settings, synthetic, "the synthetic file");
    Settings ofObserved = reading(settings, observed, "the observed file");
    FileMisfit misfit;
    try (Survey g = Survey.withoutModel(ofObserved, notices);
        Survey f = openSynthetic(ofSynthetic, g, notices)) {
      misfit = FileMisfit.of(f, g, settings, providers, notices);
    }
    try (OutputFolder folder = OutputFolder.lock(settings)) {
      if (OutputFolder.holdsRun(folder.path())) {
        throw settings
            .require(Keys.OUTPUT)
            .error("it holds a run, whose summary.json would be lost. Choose another folder");
      }
      folder.requireNoInputAmong(Set.of(ADJOINT), ofSynthetic);
      folder.requireNoInputAmong(Set.of(ADJOINT), ofObserved);
      Path file = folder.path().resolve(ADJOINT);
      String summary = ResultFiles.json(Map.of("misfit", misfit.value()));
      OutputFolder.replace(file, partial -> Npy.writeDoubles(partial, misfit.adjointSource()));
      OutputFolder.replace(
          folder.path().resolve(ResultFiles.SUMMARY),
          partial -> Files.writeString(partial, summary));
      LoggerFactory.getLogger(MisfitCommand.class)
          .info("Wrote the adjoint source of {} to {}", misfit.name(), file);
    }
    out.println(misfit.value());
    return 0;
  }

  private static Settings reading(Settings settings, String file, String which) {
    String key = Keys.observed(FileSettings.component(settings)).name();
    return settings.with(Setting.of(key, file, which));
  }

  /** Zeros in synthetic data are data, so what the reader says of dead traces does not apply. */
  private static Survey openSynthetic(Settings settings, Survey observed, Notices notices) {
    Notices said = new Notices();
    Survey survey =
        Terminal.withoutNotes(
            () -> {
              try {
                return Survey.withoutModel(settings, said);
              } catch (InputException mayLackItsInterval) {
                return Survey.withoutModel(
                    settings.withDefault(Keys.RECORD_INTERVAL, observed.record().interval()), said);
              }
            });
    said.warnings().stream()
        .filter(warning -> !warning.contains("only zeros"))
        .forEach(notices::warn);
    return survey;
  }
}
