package fwi.testkit;

import fwi.api.Band;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Arithmetic on flat arrays, and numbers for messages. */
final class Numbers {
  private Numbers() {}

  /** Returns four significant digits, in any locale. */
  static String text(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros();
    boolean plain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e6;
    return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** Returns an error to one digit. */
  static String rough(double error) {
    return error == 0 ? "0" : String.format(Locale.ROOT, "%.0e", error).replace("e-0", "e-");
  }

  static String percent(double share) {
    return share < 10 ? String.format(Locale.ROOT, "%.2f%%", 100 * share) : text(100 * share) + "%";
  }

  static double[] flat(double[][] rows) {
    int size = 0;
    for (double[] row : rows) {
      size += row.length;
    }
    double[] all = new double[size];
    int at = 0;
    for (double[] row : rows) {
      System.arraycopy(row, 0, all, at, row.length);
      at += row.length;
    }
    return all;
  }

  static double[][] rows(double[] flat, int length) {
    double[][] rows = new double[flat.length / length][];
    Arrays.setAll(rows, r -> Arrays.copyOfRange(flat, r * length, (r + 1) * length));
    return rows;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static double peak(double[] a) {
    return Arrays.stream(a).map(Math::abs).max().orElse(0);
  }

  /** Returns a + factor b. */
  static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, i -> a[i] + factor * b[i]);
    return sum;
  }

  static double[] times(double factor, double[] a) {
    return plus(new double[a.length], factor, a);
  }

  /** Returns |actual - expected| / |expected|. */
  static double error(double[] actual, double[] expected) {
    return norm(plus(actual, -1, expected)) / norm(expected);
  }

  /** Returns |a - b| over the larger of the two norms, and 0 for two fields of zeros. */
  static double distance(double[] a, double[] b) {
    double difference = norm(plus(a, -1, b));
    return difference == 0 ? 0 : difference / Math.max(norm(a), norm(b));
  }

  static int indexOfPeak(double[] a) {
    int index = 0;
    for (int i = 1; i < a.length; i++) {
      index = Math.abs(a[i]) > Math.abs(a[index]) ? i : index;
    }
    return index;
  }

  static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  static double[] noise(Random random, int length) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  /** Returns a Ricker wavelet at some periods from its centre. */
  static double ricker(double periods) {
    double phase = Math.PI * periods;
    return (1 - 2 * phase * phase) * Math.exp(-phase * phase);
  }

  /** Returns the band of a Ricker wavelet that peaks at a frequency in Hz. */
  static Band rickerBand(double frequency) {
    return Band.of(0.195 * frequency, frequency, 2.21 * frequency);
  }

  /** Returns the factor c for which c b is nearest to a. */
  static double fit(double[] a, double[] b) {
    return dot(a, b) / dot(b, b);
  }

  static boolean near(double value, double target) {
    return Math.abs(value - target) <= 0.005 * Math.abs(target);
  }

  static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }
}
