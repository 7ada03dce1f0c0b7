package fwi.engine;

import java.util.Locale;
import java.util.Optional;

/**
 * Whether a model explains the data, as far as the data alone can tell.
 *
 * @param unexplained of the windows with a wave above the noise, the part that do not match
 * @param trust for each node, from 0 to 1, if it was asked for: see {@link TrustMap}
 */
public record Verdict(double unexplained, Optional<double[]> trust) {
  /** Measured on the generated earths: runs that succeed leave less, and runs that fail more. */
  private static final double MOST_UNEXPLAINED = 0.05;

  /** Returns whether too many arrivals are out of phase, missing or false. */
  public boolean cycleSkipped() {
    return unexplained > MOST_UNEXPLAINED;
  }

  /** Returns the verdict for the log and the report. */
  public String sentence() {
    return String.format(
        Locale.ROOT,
        cycleSkipped()
            ? "The data are still cycle-skipped or not fitted: %.1f%% of the arrivals above the noise"
                + " are out of phase, missing or false. Do not trust the model as a whole."
            : "The model explains the data: %.1f%% of the arrivals above the noise are left.",
        100 * unexplained);
  }
}
