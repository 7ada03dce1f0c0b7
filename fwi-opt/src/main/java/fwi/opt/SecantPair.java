package fwi.opt;

import fwi.api.State;

/** A step s, and the change y of the gradient along it. It never changes. */
interface SecantPair {
  /** One of the two vectors. */
  enum Part {
    S,
    Y
  }

  /** The sums of s_i y_i and of |s_i y_i|. */
  record Overlap(double signed, double absolute) {}

  Overlap overlap();

  /** Returns one component. */
  double get(Part part, int i);

  /** Returns a part's product with a vector. */
  double dot(Part part, double[] v);

  /** Adds a multiple of a part to a vector. */
  void add(Part part, double factor, double[] target);

  /** Returns a state that also holds this pair, under a number. */
  State save(State state, long number);

  /** A pair in double precision. */
  record Plain(double[] s, double[] y) implements SecantPair {
    @Override
    public Overlap overlap() {
      double absolute = 0;
      for (int i = 0; i < s.length; i++) {
        absolute += Math.abs(s[i] * y[i]);
      }
      return new Overlap(Vectors.dot(s, y), absolute);
    }

    @Override
    public double get(Part part, int i) {
      return of(part)[i];
    }

    @Override
    public double dot(Part part, double[] v) {
      return Vectors.dot(of(part), v);
    }

    @Override
    public void add(Part part, double factor, double[] target) {
      Vectors.add(factor, of(part), target);
    }

    @Override
    public State save(State state, long number) {
      return state.with("s" + number, s).with("y" + number, y);
    }

    private double[] of(Part part) {
      return part == Part.S ? s : y;
    }
  }
}
