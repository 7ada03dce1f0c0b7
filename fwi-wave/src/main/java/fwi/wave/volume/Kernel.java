package fwi.wave.volume;

import fwi.stepping.FieldScale;
import fwi.stepping.Floats;

/** The inner loops in plain Java, for any order. {@link VectorKernel} does the same, faster. */
class Kernel {
  static final float BIAS = FieldScale.BIAS;

  /** Added to a number within 32767 of zero, this leaves it rounded in the low 16 bits. */
  static final float ROUNDING = 0x1p23f + 0x1p15f;

  /** The high bits of all such sums. */
  static final int EXPONENT = Float.floatToRawIntBits(0x1p23f);

  final Scheme scheme;
  final int radius;
  final int stride;
  final int plane;
  final int columns;
  final int sideColumns;
  final int sidePitch;
  final int toImage;
  final float[] weights;

  Kernel(Scheme scheme) {
    this.scheme = scheme;
    Layout layout = scheme.layout();
    radius = layout.radius;
    stride = layout.stride;
    plane = layout.plane;
    columns = layout.x.length();
    sideColumns = layout.sideColumns;
    sidePitch = Block.sidePitch(layout);
    toImage = layout.fieldLength;
    weights = scheme.alongX().weights();
  }

  /** Returns the distance from a block's first node to that of one of its lines. */
  final int offset(Block b, int index) {
    return index / b.lines * plane + index % b.lines * stride;
  }

  /** Overwrites the previous field with the next, as if there were no layers. */
  void interior(Block b) {
    float[] p = b.wave;
    for (int index = 0; index < b.rows * b.lines; index++) {
      for (int x = offset(b, index), end = x + b.width; x < end; x++) {
        int i = b.now + x;
        float sum = weights[0] * (1 + b.ratioY + b.ratioZ) * p[i] + BIAS;
        for (int j = 1; j <= radius; j++) {
          float alongY = p[i - j * stride] + p[i + j * stride];
          float alongZ = p[i - j * plane] + p[i + j * plane];
          sum += weights[j] * (p[i - j] + p[i + j] + b.ratioY * alongY + b.ratioZ * alongZ);
        }
        p[b.next + x] = 2 * p[i] - p[b.next + x] + b.medium[b.c + x] * sum;
      }
    }
  }

  /** Adds the stretched second difference across a layer of y or z, which the block spans. */
  void layer(Block b) {
    Stretch stretch = b.alongZ ? scheme.alongZ() : scheme.alongY();
    float[] factor = stretch.factor();
    int thickness = b.alongZ ? b.rows : b.lines;
    int step = b.alongZ ? plane : stride;
    int inner = b.outward > 0 ? 0 : thickness - 1;
    for (int across = 0; across < (b.alongZ ? b.lines : b.rows); across++) {
      for (int x = 0; x < b.width; x++) {
        for (int depth = -radius; depth < thickness; depth++) {
          int along = inner + depth * b.outward;
          int i = across * (b.alongZ ? stride : plane) + along * step + x;
          float slope = slope(b.wave, b.now + i, b.outward * step, factor);
          b.flux[radius + depth] = slope;
          if (depth >= 0) {
            int node = (b.alongZ ? b.row : b.line) + along;
            int state = b.state + 2 * columns * (across * thickness + depth) + x;
            b.flux[radius + depth] = divide(slope, stretch.slopes(), node, b.memory, state);
            float second = slope(b.flux, radius + depth, -1, factor);
            second = divide(second, stretch.nodes(), node, b.memory, state + columns);
            b.wave[b.next + i] -= b.medium[b.c + i] * second;
          }
        }
      }
    }
  }

  /** Adds the stretching of x to the columns of one side, which were advanced without it. */
  void side(Block b) {
    Stretch stretch = scheme.alongX();
    int shift = b.outward > 0 ? b.width - sideColumns : 0;
    float[] p = b.wave;
    for (int index = 0; index < b.rows * b.lines; index++) {
      int first = offset(b, index) + shift;
      int state = b.state + 2 * sideColumns * index;
      for (int x = 0; x < sideColumns; x++) {
        float slope = slope(p, b.now + first + x, b.outward, stretch.factor());
        b.sideFlux[Layout.VECTOR + x] =
            divide(slope, stretch.slopes(), b.column + shift + x, b.memory, state + x) - slope;
      }
      for (int x = 0; x < sideColumns; x++) {
        int i = b.now + first + x;
        float plain = weights[0] * p[i];
        for (int j = 1; j <= radius; j++) {
          plain += weights[j] * (p[i - j] + p[i + j]);
        }
        float second = plain - slope(b.sideFlux, Layout.VECTOR + x, -b.outward, stretch.factor());
        second =
            divide(
                second, stretch.nodes(), b.column + shift + x, b.memory, state + sideColumns + x);
        p[b.next + first + x] += b.medium[b.c + first + x] * (second - plain);
      }
    }
  }

