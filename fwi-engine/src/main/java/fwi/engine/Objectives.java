package fwi.engine;

import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Preconditioner;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the objective of each stage. The executor starts when the first one is needed. */
public final class Objectives implements AutoCloseable {
  private final ModelSpace space;
  private final Supplier<ShotExecutor> starter;

  /** The entries of a packed vector that stay as they are. */
  private final BitSet frozen = new BitSet();

  private final Fitter fitter;
  private final CoarseCheck check;
  private final Simulator simulator;
  private final Notices notices;
  private @Nullable ShotExecutor executor;
  private double @Nullable [] illumination;

  /** Starts nothing yet. */
  public Objectives(
      ModelSpace space,
      Simulator simulator,
      Fitter fitter,
      Supplier<ShotExecutor> starter,
      Notices notices) {
    int nodes = space.grid().size();
    BitSet fixed = Solids.air(space.grid(), space.medium());
    IntStream.range(0, nodes).filter(space::isFrozen).forEach(fixed::set);
    this.space = space.withFrozen(fixed).withIllumination(this::illumination);
    List<Parameter> inverted = space.medium().inverted();
    for (Parameter parameter : inverted) {
      int first = inverted.indexOf(parameter) * nodes;
      IntStream.range(0, nodes)
          .filter(this.space.only(parameter)::isFrozen)
          .forEach(node -> frozen.set(first + node));
    }
    this.fitter = fitter;
    check = new CoarseCheck(this.space, simulator, notices);
    this.simulator = simulator;
    this.starter = starter;
    this.notices = notices;
  }

  /** Returns the model space, which can now tell its illumination, and has any air frozen. */
  public ModelSpace space() {
    return space;
  }

  /** Turns the executor to a stage, and returns its objective. Only the newest may be evaluated. */
  public Objective of(StagePlan stage) {
    // A remote executor measures the noise as it starts, which spares this machine every shot.
    ShotExecutor started = executor();
    StagePlan settled =
        stage.settled(fitter.balance(stage.data()), stage.coarsening().flatMap(check::accept));
    settled.balance().sentence().ifPresent(notices::info);
    settled
        .coarsening()
        .ifPresent(
            coarse ->
                notices.debug(
                    "Its band is modelled on "
                        + coarse
                        + "; grid.coarsening = false turns that off."));
    return new Objective(settled, space, frozen, simulator, started, notices);
  }

  /** Returns a stage's preconditioner of packed vectors, which leaves frozen nodes alone. */
  public UnaryOperator<double[]> preconditioner(StagePlan stage) {
    Configured<Preconditioner> chosen = stage.preconditioner();
    String where = " in stage " + stage.number();
    List<Parameter> inverted = space.medium().inverted();
    List<UnaryOperator<double[]>> maps =
        inverted.stream()
            .map(
                p ->
                    chosen.call(
                        where, () -> chosen.plugin().prepare(space.only(p), chosen.context())))
            .toList();
    return vector -> {
      // A copy of a large model counts, and ours can be trusted to leave their argument alone.
      boolean ready = chosen.builtIn() && frozen.stream().allMatch(i -> vector[i] == 0);
      double[] free = ready ? vector : Samples.zeroed(vector.clone(), frozen);
      Function<Parameter, double[]> mapped =
          p ->
              Samples.sized(maps.get(inverted.indexOf(p)).apply(space.part(free, p)), space.grid());
      double[] result = chosen.call(where, () -> space.pack(mapped));
      if (!Samples.allFinite(result) && Samples.allFinite(vector)) {
        throw new Failure("The " + chosen + " gave values that are not finite" + where + ".");
      }
      return Samples.zeroed(result, frozen);
    };
  }

  private ShotExecutor executor() {
    if (executor == null) {
      executor = starter.get();
    }
    return executor;
  }

  @Override
  public void close() {
    if (executor != null) {
      executor.close();
      executor = null;
    }
  }

  private double[] illumination() {
    if (illumination == null) {
      illumination = executor().illuminate(space.initial());
    }
    return illumination;
  }
}
