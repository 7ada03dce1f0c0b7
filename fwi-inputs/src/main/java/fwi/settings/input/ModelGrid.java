package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.arrays.NdArray;
import fwi.engine.Notices;
import fwi.io.DataFile;
import fwi.io.Hints;
import fwi.io.ModelFile;
import fwi.models.Earth;
import fwi.models.Published;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.Nearest;
import fwi.settings.NumberLists;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the models' files, and finds the one grid that they and the settings agree on. */
final class ModelGrid {
  private final Settings settings;
  private final Notices notices;
  private final Consumer<int[]> requireRoom;
  private final Map<Setting, NdArray> files = new LinkedHashMap<>();
  private final Map<Setting, Grid> headers = new LinkedHashMap<>();
  private final Grid grid;

  /** {@code requireRoom} is given each shape before anything of that shape is allocated. */
  ModelGrid(Settings settings, Supplied supplied, Consumer<int[]> requireRoom, Notices notices) {
    this.settings = settings;
    this.notices = notices;
    this.requireRoom = requireRoom;
    supplied.requireOneGrid();
    for (Parameter parameter : Parameter.values()) {
      for (Key<String> key : ParameterKeys.of(parameter).models()) {
        take(
            key,
            parameter,
            supplied,
            parameter == Parameter.DENSITY ? ModelFile::densities : ModelFile::velocities);
      }
    }
    take(Keys.MODEL_MASK, Parameter.VP, supplied, ModelFile::values);
    Optional<Earth> named =
        Stream.of(Keys.MODEL_TRUE, Keys.MODEL_INITIAL, Keys.MODEL_MASK)
            .flatMap(key -> settings.setting(key).stream())
            .flatMap(name -> NamedModels.earth(name, settings).stream())
            .findFirst();
    Settings known =
        named
            .map(earth -> settings.withDefault(Keys.MODEL_SPACING, earth.spacing()))
            .orElse(settings);
    Optional<int[]> given = givenShape();
    Optional<Grid> stated = statedGrid();
    int[] shape =
        given
            .or(() -> named.map(earth -> shape(earth, known.require(Keys.MODEL_SPACING))))
            .orElseGet(() -> NumberLists.nodes(settings.require(Keys.MODEL_SIZE)));
    requireRoom.accept(shape);
    double[] spacing =
        stated
            .map(ModelGrid::spacing)
            .orElseGet(() -> spacing(known.require(Keys.MODEL_SPACING), shape.length));
    Position origin = FileSettings.modelOrigin(settings, stated, shape.length);
    grid = FileSettings.grid(shape, spacing).withOrigin(origin);
    notices.note(
        "The model has "
            + grid
            + (origin.equals(Position.ofXz(0, 0)) ? "" : ", from " + origin)
            + ".");
    settings
        .setting(Keys.MODEL_TRUE)
        .filter(NamedModels::isWord)
        .flatMap(name -> Published.named(name.text()))
        .ifPresent(model -> notices.note("Credit for " + model + ": " + model.credit() + "."));
  }

  Grid grid() {
    return grid;
  }

  /** Returns the values in the file that a setting names, for reading only. */
  Optional<double[]> file(Setting setting) {
    return Optional.ofNullable(files.get(setting)).map(NdArray::values);
  }

  /** Returns a grid's spacing along each axis of its shape. */
  static double[] spacing(Grid grid) {
    return grid.is3d()
        ? new double[] {grid.dz(), grid.dy(), grid.dx()}
        : new double[] {grid.dz(), grid.dx()};
  }

  private static double[] spacing(Setting given, int rank) {
    return NumberLists.along(rank, given, NumberLists.spacing(given));
  }

  private void take(
      Key<String> key,
      Parameter parameter,
      Supplied supplied,
      Function<ModelFile, NdArray> values) {
    Setting setting = settings.setting(key).orElse(null);
    if (setting == null) {
      return;
    }
    Optional<Model> inMemory = supplied.field(key, setting, parameter);
    if (inMemory.isPresent()) {
      files.put(setting, NdArray.on(inMemory.get().grid(), inMemory.get().velocity()));
    } else if (Inputs.namesFile(setting)) {
      read(setting, values);
    }
  }

