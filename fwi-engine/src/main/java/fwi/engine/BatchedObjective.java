package fwi.engine;

import fwi.api.Iterate;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An objective that changes its shots at each iteration, and yet looks smooth within one. At x, let
 * f and g be the batch's estimates, and h the estimate from the half that the next batch shares. A
 * trial sees
 *
 * <pre>F(x + s) = f + h(x + s) - h(x) + (g - grad h(x))'s.</pre>
 *
 * So the step follows the whole batch's gradient, while its length and any curvature come from the
 * same shots at both of its ends (Berahas, Nocedal and Takac 2016). An iteration whose first trial
 * is accepted costs one batch.
 */
final class BatchedObjective implements Stepping {
  private final Objective objective;
  private final Batches batches;
  private @Nullable Iterate anchor;
  private @Nullable Iterate shared;
  private @Nullable Iterate lastTrial;
  private int iteration;

  BatchedObjective(Objective objective, Batches batches) {
    this.objective = objective;
    this.batches = batches;
  }

  @Override
  public Iterate start(double[] packed, int number) {
    objective.countEvaluation();
    Optional<Iterate> first =
        Optional.of(number)
            .filter(n -> batches.overlap())
            .map(n -> objective.require(packed, batches.half(n)));
    return complete(packed, first, number);
  }

  /** What a checkpoint lacks is computed again, and not counted twice. */
  @Override
  public void resume(Iterate current, int number) {
    if (anchor == null) {
      iteration = number;
      anchor = current;
      shared =
          objective.uncounted(() -> objective.require(current.point(), batches.half(number + 1)));
    }
  }

  @Override
  public Iterate trial(double[] packed) {
    Iterate from = Objects.requireNonNull(anchor);
    Iterate before = Objects.requireNonNull(shared);
    Iterate there = objective.trial(packed, batches.half(iteration + 1));
    lastTrial = there;
    double value = from.value() + there.value() - before.value();
    double[] gradient = new double[packed.length];
    for (int i = 0; i < gradient.length; i++) {
      double correction = from.gradient()[i] - before.gradient()[i];
      value += correction * (packed[i] - from.point()[i]);
      gradient[i] = there.gradient()[i] + correction;
    }
    return Iterate.of(packed, value, gradient);
  }

  @Override
  public Iterate accept(Iterate next) {
    double[] packed = next.point();
    Optional<Iterate> first = Optional.empty();
    if (batches.overlap()) {
      boolean known = lastTrial != null && Arrays.equals(lastTrial.point(), packed);
      first =
          Optional.of(
              known
                  ? Objects.requireNonNull(lastTrial)
                  : objective.require(packed, batches.half(iteration + 1)));
    }
    return complete(packed, first, iteration + 1);
  }

  /** Adds the second half to the first, and makes their mean the anchor. */
  private Iterate complete(double[] packed, Optional<Iterate> first, int number) {
    Iterate second = objective.require(packed, batches.half(number + 1));
    Iterate other = first.orElse(second);
    double[] gradient = new double[packed.length];
    Arrays.setAll(gradient, i -> (other.gradient()[i] + second.gradient()[i]) / 2);
    iteration = number;
    shared = second;
    lastTrial = null;
    anchor = Iterate.of(packed, (other.value() + second.value()) / 2, gradient);
    return anchor;
  }
}
