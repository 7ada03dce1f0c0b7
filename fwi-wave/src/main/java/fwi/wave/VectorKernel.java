package fwi.wave;

import fwi.stepping.Floats;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link ScalarKernel} on the Vector API. Lanes never mix, so any width serves. */
class VectorKernel extends Kernel {
  static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > Layout.LINE
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = S.length();

  VectorKernel(Scheme scheme) {
    super(scheme);
  }

  static Kernel of(Scheme scheme) {
    if (scheme.layout().radius > UnrolledKernel.RADIUS) {
      return new UninlinedKernel(scheme, new VectorKernel(scheme));
    }
    return new UninlinedKernel(
        scheme, LANES == Layout.LINE ? new ShuffleKernel(scheme) : UnrolledKernel.shaped(scheme));
  }

  static int bits() {
    return S.vectorBitSize();
  }

  @Override
  void interior(float[] data, int now, int next, int c, int spare, int rows, int width) {
    for (int row = 0; row < rows; row++) {
      interiorRow(data, now + row * stride, next + row * stride, c + row * stride, width);
    }
  }

  private void interiorRow(float[] data, int now, int next, int c, int width) {
    for (int x = 0; x < width; x += LANES) {
      int at = now + x;
      FloatVector p = load(data, at);
      FloatVector sum = p.fma(all(weightsX[0] + weightsZ[0]), all(BIAS));
      for (int j = 1; j <= radius; j++) {
        sum = load(data, at - j).add(load(data, at + j)).fma(all(weightsX[j]), sum);
        sum =
            load(data, at - j * stride).add(load(data, at + j * stride)).fma(all(weightsZ[j]), sum);
      }
      sum.fma(load(data, c + x), p.add(p).sub(load(data, next + x))).intoArray(data, next + x);
    }
  }

  @Override
  void layer(
      float[] data, int now, int next, int c, int memory, int scratch, int outward, int width) {
    for (int row = -radius; row < pml.layer(outward).thickness(); row++) {
      int flux = scratch + (row + radius) * PITCH;
      int i = row * outward;
      slopes(data, now + i, outward, factorZ, flux, width);
      if (row >= 0) {
        layerRow(
            data, now + i, next + i, c + i, memory + 2 * row * stride, flux, outward, row, width);
      }
    }
  }

  private void slopes(float[] data, int now, int step, float[] factor, int flux, int width) {
    for (int x = 0; x < width; x += LANES) {
      FloatVector slope = all(BIAS);
      for (int m = 0; m <= radius; m++) {
        slope = load(data, now + x + m * step).fma(all(factor[m]), slope);
      }
      slope.intoArray(data, flux + x);
    }
  }

  private void layerRow(
      float[] data,
      int now,
      int next,
      int c,
      int memory,
      int flux,
      int outward,
      int row,
      int width) {
    for (int x = 0; x < width; x += LANES) {
      FloatVector state = load(data, memory + x);
      FloatVector slope =
          load(data, flux + x).sub(state).mul(all(pml.layer(outward).slopes().gain()[row]));
      slope
          .fma(all(2 * pml.layer(outward).slopes().half()[row]), state)
          .intoArray(data, memory + x);
      slope.intoArray(data, flux + x);
      FloatVector p = load(data, now + x);
      FloatVector alongZ = slope.fma(all(-factorZ[0]), all(BIAS));
      FloatVector alongX = p.fma(all(weightsX[0]), all(BIAS));
      for (int j = 1; j <= radius; j++) {
        alongZ = load(data, flux + x - j * PITCH).fma(all(-factorZ[j]), alongZ);
        alongX = load(data, now + x - j).add(load(data, now + x + j)).fma(all(weightsX[j]), alongX);
      }
      state = load(data, memory + stride + x);
      FloatVector stretched = alongZ.sub(state).mul(all(pml.layer(outward).nodes().gain()[row]));
      stretched
          .fma(all(2 * pml.layer(outward).nodes().half()[row]), state)
          .intoArray(data, memory + stride + x);
      alongX
          .add(stretched)
          .fma(load(data, c + x), p.add(p).sub(load(data, next + x)))
          .intoArray(data, next + x);
    }
  }

  @Override
  void side(
      float[] data,
      int now,
      int next,
      int c,
      int memory,
      int scratch,
      int rows,
      int column,
      int outward) {
    // Vectors that lie wholly inside the layer's inner edge would add zero.
    int width = Floats.roundUp(sideThickness, LANES);
    int first = outward < 0 ? 0 : sideColumns - width;
    for (int x = first; x < first + width; x += LANES) {
      sideSlopes(data, now + x, memory + x, scratch + Layout.LINE + x, rows, column + x, outward);
    }
    for (int x = first; x < first + width; x += LANES) {
      int state = memory + sideColumns + x;
      int flux = scratch + Layout.LINE + x;
      sideNodes(data, now + x, next + x, c + x, state, flux, rows, column + x, outward);
    }
  }

