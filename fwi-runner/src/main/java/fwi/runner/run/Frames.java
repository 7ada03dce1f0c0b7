package fwi.runner.run;

import fwi.api.InputException;
import fwi.api.Model;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.report.View;
import fwi.report.plot.Field;
import fwi.runner.output.OutputFolder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Small copies of a run's model at evenly spaced iterations, for the report's slider: a file for
 * each view, so that a resumed run has them. They hold the model's values, because the colours may
 * still change.
 */
public final class Frames {
  private static final String FOLDER = "frames/";
  private static final int MOST_STEPS = 32;

  private Frames() {}

  /**
   * Reads a run's frames up to an iteration. One that is damaged or of another grid is left out.
   */
  public static NavigableMap<Integer, Map<View, Field>> read(
      Path output, List<View> views, int lastIteration) {
    Map<View, Field> shapes = View.frame(views, Frames::blank);
    NavigableMap<Integer, Map<View, Field>> frames = new TreeMap<>();
    String ending = views.get(0).suffix() + ".npy";
    String[] files = output.resolve(FOLDER).toFile().list();
    for (String file : Objects.requireNonNullElse(files, new String[0])) {
      String number = file.endsWith(ending) ? file.replace(ending, "") : "";
      if (number.matches("[0-9]{1,9}") && Integer.parseInt(number) <= lastIteration) {
        Map<View, Field> frame = read(output, number, views, shapes::get);
        if (!frame.isEmpty()) {
          frames.put(Integer.valueOf(number), frame);
        }
      }
    }
    return frames;
  }

  /** Returns the whole slices that were stored under a name, or none of them. */
  static Map<View, Field> read(Path output, String name, List<View> views) {
    return read(output, name, views, Frames::blank);
  }

  private static Map<View, Field> read(
      Path output, String name, List<View> views, Function<View, Field> shapes) {
    Map<View, Field> fields = new LinkedHashMap<>();
    for (View view : views) {
      Field shape = shapes.apply(view);
      try {
        NdArray array = Npy.read(output.resolve(file(name, view)));
        if (!Arrays.equals(array.shape(), array(shape).shape())) {
          return Map.of();
        }
        fields.put(view, new Field(shape.rows(), shape.columns(), array.values()));
      } catch (InputException e) {
        return Map.of();
      }
    }
    return fields;
  }

  /** Stores whole slices under a name, in double precision: a gradient may be of any size. */
  static void keep(OutputFolder output, String name, Map<View, Field> fields) {
    fields.forEach(
        (view, field) -> output.write(file(name, view), to -> Npy.writeDoubles(to, array(field))));
  }

  /** Adds a model if it falls on the stride, which doubles whenever there are too many frames. */
  static void add(
      NavigableMap<Integer, Map<View, Field>> frames,
      int iteration,
      List<View> views,
      Model model,
      OutputFolder output) {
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
        views.forEach(view -> output.delete(file("" + old, view)));
      }
    }
    Map<View, Field> frame = View.frame(views, view -> view.cut(model));
    frames.put(iteration, frame);
    frame.forEach(
        (view, field) ->
            output.write(file("" + iteration, view), to -> Npy.writeFloats(to, array(field))));
  }

  private static String file(String name, View view) {
    return FOLDER + name + view.suffix() + ".npy";
  }

  private static NdArray array(Field field) {
    return new NdArray(new int[] {field.rows(), field.columns()}, field.values());
  }

  private static Field blank(View view) {
    int rows = view.slice().rows();
    return new Field(rows, view.slice().columns(), new double[rows * view.slice().columns()]);
  }
}
