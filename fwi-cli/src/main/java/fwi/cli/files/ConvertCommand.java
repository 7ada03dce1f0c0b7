package fwi.cli.files;

import fwi.api.InputException;
import fwi.arrays.ArrayPath;
import fwi.arrays.Format;
import fwi.cli.support.PrintingCommand;
import fwi.engine.Failure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fwi convert}. */
@Command(
    name = "convert",
    description = "Write a model or data file in another format; crop, resample or smooth a model.")
public final class ConvertCommand extends PrintingCommand {
  @Parameters(index = "0", paramLabel = "IN", description = "The file, in any format.")
  String input = "";

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "Its extension gives the format: npy, sgy, su, rsf, bin, txt or csv, and then perhaps gz.")
  String output = "";

  @Parameters(index = "2..*", paramLabel = "key=value", description = FileArguments.KEYS)
  List<String> settings = new ArrayList<>();

  @Mixin FileArguments arguments = new FileArguments();
  @Mixin ModelConversion model = new ModelConversion();

  @Option(names = "--geometry", paramLabel = "CSV", description = "Write the data's geometry too.")
  String geometry = "";

  @Option(names = "--overwrite", description = "Replace files that exist.")
  boolean overwrite;

  /** Made by picocli. */
  public ConvertCommand() {}

  @Override
  protected int run(PrintWriter out) {
    Path target = FileArguments.path(output);
    Format format =
        Format.named(target)
            .orElseThrow(
                () ->
                    new InputException(
                        output
                            + " names no format that can be written. End it in .npy, .sgy, .su, .rsf, .bin, .txt or .csv."));
    Optional<Path> table =
        Optional.of(geometry).filter(name -> !name.isEmpty()).map(FileArguments::path);
    if (model.changesAnything() && arguments.kind.isEmpty()) {
      arguments.kind = "model";
    }
    try (SeismicFile file = arguments.open(input, settings)) {
      boolean isModel = file.kind() == SeismicFile.Kind.MODEL;
      if (isModel ? table.isPresent() : model.changesAnything()) {
        throw new InputException(
            "--geometry is for data, and cropping, resampling and smoothing are for models.");
      }
      makeRoom(target);
      if (table.isPresent()) {
        makeRoom(table.get());
      }
      List<String> lines =
          isModel
              ? model.write(file, target, format)
              : DataConversion.write(file, target, format, table);
      lines.forEach(out::println);
      return 0;
    } catch (IOException e) {
      throw new Failure("Cannot write " + target + ": " + e, e);
    }
  }

  private void makeRoom(Path file) throws IOException {
    if (Files.exists(file)
        && Files.isSameFile(file, ArrayPath.of(FileArguments.path(input)).file())) {
      throw new InputException(file + " is the input. Give the result another name.");
    }
    if (Files.exists(file) && !overwrite) {
      throw new InputException(file + " exists. Add --overwrite to replace it.");
    }
    Files.createDirectories(file.getParent());
  }
}
