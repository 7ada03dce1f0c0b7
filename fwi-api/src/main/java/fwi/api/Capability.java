package fwi.api;

/**
 * What a provider may offer beyond the basic case: constant-density acoustics in two dimensions,
 * with one source in each shot that fires the setup's wavelet at time zero. All but {@link
 * #THREE_DIMENSIONS} concern a {@link Propagator} alone.
 *
 * <p>The list will grow, so name the ones that you offer and never take them all.
 */
public enum Capability {
  /** It honours {@link PointSource#delay}. */
  SOURCE_DELAYS("a delay for each source"),

  /** It honours {@link PointSource#wavelet}. */
  SOURCE_WAVELETS("a wavelet for each source"),

  /** It fires all of {@link Shot#sources}. */
  SIMULTANEOUS_SOURCES("several sources in one shot"),

  /** It honours a model's {@link Parameter#DENSITY}. */
  DENSITY("a density"),

  /** It honours a model's {@link Parameter#VS}. */
  SHEAR_WAVES("an S velocity"),

  /** It honours {@link PointSource#type}. */
  FORCE_SOURCES("a force as a source"),

  /** It honours {@link Shot#component}. */
  PARTICLE_VELOCITY("records of particle velocity"),

  /** It honours {@link Medium#topography}. */
  TOPOGRAPHY("a free surface with topography"),

  /**
   * It works on a grid that {@linkplain Grid#is3d has a y}. A propagator, regularizer,
   * preconditioner or strategy needs this for a 3D model; the other kinds never see the grid.
   */
  THREE_DIMENSIONS("three dimensions");

  private final String description;

  Capability(String description) {
    this.description = description;
  }

  /** Returns a few words for a message to the user. */
  public String description() {
    return description;
  }
}
