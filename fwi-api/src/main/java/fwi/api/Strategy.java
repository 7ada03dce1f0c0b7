package fwi.api;

import java.util.Optional;

/** Decides, one stage at a time, how an inversion goes on. */
public interface Strategy extends Plugin {
  /**
   * Returns the next stage, or nothing to end the run. It is called before the first stage and
   * after each, on the thread that drives the run. A resumed run may ask again, so the answer must
   * depend on the arguments alone: what is to be remembered goes into {@link Stage#remembering}.
   */
  Optional<Stage> next(Progress progress, Context context);
}
