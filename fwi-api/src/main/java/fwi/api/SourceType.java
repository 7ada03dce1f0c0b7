package fwi.api;

/** How a source acts on the medium. */
public enum SourceType {
  /**
   * An explosion. In a uniform fluid of any density it gives the pressure of {@link Propagator}'s
   * equation.
   */
  PRESSURE("pressure"),

  /** A force along x. The wavelet is in newtons for each metre of line. */
  FORCE_X("force-x"),

  /** A downward force. The wavelet is in newtons for each metre of line. */
  FORCE_Z("force-z");

  private final String label;

  SourceType(String label) {
    this.label = label;
  }

  /** Returns its name in settings. */
  @Override
  public String toString() {
    return label;
  }
}
