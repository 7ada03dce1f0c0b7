package fwi.report.plot;

import java.util.stream.Stream;

/**
 * Colour maps, as paths through the OKLab space, in which equal distances look equally far. The
 * lightness is linear along each path, so a figure keeps its meaning in grey.
 */
public enum Colours {
  /** Dark violet through blue and green to gold. */
  SEQUENTIAL,
  /** The same for what only a solid has. Where there is no value it is pale blue, as water is. */
  SOLID,
  /** Blue through white to red, for amplitudes. */
  DIVERGING,
  /** Violet through white to gold. As on a model's own scale, violet is slower and gold faster. */
  SLOWER_FASTER,
  /** The same, pale in the middle third and strong beyond it. */
  THRESHOLD,
  /** Dark grey to white. */
  GREY;

  /** The number of colours for values. It is odd, so that zero has the middle one. */
  static final int LEVELS = 255;

  /** The index of the grey that stands for a value that is not a number. */
  static final int MISSING = LEVELS;

  private static final int[][] PALETTES =
      Stream.of(values()).map(Colours::sample).toArray(int[][]::new);

  @SuppressWarnings("EnumOrdinal")
  int[] palette() {
    return PALETTES[ordinal()];
  }

  /** Returns the colour of a chart's curve. Neighbours differ in lightness as well as in hue. */
  static int ofCurve(int index) {
    double[] hues = {255, 45, 160, 335, 205, 95, 295, 20};
    double[] lightness = {0.50, 0.67, 0.58, 0.52, 0.72, 0.76, 0.68, 0.42};
    return rgb(lightness[index % hues.length], 0.17, hues[index % hues.length]);
  }

  private int[] sample() {
    int[] palette = new int[LEVELS + 1];
    for (int level = 0; level < LEVELS; level++) {
      double t = level / (LEVELS - 1.0);
      double signed = 2 * t - 1;
      double size = Math.abs(signed);
      palette[level] =
          switch (this) {
            case SEQUENTIAL, SOLID ->
                rgb(0.27 + 0.63 * t, 0.105 + 0.075 * t * t * t, 310 - 215 * t);
            case DIVERGING ->
                rgb(
                    0.985 - 0.6 * size,
                    0.16 * Math.sin(0.68 * Math.PI * size),
                    signed < 0 ? 258 : 27);
            case SLOWER_FASTER -> slowerFaster(signed, size);
            case THRESHOLD -> slowerFaster(signed, size <= 1.0 / 3 ? 0.4 * size : 0.4 + 0.6 * size);
            case GREY -> rgb(0.3 + 0.685 * t, 0, 0);
          };
    }
    palette[MISSING] = this == SOLID ? 0xd6ebf7 : 0x9a9a9a;
    return palette;
  }

  /** Gold turns brown if it is much darker, so this map stays lighter than the others. */
  private static int slowerFaster(double side, double strength) {
    double chroma = 0.17 * Math.sin(0.6 * Math.PI * strength);
    return rgb(0.985 - 0.42 * strength, chroma, side < 0 ? 305 : 98 - 22 * strength);
  }

  /** Gives up chroma, never lightness, to come within what a screen can show. */
  private static int rgb(double lightness, double chroma, double hueDegrees) {
    double hue = Math.toRadians(hueDegrees);
    for (double c = chroma; ; c *= 0.98) {
      double[] linear = linearRgb(lightness, c * Math.cos(hue), c * Math.sin(hue));
      boolean visible = true;
      for (double channel : linear) {
        visible &= channel >= 0 && channel <= 1;
      }
      if (visible) {
        return encode(linear[0]) << 16 | encode(linear[1]) << 8 | encode(linear[2]);
      }
    }
  }

  /** The two matrices and the cube that define OKLab (Ottosson, 2020). */
  private static double[] linearRgb(double lightness, double a, double b) {
    double l = cube(lightness + 0.3963377774 * a + 0.2158037573 * b);
    double m = cube(lightness - 0.1055613458 * a - 0.0638541728 * b);
    double s = cube(lightness - 0.0894841775 * a - 1.2914855480 * b);
    return new double[] {
      4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
      -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
      -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s
    };
  }

  private static double cube(double value) {
    return value * value * value;
  }

  private static int encode(double linear) {
    double srgb = linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * srgb);
  }
}
