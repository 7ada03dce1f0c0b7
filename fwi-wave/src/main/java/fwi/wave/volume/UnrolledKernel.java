package fwi.wave.volume;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import fwi.stepping.Floats;
import jdk.incubator.vector.FloatVector;

/**
 * The stencil loops written out for orders up to 8. No helper takes or gives a vector, which the
 * compiler might box. Indices are masked with bits that they never exceed, because only then does
 * it fold an offset into an address.
 */
final class UnrolledKernel extends VectorKernel {
  static final int RADIUS = 4;
  private static final int INDEX = Floats.MOST - 1;
  private static final int STEP = INDEX >> 3;
  private static final int PITCH = Block.PITCH;

  /** The factor in x from left to right, where it leads to the right and where to the left. */
  private final float[] rightwards;

  private final float[] leftwards = new float[RADIUS + 1];

  UnrolledKernel(Scheme scheme) {
    super(scheme);
    rightwards = scheme.alongX().factor();
    for (int m = 0; m <= RADIUS; m++) {
      leftwards[m] = rightwards[RADIUS - m];
    }
  }

  @Override
  void interior(Block b) {
    if (b.ratioZ == 0) {
      twoAxes(b, stride, b.ratioY);
    } else if (b.ratioY == 0) {
      twoAxes(b, plane, b.ratioZ);
    } else {
      threeAxes(b);
    }
  }

  private void threeAxes(Block b) {
    float[] p = b.wave;
    float[] c = b.medium;
    FloatVector bias = broadcast(S, BIAS);
    FloatVector ry = broadcast(S, b.ratioY);
    FloatVector rz = broadcast(S, b.ratioZ);
    FloatVector w0 = broadcast(S, weights[0] * (1 + b.ratioY + b.ratioZ));
    FloatVector w1 = broadcast(S, weights[1]);
    FloatVector w2 = broadcast(S, weights[2]);
    FloatVector w3 = broadcast(S, weights[3]);
    FloatVector w4 = broadcast(S, weights[4]);
    int y = stride & STEP;
    int z = plane & STEP;
    int toNext = (b.next - b.now) << 1 >> 1;
    int toC = (b.c - b.now) << 1 >> 1;
    int width = b.width;
    for (int row = 0; row < b.rows; row++) {
      for (int first = b.now + row * z, end = first + b.lines * y; first < end; first += y) {
        for (int at = first; at < first + width; at += LANES) {
          int i = at & INDEX;
          FloatVector here = fromArray(S, p, i);
          FloatVector v = fromArray(S, p, i - 1).add(fromArray(S, p, i + 1));
          v = fromArray(S, p, i - y).add(fromArray(S, p, i + y)).fma(ry, v);
          v = fromArray(S, p, i - z).add(fromArray(S, p, i + z)).fma(rz, v);
          FloatVector sum = v.fma(w1, here.fma(w0, bias));
          v = fromArray(S, p, i - 2).add(fromArray(S, p, i + 2));
          v = fromArray(S, p, i - 2 * y).add(fromArray(S, p, i + 2 * y)).fma(ry, v);
          v = fromArray(S, p, i - 2 * z).add(fromArray(S, p, i + 2 * z)).fma(rz, v);
          sum = v.fma(w2, sum);
          v = fromArray(S, p, i - 3).add(fromArray(S, p, i + 3));
          v = fromArray(S, p, i - 3 * y).add(fromArray(S, p, i + 3 * y)).fma(ry, v);
          v = fromArray(S, p, i - 3 * z).add(fromArray(S, p, i + 3 * z)).fma(rz, v);
          sum = v.fma(w3, sum);
          v = fromArray(S, p, i - 4).add(fromArray(S, p, i + 4));
          v = fromArray(S, p, i - 4 * y).add(fromArray(S, p, i + 4 * y)).fma(ry, v);
          v = fromArray(S, p, i - 4 * z).add(fromArray(S, p, i + 4 * z)).fma(rz, v);
          v.fma(w4, sum)
              .fma(fromArray(S, c, i + toC), here.add(here).sub(fromArray(S, p, i + toNext)))
              .intoArray(p, i + toNext);
        }
      }
    }
  }

