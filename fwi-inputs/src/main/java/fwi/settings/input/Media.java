package fwi.settings.input;

import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Range;
import fwi.engine.Notices;
import fwi.models.Camembert;
import fwi.settings.Keys;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.BitSet;
import java.util.Optional;

/** Works out the {@link Medium} of an experiment: its bounds, what moves, and its surface. */
public final class Media {
  private Media() {}

  /** Returns the medium with the user's bounds. Defaults are round, so nearby models share them. */
  public static Medium of(Settings settings, Models models) {
    Range vp = bounds(settings, models, Parameter.VP);
    Medium medium = Medium.of(vp.min(), vp.max());
    for (Parameter parameter : models.initial().parameters()) {
      medium =
          parameter == Parameter.VP
              ? medium
              : medium.with(parameter, bounds(settings, models, parameter));
    }
    medium = medium.inverting(settings.listed(Keys.INVERT, Parameter.class));
    return models.topography().map(medium::withTopography).orElse(medium);
  }

  private static Range bounds(Settings settings, Models models, Parameter parameter) {
    Bounds start = Bounds.of(models.initial(), parameter);
    // The Camembert's defaults follow its start, as those of a file do.
    Bounds seen =
        NamedModels.truth(settings)
            .filter(earth -> parameter == Parameter.VP && !(earth instanceof Camembert))
            .map(earth -> new Bounds(earth.minVelocity(), earth.maxVelocity()).and(start))
            .orElseGet(
                () ->
                    start
                        .and(Bounds.of(models.truth().orElse(models.initial()), parameter))
                        .withRoom());
    ParameterKeys keys = ParameterKeys.of(parameter);
    // A fluid keeps its vs of 0 anyway, so that bound says nothing about the solids.
    Optional<Double> least = settings.find(keys.min()).filter(given -> given > 0);
    double min = least.orElse(seen.min());
    double max = settings.find(keys.max()).orElse(seen.max());
    if (min > max) {
      throw settings
          .require(least.isPresent() ? keys.min() : keys.max())
          .error(
              "%s, %s, must not exceed %s, %s. Both are in %s"
                  .formatted(keys.min().name(), min, keys.max().name(), max, parameter.unit()));
    } else if (parameter == Parameter.DENSITY && least.isPresent() && 100 * min < start.min()) {
      throw settings.require(keys.min()).error("that is as if in g/cm3. Give it in kg/m3");
    }
    return Range.of(min, max);
  }

  /** Returns a medium with bounds that hold a model, whose fixed values may lie outside them. */
  public static Medium holding(Medium medium, Model model) {
    Medium wider = medium;
    for (Parameter parameter : model.parameters()) {
      Bounds both = Bounds.of(medium, parameter).and(Bounds.of(model, parameter));
      wider = wider.with(parameter, Range.of(both.min(), both.max()));
    }
    return wider;
  }

  /** Returns the settings with the bounds that the user left open. */
  public static Settings withBounds(Settings settings, Medium medium) {
    Settings filled = settings;
    for (Parameter parameter : medium.parameters()) {
      ParameterKeys keys = ParameterKeys.of(parameter);
      Range range = medium.bounds(parameter);
      filled = filled.withDefault(keys.min(), range.min()).withDefault(keys.max(), range.max());
    }
    return filled;
  }

  /** Refuses a start from which the inversion cannot move as it is asked to. */
  public static void requireToStart(
      Medium medium, Models models, Settings settings, Notices notices) {
    medium.inverted().forEach(parameter -> requireToHold(medium, parameter, models, settings));
    if (!medium.has(Parameter.VS)) {
      return;
    }
    boolean moving = medium.inverted().contains(Parameter.VS);
    BitSet fluid = Water.fluid(models.initial());
    BitSet fixed = (BitSet) fluid.clone();
    fixed.or(models.frozen());
    if (moving && fixed.cardinality() == models.grid().size()) {
      throw settings
          .require(Keys.INVERT)
          .error("the starting model has no solid that is free to move. Give it a vs above 0");
    }
    BitSet differing =
        models.truth().map(Water::fluid).orElseGet(() -> Water.fluid(models.initial()));
    differing.xor(fluid);
    differing.andNot(Surface.air(models.grid(), models.topography()));
    if (differing.isEmpty()) {
      return;
    }
    int free = differing.stream().filter(node -> !models.frozen().get(node)).findFirst().orElse(-1);
    int node = free >= 0 ? free : differing.nextSetBit(0);
    String problem =
        "%s nodes are a fluid in one model and a solid in the other; the first is %s, a %s in the start. No step turns one into the other"
            .formatted(
                differing.cardinality(),
                Fields.point(models.grid(), node),
                fluid.get(node) ? "fluid" : "solid");
    Optional<Setting> start = settings.setting(ParameterKeys.of(Parameter.VS).initial());
    if (moving && free >= 0) {
      throw start
          .orElseGet(() -> settings.require(Keys.INVERT))
          .error(
              problem
                  + ". Give both models the same fluid, or freeze those nodes with model.fixed.depth or model.mask");
    }
    notices.warn(problem + ".");
  }

  private static void requireToHold(
      Medium medium, Parameter parameter, Models models, Settings settings) {
    double[] values = models.initial().get(parameter);
    Range range = medium.bounds(parameter);
    for (int i = 0; i < values.length; i++) {
      if (!models.frozen().get(i) && values[i] != 0 && !range.contains(values[i])) {
        ParameterKeys keys = ParameterKeys.of(parameter);
        Bounds all = Bounds.of(models.initial(), parameter);
        throw settings
            .require(values[i] < range.min() ? keys.min() : keys.max())
            .error(
                "the starting model has %s %s at %s. Widen the bounds to hold its range, %s to %s"
                    .formatted(
                        values[i],
                        parameter.unit(),
                        Fields.place(models.grid(), i),
                        all.min(),
                        all.max()));
      }
    }
  }
}
