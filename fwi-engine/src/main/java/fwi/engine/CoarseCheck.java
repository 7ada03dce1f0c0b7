package fwi.engine;

import fwi.api.Gather;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.dsp.Butterworth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a coarse grid that is accurate in a medium with density, S waves or topography. Their sharp
 * surfaces, and the waves that cling to them, need more nodes than a wavelength alone tells.
 *
 * <p>A stage corrects its coarse data in the starting model, so what matters is how they change
 * with the model. The check slows the start a little, and compares that change on both grids in one
 * shot.
 */
final class CoarseCheck {
  private static final double SLOWER = 0.99;

  /** Of the change on the fine grid, in the median trace of the worst component. */
  private static final double MOST_ERROR = 0.2;

  private static final double[] REFINEMENTS = {1, 1.25, 1.6};

  /** The speed of a wave along the surface, as a part of that of S waves. */
  private static final double RAYLEIGH = 0.87;

  /** The part of the start's least vs that an inversion is expected to go down to. */
  private static final double SOFTER = 0.85;

  private final ModelSpace space;
  private final Simulator fine;
  private final Notices notices;
  private final int shot;
  private final Map<Coarsening, Optional<Coarsening>> choices = new HashMap<>();
  private double @Nullable [][] exact;

  CoarseCheck(ModelSpace space, Simulator fine, Notices notices) {
    this.space = space;
    this.fine = fine;
    this.notices = notices;
    shot = fine.shots().size() / 2;
  }

  /** Returns the proposed grid or a finer one, or nothing if only the model's own will do. */
  Optional<Coarsening> accept(Coarsening proposed) {
    Medium medium = space.medium();
    return medium.parameters().size() == 1 && medium.topography().isEmpty()
        ? Optional.of(proposed)
        : choices.computeIfAbsent(proposed, this::search);
  }

  private Optional<Coarsening> search(Coarsening proposed) {
    double least = proposed.shortfall(fine.setup(), slowest());
    for (double refinement : REFINEMENTS) {
      Coarsening grid = onTheSeaBed(proposed.refined(least * refinement, space.grid()));
      if (!grid.pays(space.grid())) {
        break;
      }
      double error = error(grid);
      notices.debug(
          String.format(
              Locale.ROOT, "On %s, a change of the model is %.0f%% off.", grid, 100 * error));
      if (error <= MOST_ERROR) {
        return Optional.of(grid);
      }
    }
    notices.info("No much coarser grid is accurate for this band, so it runs on the model's own.");
    return Optional.empty();
  }

  /**
   * Returns the speed of the slowest Rayleigh wave. The bound on vs is often far below any rock.
   */
  private double slowest() {
    if (!space.medium().has(Parameter.VS)) {
      return space.minVelocity();
    }
    double vs =
        Arrays.stream(space.initial().get(Parameter.VS))
            .filter(v -> v > 0)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return RAYLEIGH * Math.max(space.medium().bounds(Parameter.VS).min(), SOFTER * vs);
  }

  /** Adds the few rows that keep the sea bed, halfway between two of them, nearest to its depth. */
  private Coarsening onTheSeaBed(Coarsening grid) {
    if (!space.medium().has(Parameter.VS)) {
      return grid;
    }
    double[] vs = space.initial().get(Parameter.VS);
    int nx = space.grid().nx();
    int nz = space.grid().nz();
    double[] beds =
        IntStream.range(nx, vs.length)
            .filter(node -> (vs[node] == 0) != (vs[node - nx] == 0))
            .mapToDouble(node -> (Math.floorDiv(node, nx) - 0.5) / (nz - 1))
            .toArray();
    ToDoubleFunction<Integer> shift =
        rows ->
            Arrays.stream(beds).map(bed -> Math.abs(bed * (rows - 1) % 1 - 0.5) / (rows - 1)).sum();
    int rows =
        IntStream.rangeClosed(grid.nz(), Math.min(nz, grid.nz() * 4 / 3))
            .boxed()
            .min(Comparator.comparingDouble(shift))
            .orElseThrow();
    return new Coarsening(rows, grid.ny(), grid.nx(), grid.lowpass());
  }

  private double error(Coarsening grid) {
    if (exact == null) {
      exact = change(fine, model -> model);
    }
    Setup setup = grid.setup(fine.setup());
    Restriction restriction = new Restriction(space.initial(), setup);
    double[][] change;
    try (Simulator coarse = restriction.simulator(fine)) {
      change = change(coarse, restriction::apply);
    }
    Butterworth filter = Butterworth.of(0, grid.lowpass(), setup.record().interval());
    double[] errors = new double[change.length];
    for (int r = 0; r < errors.length; r++) {
      double[] wanted = exact[r].clone();
      filter.apply(wanted);
      Samples.add(-1, wanted, change[r]);
      errors[r] = Math.sqrt(energy(change[r]) / energy(wanted));
    }
    Shot layout = fine.shots().get(shot);
    return layout.components().stream()
        .map(
            component ->
                Arrays.stream(layout.receiversOf(component))
                    .mapToDouble(r -> errors[r])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray())
        .filter(sorted -> sorted.length > 0)
        .mapToDouble(sorted -> sorted[sorted.length / 2])
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double[][] change(Simulator simulator, UnaryOperator<Model> regridded) {
    double[][] change = simulator.simulate(regridded.apply(slowed()), shot).copyOfTraces();
    Gather before = simulator.simulate(regridded.apply(space.initial()), shot);
    for (int r = 0; r < change.length; r++) {
      Samples.add(-1, before.trace(r), change[r]);
    }
    return change;
  }

  private Model slowed() {
    Model start = space.initial();
    Model model = start.withVelocity(slowed(Parameter.VP));
    if (!start.has(Parameter.VS)) {
      return model;
    }
    double[] vs = slowed(Parameter.VS);
    Arrays.setAll(vs, node -> Math.min(vs[node], Solids.mostVs(model.velocity()[node])));
    return model.with(Parameter.VS, vs);
  }

  private double[] slowed(Parameter parameter) {
    ModelSpace own = space.only(parameter);
    double[] values = own.initial().velocity().clone();
    Arrays.setAll(
        values,
        node ->
            own.isFrozen(node) ? values[node] : Math.max(own.minVelocity(), SLOWER * values[node]));
    return values;
  }

  private static double energy(double[] trace) {
    return Arrays.stream(trace).map(sample -> sample * sample).sum();
  }
}
