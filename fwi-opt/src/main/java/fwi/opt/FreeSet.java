package fwi.opt;

import fwi.api.Iterate;
import fwi.api.Problem;
import fwi.api.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The components that may move: all but the frozen ones and those that the gradient presses against
 * a bound. With Z the projection on them, the methods here work with Z v in place of v.
 */
final class FreeSet {
  private final Problem problem;

  /** The others. They are few, so the loops run over everything and then put these right. */
  private int[] held = new int[16];

  private int heldCount;

  FreeSet(Problem problem, Iterate at) {
    this(problem, at, new BitSet());
  }

  /** Leaves some components free even though the gradient presses them against a bound. */
  FreeSet(Problem problem, Iterate at, BitSet released) {
    this.problem = problem;
    double[] x = at.point();
    double[] g = at.gradient();
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    for (int i = 0; i < x.length; i++) {
      boolean pressed = (x[i] <= lower[i] && g[i] > 0) || (x[i] >= upper[i] && g[i] < 0);
      if (lower[i] == upper[i] || (pressed && !released.get(i))) {
        remove(i);
      }
    }
  }

  /**
   * Returns the held components that the preconditioned gradient draws away from their bound. Under
   * smoothing they would stay behind as speckle while their neighbours move.
   */
  BitSet drawnInwards(Iterate at) {
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    int[] pressed = Arrays.stream(held, 0, heldCount).filter(i -> lower[i] < upper[i]).toArray();
    BitSet drawn = new BitSet();
    if (pressed.length > 0) {
      double[] g = restrict(at.gradient());
      Arrays.stream(pressed).forEach(i -> g[i] = at.gradient()[i]);
      double[] smooth = problem.precondition(g);
      Arrays.stream(pressed).filter(i -> Math.signum(g[i]) * smooth[i] < 0).forEach(drawn::set);
    }
    return drawn;
  }

  /** Returns the end of the search, if no free component has a gradient. */
  Optional<Step> stopIfStationary(Iterate at) {
    BitSet still = new BitSet();
    Arrays.stream(held, 0, heldCount).forEach(still::set);
    double[] g = at.gradient();
    if (IntStream.range(0, g.length).anyMatch(i -> g[i] != 0 && !still.get(i))) {
      return Optional.empty();
    }
    boolean flat = Vectors.largest(g) == 0;
    return Optional.of(
        Step.stop("the gradient is zero" + (flat ? "" : " wherever the bounds allow a move")));
  }

  /** Holds a component that is free. */
  void remove(int i) {
    if (heldCount == held.length) {
      held = Arrays.copyOf(held, 2 * heldCount);
    }
    held[heldCount++] = i;
  }

  /** Returns Z v as a new array. */
  double[] restrict(double[] v) {
    return clearHeld(v.clone());
  }

  /** Adds factor Z v to a target that is zero where components are held. */
  void add(double[] target, double factor, double[] v) {
    Vectors.add(factor, v, target);
    clearHeld(target);
  }

  /** Returns a' Z b. */
  double dot(double[] a, double[] b) {
    return Vectors.dot(restrict(a), b);
  }

  /** Returns the sum of a term over the components that are held. */
  double sumOverHeld(IntToDoubleFunction term) {
    double sum = 0;
    for (int k = 0; k < heldCount; k++) {
      sum += term.applyAsDouble(held[k]);
    }
    return sum;
  }

  /** Returns Z P Z v as a new array, for the problem's preconditioner P. */
  double[] precondition(double[] v) {
    return preconditionFree(restrict(v));
  }

  /** Does the same without a copy, for a vector that is zero where components are held. */
  double[] preconditionFree(double[] v) {
    return clearHeld(problem.precondition(v));
  }

  /** Makes v into Z v, in place. */
  double[] clearHeld(double[] v) {
    for (int k = 0; k < heldCount; k++) {
      v[held[k]] = 0;
    }
    return v;
  }
}
