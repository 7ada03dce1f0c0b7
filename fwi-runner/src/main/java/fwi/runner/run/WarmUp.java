package fwi.runner.run;

import fwi.api.InputException;
import fwi.api.Model;
import fwi.engine.DataTerm;
import fwi.engine.Failure;
import fwi.engine.Notices;
import fwi.engine.ObservedData;
import fwi.engine.Schedule;
import fwi.engine.ShotEvaluator;
import fwi.engine.Simulator;
import fwi.runner.experiment.ExecutorChoice;
import fwi.settings.input.Models;
import jakarta.inject.Inject;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Has the JIT compile the solver and the misfit before a run whose time will be compared. */
public final class WarmUp {
  /**
   * The misfits that this JVM has warmed up. The first takes longer, since it brings the solver.
   */
  private static final Set<String> WARM = ConcurrentHashMap.newKeySet();

  private static final long FIRST_NANOS = 2_000_000_000L;
  private static final long LATER_NANOS = 400_000_000L;

  private final Simulator simulator;
  private final ObservedData observed;
  private final Schedule schedule;
  private final Model initial;
  private final boolean local;
  private final Notices notices;

  @Inject
  WarmUp(
      Simulator simulator,
      ObservedData observed,
      Schedule schedule,
      Models models,
      ExecutorChoice executor,
      Notices notices) {
    this.simulator = simulator;
    this.observed = observed;
    this.schedule = schedule;
    this.initial = models.initial();
    this.local = executor.isLocal();
    this.notices = notices;
  }

  /** Computes one shot's gradient again and again, but never more often than the run would. */
  public void run() {
    DataTerm term = schedule.planned().get(0).data();
    if (!local || !WARM.add(term.misfit().name())) {
      return;
    }
    int shots = simulator.shots().size();
    var plain = new ShotEvaluator.Mode(false, null);
    try (var evaluator = new ShotEvaluator(term, plain, simulator, initial, observed.recording())) {
      long end = System.nanoTime() + (WARM.size() == 1 ? FIRST_NANOS : LATER_NANOS);
      for (long i = 0; i < schedule.iterations() * shots && end - System.nanoTime() > 0; i++) {
        evaluator.evaluate(initial, shots / 2);
      }
    } catch (InputException | Failure e) {
      // The run meets the same fault, and reports it.
      notices.debug("While warming up: " + e.getMessage());
    }
  }
}
