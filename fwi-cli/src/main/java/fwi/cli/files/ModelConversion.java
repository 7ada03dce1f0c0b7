package fwi.cli.files;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import fwi.dsp.Gaussian;
import fwi.io.ModelFile;
import fwi.io.ModelWriter;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** Crops, resamples and smooths a model, in that order. A picocli mixin. */
final class ModelConversion {
  private static final double MAX_NODES = 1e9;

  @Option(names = "--crop-x", paramLabel = "FIRST..LAST", description = "Keep this range, in m.")
  String cropX = "";

  @Option(
      names = "--crop-y",
      paramLabel = "FIRST..LAST",
      description = "Keep this range of a 3D model, in m. A single line is a 2D model.")
  String cropY = "";

  @Option(names = "--crop-z", paramLabel = "FIRST..LAST", description = "Keep these depths, in m.")
  String cropZ = "";

  @Option(
      names = "--resample",
      paramLabel = "Z[[,Y],X]",
      description = "Interpolate linearly to this spacing, in m.")
  String resample = "";

  @Option(
      names = "--smooth",
      paramLabel = "Z[[,Y],X]",
      description = "Then smooth with this Gaussian sigma, in m.")
  String smooth = "";

  @Option(
      names = "--transpose",
      description = "Swap z and x, for a file that is stored as (nx, nz).")
  boolean transpose;

  @Option(names = "--mirror", description = "Swap left and right, within the cropped range.")
  boolean mirror;

  boolean changesAnything() {
    return transpose || mirror || needsGrid();
  }

  private boolean needsGrid() {
    return !(cropX + cropY + cropZ + resample + smooth).isEmpty();
  }

  private static Optional<Setting> option(String name, String value) {
    return Optional.of(Setting.of(name, value, "command line")).filter(given -> !value.isEmpty());
  }

  private double[] facing(double[] row) {
    double[] result = new double[row.length];
    Arrays.setAll(result, i -> row[mirror ? row.length - 1 - i : i]);
    return result;
  }

  /** Writes the model, and returns what the user should know. */
  List<String> write(SeismicFile input, Path target, Format format) throws IOException {
    ModelFile model = transpose ? input.model().transposed() : input.model();
    Optional<Grid> known = input.grid(model);
    if (known.isEmpty() && needsGrid()) {
      throw new InputException(
          input.file().path()
              + " does not give its spacing for certain. Add model.spacing, the distance between its nodes in m.");
    }
    int rank = model.shape().length;
    if (rank == 2 && !cropY.isEmpty()) {
      throw new InputException("--crop-y is for 3D models, and " + input.file().path() + " is 2D.");
    }
    List<Nodes> from = Nodes.of(known.orElseGet(() -> Nodes.numbered(model)));
    Nodes z = from.get(0);
    Nodes y = from.get(1);
    Nodes x = from.get(2);
    double[] spacing =
        option("--resample", resample)
            .map(given -> NumberLists.along(rank, given, NumberLists.spacing(given)))
            .orElse(new double[] {z.step(), y.step(), x.step()});
    Nodes rows = option("--crop-z", cropZ).map(z::cropped).orElse(z).spaced(spacing[0]);
    Nodes across = option("--crop-y", cropY).map(y::cropped).orElse(y).spaced(spacing[1]);
    Nodes columns =
        option("--crop-x", cropX).map(x::cropped).orElse(x).spaced(spacing[spacing.length - 1]);
    if ((double) rows.count() * across.count() * columns.count() > MAX_NODES) {
      throw new InputException(
          "--resample " + resample + " gives over 1e9 nodes. The spacing is in metres.");
    }
    Grid grid = Nodes.grid(rows, across, columns);
    int kept = grid.shape().length;
    Optional<double[]> sigma =
        option("--smooth", smooth)
            .map(given -> NumberLists.along(kept, given, NumberLists.lengths(given)));
    NdArray cut =
        input.values(
            model, column -> z.resample(column, rows), row -> facing(x.resample(row, columns)));
    NdArray read = rank == 2 ? cut : cut.mapped(1, line -> y.resample(line, across));
    double[] values =
        sigma
            .map(s -> Gaussian.smooth(read.values(), grid, s, Gaussian.Edge.REPEAT))
            .orElse(read.values());
    ModelWriter.write(target, format, NdArray.on(grid, values), known.map(unused -> grid));

    List<String> lines = new ArrayList<>(model.notes());
    var range = Arrays.stream(values).summaryStatistics();
    lines.add(
        "Wrote %s: a model of %s, from %s to %s%s."
            .formatted(
                target,
                known.isPresent() ? grid : NdArray.text(grid.shape()) + " nodes",
                text(range.getMin(), 6),
                text(range.getMax(), 6),
                input.couldBeVelocities() ? " m/s" : ""));
    List<String> keys = new ArrayList<>();
    if (known.isPresent() && !format.statesAxes()) {
      keys.add("model.spacing = " + listed(grid, grid.dz(), grid.dy(), grid.dx()));
      keys.add("model.origin = " + listed(grid, grid.z(0), grid.y(0), grid.x(0)));
    }
    if (format == Format.RAW) {
      keys.add("model.size = " + listed(grid, grid.nz(), grid.ny(), grid.nx()));
      keys.add("model.file.order = columns");
    }
    if (!keys.isEmpty()) {
      lines.add("This format has no room for: " + String.join("; ", keys));
    }
    return lines;
  }

  private static String listed(Grid grid, double z, double y, double x) {
    return text(z) + ", " + (grid.is3d() ? text(y) + ", " : "") + text(x);
  }
}
