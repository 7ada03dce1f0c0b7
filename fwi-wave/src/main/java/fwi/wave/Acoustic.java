package fwi.wave;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.InputException;
import fwi.api.Option;
import fwi.api.Parameter;
import fwi.api.Propagator;
import fwi.api.Setup;
import fwi.elastic.Staggered;
import fwi.stepping.MemoryBudget;
import fwi.wave.volume.Choices;
import fwi.wave.volume.VolumeSolver;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Constant-density acoustics in two or three dimensions, by finite differences. */
public final class Acoustic implements Propagator {
  static final Option<Optional<Double>> DT =
      Option.real("dt", 0, "s", "Time step; auto is just under the stability limit")
          .above(0)
          .orAuto();
  static final Option<Integer> ORDER =
      Option.integer("order", 8, "", "Width of the stencil less one, an even number")
          .atLeast(2)
          .atMost(2 * Layout.HALO);
  static final Option<Boolean> FREE_SURFACE =
      Option.flag("free-surface", false, "Hold the pressure at zero on the model's top row");
  static final Option<String> BOUNDARY =
      Option.choice(
          "boundary", List.of("pml", "sponge"), "The absorbing layer; a sponge echoes far more");
  static final Option<Optional<Integer>> PML =
      Option.integer("pml", 0, "nodes", "Thickness of the absorbing layer; auto is 8 to 32")
          .atLeast(Layout.HALO)
          .atMost(200)
          .orAuto();
  static final Option<Boolean> TRIM =
      Option.flag("trim", true, "Let auto thin that layer below 16 nodes, and edge by edge");
  static final Option<Optional<Long>> MEMORY = MemoryBudget.OPTION;
  static final Option<Boolean> EXHAUSTIVE =
      Option.flag(
          "exhaustive", false, "Update every node and store every step: a slow, exact transpose");

  /** Called by the service loader. */
  public Acoustic() {}

  @Override
  public String name() {
    return "acoustic";
  }

  @Override
  public String description() {
    return "Finite differences in 2D and 3D; density and topography in 2D";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DT, ORDER, FREE_SURFACE, BOUNDARY, PML, TRIM, MEMORY, EXHAUSTIVE);
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(
        Capability.SOURCE_DELAYS,
        Capability.SOURCE_WAVELETS,
        Capability.SIMULTANEOUS_SOURCES,
        Capability.DENSITY,
        Capability.TOPOGRAPHY,
        Capability.THREE_DIMENSIONS);
  }

  @Override
  public Solver prepare(Setup setup, Context context) {
    if (setup.grid().is3d()) {
      return volume(setup, context);
    }
    if (setup.medium().has(Parameter.DENSITY) || setup.medium().topography().isPresent()) {
      return staggered(context).prepare(setup);
    }
    return new AcousticSolver(Scheme.of(setup, context), context.get(MEMORY), Kernels.best());
  }

  private static Staggered staggered(Context context) {
    if (context.get(BOUNDARY).equals("sponge")) {
      throw new InputException(
          "propagator.boundary = sponge is not offered with a density or topography. Remove the key.");
    }
    return new Staggered(
        context.get(DT),
        context.get(ORDER),
        context.get(FREE_SURFACE),
        context.get(PML),
        context.get(MEMORY),
        context.get(EXHAUSTIVE));
  }

  static int order(Context context) {
    int order = context.get(ORDER);
    if (order % 2 != 0) {
      throw new InputException(
          "propagator.order = %d is odd. Use %d or %d.".formatted(order, order - 1, order + 1));
    }
    return order;
  }

  private static Solver volume(Setup setup, Context context) {
    if (setup.medium().has(Parameter.DENSITY)) {
      throw new InputException(
          "propagator = acoustic has no variable density in 3D. Remove the density model.");
    }
    if (setup.medium().topography().isPresent()) {
      throw new InputException(
          "propagator = acoustic has no topography in 3D. Remove model.topography.");
    }
    if (context.get(BOUNDARY).equals("sponge")) {
      throw new InputException("propagator.boundary = sponge is for 2D models only. Use pml.");
    }
    return new VolumeSolver(
        setup,
        new Choices(
            context.get(DT),
            order(context) / 2,
            context.get(FREE_SURFACE),
            context.get(PML).orElse(context.get(TRIM) ? 8 : 16),
            context.get(PML).orElse(32),
            context.get(MEMORY),
            context.get(EXHAUSTIVE)));
  }
}
