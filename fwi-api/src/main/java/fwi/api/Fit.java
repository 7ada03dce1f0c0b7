package fwi.api;

/** One shot's observed and synthetic data, after the same processing. */
public final class Fit {
  private final Gather observed;
  private final Gather synthetic;

  private Fit(Gather observed, Gather synthetic) {
    Require.that(observed.sampling().equals(synthetic.sampling()), "The gathers differ in length");
    this.observed = observed;
    this.synthetic = synthetic;
  }

  /** Returns an observed gather with synthetic samples of its shape, as [trace][sample]. */
  public static Fit of(Gather observed, double[][] synthetic) {
    return new Fit(observed, observed.withTraces(synthetic));
  }

  /** Returns the observed gather. */
  public Gather observed() {
    return observed;
  }

  /** Returns the synthetic gather. */
  public Gather synthetic() {
    return synthetic;
  }
}
