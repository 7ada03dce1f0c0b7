package fwi.cli;

import fwi.cli.landscape.Landscape;
import fwi.cli.support.PrintingCommand;
import fwi.engine.Failure;
import fwi.runner.output.OutputFolder;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
    name = "landscape",
    description =
        "Plot misfits against time shift, dilation, amplitude and noise, with their adjoint sources.",
    modelTransformer = LandscapeCommand.Footer.class)
final class LandscapeCommand extends PrintingCommand {
  @Parameters(
      paramLabel = "[FILE] key=value",
      hideParamSyntax = true,
      description =
          "A settings file, and settings that override it. The defaults are a Ricker wavelet of 10 Hz, 'misfit=l2|w2-trace' and 'normalizer=linear|split|square'.")
  List<String> words = new ArrayList<>();

  @Override
  protected int run(PrintWriter out) {
    Settings settings = settings();
    Landscape landscape = new Landscape(settings);
    try (OutputFolder folder = OutputFolder.lock(settings)) {
      Path plot = landscape.write(folder.path());
      out.print(landscape.table());
      out.println("Wrote " + plot + ", with landscape.csv and adjoint-sources.csv beside it");
    } catch (IOException e) {
      throw new Failure("Cannot write the landscape: " + e, e);
    }
    if (!landscape.failures().isEmpty()) {
      throw new Failure(String.join(System.lineSeparator(), landscape.failures()));
    }
    return 0;
  }

  private Settings settings() {
    if (words.isEmpty() || words.get(0).matches("(?s)[\\w.-]+=.*")) {
      return Settings.empty().withArguments(words).withDefault(Keys.OUTPUT, "out/landscape");
    }
    SettingsArguments arguments = new SettingsArguments();
    arguments.file = words.get(0);
    arguments.overrides = words.subList(1, words.size());
    return arguments.withOutput(arguments.read(), "landscape");
  }

  /** Lists the landscape's own settings in the help, from their declarations. */
  static final class Footer implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      String options =
          Landscape.options().stream()
              .map(
                  o ->
                      "  %-30s %s%s"
                          .formatted(
                              o.name() + "=" + o.defaultText(),
                              o.help(),
                              o.unit().isEmpty() ? "" : " (" + o.unit() + ")"))
              .collect(Collectors.joining("%n"));
      spec.usageMessage()
          .footer("", "It also takes wavelet.*, record.*, seed, plugins, output, and:", options);
      return spec;
    }
  }
}
