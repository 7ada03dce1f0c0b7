package fwi.cli;

import fwi.api.Option;
import fwi.cli.support.PrintingCommand;
import fwi.settings.Key;
import fwi.settings.Key.Trait;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Provider;
import fwi.settings.plugins.Providers;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "settings", description = "Print the reference of all settings, as Markdown.")
final class SettingsCommand extends PrintingCommand {
  private static final String TABLE = "\n| Key | Default | Values | Meaning |\n|---|---|---|---|\n";

  @Parameters(paramLabel = "plugins=FOLDER", description = "Include the providers in this folder.")
  List<String> arguments = new ArrayList<>();

  @Override
  protected int run(PrintWriter out) {
    Providers providers = Providers.discover(Settings.empty().withArguments(arguments));
    out.print(
        """
        # Settings reference

        `fwi settings` prints this page from the declarations in the code.
        [Running experiments](running.md) explains the file's syntax.

        ## The experiment

        `stage.N.KEY` overrides a key marked *, or an option of a provider that such a key selects.
        A key with no default can be set to `none`.
        """
            + TABLE);
    for (Key<?> key : Keys.all()) {
      String name = "`" + key.name() + "`" + (key.is(Trait.STAGED) ? " *" : "");
      out.print(
          row(
              name,
              key.is(Trait.OPTIONAL) ? "" : key.option().defaultText(),
              key.option(),
              key.option().help()));
    }
    Map<String, String> firstToSay = new HashMap<>();
    for (Kind<?> kind : Kind.all()) {
      for (Provider<?> provider : providers.all(kind)) {
        out.print("\n## `" + kind.key().name() + " = " + provider.name() + "`\n\n");
        out.print(provider.plugin().description() + "\n");
        out.print(provider.plugin().options().isEmpty() ? "" : TABLE);
        for (Option<?> option : provider.plugin().options()) {
          String earlier =
              firstToSay.putIfAbsent(provider.key(option) + option.help(), provider.name());
          String help = earlier == null ? option.help() : "As for `" + earlier + "`";
          out.print(row("`" + provider.key(option) + "`", option.defaultText(), option, help));
        }
      }
    }
    return 0;
  }

  private static String row(String name, String byDefault, Option<?> option, String help) {
    String values = option.type() + (option.unit().isEmpty() ? "" : "; " + option.unit());
    return "| " + String.join(" | ", name, byDefault, values, help.replace("|", "\\|")) + " |\n";
  }
}
