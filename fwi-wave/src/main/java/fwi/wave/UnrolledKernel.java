package fwi.wave;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import fwi.stepping.Floats;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * The stencil loops written out for orders up to 8, with their weights in 16 registers. Along x,
 * the three nodes {@code behind} and the three {@code ahead} are summed apart, so that the result
 * rounds as that of {@link ShuffleKernel} does.
 *
 * <p>Two habits of the compiler shape the code. It stops inlining our own helpers in a long method,
 * and then boxes the vectors, so none takes or gives a vector. And it folds an offset into an
 * address only if the sum cannot overflow, so indices are masked with bits that they never exceed.
 */
class UnrolledKernel extends VectorKernel {
  static final int RADIUS = 4;
  static final int INDEX = Floats.MOST - 1;

  final float[] wx = Arrays.copyOf(weightsX, RADIUS + 1);
  final float[] wz = Arrays.copyOf(weightsZ, RADIUS + 1);
  final float[] dz = Arrays.copyOf(factorZ, RADIUS + 1);

  /** The factor in x from left to right, where it leads to the right and where to the left. */
  private final float[] rightwards = Arrays.copyOf(factorX, RADIUS + 1);

  private final float[] leftwards = new float[RADIUS + 1];

  UnrolledKernel(Scheme scheme) {
    super(scheme);
    for (int m = 0; m <= RADIUS; m++) {
      leftwards[m] = rightwards[RADIUS - m];
    }
  }

