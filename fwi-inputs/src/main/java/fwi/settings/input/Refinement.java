package fwi.settings.input;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.models.Earth;
import fwi.models.Linear;
import fwi.settings.Keys;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Arrays;
import java.util.Optional;

/**
 * The finer grid on which observed data are modelled, so that they do not share the errors of the
 * inversion's own. It has the same extent, and every node of the coarse one.
 */
public final class Refinement {
  private Refinement() {}

  /** Returns the finer grid, which is the given one unless the settings refine it. */
  public static Grid grid(Grid grid, Settings settings) {
    int factor = settings.get(Keys.DATA_REFINEMENT);
    int[] shape = Arrays.stream(grid.shape()).map(count -> (count - 1) * factor + 1).toArray();
    MemoryNeed.ofModel(shape, 1, 0);
    double[] spacing = Arrays.stream(ModelGrid.spacing(grid)).map(step -> step / factor).toArray();
    return FileSettings.grid(shape, spacing).withOrigin(grid.origin());
  }

  /** Returns the true model on it: a named earth is sampled anew, and any other is interpolated. */
  public static Model truth(Model truth, Settings settings) {
    if (settings.get(Keys.DATA_REFINEMENT) == 1) {
      return truth;
    }
    Grid fine = grid(truth.grid(), settings);
    Optional<Earth> named = NamedModels.truth(settings);
    Model model =
        named
            .map(earth -> NamedModels.on(fine, earth, Earth::truth))
            .orElseGet(() -> Linear.onto(truth, fine));
    for (Parameter parameter : truth.parameters().subList(1, truth.parameters().size())) {
      Optional<Setting> rule =
          settings
              .setting(ParameterKeys.of(parameter).truth())
              .filter(
                  given ->
                      named.isPresent()
                          && (Derived.isRule(given)
                              || given
                                  .text()
                                  .equalsIgnoreCase(settings.require(Keys.MODEL_TRUE).text())));
      model =
          model.with(
              parameter,
              rule.isPresent()
                  ? Derived.field(rule.get(), parameter, model, Water.of(model, settings))
                  : parameter == Parameter.VS
                      ? shear(truth, model)
                      : Linear.onto(truth.get(parameter), truth.grid(), fine));
    }
    return model;
  }

  /** A node goes with the nearer of fluid and solid. Between them lies no slow solid. */
  private static double[] shear(Model coarse, Model fine) {
    double[] given = coarse.get(Parameter.VS);
    double[] solid =
        Linear.onto(Arrays.stream(given).map(Math::signum).toArray(), coarse.grid(), fine.grid());
    double[] vs = Linear.onto(given, coarse.grid(), fine.grid());
    for (int i = 0; i < vs.length; i++) {
      double most = Medium.GREATEST_VS_OVER_VP * fine.velocity()[i];
      vs[i] = solid[i] > 0.5 + 1e-6 ? Math.min(most, vs[i] / solid[i]) : 0;
    }
    return vs;
  }
}
