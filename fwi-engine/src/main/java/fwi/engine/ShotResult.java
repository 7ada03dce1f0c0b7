package fwi.engine;

import java.io.Serializable;
import java.util.Map;

/**
 * What one shot adds to an evaluation.
 *
 * @param scale the misfit of a quarter-period delay, if the stage is regularized, and else 0
 * @param tallies the events that providers counted
 * @param fault who gave something that is not finite, or an empty string
 */
public record ShotResult(
    double value, double[] gradient, double scale, Map<String, Long> tallies, String fault)
    implements Serializable {}
