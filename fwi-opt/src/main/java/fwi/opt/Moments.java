package fwi.opt;

import fwi.api.Iterate;
import fwi.api.Optimizer;
import fwi.api.Problem;
import fwi.api.State;
import fwi.api.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Adam's search. With m and r the running mean and RMS of the preconditioned gradient, corrected
 * for their start at zero, a node moves by -length m / (r + floor). The length is halved after a
 * trial that is no lower, and then recovers.
 */
final class Moments implements Optimizer.Search {
  /** The options of {@link Adam}. */
  record Rates(double rate, double momentum, double variance, double floor) {}

  private static final double RECOVERY = 1.25;

  private final Problem problem;
  private final Rates rates;
  private final int trials;
  private State state = State.empty();

  Moments(Problem problem, Rates rates, int trials) {
    this.problem = problem;
    this.rates = rates;
    this.trials = trials;
  }

  @Override
  public Step step(Iterate current) {
    FreeSet strict = new FreeSet(problem, current);
    Optional<Step> stationary = strict.stopIfStationary(current);
    if (stationary.isPresent()) {
      return stationary.get();
    }
    BitSet released = strict.drawnInwards(current);
    return Optional.of(released)
        .filter(some -> !some.isEmpty())
        .map(some -> step(current, new FreeSet(problem, current, some)))
        .filter(step -> step.next().isPresent())
        .orElseGet(() -> step(current, strict));
  }

  private Step step(Iterate current, FreeSet free) {
    double[] gradient = free.precondition(current.gradient());
    boolean first = state.names().isEmpty();
    // The squares are kept in the scale of the first gradient, so that they cannot overflow.
    double[] scalars =
        first ? new double[] {0, 1, Vectors.largest(gradient)} : state.get("scalars");
    double steps = scalars[0] + 1;
    Vectors.scale(gradient, 1 / scalars[2]);
    double[] mean = new double[gradient.length];
    double[] square = new double[gradient.length];
    double[] oldMean = first ? mean : state.get("mean");
    double[] oldSquare = first ? square : state.get("square");
    double toMean = (1 - rates.momentum()) / (1 - StrictMath.pow(rates.momentum(), steps));
    double toSquare = (1 - rates.variance()) / (1 - StrictMath.pow(rates.variance(), steps));
    for (int i = 0; i < gradient.length; i++) {
      mean[i] = oldMean[i] + toMean * (gradient[i] - oldMean[i]);
      square[i] = oldSquare[i] + toSquare * (gradient[i] * gradient[i] - oldSquare[i]);
    }
    double floor = rates.floor() * Math.sqrt(Arrays.stream(square).average().orElseThrow());
    double[] scaled = new double[mean.length];
    Arrays.setAll(scaled, i -> -mean[i] / (Math.sqrt(square[i]) + floor));
    double[] plain = Vectors.scale(gradient, -Vectors.largest(scaled) / Vectors.largest(gradient));

    // Momentum and the scaling of each node may lead uphill, where the plain gradient cannot.
    double share = Math.min(1, RECOVERY * scalars[1]);
    for (double[] direction : List.of(free.restrict(scaled), plain)) {
      for (int trial = 0;
          trial < trials && Vectors.dot(direction, current.gradient()) < 0;
          trial++) {
        double length = share * rates.rate() * problem.firstStep();
        Iterate there =
            problem.evaluate(Vectors.moved(problem, current.point(), direction, length));
        if (there.isFinite() && there.value() < current.value()) {
          state =
              State.empty()
                  .with("scalars", steps, share, scalars[2])
                  .with("mean", mean)
                  .with("square", square);
          return Step.to(there);
        }
        share /= 2;
      }
    }
    return Step.stop("no lower value was found in " + trials + " trials");
  }

  @Override
  public State save() {
    return state;
  }

  @Override
  public void restore(State saved) {
    state = saved;
  }
}