  private void read(Setting setting, Function<ModelFile, NdArray> values) {
    Hints hints = FileSettings.ofModels(settings);
    Optional<int[]> size = size().or(() -> files.values().stream().map(NdArray::shape).findFirst());
    try (DataFile file = DataFile.open(setting.path(), hints, size)) {
      ModelFile model = new ModelFile(file, hints, size);
      requireRoom.accept(model.shape());
      files.put(setting, values.apply(model));
      model.grid().ifPresent(stated -> headers.put(setting, stated));
      model.notes().forEach(note -> notices.warn(setting.path() + ": " + note));
    } catch (InputException e) {
      if (Files.exists(setting.path())) {
        throw setting.error(e);
      }
      List<String> words =
          setting.key().endsWith("." + Parameter.DENSITY)
              ? List.of(Derived.GARDNER)
              : setting.key().equals(Keys.MODEL_MASK.name()) ? List.of() : NamedModels.names();
      String hint = Nearest.hint(setting.text(), words);
      String remedy =
          hint.isEmpty() ? " Supply that file, or set " + setting.key() + " to another." : hint;
      throw setting.error(e.getMessage() + remedy);
    }
  }

  /** Returns model.size. One number is a cube if anything else speaks of a y. */
  private Optional<int[]> size() {
    return settings
        .setting(Keys.MODEL_SIZE)
        .map(
            given -> {
              boolean cube = NumberLists.list(given).length == 1 && speaksOfY();
              double[] axes = NumberLists.axes(given);
              return NumberLists.nodes(given, cube ? NumberLists.along(3, given, axes) : axes);
            });
  }

  private boolean speaksOfY() {
    if (!files.isEmpty()) {
      return files.values().iterator().next().shape().length == 3;
    }
    return StationKeys.firstAcross(settings).isPresent()
        || NamedModels.truth(settings).filter(earth -> earth.breadth() > 0).isPresent()
        || Stream.of(Keys.MODEL_SPACING, Keys.MODEL_ORIGIN)
            .flatMap(key -> settings.setting(key).stream())
            .anyMatch(given -> NumberLists.list(given).length == 3);
  }

  /** Returns the grid in the files' headers, unless model.spacing overrules it. */
  private Optional<Grid> statedGrid() {
    Grid agreed = null;
    for (Map.Entry<Setting, Grid> header : headers.entrySet()) {
      Grid stated = header.getValue();
      if (settings
          .setting(Keys.MODEL_SPACING)
          .filter(told -> !near(spacing(told, stated.shape().length), spacing(stated)))
          .isPresent()) {
        notices.warn(
            "%s has %s by its headers. Took model.spacing instead."
                .formatted(header.getKey().path(), stated));
      } else if (agreed == null) {
        agreed = stated;
      } else if (!sameNodes(agreed, stated)) {
        throw header
            .getKey()
            .error(
                "by its headers it has %s from %s, but another model has %s from %s. Set model.spacing and model.origin, or resample one with fwi convert"
                    .formatted(stated, stated.origin(), agreed, agreed.origin()));
      }
    }
    return Optional.ofNullable(agreed);
  }

  private boolean sameNodes(Grid a, Grid b) {
    boolean placed = settings.setting(Keys.MODEL_ORIGIN).isPresent();
    return near(spacing(a), spacing(b))
        && (placed || a.origin().distanceTo(b.origin()) < 0.1 * a.dx());
  }

  private static boolean near(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(axis -> Math.abs(a[axis] / b[axis] - 1) < 1e-6);
  }

  /** Returns the shape of the files and of model.size, which must all be one. */
  private Optional<int[]> givenShape() {
    Map<Setting, int[]> shapes = new LinkedHashMap<>();
    files.forEach((setting, array) -> shapes.put(setting, array.shape()));
    size().ifPresent(size -> shapes.put(settings.require(Keys.MODEL_SIZE), size));
    if (shapes.isEmpty()) {
      return Optional.empty();
    }
    Map.Entry<Setting, int[]> first = shapes.entrySet().iterator().next();
    shapes.forEach(
        (setting, shape) -> {
          if (!Arrays.equals(shape, first.getValue())) {
            throw setting.error(
                "this is %s nodes, but %s is %s. Give all models one shape"
                    .formatted(
                        NdArray.text(shape), first.getKey(), NdArray.text(first.getValue())));
          }
        });
    return Optional.of(first.getValue());
  }

  private static int[] shape(Earth earth, Setting given) {
    double[] spacing = spacing(given, earth.breadth() > 0 ? 3 : 2);
    // One axis at a time, since a grid cannot hold a count that is to be refused.
    double[] nodes = {
      earth.grid(Math.max(1e-4, spacing[0]), Double.MAX_VALUE).nz(),
      Math.rint(earth.breadth() / spacing[1]) + 1,
      earth.grid(Double.MAX_VALUE, Math.max(1e-4, spacing[spacing.length - 1])).nx()
    };
    return NumberLists.nodes(given, nodes);
  }
}
