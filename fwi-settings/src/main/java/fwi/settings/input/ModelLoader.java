package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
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
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the grid, and puts each model that the settings name on it. */
final class ModelLoader {
  private final Settings settings;
  private final Map<Setting, NdArray> files = new LinkedHashMap<>();
  private final Map<Setting, Grid> headers = new LinkedHashMap<>();
  private final boolean inverting;
  private final Grid grid;

  ModelLoader(Settings settings, Supplied supplied, boolean inverting, Notices notices) {
    this.inverting = inverting;
    supplied.requireOneGrid();
    this.settings = settings;
    if (settings
        .setting(Keys.MODEL_TRUE)
        .or(() -> settings.setting(Keys.MODEL_INITIAL))
        .isEmpty()) {
      throw new InputException("There is no model. Set model.initial, model.true or both.");
    }
    Optional<Earth> named = Optional.empty();
    for (Key<String> key : List.of(Keys.MODEL_TRUE, Keys.MODEL_INITIAL, Keys.MODEL_MASK)) {
      Optional<Setting> given = settings.setting(key);
      Model inMemory = supplied.models().get(key.name());
      if (inMemory != null) {
        files.put(
            given.orElseThrow(),
            new NdArray(
                new int[] {inMemory.grid().nz(), inMemory.grid().nx()}, inMemory.velocity()));
      } else {
        given
            .filter(Inputs::namesFile)
            .ifPresent(file -> read(file, !key.equals(Keys.MODEL_MASK), notices));
      }
      named = named.or(() -> given.flatMap(name -> NamedModels.earth(name, settings)));
    }
    Optional<Grid> stated = statedGrid(notices);
    Settings known =
        named
            .map(earth -> settings.withDefault(Keys.MODEL_SPACING, earth.spacing()))
            .orElse(settings);
    double[] spacing =
        stated
            .map(header -> new double[] {header.dz(), header.dx()})
            .orElseGet(() -> NumberLists.spacing(known.require(Keys.MODEL_SPACING)));
    int[] shape = shape(named, spacing);
    Position origin = FileSettings.modelOrigin(settings, stated);
    grid = Grid.of(shape[0], shape[1], spacing[0], spacing[1]).withOrigin(origin);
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

  Optional<Model> model(Key<String> key) {
    return settings.setting(key).map(setting -> checked(setting, build(setting)));
  }

  /** Returns the nodes where the mask is 0. */
  Optional<BitSet> mask() {
    return settings
        .setting(Keys.MODEL_MASK)
        .map(
            setting -> {
              double[] mask = build(setting).velocity();
              BitSet zeros = new BitSet();
              for (int i = 0; i < mask.length; i++) {
                if (!Double.isFinite(mask[i])) {
                  throw setting.error("it holds " + mask[i] + ". Use 0 for frozen and 1 for free");
                }
                zeros.set(i, mask[i] == 0);
              }
              return zeros;
            });
  }

  private void read(Setting setting, boolean velocities, Notices notices) {
    Hints hints = FileSettings.ofModels(settings);
    Optional<int[]> size =
        FileSettings.modelSize(settings)
            .or(() -> files.values().stream().map(NdArray::shape).findFirst());
    try (DataFile file = DataFile.open(setting.path(), hints, size)) {
      ModelFile model = new ModelFile(file, hints, size);
      MemoryNeed.ofModel(model.nz(), model.nx(), inverting);
      files.put(setting, velocities ? model.velocities() : model.values());
      model.grid().ifPresent(stated -> headers.put(setting, stated));
      model.notes().forEach(note -> notices.warn(setting.path() + ": " + note));
    } catch (InputException e) {
      if (Files.exists(setting.path())) {
        throw setting.error(e);
      }
      String hint = velocities ? Nearest.hint(setting.text(), NamedModels.names()) : "";
      String remedy =
          hint.isEmpty() ? " Supply that file, or set " + setting.key() + " to another." : hint;
      throw setting.error(e.getMessage() + remedy);
    }
  }

  /** Returns the grid in the files' headers, unless model.spacing overrules it. */
  private Optional<Grid> statedGrid(Notices notices) {
    Optional<double[]> told = settings.setting(Keys.MODEL_SPACING).map(NumberLists::spacing);
    Grid agreed = null;
    for (Map.Entry<Setting, Grid> header : headers.entrySet()) {
      Grid stated = header.getValue();
      if (told.isPresent()
          && !(near(told.get()[0], stated.dz()) && near(told.get()[1], stated.dx()))) {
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
    return near(a.dz(), b.dz())
        && near(a.dx(), b.dx())
        && (placed || a.origin().distanceTo(b.origin()) < 0.1 * a.dx());
  }

  private static boolean near(double a, double b) {
    return Math.abs(a / b - 1) < 1e-6;
  }

  private int[] shape(Optional<Earth> named, double[] spacing) {
    Map<Setting, int[]> shapes = new LinkedHashMap<>();
    files.forEach((setting, array) -> shapes.put(setting, array.shape()));
    settings.setting(Keys.MODEL_SIZE).ifPresent(size -> shapes.put(size, NumberLists.nodes(size)));
    if (shapes.isEmpty()) {
      return named
          .map(earth -> shape(earth, spacing))
          .orElseGet(() -> NumberLists.nodes(settings.require(Keys.MODEL_SIZE)));
    }
    Map.Entry<Setting, int[]> first = shapes.entrySet().iterator().next();
    shapes.forEach(
        (setting, shape) -> {
          if (!Arrays.equals(shape, first.getValue())) {
            throw setting.error(
                "this is %d x %d nodes, but %s is %d x %d. Give all models one shape"
                    .formatted(
                        shape[0],
                        shape[1],
                        first.getKey(),
                        first.getValue()[0],
                        first.getValue()[1]));
          }
        });
    return first.getValue();
  }

  private int[] shape(Earth earth, double[] spacing) {
    // One axis at a time, since a grid cannot hold a count that is to be refused.
    double[] nodes = {
      earth.grid(Math.max(1e-4, spacing[0]), Double.MAX_VALUE).nz(),
      earth.grid(Double.MAX_VALUE, Math.max(1e-4, spacing[1])).nx()
    };
    Settings known = settings.withDefault(Keys.MODEL_SPACING, earth.spacing());
    return NumberLists.nodes(known.require(Keys.MODEL_SPACING), nodes);
  }

  private Model build(Setting setting) {
    NdArray file = files.get(setting);
    if (file != null) {
      return Model.of(grid, file.values());
    }
    if (Profile.isOne(setting)) {
      return Profile.on(grid, setting);
    }
    if (NamedModels.isTrend(setting)) {
      return NamedModels.truthFor(setting, settings).start(grid);
    }
    return NamedModels.earth(setting, settings)
        .map(earth -> earth.truth(grid))
        .orElseGet(() -> Model.constant(grid, Profile.velocity(setting, setting.text())));
  }

  private static Model checked(Setting setting, Model model) {
    Models.requireVelocities(model, setting::error);
    return model;
  }
}
