package fwi.runner.checkpoint;

import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Map;

/**
 * The checkpoint format in which a run began. Defaults that have been corrected since stay as they
 * were for that run, so that its objective does not change on the way.
 */
public record Origin(int format) {
  /** A run that begins now. */
  public static final Origin CURRENT = new Origin(CheckpointFile.VERSION);

  /** The defaults that format 1 had, for every stage. */
  static final Map<String, String> FIRST_DEFAULTS =
      Map.of(
          "data.mute.taper",
          "0.1",
          "regularization.epsilon",
          "0.1",
          "grid.coarsening",
          "false",
          "propagator.trim",
          "false");

  /** Returns the origin of the run in the output folder, as far as a header there can be read. */
  public static Origin of(Settings settings) {
    return settings
        .setting(Keys.OUTPUT)
        .flatMap(output -> Checkpoints.anyHeader(output.path()))
        .map(header -> new Origin(header.origin()))
        .orElse(CURRENT);
  }

  /** Returns settings that state this origin's defaults, given the upper bound in m/s. */
  public Settings withItsDefaults(Settings settings, double maxVelocity) {
    if (format > 1) {
      return settings;
    }
    Settings pinned = settings.withDefault(Keys.FIRST_STEP, firstStep(maxVelocity));
    boolean builtIn =
        settings
            .setting(Keys.PROPAGATOR)
            .filter(named -> !named.text().equals("acoustic"))
            .isEmpty();
    for (Map.Entry<String, String> old : FIRST_DEFAULTS.entrySet()) {
      boolean applies = builtIn || !old.getKey().startsWith("propagator.");
      if (applies && settings.setting(old.getKey()).isEmpty()) {
        pinned = pinned.with(Setting.of(old.getKey(), old.getValue(), "as when the run began"));
      }
    }
    return pinned;
  }

  /** Returns format 1's first step, in m/s. */
  static double firstStep(double maxVelocity) {
    return Math.min(50, maxVelocity / 30);
  }
}
