package fwi.engine;

/** A sum of one field from each shot, taken in turn, so that no bit depends on the threads. */
public final class WeightedSum {
  private final double[] total;
  private final double[] weights;
  private int next;

  /** Takes the length of the fields, and the weight of each. */
  public WeightedSum(int length, double[] weights) {
    total = new double[length];
    this.weights = weights;
  }

  /** Adds the next field. */
  public void add(double[] field) {
    Samples.add(weights[next++], field, total);
  }

  /** Returns the sum so far, which is not copied. */
  public double[] total() {
    return total;
  }
}
