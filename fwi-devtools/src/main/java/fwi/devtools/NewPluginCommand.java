package fwi.devtools;

import fwi.api.InputException;
import fwi.cli.support.PrintingCommand;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Provider;
import fwi.settings.plugins.Providers;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code fwi new-plugin KIND NAME DIR}. */
@Command(
    name = "new-plugin",
    description = "Write a Maven project with a working provider and its contract test.")
public final class NewPluginCommand extends PrintingCommand {
  @Parameters(index = "0", paramLabel = "KIND", description = Kinds.HELP + ".")
  String kindName = "";

  @Parameters(index = "1", paramLabel = "NAME", description = "Its name in the settings: my-idea.")
  String name = "";

  @Parameters(index = "2", paramLabel = "DIR", description = "A new or empty folder.")
  String folder = "";

  @Override
  protected int run(PrintWriter out) {
    Kind<?> kind = Kinds.named(kindName);
    Scaffold scaffold = new Scaffold(kind, name);
    for (Provider<?> other : Providers.withJars(List.of()).all(kind)) {
      if (other.name().equals(name)) {
        throw new InputException(
            "The " + other + " has that name. Choose another, like my-" + name + ".");
      }
    }
    Path project = path();
    scaffold.write(project);
    String quoted = folder.matches("[\\w./\\\\:-]+") ? folder : '"' + folder + '"';
    out.println(
        "Wrote the " + kind.name() + " " + name + ": " + project.resolve(scaffold.sourceFile()));
    out.println("Build it, check it and try it:");
    out.println("  cd " + quoted);
    out.println("  mvn package");
    out.println("  fwi check " + kind.name() + " " + name + " plugins=target");
    out.println("  fwi run try.properties");
    return 0;
  }

  private Path path() {
    try {
      return Path.of(folder);
    } catch (InvalidPathException e) {
      throw new InputException(
          folder + " is no path that this system can open: " + e.getReason(), e);
    }
  }
}
