package fwi.engine;

import com.github.benmanes.caffeine.cache.Cache;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Model;
import fwi.api.ModelSpace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Evaluates single shots of one stage, on any thread of the machine that holds it. */
public final class ShotEvaluator implements AutoCloseable {
  /**
   * How shots are evaluated.
   *
   * @param penalized whether results need the scale that penalties are weighted by
   * @param coarsening the grid of the models and gradients, unless it is the run's own
   */
  public record Mode(boolean penalized, @Nullable Coarsening coarsening, Balance balance)
      implements Serializable {
    /** Makes a mode that adds the components' misfits as they are. */
    public Mode(boolean penalized, @Nullable Coarsening coarsening) {
      this(penalized, coarsening, Balance.given(ComponentWeights.EQUAL));
    }
  }

  private record Prepared(ShotMisfit misfit, double scale) {}

  private final DataTerm term;
  private final Simulator simulator;
  private final Recording observed;
  private final Simulator fine;
  private final Model initial;
  private final Optional<Model> coarseInitial;
  private final ModelSpace space;
  private final Balance balance;
  private final int quarterPeriod;

  /** Soft, so that a survey too large for the heap is read again a shot at a time. */
  private final Cache<Integer, Prepared> prepared = GatherCache.soft();

  /** Binds a data term to the run's solver, or to a coarser one, and to the observed data. */
  public ShotEvaluator(
      DataTerm term, Mode mode, Simulator fine, Model initial, Recording observed) {
    this.fine = fine;
    this.initial = initial;
    this.term = term;
    Optional<Restriction> restriction =
        Optional.ofNullable(mode.coarsening())
            .map(coarse -> new Restriction(initial, coarse.setup(fine.setup())));
    simulator = restriction.map(coarse -> coarse.simulator(fine)).orElse(fine);
    coarseInitial = restriction.map(coarse -> coarse.apply(initial));

    this.observed = observed;
    space = ModelSpace.of(coarseInitial.orElse(initial), simulator.setup().medium());
    balance = mode.balance();
    quarterPeriod = mode.penalized() ? ShotMisfit.quarterPeriod(fine.setup()) : 0;
  }

  /** Returns a shot's misfit, and keeps it for the evaluations to come. */
  public ShotMisfit prepare(int shot) {
    return prepared(shot).misfit();
  }

  /** Evaluates a packed model, whose other parameters are those of {@link #initial}. */
  public ShotResult evaluate(double[] packed, int shot) {
    return evaluate(space.model(packed), shot);
  }

  /** Returns a shot's misfit and packed gradient, in a model on this stage's grid. */
  public ShotResult evaluate(Model model, int shot) {
    Prepared ready = prepared(shot);
    List<String> faults = new ArrayList<>();
    Gradient gradient =
        simulator.gradient(model, shot, synthetic -> guarded(ready.misfit(), synthetic, faults));
    double[] packed = space.pack(gradient::by);
    if (!Double.isFinite(gradient.value()) || !Samples.allFinite(packed)) {
      faults.add("The " + simulator.propagator() + " gave a gradient that is not finite");
    }
    String fault = faults.isEmpty() ? "" : faults.get(0) + Simulator.onShot(shot);
    return new ShotResult(
        gradient.value(), packed, ready.scale(), ready.misfit().drainTallies(), fault);
  }

  @Override
  public void close() {
    if (coarseInitial.isPresent()) {
      simulator.close();
    }
  }

  /** Returns the starting model on this stage's grid. */
  public Model initial() {
    return space.initial();
  }

  /** Keeps what is not finite away from the next provider, so that the right one is named. */
  private Evaluation guarded(ShotMisfit misfit, Gather synthetic, List<String> faults) {
    if (!Samples.allFinite(synthetic.traces())) {
      faults.add("The " + simulator.propagator() + " gave samples that are not finite");
      return Evaluation.of(0, synthetic.zeros());
    }
    Evaluation evaluation = misfit.evaluate(synthetic);
    if (Double.isFinite(evaluation.value()) && Samples.allFinite(evaluation.adjointSource())) {
      return evaluation;
    }
    String normalizer = term.normalizer().builtIn() ? "" : ", with the " + term.normalizer() + ",";
    String what =
        Double.isFinite(evaluation.value())
            ? "an adjoint source with NaN or infinity in it"
            : "the value " + evaluation.value();
    faults.add("The " + term.misfit() + normalizer + " returned " + what);
    return Evaluation.of(0, synthetic.zeros());
  }

  private Prepared prepared(int shot) {
    return GatherCache.get(
        prepared,
        shot,
        () -> {
          var calibration =
              coarseInitial.map(
                  coarse ->
                      new ShotProcessing.Calibration(
                          fine.simulate(initial, shot), simulator.simulate(coarse, shot)));
          ShotMisfit misfit =
              new ShotMisfit(
                  term, balance, new ShotProcessing(term, observed, shot, calibration), shot);
          return new Prepared(misfit, quarterPeriod == 0 ? 0 : misfit.ofDelay(quarterPeriod));
        });
  }
}
