package fwi.wave;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * The loops along x of {@link UnrolledKernel}, for vectors that fill a cache line.
 *
 * <p>Any such load that is out of line straddles two lines, and the nine weights in x would take
 * eight. So the sums {@code ahead} and {@code behind} are made at their middle node, and turned
 * three lanes each way. Masks of ones and zeros give the lanes that wrap round to the neighbouring
 * vector. That takes more than 16 registers, and is slower than loading at 256 bits.
 */
final class ShuffleKernel extends UnrolledKernel {
  private static final int TURN = 3;
  private static final VectorShuffle<Float> LEFTWARDS =
      VectorShuffle.fromOp(S, lane -> (lane + TURN) % LANES);
  private static final VectorShuffle<Float> RIGHTWARDS =
      VectorShuffle.fromOp(S, lane -> (lane + LANES - TURN) % LANES);

  /** Ones in the first three lanes, in all but those, in the last three, and in all but those. */
  private final float[] masks = new float[4 * LANES];

  ShuffleKernel(Scheme scheme) {
    super(scheme);
    Arrays.fill(masks, 0, TURN, 1);
    Arrays.fill(masks, LANES + TURN, 2 * LANES, 1);
    Arrays.fill(masks, 3 * LANES - TURN, 4 * LANES - TURN, 1);
  }

