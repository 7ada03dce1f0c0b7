package fwi.engine;

import fwi.api.Iterate;

/** An objective as the descent uses it, one iteration after another. Points are packed models. */
interface Stepping {
  /** Evaluates a stage's start, at which the run has made so many iterations. */
  Iterate start(double[] packed, int iteration);

  /** Takes up the point that a stage has reached, unless it knows that already. */
  default void resume(Iterate current, int iteration) {}

  /** Evaluates a trial, which need not be finite. */
  Iterate trial(double[] packed);

  /** Returns the iterate from which the next step starts, given the trial that was accepted. */
  default Iterate accept(Iterate next) {
    return next;
  }
}
