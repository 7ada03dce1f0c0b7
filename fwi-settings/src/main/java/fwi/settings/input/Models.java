package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.arrays.NdArray;
import fwi.dsp.Gaussian;
import fwi.engine.Notices;
import fwi.io.DataFile;
import fwi.io.Hints;
import fwi.io.ModelFile;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * The models of an experiment, all on one grid.
 *
 * @param initial the starting model; where only data are to be modelled, perhaps the true one
 * @param frozen the nodes that keep their value
 */
public record Models(Optional<Model> truth, Model initial, BitSet frozen) {

  /** Loads and checks the models that the settings name. */
  public static Models load(
      Settings settings, Supplied supplied, boolean inverting, Notices notices) {
    ModelLoader loader = new ModelLoader(settings, supplied, inverting, notices);
    MemoryNeed.ofModel(loader.grid().nz(), loader.grid().nx(), inverting);
    Optional<Model> truth = loader.model(Keys.MODEL_TRUE);
    Optional<Setting> smoothed =
        settings.setting(Keys.MODEL_INITIAL).flatMap(NamedModels::smoothing);
    Model start =
        smoothed.isPresent()
            ? truth.orElseThrow(
                () ->
                    settings.require(Keys.MODEL_INITIAL).error("there is no model.true to smooth"))
            : loader.model(Keys.MODEL_INITIAL).or(() -> truth).orElseThrow();
    Grid grid = start.grid();
    BitSet frozen = new BitSet();
    double depth =
        settings
            .find(Keys.MODEL_FIXED_DEPTH)
            .map(given -> given.orElseGet(() -> aboveTheSeaFloor(settings, grid)))
            .orElse(Double.NEGATIVE_INFINITY);
    for (int row = 0; row < grid.nz() && grid.z(row) <= depth + 1e-6 * grid.dz(); row++) {
      frozen.set(row * grid.nx(), (row + 1) * grid.nx());
    }
    loader.mask().ifPresent(frozen::or);
    if (frozen.cardinality() == grid.size()) {
      throw new InputException(
          "model.fixed.depth and model.mask freeze every node. The mask is 0 where a node is"
              + " frozen, and the depth is in metres.");
    }
    Optional<Setting> sigma = settings.setting(Keys.MODEL_SMOOTHING);
    Model given = smoothed.map(s -> smooth(start, s, frozen)).orElse(start);
    return new Models(truth, sigma.map(s -> smooth(given, s, frozen)).orElse(given), frozen);
  }

  /** A node on the sea floor, or on the ground, is rock and stays free. */
  private static double aboveTheSeaFloor(Settings settings, Grid grid) {
    Setting word = settings.require(Keys.MODEL_FIXED_DEPTH);
    return NamedModels.truthFor(word, settings).waterDepth() - 1e-3 * grid.dz();
  }

  /** Refuses a velocity that is not positive and finite, with a fault that is given the words. */
  public static void requireVelocities(Model model, Function<String, InputException> fault) {
    double[] velocity = model.velocity();
    int nx = model.grid().nx();
    for (int i = 0; i < velocity.length; i++) {
      if (!(velocity[i] > 0 && Double.isFinite(velocity[i]))) {
        throw fault.apply(
            String.format(
                Locale.ROOT,
                "the velocity at row %d, column %d is %s. Make every velocity positive and finite",
                i / nx,
                i % nx,
                velocity[i]));
      }
    }
  }

  /** Reads the model that a stage is told to start from. Its frozen nodes are the run's. */
  public Model start(Setting file, Bounds bounds) {
    NdArray array;
    Hints none = Hints.forModels(key -> Optional.empty());
    Optional<int[]> size = Optional.of(new int[] {grid().nz(), grid().nx()});
    try (DataFile opened = DataFile.open(file.path(), none, size)) {
      array = new ModelFile(opened, none, size).values();
    } catch (InputException e) {
      throw file.error(e);
    }
    if (!Arrays.equals(array.shape(), new int[] {grid().nz(), grid().nx()})) {
      throw file.error(
          "its shape is " + Arrays.toString(array.shape()) + ", but the model has " + grid());
    }
    double[] velocity = array.values();
    for (int i = 0; i < velocity.length; i++) {
      if (frozen.get(i)) {
        velocity[i] = initial.velocity()[i];
      } else if (!(velocity[i] >= bounds.min() && velocity[i] <= bounds.max())) {
        throw file.error(
            "it holds " + velocity[i] + " m/s. Widen model.min and model.max to hold that");
      }
    }
    return initial.withVelocity(velocity);
  }

  /** Returns the grid. */
  public Grid grid() {
    return initial.grid();
  }

  /** Returns |v - v_true|^2 / |v_initial - v_true|^2, or NaN without a true model. */
  public double error(double[] velocity) {
    if (truth.isEmpty()) {
      return Double.NaN;
    }
    double now = squaredDistance(velocity, truth.get().velocity());
    double atStart = squaredDistance(initial.velocity(), truth.get().velocity());
    // From a start at the true model, the ratio exists only for as long as the model stays there.
    return now == 0 ? 0 : atStart == 0 ? Double.NaN : now / atStart;
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  private static Model smooth(Model model, Setting sigma, BitSet frozen) {
    double[] original = model.velocity();
    double[] smooth =
        Gaussian.smooth(original, model.grid(), NumberLists.lengths(sigma), Gaussian.Edge.REPEAT);
    for (int i = 0; i < smooth.length; i++) {
      // Rounding to float keeps a constant region constant, and so within a bound that it touches.
      smooth[i] = frozen.get(i) ? original[i] : (float) smooth[i];
    }
    return model.withVelocity(smooth);
  }
}