  @Override
  void interior(float[] data, int now, int next, int c, int spare, int rows, int width) {
    FloatVector bias = broadcast(S, BIAS);
    FloatVector x0 = broadcast(S, wx[0] + wz[0]);
    FloatVector x1 = broadcast(S, wx[1]);
    FloatVector x2 = broadcast(S, wx[2]);
    FloatVector x3 = broadcast(S, wx[3]);
    FloatVector x4 = broadcast(S, wx[4]);
    FloatVector head = fromArray(S, masks, 0);
    FloatVector notHead = fromArray(S, masks, LANES);
    FloatVector tail = fromArray(S, masks, 2 * LANES);
    FloatVector notTail = fromArray(S, masks, 3 * LANES);
    FloatVector z1 = broadcast(S, wz[1]);
    FloatVector z2 = broadcast(S, wz[2]);
    FloatVector z3 = broadcast(S, wz[3]);
    FloatVector z4 = broadcast(S, wz[4]);
    int s = stride & (INDEX >> 4);
    int toNext = (next - now) << 1 >> 1;
    int toC = (c - now) & INDEX;
    for (int row = 0; row < rows; row++) {
      int first = now + row * s;
      int j = first & INDEX;
      FloatVector l = fromArray(S, data, j - LANES - 1);
      FloatVector m = fromArray(S, data, j - LANES);
      FloatVector r = fromArray(S, data, j - LANES + 1);
      FloatVector behind = l.fma(x4, r.fma(x2, m.mul(x3))).rearrange(RIGHTWARDS);
      l = fromArray(S, data, j - 1);
      m = fromArray(S, data, j);
      r = fromArray(S, data, j + 1);
      FloatVector u = behind.fma(head, l.add(r).fma(x1, m.fma(x0, bias)));
      behind = l.fma(x4, r.fma(x2, m.mul(x3))).rearrange(RIGHTWARDS);
      u = l.fma(x2, r.fma(x4, m.mul(x3))).rearrange(LEFTWARDS).fma(notTail, behind.fma(notHead, u));
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        FloatVector p = fromArray(S, data, i);
        l = fromArray(S, data, i + LANES - 1);
        m = fromArray(S, data, i + LANES);
        r = fromArray(S, data, i + LANES + 1);
        FloatVector middle = m.mul(x3);
        FloatVector ahead = l.fma(x2, r.fma(x4, middle)).rearrange(LEFTWARDS);
        FloatVector alongX = ahead.fma(tail, u);
        u = behind.fma(head, l.add(r).fma(x1, m.fma(x0, bias)));
        behind = l.fma(x4, r.fma(x2, middle)).rearrange(RIGHTWARDS);
        u = ahead.fma(notTail, behind.fma(notHead, u));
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
    FloatVector bias = broadcast(S, BIAS);
    FloatVector x0 = broadcast(S, wx[0]);
    FloatVector x1 = broadcast(S, wx[1]);
    FloatVector x2 = broadcast(S, wx[2]);
    FloatVector x3 = broadcast(S, wx[3]);
    FloatVector x4 = broadcast(S, wx[4]);
    FloatVector head = fromArray(S, masks, 0);
    FloatVector notHead = fromArray(S, masks, LANES);
    FloatVector tail = fromArray(S, masks, 2 * LANES);
    FloatVector notTail = fromArray(S, masks, 3 * LANES);
    FloatVector d0 = broadcast(S, dz[0]);
    FloatVector d1 = broadcast(S, dz[1]);
    FloatVector d2 = broadcast(S, dz[2]);
    FloatVector d3 = broadcast(S, dz[3]);
    FloatVector d4 = broadcast(S, dz[4]);
    int out = outward << 5 >> 5;
    int toNext = (next - now) << 1 >> 1;
    int toC = (c - now) & INDEX;
    innerSlopes(data, now, scratch, outward, width);
    for (int row = 0; row < pml.layer(outward).thickness(); row++) {
      FloatVector slopeGain = broadcast(S, pml.layer(outward).slopes().gain()[row]);
      FloatVector slopeLoss = broadcast(S, 2 * pml.layer(outward).slopes().half()[row]);
      FloatVector nodeGain = broadcast(S, pml.layer(outward).nodes().gain()[row]);
      FloatVector nodeLoss = broadcast(S, 2 * pml.layer(outward).nodes().half()[row]);
      int first = now + row * out;
      int toFlux = scratch + row * PITCH - first;
      int toMemory = memory + 2 * row * stride - first;
      int j = first & INDEX;
      FloatVector l = fromArray(S, data, j - LANES - 1);
      FloatVector m = fromArray(S, data, j - LANES);
      FloatVector r = fromArray(S, data, j - LANES + 1);
      FloatVector behind = l.fma(x4, r.fma(x2, m.mul(x3))).rearrange(RIGHTWARDS);
      l = fromArray(S, data, j - 1);
      m = fromArray(S, data, j);
      r = fromArray(S, data, j + 1);
      FloatVector u = behind.fma(head, l.add(r).fma(x1, m.fma(x0, bias)));
      behind = l.fma(x4, r.fma(x2, m.mul(x3))).rearrange(RIGHTWARDS);
      u = l.fma(x2, r.fma(x4, m.mul(x3))).rearrange(LEFTWARDS).fma(notTail, behind.fma(notHead, u));
      for (int at = first; at < first + width; at += LANES) {
        int i = at & INDEX;
        int f = (at + toFlux) & INDEX;
        int state = at + toMemory;
        FloatVector p = fromArray(S, data, i);
        l = fromArray(S, data, i + LANES - 1);
        m = fromArray(S, data, i + LANES);
        r = fromArray(S, data, i + LANES + 1);
        FloatVector middle = m.mul(x3);
        FloatVector ahead = l.fma(x2, r.fma(x4, middle)).rearrange(LEFTWARDS);
        FloatVector alongX = ahead.fma(tail, u);
        u = behind.fma(head, l.add(r).fma(x1, m.fma(x0, bias)));
        behind = l.fma(x4, r.fma(x2, middle)).rearrange(RIGHTWARDS);
        u = ahead.fma(notTail, behind.fma(notHead, u));
        FloatVector slope = p.fma(d0, bias);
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
        alongX
            .sub(v)
            .fma(fromArray(S, data, i + toC), p.add(p).sub(fromArray(S, data, i + toNext)))
            .intoArray(data, i + toNext);
        slope.intoArray(data, f + RADIUS * PITCH);
        slope.fma(slopeLoss, slopeState).intoArray(data, state);
        v.fma(nodeLoss, nodeState).intoArray(data, state + stride);
      }
    }
  }
}
