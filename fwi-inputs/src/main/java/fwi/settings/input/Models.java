package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Topography;
import fwi.arrays.NdArray;
import fwi.engine.Notices;
import fwi.io.DataFile;
import fwi.io.Hints;
import fwi.io.ModelFile;
import fwi.settings.Keys;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;

/**
 * The models of an experiment, all on one grid and with the same parameters.
 *
 * @param initial the starting model; where only data are to be modelled, perhaps the true one
 * @param frozen the nodes that keep their value, among them those above the topography
 */
public record Models(
    Optional<Model> truth, Model initial, BitSet frozen, Optional<Topography> topography) {

  /** Loads and checks the models that the settings name. */
  public static Models load(
      Settings settings, Supplied supplied, boolean inverting, Notices notices) {
    return new ModelLoader(settings, supplied, inverting, notices).load();
  }

  /** Refuses values that no medium has, with a fault that is given the words. */
  public static void requireVelocities(Model model, Function<String, InputException> fault) {
    model.parameters().forEach(parameter -> Fields.requirePossible(model, parameter, fault));
  }

  /**
   * Reads any model that a stage is told to start from. It holds vp and the other parameters that
   * the stage names. Its frozen nodes and its fluid are the run's.
   */
  public Optional<Model> start(Settings stage, Medium medium) {
    Model start = Model.of(grid(), initial.velocity());
    Optional<Setting> last = Optional.empty();
    for (Parameter parameter : Parameter.values()) {
      Setting file = stage.setting(ParameterKeys.of(parameter).start()).orElse(null);
      if (file == null) {
        continue;
      } else if (parameter != Parameter.VP && !medium.inverted().contains(parameter)) {
        throw file.error(parameter + " stays as it is in this run. Add it to invert");
      } else if (medium.inverted().contains(Parameter.VP)
          && stage.setting(Keys.MODEL_START).isEmpty()) {
        throw file.error("vp moves too, so give this stage a model.start as well");
      }
      start = start.with(parameter, start(file, parameter, medium));
      Fields.requirePossible(start, parameter, file::error);
      last = Optional.of(file);
    }
    return last.isPresent() ? Optional.of(start) : Optional.empty();
  }

  private double[] start(Setting file, Parameter parameter, Medium medium) {
    NdArray array;
    Hints none = Hints.forModels(key -> Optional.empty());
    Optional<int[]> size = Optional.of(grid().shape());
    try (DataFile opened = DataFile.open(file.path(), none, size)) {
      array = new ModelFile(opened, none, size).values();
    } catch (InputException e) {
      throw file.error(e);
    }
    if (!Arrays.equals(array.shape(), grid().shape())) {
      throw file.error(
          "its shape is " + Arrays.toString(array.shape()) + ", but the model has " + grid());
    }
    ParameterKeys keys = ParameterKeys.of(parameter);
    double[] values = array.values();
    double[] first = initial.get(parameter);
    for (int i = 0; i < values.length; i++) {
      if (frozen.get(i) || first[i] == 0) {
        values[i] = first[i];
      } else if (!medium.bounds(parameter).contains(values[i])) {
        throw file.error(
            "it holds %s %s. Widen %s and %s to hold that"
                .formatted(values[i], parameter.unit(), keys.min().name(), keys.max().name()));
      }
    }
    return values;
  }

  /** Returns the grid. */
  public Grid grid() {
    return initial.grid();
  }

  /** Returns the {@linkplain #error(Parameter, double[]) error} of some P velocities. */
  public double error(double[] velocity) {
    return error(Parameter.VP, velocity);
  }

  /** Returns the {@linkplain #error(Parameter, double[]) error} of a model's parameter. */
  public double error(Model model, Parameter parameter) {
    return error(parameter, model.get(parameter));
  }

  /** Returns |m - m_true|^2 / |m_initial - m_true|^2 below the surface, or NaN without a truth. */
  public double error(Parameter parameter, double[] field) {
    if (truth.isEmpty()) {
      return Double.NaN;
    }
    BitSet air = Surface.air(grid(), topography);
    double now = squaredDistance(field, truth.get().get(parameter), air);
    double atStart = squaredDistance(initial.get(parameter), truth.get().get(parameter), air);
    // From a start at the true model, the ratio exists only for as long as the model stays there.
    return now == 0 ? 0 : atStart == 0 ? Double.NaN : now / atStart;
  }

  private static double squaredDistance(double[] a, double[] b, BitSet air) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += air.get(i) ? 0 : (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }
}
