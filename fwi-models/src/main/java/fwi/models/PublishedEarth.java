package fwi.models;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.io.DataFile;
import fwi.io.Hints;
import fwi.io.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.ZipInputStream;

/** A published file as an earth. A node takes the value at its own point, as papers have it. */
record PublishedEarth(Supplier<Path> file, Lengths lengths, Velocities velocities)
    implements Earth {

  /**
   * Where the file's samples lie, in metres.
   *
   * @param step the distance between them
   * @param top the depth of the first row, which is water and is repeated above
   */
  record Lengths(int nz, int nx, double step, double top, double water, double spacing) {
    Lengths dividedBy(int factor) {
      return new Lengths(nz, nx, step / factor, top / factor, water / factor, spacing / factor);
    }

    double depth() {
      return top + (nz - 1) * step;
    }
  }

  /** The bounds, and the start at the sea floor and at the bottom. */
  record Velocities(double min, double max, double startTop, double startBottom) {}

  @Override
  public double spacing() {
    return lengths.spacing();
  }

  @Override
  public Grid grid(double dz, double dx) {
    double width = (lengths.nx() - 1) * lengths.step();
    return Grid.of((int) (lengths.depth() / dz + 1e-6) + 1, (int) (width / dx + 1e-6) + 1, dz, dx);
  }

  @Override
  public Model truth(Grid grid) {
    Path published = file.get();
    if (!published.toString().endsWith(".npz")) {
      return read(published, grid);
    }
    try (ZipInputStream archive = new ZipInputStream(Files.newInputStream(published))) {
      archive.getNextEntry();
      Path array = Files.createTempFile("fwi-", ".npy");
      try {
        Files.copy(archive, array, StandardCopyOption.REPLACE_EXISTING);
        return read(array, grid);
      } finally {
        Files.deleteIfExists(array);
      }
    } catch (IOException e) {
      throw new InputException("Cannot unpack " + published + ": " + e, e);
    }
  }

  @Override
  public Model start(Grid grid) {
    double rise = velocities.startBottom() - velocities.startTop();
    double[] velocity = new double[grid.size()];
    Arrays.setAll(
        velocity,
        node -> {
          double part =
              (grid.z(node / grid.nx()) - waterDepth()) / (lengths.depth() - waterDepth());
          return part < 0
              ? GeneratedEarth.WATER
              : (float) (velocities.startTop() + rise * Math.min(1, part));
        });
    return Model.of(grid, velocity);
  }

  @Override
  public double waterDepth() {
    return lengths.water();
  }

  @Override
  public double minVelocity() {
    return velocities.min();
  }

  @Override
  public double maxVelocity() {
    return velocities.max();
  }

  private Model read(Path path, Grid grid) {
    Hints none = Hints.forModels(key -> Optional.empty());
    double step = lengths.step();
    try (DataFile data = DataFile.open(path, none)) {
      double[] velocity =
          new ModelFile(data, none, Optional.empty())
              .velocities(
                  column -> Linear.at(column, grid.nz(), i -> (grid.z(i) - lengths.top()) / step),
                  row -> Linear.at(row, grid.nx(), i -> grid.x(i) / step))
              .values();
      Arrays.setAll(velocity, i -> (float) velocity[i]);
      return Model.of(grid, velocity);
    }
  }
}
