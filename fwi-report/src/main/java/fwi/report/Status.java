package fwi.report;

/** How a run stands. */
public enum Status {
  RUNNING("Running"),
  FINISHED("Finished"),
  INTERRUPTED("Interrupted"),
  FAILED("Failed");

  private final String word;

  Status(String word) {
    this.word = word;
  }

  /** Returns the status as a page shows it. */
  public String word() {
    return word;
  }
}
