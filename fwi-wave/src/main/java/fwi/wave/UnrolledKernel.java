package fwi.wave;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import fwi.stepping.Floats;
import fwi.stepping.Shape;
import java.lang.invoke.MethodHandles;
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

  /** A constant to the compiler, which is another in each copy of this class. */
  private static final Shape SHAPE = Shape.of(MethodHandles.lookup());

  final float[] wx = Arrays.copyOf(weightsX, RADIUS + 1);
  final float[] wz = Arrays.copyOf(weightsZ, RADIUS + 1);
  final float[] dz = Arrays.copyOf(factorZ, RADIUS + 1);

  /** The factor in x from left to right, where it leads to the right and where to the left. */
  private final float[] rightwards = Arrays.copyOf(factorX, RADIUS + 1);

  private final float[] leftwards = new float[RADIUS + 1];

  /** The factor in z from the top down, where it leads up. */
  private final float[] upwards = new float[RADIUS + 1];

  UnrolledKernel(Scheme scheme) {
    super(scheme);
    for (int m = 0; m <= RADIUS; m++) {
      leftwards[m] = rightwards[RADIUS - m];
      upwards[m] = dz[RADIUS - m];
    }
  }

  /** Returns a kernel that is compiled for the scheme's shape, if that pays. */
  static Kernel shaped(Scheme scheme) {
    Layout layout = scheme.layout();
    return Shape.pays((long) layout.rows * layout.columns, scheme.timeAxis())
        ? copy(scheme)
        : new UnrolledKernel(scheme);
  }

  /** Does so whether it pays or not. */
  static Kernel copy(Scheme scheme) {
    boolean square = Arrays.equals(scheme.alongX().weights(), scheme.alongZ().weights());
    return (Kernel)
        new Shape(scheme.layout().stride, square).kernel(MethodHandles.lookup(), scheme);
  }

  @Override
  void interior(float[] data, int now, int next, int c, int spare, int rows, int width) {
    int paired = SHAPE.square() ? rows & ~1 : 0;
    if (paired > 0) {
      rowPairs(data, now, next, c, spare, paired, width);
    }
    if (paired < rows) {
      int rest = paired * stride;
      singleRows(data, now + rest, next + rest, c + rest, rows - paired, width);
    }
  }

  /**
   * Loads are the limit, and two rows share most of those along z. The stores to {@code spare} keep
   * the compiler from making all loads first, which would push the weights out of their registers.
   */
  private void rowPairs(float[] data, int now, int next, int c, int spare, int rows, int width) {
    FloatVector bias = broadcast(S, BIAS);
    FloatVector w0 = broadcast(S, wx[0] + wz[0]);
    FloatVector w1 = broadcast(S, wx[1]);
    FloatVector w2 = broadcast(S, wx[2]);
    FloatVector w3 = broadcast(S, wx[3]);
    FloatVector w4 = broadcast(S, wx[4]);
    int s = SHAPE.stride();
    int toNext = next - now;
    int toC = c - now;
    int unread = spare & INDEX;
    for (int row = 0; row < rows; row += 2) {
      int first = now + row * s;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        int n = (at + toNext) & INDEX;
        int k = (at + toC) & INDEX;
        FloatVector p = fromArray(S, data, i);
        FloatVector q = fromArray(S, data, i + s);
        FloatVector u =
            fromArray(S, data, i - 1).add(fromArray(S, data, i + 1)).fma(w1, p.fma(w0, bias));
        FloatVector side = w2.fma(fromArray(S, data, i - 2), w3.mul(fromArray(S, data, i - 3)));
        u = u.add(w4.fma(fromArray(S, data, i - 4), side));
        side = w4.fma(fromArray(S, data, i + 4), w3.mul(fromArray(S, data, i + 3)));
        u = u.add(w2.fma(fromArray(S, data, i + 2), side));
        FloatVector v =
            fromArray(S, data, i + s - 1)
                .add(fromArray(S, data, i + s + 1))
                .fma(w1, q.fma(w0, bias));
        side = w2.fma(fromArray(S, data, i + s - 2), w3.mul(fromArray(S, data, i + s - 3)));
        v = v.add(w4.fma(fromArray(S, data, i + s - 4), side));
        side = w4.fma(fromArray(S, data, i + s + 4), w3.mul(fromArray(S, data, i + s + 3)));
        v = v.add(w2.fma(fromArray(S, data, i + s + 2), side));
        v.intoArray(data, unread);
        FloatVector up1 = fromArray(S, data, i - s);
        FloatVector down1 = fromArray(S, data, i + 2 * s);
        FloatVector up2 = fromArray(S, data, i - 2 * s);
        FloatVector down2 = fromArray(S, data, i + 3 * s);
        u = up2.add(down1).fma(w2, up1.add(q).fma(w1, u));
        v = up1.add(down2).fma(w2, p.add(down1).fma(w1, v));
        v.intoArray(data, unread + LANES);
        FloatVector up3 = fromArray(S, data, i - 3 * s);
        FloatVector down3 = fromArray(S, data, i + 4 * s);
        u = down3.add(fromArray(S, data, i - 4 * s)).fma(w4, up3.add(down2).fma(w3, u));
        v = up3.add(fromArray(S, data, i + 5 * s)).fma(w4, up2.add(down3).fma(w3, v));
        u.fma(fromArray(S, data, k), p.add(p).sub(fromArray(S, data, n))).intoArray(data, n);
        v.fma(fromArray(S, data, k + s), q.add(q).sub(fromArray(S, data, n + s)))
            .intoArray(data, n + s);
      }
    }
  }

  private void singleRows(float[] data, int now, int next, int c, int rows, int width) {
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
    int s = stride();
    int toNext = (next - now) << 1 >> 1;
    int toC = (c - now) & INDEX;
    for (int row = 0; row < rows; row++) {
      int first = now + row * s;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        FloatVector p = fromArray(S, data, i);
        FloatVector near = fromArray(S, data, i - 1).add(fromArray(S, data, i + 1));
        FloatVector behind = x2.fma(fromArray(S, data, i - 2), fromArray(S, data, i - 3).mul(x3));
        behind = x4.fma(fromArray(S, data, i - 4), behind);
        FloatVector ahead = x4.fma(fromArray(S, data, i + 4), fromArray(S, data, i + 3).mul(x3));
        ahead = x2.fma(fromArray(S, data, i + 2), ahead);
        FloatVector alongX = near.fma(x1, p.fma(x0, bias)).add(behind).add(ahead);
        FloatVector v = fromArray(S, data, i - s).add(fromArray(S, data, i + s)).fma(z1, alongX);
        v = fromArray(S, data, i - 2 * s).add(fromArray(S, data, i + 2 * s)).fma(z2, v);
        v = fromArray(S, data, i - 3 * s).add(fromArray(S, data, i + 3 * s)).fma(z3, v);
        v = fromArray(S, data, i - 4 * s).add(fromArray(S, data, i + 4 * s)).fma(z4, v);
        v.fma(fromArray(S, data, i + toC), p.add(p).sub(fromArray(S, data, i + toNext)))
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
    float[] d = outward > 0 ? dz : upwards;
    FloatVector bias = broadcast(S, BIAS);
    FloatVector d0 = broadcast(S, d[0]);
    FloatVector d1 = broadcast(S, d[1]);
    FloatVector d2 = broadcast(S, d[2]);
    FloatVector d3 = broadcast(S, d[3]);
    FloatVector d4 = broadcast(S, d[4]);
    int s = stride();
    for (int row = -RADIUS; row < 0; row++) {
      int first = now + row * outward + Math.min(0, RADIUS * outward);
      int toFlux = scratch + (row + RADIUS) * PITCH - first;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        FloatVector slope = d0.fma(fromArray(S, data, i), bias);
        slope = d1.fma(fromArray(S, data, i + s), slope);
        slope = d2.fma(fromArray(S, data, i + 2 * s), slope);
        slope = d3.fma(fromArray(S, data, i + 3 * s), slope);
        d4.fma(fromArray(S, data, i + 4 * s), slope).intoArray(data, at + toFlux);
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
    int s = stride();
    Pml.Layer layer = pml.layer(outward);
    for (int row = 0; row < layer.thickness(); row++) {
      FloatVector slopeGain = broadcast(S, layer.slopes().gain()[row]);
      FloatVector slopeLoss = broadcast(S, 2 * layer.slopes().half()[row]);
      FloatVector nodeGain = broadcast(S, layer.nodes().gain()[row]);
      FloatVector nodeLoss = broadcast(S, 2 * layer.nodes().half()[row]);
      int first = now + row * outward;
      int toFlux = scratch + row * PITCH - first;
      int toMemory = memory + 2 * row * s - first;
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        int f = (at + toFlux) & INDEX;
        int state = (at + toMemory) & INDEX;
        FloatVector slope = d0.fma(fromArray(S, data, i), bias);
        // Each branch has its offsets as constants.
        if (outward > 0) {
          slope = d1.fma(fromArray(S, data, i + s), slope);
          slope = d2.fma(fromArray(S, data, i + 2 * s), slope);
          slope = d3.fma(fromArray(S, data, i + 3 * s), slope);
          slope = d4.fma(fromArray(S, data, i + 4 * s), slope);
        } else {
          slope = d1.fma(fromArray(S, data, i - s), slope);
          slope = d2.fma(fromArray(S, data, i - 2 * s), slope);
          slope = d3.fma(fromArray(S, data, i - 3 * s), slope);
          slope = d4.fma(fromArray(S, data, i - 4 * s), slope);
        }
        FloatVector v = d4.fma(fromArray(S, data, f), bias);
        v = d3.fma(fromArray(S, data, f + PITCH), v);
        v = d2.fma(fromArray(S, data, f + 2 * PITCH), v);
        v = d1.fma(fromArray(S, data, f + 3 * PITCH), v);
        FloatVector slopeState = fromArray(S, data, state);
        FloatVector nodeState = fromArray(S, data, state + s);
        slope = slope.sub(slopeState).mul(slopeGain);
        v = slope.fma(d0, v).sub(nodeState).mul(nodeGain);
        v.intoArray(data, f);
        slope.intoArray(data, f + RADIUS * PITCH);
        slope.fma(slopeLoss, slopeState).intoArray(data, state);
        v.fma(nodeLoss, nodeState).intoArray(data, state + s);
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
        FloatVector behind = x2.fma(fromArray(S, data, i - 2), fromArray(S, data, i - 3).mul(x3));
        behind = x4.fma(fromArray(S, data, i - 4), behind);
        FloatVector ahead = x4.fma(fromArray(S, data, i + 4), fromArray(S, data, i + 3).mul(x3));
        ahead = x2.fma(fromArray(S, data, i + 2), ahead);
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
    int s = stride();
    int m = memory;
    int f = flux;
    for (int at = first; at < first + rows * s; at += s) {
      int i = at & INDEX;
      FloatVector slope = d0.fma(fromArray(S, data, i), bias);
      slope = d1.fma(fromArray(S, data, i + 1), slope);
      slope = d2.fma(fromArray(S, data, i + 2), slope);
      slope = d3.fma(fromArray(S, data, i + 3), slope);
      slope = d4.fma(fromArray(S, data, i + 4), slope);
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
    int s = stride();
    int m = memory;
    int slopes = outward > 0 ? flux - RADIUS : flux;
    for (int at = now; at < now + rows * s; at += s) {
      int i = at & INDEX;
      int f = slopes & INDEX;
      FloatVector plain = x0.fma(fromArray(S, data, i), bias);
      plain = fromArray(S, data, i - 1).add(fromArray(S, data, i + 1)).fma(x1, plain);
      plain = fromArray(S, data, i - 2).add(fromArray(S, data, i + 2)).fma(x2, plain);
      plain = fromArray(S, data, i - 3).add(fromArray(S, data, i + 3)).fma(x3, plain);
      plain = fromArray(S, data, i - 4).add(fromArray(S, data, i + 4)).fma(x4, plain);
      FloatVector added = fromArray(S, data, f).mul(d0);
      added = d1.fma(fromArray(S, data, f + 1), added);
      added = d2.fma(fromArray(S, data, f + 2), added);
      added = d3.fma(fromArray(S, data, f + 3), added);
      added = d4.fma(fromArray(S, data, f + 4), added);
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

  private int stride() {
    return SHAPE.stride() > 0 ? SHAPE.stride() : stride & (INDEX >> 4);
  }
}
