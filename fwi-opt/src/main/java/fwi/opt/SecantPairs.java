package fwi.opt;

import fwi.api.Iterate;
import fwi.api.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The latest steps s and changes of gradient y. They give the step -H g by the two-loop recursion
 * on the free components, from H0 = (s'y / y'Py) P for the newest pair and the preconditioner P.
 */
final class SecantPairs implements Memory {
  /** The least share of the sum of |s_i y_i| that s'y must reach to be more than rounding. */
  private static final double LEAST_CURVATURE = 1e-10;

  /** With s'y, and the sum of |s_i y_i|. */
  private record Pair(double[] s, double[] y, double product, double size) {
    static Pair of(double[] s, double[] y) {
      double size = 0;
      for (int i = 0; i < s.length; i++) {
        size += Math.abs(s[i] * y[i]);
      }
      return new Pair(s, y, Vectors.dot(s, y), size);
    }

    /** Returns s'y on the free components, or zero if the pair shows no curvature there. */
    double curvature(FreeSet free) {
      double sum = product - free.heldDot(s, y);
      return sum > LEAST_CURVATURE * size ? sum : 0;
    }
  }

  private final int updates;
  private final List<Pair> pairs = new ArrayList<>();

  /** Numbers the pairs, so that each keeps its name from one saved state to the next. */
  private long oldest;

  /** With no updates, the newest pair only sizes the step: Barzilai and Borwein's method. */
  SecantPairs(int updates) {
    this.updates = updates;
  }

  @Override
  public Optional<double[]> propose(Iterate at, FreeSet free) {
    int count = pairs.size();
    double[] curvature = new double[count];
    double[] alpha = new double[count];
    double[] q = Vectors.scale(free.restrict(at.gradient()), -1);
    double gamma = 0;
    for (int k = count - 1; k >= 0; k--) {
      Pair pair = pairs.get(k);
      curvature[k] = pair.curvature(free);
      if (curvature[k] > 0 && gamma == 0) {
        gamma = curvature[k] / Vectors.dot(pair.y(), free.precondition(pair.y()));
      }
      if (curvature[k] > 0 && updates > 0) {
        alpha[k] = Vectors.dot(pair.s(), q) / curvature[k];
        free.add(q, -alpha[k], pair.y());
      }
    }
    if (!(gamma > 0 && Double.isFinite(gamma))) {
      return Optional.empty();
    }
    double[] step = Vectors.scale(free.precondition(q), gamma);
    for (int k = 0; k < count; k++) {
      if (curvature[k] > 0 && updates > 0) {
        Pair pair = pairs.get(k);
        free.add(step, alpha[k] - Vectors.dot(pair.y(), step) / curvature[k], pair.s());
      }
    }
    return Optional.of(step);
  }

  @Override
  public void remember(Iterate from, Iterate to) {
    double[] s = Vectors.difference(to.point(), from.point());
    double[] y = Vectors.difference(to.gradient(), from.gradient());
    Pair pair = Pair.of(s, y);
    if (pair.product() > 0) {
      pairs.add(pair);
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
      state =
          state
              .with("s" + (oldest + k), pairs.get(k).s())
              .with("y" + (oldest + k), pairs.get(k).y());
    }
    return state;
  }

  @Override
  public void restore(State state) {
    pairs.clear();
    if (!state.names().isEmpty()) {
      double[] range = state.get("pairs");
      oldest = (long) range[0];
      for (int k = 0; k < range[1]; k++) {
        pairs.add(Pair.of(state.get("s" + (oldest + k)), state.get("y" + (oldest + k))));
      }
    }
  }
}
