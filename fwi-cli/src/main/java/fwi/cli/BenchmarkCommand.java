package fwi.cli;

import fwi.cli.benchmark.Benchmark;
import fwi.cli.support.PrintingCommand;
import fwi.runner.run.RunListener;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "benchmark",
    description = "Score each combination of settings such as 'misfit=l2|mine' on fixed cases.",
    footer = {
      "",
      "Example: fwi benchmark 'misfit=l2|w2-trace|mine' plugins=mine/target --quick",
      "cases=faults,salt picks among layers, noise, faults, thrust, lens, camembert and salt, and model.seed=4,5,6 their members. 'include=a.properties|b.properties' enters files of settings.",
      "It writes scorecard.csv and report.html. If a contestant fails, the others go on and the exit code is 1."
    })
final class BenchmarkCommand extends PrintingCommand {
  @Parameters(paramLabel = "key=value", description = "The contestants' settings.")
  List<String> arguments = new ArrayList<>();

  @Option(names = "--quick", description = "Take one member of each case instead of three.")
  boolean quick;

  @Mixin ExistingRun existing = new ExistingRun();

  @Override
  protected int run(PrintWriter out) {
    String command =
        CompareCommand.again(
            "benchmark",
            Stream.concat(arguments.stream(), Stream.of("--quick").filter(flag -> quick)),
            "out/benchmark");
    Benchmark benchmark =
        Terminal.withoutNotes(() -> new Benchmark(arguments, quick, existing.choice(), command));
    // A log has a line for each run; one for each iteration would be thousands.
    boolean whole =
        Terminal.withoutNotes(
            () ->
                benchmark.run(
                    schedule ->
                        Terminal.isInteractive()
                            ? new ProgressDisplay(schedule)
                            : new RunListener() {}));
    out.println(benchmark.summary());
    RunCommand.printWhere(benchmark.output(), out);
    return whole ? 0 : 1;
  }
}
