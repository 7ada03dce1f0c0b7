package fwi.api;

/** A property of the medium, which a {@link Model} holds at each node. */
public enum Parameter {
  /** The speed of sound, or of P waves, in m/s. Every model has it. */
  VP("vp", "m/s"),

  /** The speed of S waves, in m/s. It is zero in a fluid. */
  VS("vs", "m/s"),

  /** The density, in kg/m3. */
  DENSITY("density", "kg/m3");

  private final String label;
  private final String unit;

  Parameter(String label, String unit) {
    this.label = label;
    this.unit = unit;
  }

  /** Returns its unit. */
  public String unit() {
    return unit;
  }

  /** Returns its name in settings and file names. */
  @Override
  public String toString() {
    return label;
  }
}
