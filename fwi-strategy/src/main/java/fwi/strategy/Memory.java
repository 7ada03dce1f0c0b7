package fwi.strategy;

import fwi.api.State;
import java.util.List;

/** What the strategy carries from one stage to the next, in a form that a checkpoint keeps. */
record Memory(State state) {
  /** The parts of a run, in their order. */
  enum Phase {
    START,
    ARRIVAL_OPENING,
    MARCHING_OPENING,
    SETTLING,
    FLOODING,
    RELAXING,
    WIDENING
  }

  private static final List<Phase> PHASES = List.of(Phase.values());

  static Memory fresh(UsableBand band) {
    double[] numbers = {band.lowest(), band.dominant(), band.highest(), band.level(), band.noise()};
    return new Memory(State.empty().with("band", numbers)).at(Phase.START, 0);
  }

  UsableBand band() {
    double[] band = state.get("band");
    return new UsableBand(band[0], band[1], band[2], band[3], band[4]);
  }

  /** Returns the phase of the last stage. */
  Phase phase() {
    return PHASES.get((int) state.get("place")[0]);
  }

  /** Returns the last stage's count within its phase: a window, a round of flooding or a band. */
  int count() {
    return (int) state.get("place")[1];
  }

  Memory at(Phase phase, int count) {
    return new Memory(state.with("place", PHASES.indexOf(phase), count));
  }

  /** Returns the velocities that a flood measures fast rock against. */
  double[] trend() {
    return state.get("trend");
  }

  Memory withTrend(double[] velocity) {
    return new Memory(state.with("trend", velocity));
  }

  boolean hasFallback() {
    return state.names().contains("fallback");
  }

  /** Returns the packed model to go back to, if the stages since then did harm. */
  double[] fallback() {
    return state.get("fallback");
  }

  /** Returns the judge's mismatch for the {@link #fallback}. */
  double fallbackMismatch() {
    return state.get("mismatch")[0];
  }

  Memory withFallback(double[] packed, double mismatch) {
    return new Memory(state.with("fallback", packed).with("mismatch", mismatch));
  }
}
