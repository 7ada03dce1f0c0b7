package fwi.elastic;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.InputException;
import fwi.api.Option;
import fwi.api.Parameter;
import fwi.api.Propagator;
import fwi.api.Setup;
import fwi.stepping.MemoryBudget;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Isotropic P-SV waves in solids and fluids, by finite differences on a staggered grid. */
public final class Elastic implements Propagator {
  private static final Option<Optional<Double>> DT =
      Option.real("dt", 0, "s", "Time step; auto is just under the stability limit")
          .above(0)
          .orAuto();
  private static final Option<Integer> ORDER =
      Option.integer("order", 8, "", "Width of the stencil, an even number")
          .atLeast(2)
          .atMost(2 * Layout.RADIUS);
  private static final Option<Boolean> FREE_SURFACE =
      Option.flag("free-surface", false, "Hold the traction at zero on the model's top row");
  private static final Option<Optional<Integer>> PML =
      Option.integer("pml", 0, "nodes", "Thickness of the absorbing layer; auto is 8 to 32")
          .atLeast(8)
          .atMost(200)
          .orAuto();
  private static final Option<Boolean> EXHAUSTIVE =
      Option.flag(
          "exhaustive", false, "Update every node and store every step: a slow, exact transpose");

  /** Called by the service loader. */
  public Elastic() {}

  @Override
  public String name() {
    return "elastic";
  }

  @Override
  public String description() {
    return "2D isotropic P-SV finite differences on a staggered grid, for solids and fluids";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DT, ORDER, FREE_SURFACE, PML, MemoryBudget.OPTION, EXHAUSTIVE);
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.SOURCE_DELAYS,
        Capability.SOURCE_WAVELETS,
        Capability.SIMULTANEOUS_SOURCES,
        Capability.DENSITY,
        Capability.SHEAR_WAVES,
        Capability.FORCE_SOURCES,
        Capability.PARTICLE_VELOCITY,
        Capability.TOPOGRAPHY);
  }

  @Override
  public Solver prepare(Setup setup, Context context) {
    if (!setup.medium().has(Parameter.VS)) {
      throw new InputException(
          "propagator = elastic needs an S velocity. Set model.initial.vs, or model.true.vs to model data; 0 is a fluid.");
    }
    if (!setup.medium().has(Parameter.DENSITY)) {
      throw new InputException(
          "propagator = elastic needs a density. Set model.initial.density, or model.true.density to model data, in kg/m3 or as gardner.");
    }
    return choices(context).prepare(setup);
  }

  static Staggered choices(Context context) {
    return new Staggered(
        context.get(DT),
        context.get(ORDER),
        context.get(FREE_SURFACE),
        context.get(PML),
        context.get(MemoryBudget.OPTION),
        context.get(EXHAUSTIVE));
  }
}
