package fwi.report;

import java.util.Locale;

/** How a run stands. */
public enum Status {
  RUNNING,
  FINISHED,
  INTERRUPTED,
  FAILED;

  /** Returns the status as a page shows it, such as "Running". */
  public String word() {
    return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
  }
}
