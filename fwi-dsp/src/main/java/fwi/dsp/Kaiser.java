package fwi.dsp;

/** The sinc function under Kaiser's window. */
public final class Kaiser {
  private Kaiser() {}

  /** Returns sin(pi x) / (pi x), tapered to end at |x| = halfWidth. */
  public static double sinc(double x, double halfWidth, double beta) {
    double part = x / halfWidth;
    if (Math.abs(part) > 1) {
      return 0;
    }
    double window = bessel(beta * Math.sqrt(1 - part * part)) / bessel(beta);
    return x == 0 ? 1 : window * StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }

  /** The modified Bessel function I0, by its series. */
  private static double bessel(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-12 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
