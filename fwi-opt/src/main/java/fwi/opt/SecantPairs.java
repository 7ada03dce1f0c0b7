package fwi.opt;

import static fwi.opt.SecantPair.Part.S;
import static fwi.opt.SecantPair.Part.Y;

import fwi.api.Iterate;
import fwi.api.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The latest steps s and changes of gradient y. They give the step -H g by the two-loop recursion
 * on the free components, from H0 = (s'y / y'Py) P for the newest pair and the preconditioner P.
 */
final class SecantPairs implements Memory {
  /** From so many components, memory counts for more than the last digits of a direction. */
  static final int LARGE = 1 << 18;

  /** The least share of the sum of |s_i y_i| that s'y must reach to be more than rounding. */
  private static final double LEAST_CURVATURE = 1e-10;

  /** A pair with its sums, which are taken once. */
  private record Kept(SecantPair pair, SecantPair.Overlap overlap) {
    static Kept of(SecantPair pair) {
      return new Kept(pair, pair.overlap());
    }

    /** Returns s'y on the free components, or zero if the pair shows no curvature there. */
    double curvature(FreeSet free) {
      double sum = overlap.signed() - free.sumOverHeld(i -> pair.get(S, i) * pair.get(Y, i));
      return sum > LEAST_CURVATURE * overlap.absolute() ? sum : 0;
    }
  }

  private final int updates;
  private final int threads;
  private final List<Kept> pairs = new ArrayList<>();

  /** Numbers the pairs, so that each keeps its name from one saved state to the next. */
  private long oldest;

  /** In a large model, every passing copy makes the heap grow. */
  private double[] scratch = new double[0];

  /** With no updates, the newest pair only sizes the step: Barzilai and Borwein's method. */
  SecantPairs(int updates, int threads) {
    this.updates = updates;
    this.threads = threads;
  }

  @Override
  public Optional<double[]> propose(Iterate at, FreeSet free) {
    int count = pairs.size();
    double[] curvature = new double[count];
    double[] alpha = new double[count];
    double gamma = 0;
    for (int k = count - 1; k >= 0; k--) {
      curvature[k] = pairs.get(k).curvature(free);
      if (curvature[k] > 0 && gamma == 0) {
        double[] y = zeros(at.point().length);
        pairs.get(k).pair().add(Y, 1, y);
        gamma = curvature[k] / Vectors.dot(free.clearHeld(y), free.preconditionFree(y));
      }
    }
    if (!(gamma > 0 && Double.isFinite(gamma))) {
      return Optional.empty();
    }
    double[] q = zeros(at.point().length);
    free.add(q, -1, at.gradient());
    for (int k = count - 1; k >= 0; k--) {
      if (curvature[k] > 0 && updates > 0) {
        SecantPair pair = pairs.get(k).pair();
        alpha[k] = pair.dot(S, q) / curvature[k];
        pair.add(Y, -alpha[k], q);
        free.clearHeld(q);
      }
    }
    double[] step = Vectors.scale(free.preconditionFree(q), gamma);
    for (int k = 0; k < count; k++) {
      if (curvature[k] > 0 && updates > 0) {
        SecantPair pair = pairs.get(k).pair();
        pair.add(S, alpha[k] - pair.dot(Y, step) / curvature[k], step);
        free.clearHeld(step);
      }
    }
    return Optional.of(step);
  }

  @Override
  public void remember(Iterate from, Iterate to) {
    SecantPair pair =
        to.point().length >= LARGE
            ? PackedPair.between(from, to, threads)
            : new SecantPair.Plain(
                Vectors.difference(to.point(), from.point()),
                Vectors.difference(to.gradient(), from.gradient()));
    Kept kept = Kept.of(pair);
    if (kept.overlap().signed() > 0) {
      pairs.add(kept);
    }
    while (pairs.size() > Math.max(1, updates)) {
      pairs.remove(0);
      oldest++;
    }
  }

  @Override
  public void clear() {
    oldest += pairs.size();
    pairs.clear();
  }

  @Override
  public State save() {
    State state = State.empty().with("pairs", (double) oldest, pairs.size());
    for (int k = 0; k < pairs.size(); k++) {
      state = pairs.get(k).pair().save(state, oldest + k);
    }
    return state;
  }

  @Override
  public void restore(State state) {
    pairs.clear();
    if (!state.names().isEmpty()) {
      double[] range = state.get("pairs");
      oldest = (long) range[0];
      for (long number = oldest; number < oldest + (long) range[1]; number++) {
        SecantPair pair =
            state.names().contains("s" + number)
                ? new SecantPair.Plain(state.get("s" + number), state.get("y" + number))
                : PackedPair.restore(state, number, threads);
        pairs.add(Kept.of(pair));
      }
    }
  }

  /** Returns zeros that last until the next call. */
  private double[] zeros(int length) {
    scratch = scratch.length == length ? scratch : new double[length];
    Arrays.fill(scratch, 0);
    return scratch;
  }
}
