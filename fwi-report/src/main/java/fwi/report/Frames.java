package fwi.report;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.io.NdArray;
import fwi.io.Npy;
import fwi.report.plot.Field;
import fwi.report.plot.Scale;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Small copies of a run's model at evenly spaced iterations, for the slider. They are also files,
 * so that a resumed run has them; and hold velocities, because the colour scale may still change.
 */
public final class Frames {
  public static final String FOLDER = "frames";

  private static final int MOST_STEPS = 32;
  private static final int MOST_CELLS = 50_000;
  private static final String SUFFIX = ".npy";

  private final Path folder;
  private final NavigableMap<Integer, Field> frames = new TreeMap<>();
  private final Map<Integer, String> pictures = new HashMap<>();
  private @Nullable Scale painted;

  /** Starts with no frames, for the run in a folder. */
  public Frames(Path output) {
    folder = output.resolve(FOLDER);
  }

  /** Returns a model with at most about so many cells. */
  public static Field thumbnail(Field field, int cells) {
    double shrink = Math.min(1, Math.sqrt((double) cells / field.values().length));
    return field.within(
        (int) Math.ceil(shrink * field.rows()), (int) Math.ceil(shrink * field.columns()));
  }

  /** Reads the frames up to an iteration. One that is damaged or of another grid is left out. */
  public void load(Grid grid, int lastIteration) throws IOException {
    Field shape = thumbnail(Field.of(grid, new double[grid.size()]), MOST_CELLS);
    for (var file : files().headMap(lastIteration, true).entrySet()) {
      read(file.getValue(), shape.rows(), shape.columns())
          .ifPresent(
              values ->
                  frames.put(file.getKey(), new Field(shape.rows(), shape.columns(), values)));
    }
  }

  /** Returns the values in a file, unless it is missing, damaged or of another shape. */
  public static Optional<double[]> read(Path file, int rows, int columns) {
    try {
      NdArray array = Npy.read(file);
      return Optional.of(array.values())
          .filter(unused -> Arrays.equals(array.shape(), new int[] {rows, columns}));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** Returns the frames by iteration. */
  public NavigableMap<Integer, Field> all() {
    return frames;
  }

  /** Keeps this model if it falls on the stride, which doubles whenever there are too many. */
  void offer(int iteration, Model model, Folder output) {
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
        pictures.remove(old);
        output.delete(FOLDER + "/" + old + SUFFIX);
      }
    }
    Field frame = thumbnail(Field.of(model), MOST_CELLS);
    frames.put(iteration, frame);
    pictures.remove(iteration);
    var array = new NdArray(new int[] {frame.rows(), frame.columns()}, frame.values());
    output.write(FOLDER + "/" + iteration + SUFFIX, file -> Npy.writeFloats(file, array));
  }

  /** Returns the frames and the latest model as data URIs, by iteration. */
  NavigableMap<Integer, String> pictures(Scale scale, int iteration, Model latest) {
    if (!scale.equals(painted)) {
      pictures.clear();
      painted = scale;
    }
    frames.forEach((at, frame) -> pictures.computeIfAbsent(at, unused -> scale.dataUri(frame)));
    NavigableMap<Integer, String> all = new TreeMap<>(pictures);
    all.put(iteration, scale.dataUri(thumbnail(Field.of(latest), MOST_CELLS)));
    return all;
  }

  private NavigableMap<Integer, Path> files() throws IOException {
    NavigableMap<Integer, Path> files = new TreeMap<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
        for (Path file : listing) {
          String number = String.valueOf(file.getFileName()).replace(SUFFIX, "");
          if (number.matches("[0-9]{1,9}")) {
            files.put(Integer.valueOf(number), file);
          }
        }
      }
    }
    return files;
  }
}
