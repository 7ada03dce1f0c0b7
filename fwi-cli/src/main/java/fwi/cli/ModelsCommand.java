package fwi.cli;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.cli.support.PrintingCommand;
import fwi.models.Earth;
import fwi.models.ModelCache;
import fwi.models.Published;
import fwi.settings.Nearest;
import fwi.settings.input.NamedModels;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "models",
    description = "List the models that model.true takes by name, or download one.",
    subcommands = ModelsCommand.Get.class)
final class ModelsCommand extends PrintingCommand {

  @Override
  protected int run(PrintWriter out) {
    ModelCache cache = ModelCache.standard();
    for (String name : NamedModels.names()) {
      Earth earth = NamedModels.earth(name, 1).orElseThrow();
      double step = earth.spacing();
      Grid section = earth.grid(step, step);
      int lines = (int) Math.rint(earth.breadth() / step) + 1;
      Grid grid = Grid.of(section.nz(), lines, section.nx(), step, step, step);
      out.printf(
          Locale.ROOT,
          "%s  (%.0f x %s%.0f m; by default %s)%n",
          name,
          grid.z(grid.nz() - 1),
          grid.is3d() ? Math.round(earth.breadth()) + " x " : "",
          grid.x(grid.nx() - 1),
          grid);
      Optional<Published> published = Published.named(name);
      if (published.isPresent()) {
        Published model = published.get();
        out.println("    " + model.description() + ".");
        out.println("    Credit: " + model.credit());
        out.printf(
            Locale.ROOT,
            "    Source: %s (%.1f MB, %s)%n",
            model.download().address(),
            model.download().bytes() / 1e6,
            cache.holds(model.download()) ? "in the cache" : "not downloaded yet");
      } else {
        out.println("    " + NamedModels.description(name) + ". Generated.");
      }
    }
    out.println();
    out.println("model.seed picks a member of a family: odd ones are at sea, even ones on land.");
    out.println("The cache is " + cache.folder() + "; FWI_CACHE names another.");
    return 0;
  }

  @Command(name = "get", description = "Put a published model into the cache.")
  static final class Get extends PrintingCommand {
    @Parameters(paramLabel = "NAME", description = "The model.")
    String name = "";

    @Option(
        names = "--from",
        paramLabel = "FILE",
        description = "A copy of the published file, to take instead of downloading it.")
    @Nullable Path copy;

    @Override
    protected int run(PrintWriter out) {
      Optional<Published> published = Published.named(name);
      if (NamedModels.earth(name, 1).isEmpty()) {
        throw new InputException(
            "There is no model '%s'.%s The command fwi models lists them."
                .formatted(name, Nearest.hint(name, NamedModels.names())));
      } else if (published.isEmpty() && copy != null) {
        throw new InputException(name + " is generated, and takes no file. Leave out --from.");
      } else if (published.isEmpty()) {
        out.println(name + " is generated, and needs no download. Set model.true = " + name);
        return 0;
      }
      Published model = published.get();
      ModelCache cache = ModelCache.standard();
      Path file = copy == null ? cache.get(model.download()) : cache.add(model.download(), copy);
      out.println(model + " is in " + file);
      out.println("Credit: " + model.credit());
      return 0;
    }
  }
}
