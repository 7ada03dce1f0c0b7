package fwi.engine;

import com.github.benmanes.caffeine.cache.Cache;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Model;
import fwi.api.Setup;
import java.util.ArrayList;
import java.util.List;

/** Evaluates single shots of one stage, on any thread of the machine that holds it. */
public final class ShotEvaluator {
  private record Prepared(ShotMisfit misfit, double scale) {}

  private final DataTerm term;
  private final Simulator simulator;
  private final Recording observed;
  private final int quarterPeriod;

  /** Soft, so that a survey too large for the heap is read again a shot at a time. */
  private final Cache<Integer, Prepared> prepared = GatherCache.soft();

  /**
   * Binds a data term to a solver and to the observed data.
   *
   * @param penalized whether results need the scale that penalties are weighted by
   */
  public ShotEvaluator(DataTerm term, boolean penalized, Simulator simulator, Recording observed) {
    this.term = term;
    this.simulator = simulator;
    this.observed = observed;
    quarterPeriod = penalized ? quarterPeriod(simulator.setup()) : 0;
  }

  /** Returns a shot's misfit, and keeps it for the evaluations to come. */
  public ShotMisfit prepare(int shot) {
    return prepared(shot).misfit();
  }

  /** Returns a shot's misfit and gradient in a model. */
  public ShotResult evaluate(Model model, int shot) {
    Prepared ready = prepared(shot);
    List<String> faults = new ArrayList<>();
    Gradient gradient =
        simulator.gradient(model, shot, synthetic -> guarded(ready.misfit(), synthetic, faults));
    if (!Double.isFinite(gradient.value()) || !Samples.allFinite(gradient.byVelocity())) {
      faults.add("The " + simulator.propagator() + " gave a gradient that is not finite");
    }
    String fault = faults.isEmpty() ? "" : faults.get(0) + Simulator.onShot(shot);
    return new ShotResult(
        gradient.value(),
        gradient.byVelocity(),
        ready.scale(),
        ready.misfit().drainTallies(),
        fault);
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
          ShotMisfit misfit = new ShotMisfit(term, observed, shot);
          return new Prepared(misfit, quarterPeriod == 0 ? 0 : misfit.ofDelay(quarterPeriod));
        });
  }

  private static int quarterPeriod(Setup setup) {
    double seconds = Math.min(0.25 / setup.wavelet().peakFrequency(), setup.record().length() / 4);
    return (int) Math.max(1, Math.round(seconds / setup.record().interval()));
  }
}
