package fwi.api;

/** What a receiver records. */
public enum Component {
  /** The pressure; in a solid, minus the mean of the normal stresses in x and z. */
  PRESSURE("pressure"),

  /** The particle velocity along x, in m/s. */
  VX("vx"),

  /** The downward particle velocity, in m/s. */
  VZ("vz");

  private final String label;

  Component(String label) {
    this.label = label;
  }

  /** Returns its name in settings and file names. */
  @Override
  public String toString() {
    return label;
  }
}