  private void twoAxes(Block b, int other, float ratio) {
    float[] p = b.wave;
    float[] c = b.medium;
    FloatVector bias = broadcast(S, BIAS);
    FloatVector r = broadcast(S, ratio);
    FloatVector w0 = broadcast(S, weights[0] * (1 + ratio));
    FloatVector w1 = broadcast(S, weights[1]);
    FloatVector w2 = broadcast(S, weights[2]);
    FloatVector w3 = broadcast(S, weights[3]);
    FloatVector w4 = broadcast(S, weights[4]);
    int s = other & STEP;
    int toNext = (b.next - b.now) << 1 >> 1;
    int toC = (b.c - b.now) << 1 >> 1;
    int width = b.width;
    // Going along the stencil's second axis keeps its nodes in the first-level cache.
    int along = s == stride ? b.lines : b.rows;
    for (int across = 0, count = b.rows * b.lines / along; across < count; across++) {
      int start = b.now + across * (stride + plane - s);
      for (int first = start; first < start + along * s; first += s) {
        for (int at = first; at < first + width; at += LANES) {
          int i = at & INDEX;
          FloatVector here = fromArray(S, p, i);
          FloatVector v = fromArray(S, p, i - 1).add(fromArray(S, p, i + 1));
          v = fromArray(S, p, i - s).add(fromArray(S, p, i + s)).fma(r, v);
          FloatVector sum = v.fma(w1, here.fma(w0, bias));
          v = fromArray(S, p, i - 2).add(fromArray(S, p, i + 2));
          sum = fromArray(S, p, i - 2 * s).add(fromArray(S, p, i + 2 * s)).fma(r, v).fma(w2, sum);
          v = fromArray(S, p, i - 3).add(fromArray(S, p, i + 3));
          sum = fromArray(S, p, i - 3 * s).add(fromArray(S, p, i + 3 * s)).fma(r, v).fma(w3, sum);
          v = fromArray(S, p, i - 4).add(fromArray(S, p, i + 4));
          sum = fromArray(S, p, i - 4 * s).add(fromArray(S, p, i + 4 * s)).fma(r, v).fma(w4, sum);
          sum.fma(fromArray(S, c, i + toC), here.add(here).sub(fromArray(S, p, i + toNext)))
              .intoArray(p, i + toNext);
        }
      }
    }
  }

  @Override
  void layer(Block b) {
    int thickness = b.alongZ ? b.rows : b.lines;
    int out = b.outward * (b.alongZ ? plane : stride);
    for (int across = 0; across < (b.alongZ ? b.lines : b.rows); across++) {
      int inner = across * (b.alongZ ? stride : plane) - Math.min(0, out) * (thickness - 1);
      int state = b.state + 2 * columns * across * thickness;
      for (int x = 0; x < b.width; x += Block.PIECE) {
        int width = Math.min(Block.PIECE, b.width - x);
        innerSlopes(b, b.now + inner + x, out, width);
        stretch(b, b.now + inner + x, out, width, state + x, thickness);
      }
    }
  }

