package fwi.stepping;

import fwi.dsp.Kaiser;

/** A point between nodes, as the weights of a windowed sinc from a first node on (Hicks 2002). */
public record Sinc(int first, double[] weights) {
  public static final int HALF_WIDTH = 4;

  /** Points are taken to lie on a node when they are this part of a cell from it. */
  public static final double SNAP = 2e-6;

  /** Kaiser's parameter with the least error down to four nodes per wavelength. */
  private static final double BETA = 6.31;

  /** Takes a position in nodes. */
  public static Sinc at(double position) {
    int nearest = (int) Math.round(position);
    if (Math.abs(position - nearest) <= SNAP) {
      return new Sinc(nearest, new double[] {1});
    }
    int first = (int) Math.floor(position) - HALF_WIDTH + 1;
    double[] weights = new double[2 * HALF_WIDTH];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Kaiser.sinc(first + i - position, HALF_WIDTH, BETA);
    }
    return new Sinc(first, weights);
  }

  public int end() {
    return first + weights.length;
  }

  /**
   * Folds what lies before a mirror back, for a field that is even (1) or odd (-1) about it.
   *
   * @param mirror on a node or halfway between two; an odd field's node on it is left out
   */
  public Sinc mirrored(double mirror, int parity) {
    int twice = (int) Math.round(2 * mirror);
    int start = Math.floorDiv(twice + (parity < 0 ? 2 : 1), 2);
    if (first >= start) {
      return this;
    }
    double[] folded = new double[Math.max(end(), twice - first + 1) - start];
    for (int node = first; node < end(); node++) {
      if (node >= start) {
        folded[node - start] += weights[node - first];
      } else if (2 * node != twice) {
        folded[twice - node - start] += parity * weights[node - first];
      }
    }
    return new Sinc(start, folded);
  }
}
