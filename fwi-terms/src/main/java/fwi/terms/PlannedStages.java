package fwi.terms;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.Progress;
import fwi.api.Stage;
import fwi.api.Strategy;
import java.util.Optional;
import java.util.Set;

/** Runs the stages that the user numbered, one after another. */
public final class PlannedStages implements Strategy {
  /** Called by the service loader. */
  public PlannedStages() {}

  @Override
  public String name() {
    return "stages";
  }

  @Override
  public String description() {
    return "The stages that the stage.N keys describe, or else one stage.";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.THREE_DIMENSIONS);
  }

  @Override
  public Optional<Stage> next(Progress progress, Context context) {
    return Optional.of(Stage.create())
        .filter(stage -> progress.stages() < progress.plannedStages());
  }
}
