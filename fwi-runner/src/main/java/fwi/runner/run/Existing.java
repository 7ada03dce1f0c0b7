package fwi.runner.run;

import fwi.runner.experiment.Purpose;

/** What to do with a folder that already holds a run. */
public enum Existing {
  REFUSE,
  RESUME,
  OVERWRITE;

  /** Returns what the experiment of such a run is assembled for. */
  public Purpose purpose() {
    return this == RESUME ? Purpose.RESUME : Purpose.INVERT;
  }
}