  private float slope(float[] field, int at, int step, float[] factor) {
    float slope = BIAS;
    for (int m = 0; m <= radius; m++) {
      slope += factor[m] * field[at + m * step];
    }
    return slope;
  }

  /** Takes one step of the recursion that divides by s. */
  private static float divide(
      float value, Stretch.Profile profile, int node, float[] memory, int state) {
    float divided = (value - memory[state]) * profile.gain()[node];
    memory[state] += 2 * profile.half()[node] * divided;
    return divided;
  }

  /**
   * Turns the block's values from p[n-1] into sx sy sz (p[n+1] - 2 p[n] + p[n-1]), but for the term
   * in which all three damp.
   */
  void snapshot(Block b) {
    Stretch.Profile alongX = scheme.alongX().nodes();
    for (int index = 0; index < b.rows * b.lines; index++) {
      int first = offset(b, index);
      int to = Floats.ALIGNED + index * b.width;
      float none = acrossX(b, index, 0);
      float one = acrossX(b, index, 1);
      float both = acrossX(b, index, 2);
      for (int x = 0; x < b.width; x++) {
        float p = b.wave[b.now + first + x];
        float rise = b.wave[b.next + first + x] - p;
        float rose = p - b.values[to + x];
        float sum = 4 * p + (rise - rose);
        b.values[to + x] =
            alongX.real()[b.column + x] * (none * (rise - rose) + one * (rise + rose) + both * sum)
                + alongX.half()[b.column + x] * (none * (rise + rose) + one * sum);
      }
    }
  }

  /** Returns the term of sy sz, on a line of the block, in which so many of the two damp. */
  final float acrossX(Block b, int index, int damping) {
    int row = b.row + index / b.lines;
    int line = b.line + index % b.lines;
    Stretch.Profile z = scheme.alongZ().nodes();
    Stretch.Profile y = scheme.alongY().nodes();
    return switch (damping) {
      case 0 -> z.real()[row] * y.real()[line];
      case 1 -> z.real()[row] * y.half()[line] + z.half()[row] * y.real()[line];
      default -> z.half()[row] * y.half()[line];
    };
  }

  /** Puts the block's values on the tape in 16 bits each, and sets their quantum. */
  void pack(Block b) {
    float peak = 0;
    for (int i = 0; i < b.rows * b.lines * b.width; i++) {
      peak = Math.max(peak, Math.abs(b.values[Floats.ALIGNED + i]));
    }
    b.quantum = quantum(peak);
    float scale = 1 / b.quantum;
    for (int i = 0, half = b.half(); i < half; i++) {
      int low = Float.floatToRawIntBits(b.values[Floats.ALIGNED + i] * scale + ROUNDING);
      int high = Float.floatToRawIntBits(b.values[Floats.ALIGNED + half + i] * scale + ROUNDING);
      b.page[b.at + i] = Float.intBitsToFloat((low & 0xffff) | (high << 16));
    }
  }

  /** The floor keeps products of silence from being subnormal. */
  static float quantum(float peak) {
    return Math.max(peak, 0x1p-20f) / Short.MAX_VALUE;
  }

  /** Adds the current field times a packed snapshot to the image. */
  void image(Block b) {
    for (int index = 0, half = b.half(); index < b.rows * b.lines; index++) {
      int first = offset(b, index);
      int shift = index * b.width < half ? 0 : 16;
      int from = b.at + index * b.width % half;
      for (int x = 0; x < b.width; x++) {
        int bits = (Float.floatToRawIntBits(b.page[from + x]) >>> shift) & 0xffff;
        float value = (Float.intBitsToFloat(bits | EXPONENT) - ROUNDING) * b.quantum;
        b.medium[b.c + toImage + first + x] += value * b.wave[b.now + first + x];
      }
    }
  }

  /** Adds weight times a times b to a sum, along runs of any length. */
  void addProduct(
      float[] sum, int at, float weight, float[] a, int fromA, float[] b, int fromB, int length) {
    for (int i = 0; i < length; i++) {
      sum[at + i] += weight * a[fromA + i] * b[fromB + i];
    }
  }

  /** Sets {@code sum} to the weighted sum of consecutive lines, the first at {@code at}. */
  void combine(float[] lines, int at, int width, float[] factors, float[] sum) {
    for (int x = 0; x < width; x++) {
      float total = 0;
      for (int k = 0; k < factors.length; k++) {
        total += factors[k] * lines[at + k * width + x];
      }
      sum[x] = total;
    }
  }
}
