package fwi.runner.experiment;

/** What an experiment is assembled for, which decides the settings that it needs. */
public enum Purpose {
  /** To model data in the true model. */
  SIMULATE,
  /** To answer a program's questions about its own models. Data are needed only once asked for. */
  EVALUATE,
  /** To fit observed data from a starting model. */
  INVERT,
  /** To go on with the run in the output folder, under the defaults that it began with. */
  RESUME;

  boolean inverts() {
    return this == INVERT || this == RESUME;
  }
}
