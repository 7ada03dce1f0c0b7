package fwi.opt;

import fwi.api.Iterate;
import fwi.api.Optimizer;
import fwi.api.Problem;
import fwi.api.State;
import fwi.api.Step;
import java.lang.System.Logger.Level;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The iteration that all methods share: an active set, a proposed step and a line search. */
final class BoundedSearch implements Optimizer.Search {
  private static final System.Logger LOG = System.getLogger(BoundedSearch.class.getName());

  /** The length of a step with no history is a guess, which a nearly exact search forgets. */
  private static final double FIRST_CURVATURE = 0.1;

  /** Noise can hide a step's gain. Shorter steps only gain less, so a longer one gets a turn. */
  private static final double PAST_THE_NOISE = 2.5;

  private static final int MOST_REPLANS = 8;

  private final Problem problem;
  private final Memory memory;
  private final LineSearch lineSearch;

  BoundedSearch(Memory memory, LineSearch lineSearch) {
    this.problem = lineSearch.problem();
    this.memory = memory;
    this.lineSearch = lineSearch;
  }

  @Override
  public Step step(Iterate current) {
    FreeSet strict = new FreeSet(problem, current);
    Optional<Step> stationary = strict.stopIfStationary(current);
    if (stationary.isPresent()) {
      return stationary.get();
    }
    BitSet released = strict.drawnInwards(current);
    Optional<double[]> informed = plan(current, released, free -> memory.propose(current, free));
    if (informed.isPresent()) {
      Step step = lineSearch.search(current, informed.get());
      if (step.next().isEmpty()) {
        step = lineSearch.search(current, Vectors.scale(informed.get(), PAST_THE_NOISE));
      }
      if (step.next().isPresent()) {
        return taken(current, step);
      }
      LOG.log(Level.DEBUG, "Trying again with an empty history: {0}", step.reason());
    }
    memory.clear();
    return plan(current, released, free -> Optional.of(steepest(current, free)))
        .map(step -> taken(current, lineSearch.tightened(FIRST_CURVATURE).search(current, step)))
        .orElse(Step.stop("the preconditioned gradient does not lead downhill"));
  }

  @Override
  public State save() {
    return memory.save();
  }

  @Override
  public void restore(State state) {
    memory.restore(state);
  }

  private Step taken(Iterate from, Step step) {
    step.next().ifPresent(to -> memory.remember(from, to));
    return step;
  }

  private double[] steepest(Iterate at, FreeSet free) {
    double[] step = Vectors.scale(free.precondition(at.gradient()), -1);
    double largest = Vectors.largest(inwards(at, step.clone()));
    return largest > 0 ? Vectors.scale(step, problem.firstStep() / largest) : step;
  }

  /** Lets some components leave their bounds, unless no step then leads downhill. */
  private Optional<double[]> plan(
      Iterate at, BitSet released, Function<FreeSet, Optional<double[]>> method) {
    return Optional.of(released)
        .filter(some -> !some.isEmpty())
        .flatMap(
            some ->
                plan(
                    at,
                    new FreeSet(problem, at, some),
                    free -> method.apply(free).filter(step -> leaves(at, some, step))))
        .or(() -> plan(at, new FreeSet(problem, at), method));
  }

  /** Says whether a step owes less than half of its descent to pressing released components. */
  private static boolean leaves(Iterate at, BitSet released, double[] step) {
    double[] g = at.gradient();
    return released.stream().mapToDouble(i -> Math.min(0, g[i] * step[i])).sum()
        > Vectors.dot(g, step) / 2;
  }

  /**
   * Returns a step that leads downhill. A step couples its components, so it may owe its descent to
   * some that are about to meet a bound. Those are then sent to that bound, and the step is planned
   * again for the others, which costs no evaluation.
   */
  private Optional<double[]> plan(
      Iterate at, FreeSet free, Function<FreeSet, Optional<double[]>> method) {
    double[] g = at.gradient();
    Map<Integer, Double> pinned = new HashMap<>();
    for (int round = 0; ; round++) {
      double[] step = method.apply(free).orElse(null);
      if (step == null) {
        return Optional.empty();
      }
      inwards(at, step);
      double lost = 0;
      for (int i = 0; i < g.length; i++) {
        lost += g[i] * (step[i] - reach(at, i, step[i]));
      }
      if (round == MOST_REPLANS || !(lost < Vectors.dot(g, step) / 2)) {
        pinned.forEach((i, change) -> step[i] += change);
        double slope = Vectors.dot(g, step);
        return slope < 0 && Double.isFinite(slope) ? Optional.of(step) : Optional.empty();
      }
      for (int i = 0; i < g.length; i++) {
        double reach = reach(at, i, step[i]);
        if (reach != step[i] && g[i] * step[i] < 0) {
          // A hair too far, so that rounding cannot leave the component short of its bound.
          pinned.put(i, reach * (1 + 1e-12));
          free.remove(i);
        }
      }
    }
  }

  /** Drops, in place, what points out of the box from a bound. */
  private double[] inwards(Iterate at, double[] step) {
    for (int i = 0; i < step.length; i++) {
      if (reach(at, i, step[i]) == 0) {
        step[i] = 0;
      }
    }
    return step;
  }

  /** Returns as much of a change to one component as its bounds allow. */
  private double reach(Iterate at, int i, double change) {
    double x = at.point()[i];
    return Vectors.clamp(change, problem.lower()[i] - x, problem.upper()[i] - x);
  }
}
