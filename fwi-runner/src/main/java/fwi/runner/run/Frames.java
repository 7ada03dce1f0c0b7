package fwi.runner.run;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.report.RunPage;
import fwi.report.plot.Field;
import fwi.runner.output.OutputFolder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Small copies of a run's model at evenly spaced iterations, for the report's slider. They are
 * files, so that a resumed run has them. They hold velocities, because the colours may still
 * change.
 */
public final class Frames {
  static final String FOLDER = "frames/";

  private static final int MOST_STEPS = 32;

  private Frames() {}

  /**
   * Reads a run's frames up to an iteration. One that is damaged or of another grid is left out.
   */
  public static NavigableMap<Integer, Field> read(Path output, Grid grid, int lastIteration) {
    Field shape = Field.of(grid, new double[grid.size()]).thumbnail(RunPage.FRAME_CELLS);
    NavigableMap<Integer, Field> frames = new TreeMap<>();
    Path folder = output.resolve(FOLDER);
    for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
      if (name.matches("[0-9]{1,9}\\.npy")) {
        readArray(folder.resolve(name), shape.rows(), shape.columns())
            .map(values -> new Field(shape.rows(), shape.columns(), values))
            .ifPresent(frame -> frames.put(Integer.valueOf(name.replace(".npy", "")), frame));
      }
    }
    return new TreeMap<>(frames.headMap(lastIteration, true));
  }

  /** Returns the values in a file, unless it is missing, damaged or of another shape. */
  static Optional<double[]> readArray(Path file, int rows, int columns) {
    try {
      return Optional.of(Npy.read(file))
          .filter(array -> Arrays.equals(array.shape(), new int[] {rows, columns}))
          .map(NdArray::values);
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** Adds a model if it falls on the stride, which doubles whenever there are too many frames. */
  static void add(
      NavigableMap<Integer, Field> frames, int iteration, Model model, OutputFolder output) {
    int stride = 1;
    while (iteration > MOST_STEPS * stride) {
      stride *= 2;
    }
    if (iteration % stride != 0) {
      return;
    }
    for (int old : List.copyOf(frames.keySet())) {
      if (old % stride != 0) {
        frames.remove(old);
        output.delete(FOLDER + old + ".npy");
      }
    }
    Field frame = Field.of(model).thumbnail(RunPage.FRAME_CELLS);
    frames.put(iteration, frame);
    var array = new NdArray(new int[] {frame.rows(), frame.columns()}, frame.values());
    output.write(FOLDER + iteration + ".npy", file -> Npy.writeFloats(file, array));
  }
}
