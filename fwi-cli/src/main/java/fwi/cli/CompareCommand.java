package fwi.cli;

import fwi.cli.compare.Comparison;
import fwi.cli.support.PrintingCommand;
import fwi.report.Text;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "compare",
    description =
        "Run each combination of settings such as 'misfit=l2|w2-trace', and rank the results.",
    footer = {
      "",
      "Example: fwi compare FILE 'misfit=l2|w2-trace' 'normalizer=linear|square'",
      "It writes a folder for each run, comparison.csv and report.html. If a run fails, the others go on and the exit code is 1."
    })
final class CompareCommand extends PrintingCommand {
  @Mixin SettingsArguments arguments = new SettingsArguments();
  @Mixin ExistingRun existing = new ExistingRun();

  @Override
  protected int run(PrintWriter out) {
    Settings settings = arguments.withOutput(arguments.read(), "compare");
    Path output = settings.require(Keys.OUTPUT).path();
    String command =
        again(
            "compare",
            Stream.concat(Stream.of(arguments.file), arguments.overrides.stream()),
            output.toString());
    Comparison comparison =
        Terminal.withoutNotes(() -> new Comparison(settings, existing.choice(), command));
    boolean whole = comparison.run(ProgressDisplay::new);
    out.println(comparison.summary());
    RunCommand.printWhere(settings, out);
    return whole ? 0 : 1;
  }

  /** Returns the shell command that does the same work again, beside a folder. */
  static String again(String command, Stream<String> arguments, String output) {
    Stream<String> kept = arguments.filter(argument -> !argument.matches("(?is)\\s*output\\s*=.*"));
    String here = Text.quoted(Path.of("").toAbsolutePath().toString());
    return Stream.concat(kept, Stream.of("output=" + output + "-again"))
        .map(Text::quoted)
        .collect(Collectors.joining(" ", "cd " + here + " && fwi " + command + " ", ""));
  }
}