  @Override
  void interior(float[] data, int now, int next, int c, int rows, int width) {
    FloatVector bias = broadcast(S, BIAS);
    FloatVector x0 = broadcast(S, wx[0] + wz[0]);
    FloatVector x1 = broadcast(S, wx[1]);
    FloatVector x2 = broadcast(S, wx[2]);
    FloatVector x3 = broadcast(S, wx[3]);
    FloatVector x4 = broadcast(S, wx[4]);
    FloatVector z1 = broadcast(S, wz[1]);
    FloatVector z2 = broadcast(S, wz[2]);
    FloatVector z3 = broadcast(S, wz[3]);
    FloatVector z4 = broadcast(S, wz[4]);
    int s = stride & (INDEX >> 4);
    int toNext = (next - now) << 1 >> 1;
    int toC = (c - now) & INDEX;
    for (int row = 0; row < rows; row++) {
      int first = now + row * s;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        FloatVector p = fromArray(S, data, i);
        FloatVector near = fromArray(S, data, i - 1).add(fromArray(S, data, i + 1));
        FloatVector behind = fromArray(S, data, i - 2).fma(x2, fromArray(S, data, i - 3).mul(x3));
        behind = fromArray(S, data, i - 4).fma(x4, behind);
        FloatVector ahead = fromArray(S, data, i + 4).fma(x4, fromArray(S, data, i + 3).mul(x3));
        ahead = fromArray(S, data, i + 2).fma(x2, ahead);
        FloatVector alongX = near.fma(x1, p.fma(x0, bias)).add(behind).add(ahead);
        FloatVector v = fromArray(S, data, i - s).add(fromArray(S, data, i + s)).mul(z1);
        v = fromArray(S, data, i - 2 * s).add(fromArray(S, data, i + 2 * s)).fma(z2, v);
        v = fromArray(S, data, i - 3 * s).add(fromArray(S, data, i + 3 * s)).fma(z3, v);
        v = fromArray(S, data, i - 4 * s).add(fromArray(S, data, i + 4 * s)).fma(z4, v);
        alongX
            .add(v)
            .fma(fromArray(S, data, i + toC), p.add(p).sub(fromArray(S, data, i + toNext)))
            .intoArray(data, i + toNext);
      }
    }
  }

  @Override
  void layer(
      float[] data, int now, int next, int c, int memory, int scratch, int outward, int width) {
    innerSlopes(data, now, scratch, outward, width);
    stretch(data, now, memory, scratch, outward, width);
    layerNodes(data, now, next, c, scratch, outward, width);
  }

  /** Writes the slopes of the rows just inside a layer, which are not stretched. */
  final void innerSlopes(float[] data, int now, int scratch, int outward, int width) {
    FloatVector bias = broadcast(S, BIAS);
    FloatVector d0 = broadcast(S, dz[0]);
    FloatVector d1 = broadcast(S, dz[1]);
    FloatVector d2 = broadcast(S, dz[2]);
    FloatVector d3 = broadcast(S, dz[3]);
    FloatVector d4 = broadcast(S, dz[4]);
    int out = outward << 5 >> 5;
    for (int row = -RADIUS; row < 0; row++) {
      int first = now + row * out;
      int toFlux = scratch + (row + RADIUS) * PITCH - first;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        FloatVector slope = fromArray(S, data, i).fma(d0, bias);
        slope = fromArray(S, data, i + out).fma(d1, slope);
        slope = fromArray(S, data, i + 2 * out).fma(d2, slope);
        slope = fromArray(S, data, i + 3 * out).fma(d3, slope);
        fromArray(S, data, i + 4 * out).fma(d4, slope).intoArray(data, i + toFlux);
      }
    }
  }

  /** Puts each row's stretched second difference in z over the slopes that it is last to need. */
  private void stretch(float[] data, int now, int memory, int scratch, int outward, int width) {
    FloatVector bias = broadcast(S, BIAS);
    FloatVector d0 = broadcast(S, dz[0]);
    FloatVector d1 = broadcast(S, dz[1]);
    FloatVector d2 = broadcast(S, dz[2]);
    FloatVector d3 = broadcast(S, dz[3]);
    FloatVector d4 = broadcast(S, dz[4]);
    int out = outward << 5 >> 5;
    for (int row = 0; row < pml.layer(outward).thickness(); row++) {
      FloatVector slopeGain = broadcast(S, pml.layer(outward).slopes().gain()[row]);
      FloatVector slopeLoss = broadcast(S, 2 * pml.layer(outward).slopes().half()[row]);
      FloatVector nodeGain = broadcast(S, pml.layer(outward).nodes().gain()[row]);
      FloatVector nodeLoss = broadcast(S, 2 * pml.layer(outward).nodes().half()[row]);
      int first = now + row * out;
      int toFlux = scratch + row * PITCH - first;
      int toMemory = memory + 2 * row * stride - first;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        int f = (at + toFlux) & INDEX;
        int state = at + toMemory;
        FloatVector slope = fromArray(S, data, i).fma(d0, bias);
        slope = fromArray(S, data, i + out).fma(d1, slope);
        slope = fromArray(S, data, i + 2 * out).fma(d2, slope);
        slope = fromArray(S, data, i + 3 * out).fma(d3, slope);
        slope = fromArray(S, data, i + 4 * out).fma(d4, slope);
        FloatVector v = fromArray(S, data, f).fma(d4, bias);
        v = fromArray(S, data, f + PITCH).fma(d3, v);
        v = fromArray(S, data, f + 2 * PITCH).fma(d2, v);
        v = fromArray(S, data, f + 3 * PITCH).fma(d1, v);
        FloatVector slopeState = fromArray(S, data, state);
        FloatVector nodeState = fromArray(S, data, state + stride);
        slope = slope.sub(slopeState).mul(slopeGain);
        v = slope.fma(d0, v).sub(nodeState).mul(nodeGain);
        v.intoArray(data, f);
        slope.intoArray(data, f + RADIUS * PITCH);
        slope.fma(slopeLoss, slopeState).intoArray(data, state);
        v.fma(nodeLoss, nodeState).intoArray(data, state + stride);
      }
    }
  }

  private void layerNodes(
      float[] data, int now, int next, int c, int scratch, int outward, int width) {
    FloatVector bias = broadcast(S, BIAS);
    FloatVector x0 = broadcast(S, wx[0]);
    FloatVector x1 = broadcast(S, wx[1]);
    FloatVector x2 = broadcast(S, wx[2]);
    FloatVector x3 = broadcast(S, wx[3]);
    FloatVector x4 = broadcast(S, wx[4]);
    int toNext = (next - now) << 1 >> 1;
    int toC = (c - now) & INDEX;
    for (int row = 0; row < pml.layer(outward).thickness(); row++) {
      int first = now + row * outward;
      int toFlux = scratch + row * PITCH - first;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        FloatVector p = fromArray(S, data, i);
        FloatVector near = fromArray(S, data, i - 1).add(fromArray(S, data, i + 1));
        FloatVector behind = fromArray(S, data, i - 2).fma(x2, fromArray(S, data, i - 3).mul(x3));
        behind = fromArray(S, data, i - 4).fma(x4, behind);
        FloatVector ahead = fromArray(S, data, i + 4).fma(x4, fromArray(S, data, i + 3).mul(x3));
        ahead = fromArray(S, data, i + 2).fma(x2, ahead);
        FloatVector alongX = near.fma(x1, p.fma(x0, bias)).add(behind).add(ahead);
        alongX
            .sub(fromArray(S, data, at + toFlux))
            .fma(fromArray(S, data, i + toC), p.add(p).sub(fromArray(S, data, i + toNext)))
            .intoArray(data, i + toNext);
      }
    }
  }

  @Override
  void sideSlopes(float[] data, int now, int memory, int flux, int rows, int column, int outward) {
    float[] d = outward > 0 ? rightwards : leftwards;
    FloatVector bias = broadcast(S, BIAS);
    FloatVector gain = fromArray(S, pml.sideSlopes.gain(), column);
    FloatVector half = fromArray(S, pml.sideSlopes.half(), column);
    FloatVector d0 = broadcast(S, d[0]);
    FloatVector d1 = broadcast(S, d[1]);
    FloatVector d2 = broadcast(S, d[2]);
    FloatVector d3 = broadcast(S, d[3]);
    FloatVector d4 = broadcast(S, d[4]);
    int first = outward > 0 ? now : now - RADIUS;
    int m = memory;
    int f = flux;
    for (int at = first; at < first + rows * stride; at += stride) {
      int i = at & INDEX;
      FloatVector slope = fromArray(S, data, i).fma(d0, bias);
      slope = fromArray(S, data, i + 1).fma(d1, slope);
      slope = fromArray(S, data, i + 2).fma(d2, slope);
      slope = fromArray(S, data, i + 3).fma(d3, slope);
      slope = fromArray(S, data, i + 4).fma(d4, slope);
      FloatVector state = fromArray(S, data, m);
      FloatVector stretched = slope.sub(state).mul(gain);
      stretched.add(stretched).fma(half, state).intoArray(data, m);
      stretched.sub(slope).intoArray(data, f);
      m += 2 * sideColumns;
      f += sideColumns + 2 * Layout.LINE;
    }
  }

  @Override
  void sideNodes(
      float[] data,
      int now,
      int next,
      int c,
      int memory,
      int flux,
      int rows,
      int column,
      int outward) {
    float[] d = outward > 0 ? leftwards : rightwards;
    FloatVector bias = broadcast(S, BIAS);
    FloatVector gain = fromArray(S, pml.sideNodes.gain(), column);
    FloatVector half = fromArray(S, pml.sideNodes.half(), column);
    FloatVector x0 = broadcast(S, wx[0]);
    FloatVector x1 = broadcast(S, wx[1]);
    FloatVector x2 = broadcast(S, wx[2]);
    FloatVector x3 = broadcast(S, wx[3]);
    FloatVector x4 = broadcast(S, wx[4]);
    FloatVector d0 = broadcast(S, d[0]);
    FloatVector d1 = broadcast(S, d[1]);
    FloatVector d2 = broadcast(S, d[2]);
    FloatVector d3 = broadcast(S, d[3]);
    FloatVector d4 = broadcast(S, d[4]);
    int toNext = (next - now) << 1 >> 1;
    int toC = (c - now) & INDEX;
    int m = memory;
    int slopes = outward > 0 ? flux - RADIUS : flux;
    for (int at = now; at < now + rows * stride; at += stride) {
      int i = at & INDEX;
      int f = slopes & INDEX;
      FloatVector plain = fromArray(S, data, i).fma(x0, bias);
      plain = fromArray(S, data, i - 1).add(fromArray(S, data, i + 1)).fma(x1, plain);
      plain = fromArray(S, data, i - 2).add(fromArray(S, data, i + 2)).fma(x2, plain);
      plain = fromArray(S, data, i - 3).add(fromArray(S, data, i + 3)).fma(x3, plain);
      plain = fromArray(S, data, i - 4).add(fromArray(S, data, i + 4)).fma(x4, plain);
      FloatVector added = fromArray(S, data, f).mul(d0);
      added = fromArray(S, data, f + 1).fma(d1, added);
      added = fromArray(S, data, f + 2).fma(d2, added);
      added = fromArray(S, data, f + 3).fma(d3, added);
      added = fromArray(S, data, f + 4).fma(d4, added);
      FloatVector state = fromArray(S, data, m);
      FloatVector stretched = plain.sub(added).sub(state).mul(gain);
      stretched.add(stretched).fma(half, state).intoArray(data, m);
      stretched
          .sub(plain)
          .fma(fromArray(S, data, i + toC), fromArray(S, data, i + toNext))
          .intoArray(data, i + toNext);
      m += 2 * sideColumns;
      slopes += sideColumns + 2 * Layout.LINE;
    }
  }
}
