package fwi.wave.volume;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import fwi.stepping.Floats;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops that serve every order, on the Vector API. Any width gives the same bits. Wider vectors
 * than 256 bits are not used: they would double the work in a thin layer, and pad short lines.
 */
class VectorKernel extends Kernel {
  static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > Layout.VECTOR
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = S.length();

  VectorKernel(Scheme scheme) {
    super(scheme);
  }

  static Kernel of(Scheme scheme) {
    return scheme.layout().radius > UnrolledKernel.RADIUS
        ? new VectorKernel(scheme)
        : new UnrolledKernel(scheme);
  }

  static int bits() {
    return S.vectorBitSize();
  }

  @Override
  void interior(Block b) {
    float[] p = b.wave;
    FloatVector bias = broadcast(S, BIAS);
    FloatVector centre = broadcast(S, weights[0] * (1 + b.ratioY + b.ratioZ));
    FloatVector ry = broadcast(S, b.ratioY);
    FloatVector rz = broadcast(S, b.ratioZ);
    for (int index = 0; index < b.rows * b.lines; index++) {
      for (int x = offset(b, index), end = x + b.width; x < end; x += LANES) {
        int i = b.now + x;
        FloatVector here = fromArray(S, p, i);
        FloatVector sum = here.fma(centre, bias);
        for (int j = 1; j <= radius; j++) {
          FloatVector v = fromArray(S, p, i - j).add(fromArray(S, p, i + j));
          v = fromArray(S, p, i - j * stride).add(fromArray(S, p, i + j * stride)).fma(ry, v);
          v = fromArray(S, p, i - j * plane).add(fromArray(S, p, i + j * plane)).fma(rz, v);
          sum = v.fma(broadcast(S, weights[j]), sum);
        }
        sum.fma(fromArray(S, b.medium, b.c + x), here.add(here).sub(fromArray(S, p, b.next + x)))
            .intoArray(p, b.next + x);
      }
    }
  }

  @Override
  final void snapshot(Block b) {
    float[] wave = b.wave;
    float[] values = b.values;
    float[] real = scheme.alongX().nodes().real();
    float[] half = scheme.alongX().nodes().half();
    FloatVector four = broadcast(S, 4f);
    for (int index = 0; index < b.rows * b.lines; index++) {
      int now = b.now + offset(b, index);
      int next = now + b.next - b.now;
      int to = Floats.ALIGNED + index * b.width;
      FloatVector none = broadcast(S, acrossX(b, index, 0));
      FloatVector one = broadcast(S, acrossX(b, index, 1));
      FloatVector both = broadcast(S, acrossX(b, index, 2));
      for (int x = 0; x < b.width; x += LANES) {
        FloatVector p = fromArray(S, wave, now + x);
        FloatVector rise = fromArray(S, wave, next + x).sub(p);
        FloatVector rose = p.sub(fromArray(S, values, to + x));
        FloatVector second = rise.sub(rose);
        FloatVector first = rise.add(rose);
        FloatVector sum = p.fma(four, second);
        FloatVector damped = first.fma(none, sum.mul(one)).mul(fromArray(S, half, b.column + x));
        second
            .fma(none, first.fma(one, sum.mul(both)))
            .fma(fromArray(S, real, b.column + x), damped)
            .intoArray(values, to + x);
      }
    }
  }

  @Override
  final void pack(Block b) {
    float[] values = b.values;
    // Positive floats are in the order of their bits, whose maximum is much the quicker.
    IntVector peak = broadcast(S, 0f).reinterpretAsInts();
    for (int i = 0, end = b.rows * b.lines * b.width; i < end; i += LANES) {
      peak = peak.max(fromArray(S, values, Floats.ALIGNED + i).abs().reinterpretAsInts());
    }
    b.quantum = quantum(Float.intBitsToFloat(peak.reduceLanes(VectorOperators.MAX)));
    FloatVector scale = broadcast(S, 1 / b.quantum);
    FloatVector rounding = broadcast(S, ROUNDING);
    for (int i = 0, half = b.half(); i < half; i += LANES) {
      int from = Floats.ALIGNED + i;
      IntVector low = fromArray(S, values, from).fma(scale, rounding).reinterpretAsInts();
      IntVector high = fromArray(S, values, from + half).fma(scale, rounding).reinterpretAsInts();
      high.lanewise(VectorOperators.LSHL, 16)
          .or(low.and(0xffff))
          .reinterpretAsFloats()
          .intoArray(b.page, b.at + i);
    }
  }

  @Override
  final void image(Block b) {
    float[] medium = b.medium;
    FloatVector rounding = broadcast(S, ROUNDING);
    FloatVector quantum = broadcast(S, b.quantum);
    for (int index = 0, half = b.half(); index < b.rows * b.lines; index++) {
      int now = b.now + offset(b, index);
      int sum = now + b.c + toImage - b.now;
      int shift = index * b.width < half ? 0 : 16;
      int from = b.at + index * b.width % half;
      for (int x = 0; x < b.width; x += LANES) {
        fromArray(S, b.page, from + x)
            .reinterpretAsInts()
            .lanewise(VectorOperators.LSHR, shift)
            .and(0xffff)
            .or(EXPONENT)
            .reinterpretAsFloats()
            .sub(rounding)
            .mul(quantum)
            .fma(fromArray(S, b.wave, now + x), fromArray(S, medium, sum + x))
            .intoArray(medium, sum + x);
      }
    }
  }

  @Override
  final void addProduct(
      float[] sum, int at, float weight, float[] a, int fromA, float[] b, int fromB, int length) {
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      fromArray(S, a, fromA + i)
          .mul(broadcast(S, weight))
          .fma(fromArray(S, b, fromB + i), fromArray(S, sum, at + i))
          .intoArray(sum, at + i);
    }
    for (; i < length; i++) {
      sum[at + i] = Math.fma(a[fromA + i] * weight, b[fromB + i], sum[at + i]);
    }
  }

  @Override
  final void combine(float[] lines, int at, int width, float[] factors, float[] sum) {
    Arrays.fill(sum, 0, width, 0);
    for (int k = 0; k < factors.length; k++) {
      FloatVector factor = broadcast(S, factors[k]);
      for (int x = 0; x < width; x += LANES) {
        fromArray(S, lines, at + k * width + x).fma(factor, fromArray(S, sum, x)).intoArray(sum, x);
      }
    }
  }
}
