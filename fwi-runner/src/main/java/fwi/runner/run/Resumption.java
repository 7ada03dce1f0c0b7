package fwi.runner.run;

import fwi.api.InputException;
import fwi.engine.Objectives;
import fwi.engine.Schedule;
import fwi.engine.Snapshot;
import fwi.runner.checkpoint.Recovery;
import fwi.settings.input.Survey;
import fwi.settings.plan.Fingerprint;
import fwi.settings.plan.ResolvedSettings;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Locale;

/** Finds where a run in the output folder would go on from. It changes no file. */
public final class Resumption {
  /** Another processor rounds the solver's sums differently, by far less than this. */
  private static final double ROUNDING = 1e-4;

  private final Fingerprint fingerprint;
  private final int shots;
  private final Schedule schedule;
  private final Objectives objectives;
  private final boolean usesPlugins;

  @Inject
  Resumption(
      Fingerprint fingerprint,
      Survey survey,
      Schedule schedule,
      Objectives objectives,
      ResolvedSettings settings) {
    this.fingerprint = fingerprint;
    this.shots = survey.shots().size();
    this.schedule = schedule;
    this.objectives = objectives;
    usesPlugins = settings.providers().stream().anyMatch(provider -> !provider.isBuiltIn());
  }

  /** Returns the newest good checkpoint, if its settings and inputs are this experiment's. */
  public Recovery find(Path output) {
    return Recovery.search(output, fingerprint, shots);
  }

  /**
   * Refuses a checkpoint whose misfit does not come out again. A plugin may read what no
   * fingerprint sees, so with plugins this spends one evaluation.
   */
  void verify(Snapshot at) {
    if (!usesPlugins || schedule.iterationsLeft(at) <= 0) {
      return;
    }
    double stored = at.current().value();
    double again =
        objectives.of(schedule.current(at)).valueAt(at.current().point(), at.last().iteration());
    double scale = Math.sqrt(Math.abs(stored * at.stage().startMisfit()));
    if (Math.abs(again - stored) > ROUNDING * Math.max(scale, Math.abs(stored))) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "Cannot resume, because the result would change: the checkpoint's model had the misfit %.6e, and now has %.6e. A plugin's code, or something that it reads, has changed. Undo that, or start anew with --overwrite or in another output folder.",
              stored,
              again));
    }
  }
}