  /** Writes the slopes just inside a layer, which are not stretched. */
  private void innerSlopes(Block b, int now, int outward, int width) {
    float[] p = b.wave;
    float[] flux = b.flux;
    float[] d = (b.alongZ ? scheme.alongZ() : scheme.alongY()).factor();
    FloatVector bias = broadcast(S, BIAS);
    FloatVector d0 = broadcast(S, d[0]);
    FloatVector d1 = broadcast(S, d[1]);
    FloatVector d2 = broadcast(S, d[2]);
    FloatVector d3 = broadcast(S, d[3]);
    FloatVector d4 = broadcast(S, d[4]);
    int out = outward << 4 >> 4;
    for (int depth = -RADIUS; depth < 0; depth++) {
      int first = now + depth * out;
      int toFlux = Floats.ALIGNED + (depth + RADIUS) * PITCH - first;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        FloatVector slope = fromArray(S, p, i).fma(d0, bias);
        slope = fromArray(S, p, i + out).fma(d1, slope);
        slope = fromArray(S, p, i + 2 * out).fma(d2, slope);
        slope = fromArray(S, p, i + 3 * out).fma(d3, slope);
        fromArray(S, p, i + 4 * out).fma(d4, slope).intoArray(flux, i + toFlux);
      }
    }
  }

  private void stretch(Block b, int now, int outward, int width, int memory, int thickness) {
    float[] p = b.wave;
    float[] c = b.medium;
    float[] flux = b.flux;
    float[] states = b.memory;
    Stretch stretch = b.alongZ ? scheme.alongZ() : scheme.alongY();
    FloatVector bias = broadcast(S, BIAS);
    FloatVector d0 = broadcast(S, stretch.factor()[0]);
    FloatVector d1 = broadcast(S, stretch.factor()[1]);
    FloatVector d2 = broadcast(S, stretch.factor()[2]);
    FloatVector d3 = broadcast(S, stretch.factor()[3]);
    FloatVector d4 = broadcast(S, stretch.factor()[4]);
    int out = outward << 4 >> 4;
    int toNext = (b.next - b.now) << 1 >> 1;
    int toC = (b.c - b.now) << 1 >> 1;
    int toNode = columns & STEP;
    int inner = (b.alongZ ? b.row : b.line) + (out > 0 ? 0 : thickness - 1);
    for (int depth = 0; depth < thickness; depth++) {
      int node = inner + depth * b.outward;
      FloatVector slopeGain = broadcast(S, stretch.slopes().gain()[node]);
      FloatVector slopeLoss = broadcast(S, 2 * stretch.slopes().half()[node]);
      FloatVector nodeGain = broadcast(S, -stretch.nodes().gain()[node]);
      FloatVector nodeLoss = broadcast(S, -2 * stretch.nodes().half()[node]);
      int first = now + depth * out;
      int toFlux = Floats.ALIGNED + depth * PITCH - first;
      int toState = memory + 2 * depth * columns - first;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        int f = (at + toFlux) & INDEX;
        int m = (at + toState) & INDEX;
        FloatVector slope = fromArray(S, p, i).fma(d0, bias);
        slope = fromArray(S, p, i + out).fma(d1, slope);
        slope = fromArray(S, p, i + 2 * out).fma(d2, slope);
        slope = fromArray(S, p, i + 3 * out).fma(d3, slope);
        slope = fromArray(S, p, i + 4 * out).fma(d4, slope);
        FloatVector v = fromArray(S, flux, f).fma(d4, bias);
        v = fromArray(S, flux, f + PITCH).fma(d3, v);
        v = fromArray(S, flux, f + 2 * PITCH).fma(d2, v);
        v = fromArray(S, flux, f + 3 * PITCH).fma(d1, v);
        FloatVector slopeState = fromArray(S, states, m);
        FloatVector nodeState = fromArray(S, states, m + toNode);
        slope = slope.sub(slopeState).mul(slopeGain);
        v = slope.fma(d0, v).sub(nodeState).mul(nodeGain);
        v.fma(fromArray(S, c, i + toC), fromArray(S, p, i + toNext)).intoArray(p, i + toNext);
        slope.intoArray(flux, f + RADIUS * PITCH);
        slope.fma(slopeLoss, slopeState).intoArray(states, m);
        v.fma(nodeLoss, nodeState).intoArray(states, m + toNode);
      }
    }
  }

  @Override
  void side(Block b) {
    int shift = b.outward > 0 ? b.width - sideColumns : 0;
    for (int x = 0; x < sideColumns; x += LANES) {
      sideSlopes(b, shift + x, x);
    }
    for (int x = 0; x < sideColumns; x += LANES) {
      sideNodes(b, shift + x, x);
    }
  }

  /** Takes one vector's place within the block and within the side. */
  private void sideSlopes(Block b, int inBlock, int inSide) {
    float[] p = b.wave;
    float[] flux = b.sideFlux;
    float[] states = b.memory;
    float[] d = b.outward > 0 ? rightwards : leftwards;
    FloatVector bias = broadcast(S, BIAS);
    FloatVector gain = fromArray(S, scheme.alongX().slopes().gain(), b.column + inBlock);
    FloatVector half = fromArray(S, scheme.alongX().slopes().half(), b.column + inBlock);
    FloatVector d0 = broadcast(S, d[0]);
    FloatVector d1 = broadcast(S, d[1]);
    FloatVector d2 = broadcast(S, d[2]);
    FloatVector d3 = broadcast(S, d[3]);
    FloatVector d4 = broadcast(S, d[4]);
    int m = b.state + inSide;
    int f = Layout.VECTOR + inSide;
    for (int row = 0; row < b.rows; row++) {
      int first = b.now + row * plane + inBlock - (b.outward > 0 ? 0 : RADIUS);
      for (int at = first; at < first + b.lines * stride; at += stride) {
        int i = at & INDEX;
        FloatVector slope = fromArray(S, p, i).fma(d0, bias);
        slope = fromArray(S, p, i + 1).fma(d1, slope);
        slope = fromArray(S, p, i + 2).fma(d2, slope);
        slope = fromArray(S, p, i + 3).fma(d3, slope);
        slope = fromArray(S, p, i + 4).fma(d4, slope);
        FloatVector state = fromArray(S, states, m);
        FloatVector stretched = slope.sub(state).mul(gain);
        stretched.add(stretched).fma(half, state).intoArray(states, m);
        stretched.sub(slope).intoArray(flux, f);
        m += 2 * sideColumns;
        f += sidePitch;
      }
    }
  }

  private void sideNodes(Block b, int inBlock, int inSide) {
    float[] p = b.wave;
    float[] c = b.medium;
    float[] flux = b.sideFlux;
    float[] states = b.memory;
    float[] d = b.outward > 0 ? leftwards : rightwards;
    FloatVector bias = broadcast(S, BIAS);
    FloatVector gain = fromArray(S, scheme.alongX().nodes().gain(), b.column + inBlock);
    FloatVector half = fromArray(S, scheme.alongX().nodes().half(), b.column + inBlock);
    FloatVector w0 = broadcast(S, weights[0]);
    FloatVector w1 = broadcast(S, weights[1]);
    FloatVector w2 = broadcast(S, weights[2]);
    FloatVector w3 = broadcast(S, weights[3]);
    FloatVector w4 = broadcast(S, weights[4]);
    FloatVector d0 = broadcast(S, d[0]);
    FloatVector d1 = broadcast(S, d[1]);
    FloatVector d2 = broadcast(S, d[2]);
    FloatVector d3 = broadcast(S, d[3]);
    FloatVector d4 = broadcast(S, d[4]);
    int toNext = (b.next - b.now) << 1 >> 1;
    int toC = (b.c - b.now) << 1 >> 1;
    int m = b.state + sideColumns + inSide;
    int slopes = Layout.VECTOR + inSide - (b.outward > 0 ? RADIUS : 0);
    for (int row = 0; row < b.rows; row++) {
      int first = b.now + row * plane + inBlock;
      for (int at = first; at < first + b.lines * stride; at += stride) {
        int i = at & INDEX;
        int f = slopes & INDEX;
        FloatVector plain = fromArray(S, p, i).fma(w0, bias);
        plain = fromArray(S, p, i - 1).add(fromArray(S, p, i + 1)).fma(w1, plain);
        plain = fromArray(S, p, i - 2).add(fromArray(S, p, i + 2)).fma(w2, plain);
        plain = fromArray(S, p, i - 3).add(fromArray(S, p, i + 3)).fma(w3, plain);
        plain = fromArray(S, p, i - 4).add(fromArray(S, p, i + 4)).fma(w4, plain);
        FloatVector added = fromArray(S, flux, f).mul(d0);
        added = fromArray(S, flux, f + 1).fma(d1, added);
        added = fromArray(S, flux, f + 2).fma(d2, added);
        added = fromArray(S, flux, f + 3).fma(d3, added);
        added = fromArray(S, flux, f + 4).fma(d4, added);
        FloatVector state = fromArray(S, states, m);
        FloatVector stretched = plain.sub(added).sub(state).mul(gain);
        stretched.add(stretched).fma(half, state).intoArray(states, m);
        stretched
            .sub(plain)
            .fma(fromArray(S, c, i + toC), fromArray(S, p, i + toNext))
            .intoArray(p, i + toNext);
        m += 2 * sideColumns;
        slopes += sidePitch;
      }
    }
  }
}
