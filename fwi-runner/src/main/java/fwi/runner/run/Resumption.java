package fwi.runner.run;

import fwi.api.InputException;
import fwi.api.Iterate;
import fwi.engine.Objectives;
import fwi.engine.Schedule;
import fwi.engine.Snapshot;
import fwi.runner.checkpoint.Recovery;
import fwi.settings.input.Survey;
import fwi.settings.plan.Fingerprint;
import fwi.settings.plan.ResolvedSettings;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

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
   * Refuses a checkpoint whose misfit and gradient do not come out again. A plugin may read what no
   * fingerprint sees, so with plugins this spends one evaluation.
   */
  void verify(Snapshot at) {
    if (!usesPlugins || schedule.iterationsLeft(at) <= 0) {
      return;
    }
    double stored = at.current().value();
    Iterate now =
        objectives.of(schedule.current(at)).asRecorded(at.current().point(), at.last().iteration());
    double again = now.value();
    double scale = Math.sqrt(Math.abs(stored * at.stage().startMisfit()));
    // Only with the same rounding can two gradients be held against each other.
    boolean turned = again == stored && differ(now.gradient(), at.current().gradient());
    if (turned || Math.abs(again - stored) > ROUNDING * Math.max(scale, Math.abs(stored))) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "Cannot resume, because the result would change: the checkpoint's model had the misfit %.6e, and now has %.6e%s. A plugin's code, or something that it reads, has changed. Undo that, or start anew with --overwrite or in another output folder.",
              stored,
              again,
              turned ? " with another gradient" : ""));
    }
  }

  private static boolean differ(double[] a, double[] b) {
    double largest = Arrays.stream(b).map(Math::abs).max().orElse(0);
    return IntStream.range(0, a.length).anyMatch(i -> Math.abs(a[i] - b[i]) > ROUNDING * largest);
  }
}
