package fwi.engine;

/**
 * A time window's edge at t = time + slowness * offset after the source fires, in s and s/m. The
 * weight is zero on one side, and rises on the other as sin^2 over the taper.
 *
 * @param keptSide +1 to keep what is later, -1 to keep what is earlier
 */
public record Mute(double time, double slowness, double taper, int keptSide) {
  void multiply(double[] weights, double offset, double delay, double interval) {
    for (int k = 0; k < weights.length; k++) {
      double inside = keptSide * (k * interval - delay - time - slowness * offset);
      if (inside < 0) {
        weights[k] = 0;
      } else if (inside < taper) {
        double sine = StrictMath.sin(Math.PI / 2 * inside / taper);
        weights[k] *= sine * sine;
      }
    }
  }
}