  void sideSlopes(float[] data, int now, int memory, int flux, int rows, int column, int outward) {
    FloatVector gain = load(pml.sideSlopes.gain(), column);
    FloatVector half = load(pml.sideSlopes.half(), column);
    for (int row = 0; row < rows; row++) {
      FloatVector slope = all(BIAS);
      for (int m = 0; m <= radius; m++) {
        slope = load(data, now + row * stride + m * outward).fma(all(factorX[m]), slope);
      }
      int at = memory + row * 2 * sideColumns;
      FloatVector state = load(data, at);
      FloatVector stretched = slope.sub(state).mul(gain);
      stretched.fma(half.add(half), state).intoArray(data, at);
      stretched.sub(slope).intoArray(data, flux + row * (sideColumns + 2 * Layout.LINE));
    }
  }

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
    FloatVector gain = load(pml.sideNodes.gain(), column);
    FloatVector half = load(pml.sideNodes.half(), column);
    for (int row = 0; row < rows; row++) {
      int i = row * stride;
      int slopes = flux + row * (sideColumns + 2 * Layout.LINE);
      FloatVector plain = load(data, now + i).fma(all(weightsX[0]), all(BIAS));
      FloatVector added = load(data, slopes).mul(all(factorX[0]));
      for (int j = 1; j <= radius; j++) {
        plain = load(data, now + i - j).add(load(data, now + i + j)).fma(all(weightsX[j]), plain);
        added = load(data, slopes - j * outward).fma(all(factorX[j]), added);
      }
      int at = memory + row * 2 * sideColumns;
      FloatVector state = load(data, at);
      FloatVector stretched = plain.sub(added).sub(state).mul(gain);
      stretched.fma(half.add(half), state).intoArray(data, at);
      stretched.sub(plain).fma(load(data, c + i), load(data, next + i)).intoArray(data, next + i);
    }
  }

  @Override
  void snapshot(
      float[] data,
      int now,
      int next,
      int row,
      int column,
      float[] page,
      int at,
      int rows,
      int width) {
    float[] real = pml.sideNodes.real();
    float[] half = pml.sideNodes.half();
    FloatVector four = all(4);
    for (int down = 0; down < rows; down++) {
      FloatVector kz = all(pml.rowNodes.real()[row + down]);
      FloatVector az = all(pml.rowNodes.half()[row + down]);
      for (int x = 0; x < width; x += LANES) {
        FloatVector p = load(data, now + down * stride + x);
        FloatVector rise = load(data, next + down * stride + x).sub(p);
        FloatVector rose = p.sub(load(page, at + down * width + x));
        FloatVector second = rise.sub(rose);
        FloatVector kx = load(real, column + x);
        FloatVector ax = load(half, column + x);
        FloatVector damped = ax.fma(kz, az.mul(kx)).fma(rise.add(rose), kx.mul(kz).mul(second));
        ax.mul(az).fma(p.fma(four, second), damped).intoArray(page, at + down * width + x);
      }
    }
  }

  @Override
  void addProduct(
      float[] data,
      int sum,
      float weight,
      int x,
      float[] other,
      int y,
      int pitch,
      int rows,
      int length) {
    FloatVector weights = all(weight);
    for (int row = 0; row < rows; row++) {
      int to = sum + row * stride;
      int first = x + row * stride;
      int second = y + row * pitch;
      int i = 0;
      for (; i <= length - LANES; i += LANES) {
        FloatVector weighted = load(data, first + i).mul(weights);
        weighted.fma(load(other, second + i), load(data, to + i)).intoArray(data, to + i);
      }
      for (; i < length; i++) {
        data[to + i] = Math.fma(data[first + i] * weight, other[second + i], data[to + i]);
      }
    }
  }

  @Override
  void combine(float[] lines, int at, int width, float[] weights, float[] sum) {
    int x = 0;
    // Each term waits for the one before, so four sums run side by side.
    for (; x <= width - 4 * LANES; x += 4 * LANES) {
      FloatVector a = FloatVector.zero(S);
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      for (int k = 0; k < weights.length; k++) {
        FloatVector weight = FloatVector.broadcast(S, weights[k]);
        int i = at + k * width + x;
        a = weight.fma(FloatVector.fromArray(S, lines, i), a);
        b = weight.fma(FloatVector.fromArray(S, lines, i + LANES), b);
        c = weight.fma(FloatVector.fromArray(S, lines, i + 2 * LANES), c);
        d = weight.fma(FloatVector.fromArray(S, lines, i + 3 * LANES), d);
      }
      a.intoArray(sum, x);
      b.intoArray(sum, x + LANES);
      c.intoArray(sum, x + 2 * LANES);
      d.intoArray(sum, x + 3 * LANES);
    }
    for (; x < width; x += LANES) {
      FloatVector total = all(0);
      for (int k = 0; k < weights.length; k++) {
        total = load(lines, at + k * width + x).fma(all(weights[k]), total);
      }
      total.intoArray(sum, x);
    }
  }

  static FloatVector load(float[] array, int at) {
    return FloatVector.fromArray(S, array, at);
  }

  static FloatVector all(float value) {
    return FloatVector.broadcast(S, value);
  }
}
