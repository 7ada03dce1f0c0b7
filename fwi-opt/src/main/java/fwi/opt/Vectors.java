package fwi.opt;

import fwi.api.Problem;

/** Sums run in a fixed order, so that results repeat bit for bit. */
final class Vectors {
  private Vectors() {}

  /** Keeps four sums, because one would wait for itself. */
  static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  static double[] difference(double[] a, double[] b) {
    double[] result = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = a[i] - b[i];
    }
    return result;
  }

  /** Adds a multiple of a vector to a target. */
  static void add(double factor, double[] v, double[] target) {
    for (int i = 0; i < v.length; i++) {
      target[i] += factor * v[i];
    }
  }

  /** Multiplies in place, and returns its argument. */
  static double[] scale(double[] a, double factor) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= factor;
    }
    return a;
  }

  /** Comparisons are quicker here than Math.min and Math.max, and also let NaN through. */
  static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }

  /** Returns x + length d, clamped to a problem's bounds. */
  static double[] moved(Problem problem, double[] x, double[] d, double length) {
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    double[] point = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      point[i] = clamp(x[i] + length * d[i], lower[i], upper[i]);
    }
    return point;
  }

  static double largest(double[] a) {
    double largest = 0;
    for (double component : a) {
      largest = Math.max(largest, Math.abs(component));
    }
    return largest;
  }
}
