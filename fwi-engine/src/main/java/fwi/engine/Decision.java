package fwi.engine;

import java.util.List;
import java.util.Map;

/**
 * A stage as its strategy chose it. The components' names are part of the checkpoint format.
 *
 * @param iteration the run's iterations before the stage
 * @param choices the settings that the strategy asked for
 * @param limit its most iterations, or -1 if that is left to the user's settings
 * @param after the stage whose last model it started from; 0 for the run's start, or {@link
 *     #OWN_MODEL}
 * @param before a checksum of the model that the stage before it ended with
 * @param warnings what the strategy warned of while it decided
 */
public record Decision(
    int iteration,
    Map<String, String> choices,
    int limit,
    int after,
    long before,
    String reason,
    List<String> warnings) {

  /** The stage started from a model that no stage ended with. */
  public static final int OWN_MODEL = -1;

  /** Returns the request for this decision as the stage of a number. */
  public StagePlan.Request request(int number) {
    return new StagePlan.Request(number, iteration, choices);
  }

  /** Returns the most iterations, given the plan that the request led to. */
  public int iterations(StagePlan plan) {
    return limit < 0 ? plan.iterations() : limit;
  }

  /** Returns a checksum of a model's exact values. */
  static long checksum(double[] packed) {
    long sum = 0;
    for (double value : packed) {
      sum = Long.rotateLeft(sum ^ Double.doubleToLongBits(value), 29) * 0x9E3779B97F4A7C15L;
    }
    return sum;
  }
}
