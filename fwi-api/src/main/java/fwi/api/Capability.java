package fwi.api;

/**
 * What a {@link Propagator} may offer beyond the basic case: constant-density acoustics in two
 * dimensions, with one source in each shot that fires the setup's wavelet at time zero.
 *
 * <p>The list will grow, so name the ones that you offer and never take them all.
 */
public enum Capability {
  /** It honours {@link PointSource#delay}. */
  SOURCE_DELAYS("a delay for each source"),

  /** It honours {@link PointSource#wavelet}. */
  SOURCE_WAVELETS("a wavelet for each source"),

  /** It fires all of {@link Shot#sources}. */
  SIMULTANEOUS_SOURCES("several sources in one shot");

  private final String description;

  Capability(String description) {
    this.description = description;
  }

  /** Returns a few words for a message to the user. */
  public String description() {
    return description;
  }
}
