package fwi.wave.volume;

import fwi.stepping.Stencil;
import java.util.Arrays;

/**
 * The perfectly matched layers of one axis, which turn d/dx into (1 / s) d/dx, with s = k + sigma /
 * (i omega). By the trapezoidal rule, with a = sigma dt / 2, y = x / s is the recursion y = (x - u)
 * / (k + a), u += 2 a y.
 *
 * @param weights the second difference along the axis
 * @param factor its factor, which takes slopes in the outward direction
 * @param nodes the recursion at each node
 * @param slopes and at the slope that starts there
 */
record Stretch(float[] weights, float[] factor, Profile nodes, Profile slopes) {
  private static final double MOST_STRETCH = 40;

  /** The values of k, a and 1 / (k + a) along the axis. */
  record Profile(float[] real, float[] half, float[] gain) {
    private Profile stepped(double longer) {
      Profile other = new Profile(real, new float[real.length], new float[real.length]);
      for (int i = 0; i < real.length; i++) {
        other.half[i] = (float) (longer * half[i]);
        other.gain[i] = 1 / (real[i] + other.half[i]);
      }
      return other;
    }
  }

  /**
   * Fits the layers to the waves.
   *
   * @param courant the nodes that the fastest wave crosses in a step
   * @param shortest the nodes in the shortest wavelength at a middling velocity
   */
  static Stretch of(Axis axis, Stencil stencil, double courant, double shortest) {
    double stretch = Math.max(1, Math.min(MOST_STRETCH, 0.8 * shortest));
    return new Stretch(
        padded(stencil.weights()),
        padded(stencil.factor()),
        profile(axis, 0, courant, stretch),
        profile(axis, stencil.factorCentre(), courant, stretch));
  }

  /** Returns the same layers for a step that is so many times as long. */
  Stretch stepped(double longer) {
    return new Stretch(weights, factor, nodes.stepped(longer), slopes.stepped(longer));
  }

  /** The unrolled loops read a radius of four, whatever the order. */
  private static float[] padded(float[] weights) {
    return Arrays.copyOf(weights, Math.max(5, weights.length));
  }

  /**
   * The constants come from a search for the least echo from 8 to 12 nodes. The damping absorbs
   * travelling waves. The stretch k fades the near field of long ones, as far as short ones allow.
   */
  private static Profile profile(Axis axis, double shift, double courant, double stretch) {
    int length = axis.length();
    Profile profile = new Profile(new float[length], new float[length], new float[length]);
    for (int i = 0; i < length; i++) {
      int thickness = i < axis.start() ? axis.start() : axis.end();
      int inward = i < axis.start() ? i : length - 1 - i;
      double depth = inward < thickness ? (thickness - inward + shift - 0.5) / thickness : 0;
      double damping = 1.3 * StrictMath.pow(depth, 1.6) * StrictMath.exp(2 * depth * depth);
      profile.real[i] = (float) (1 + (stretch - 1) * depth * depth);
      profile.half[i] = (float) (damping * courant / 2);
      profile.gain[i] = 1 / (profile.real[i] + profile.half[i]);
    }
    return profile;
  }
}
