package fwi.runner.run;

import fwi.engine.Snapshot;
import java.util.List;
import java.util.Optional;

/** Follows a run. All calls come on the thread that drives it, between evaluations. */
public interface RunListener {
  /** Called before the first evaluation, with the checkpoint if the run is resumed. */
  default void started(Optional<Snapshot> resumed) {}

  /** Called for each new row of the history, whose checkpoint may still be on its way. */
  default void iterated(Snapshot progress, List<String> warnings) {}

  /** Called last, however the run ends. */
  default void ended(Outcome outcome) {}
}
