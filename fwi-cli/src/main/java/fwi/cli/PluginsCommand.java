package fwi.cli;

import fwi.api.Capability;
import fwi.api.Option;
import fwi.cli.support.PrintingCommand;
import fwi.engine.Notices;
import fwi.settings.Settings;
import fwi.settings.plugins.KeyCheck;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Provider;
import fwi.settings.plugins.Providers;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "List the providers, their jars and their options.")
final class PluginsCommand extends PrintingCommand {
  @Parameters(paramLabel = "plugins=FOLDER", description = "A folder of provider jars.")
  List<String> arguments = new ArrayList<>();

  @Override
  protected int run(PrintWriter out) {
    Settings settings = Settings.empty().withArguments(arguments);
    Providers providers = Providers.discover(settings);
    KeyCheck.check(settings, providers, new Notices());
    for (Kind<?> kind : Kind.all()) {
      for (Provider<?> provider : providers.all(kind)) {
        String origin =
            provider.external() ? provider.location().orElseThrow().toString() : provider.origin();
        String key = kind.key().name();
        String word = key.equals(kind.name()) ? "" : kind.name() + ", ";
        out.println(key + " = " + provider.name() + "  (" + word + origin + ")");
        out.println("    " + provider.plugin().description());
        List<String> offers =
            provider.plugin().capabilities().stream()
                .sorted()
                .map(Capability::description)
                .toList();
        if (!offers.isEmpty()) {
          out.println("    Takes " + String.join(", ", offers) + ".");
        }
        for (Option<?> option : provider.plugin().options()) {
          String unit = option.unit().isEmpty() ? "" : "; " + option.unit();
          out.printf(
              "    %s = %s  (%s%s)%n        %s%n",
              provider.key(option), option.defaultText(), option.type(), unit, option.help());
        }
      }
      out.println();
    }
    return 0;
  }
}
