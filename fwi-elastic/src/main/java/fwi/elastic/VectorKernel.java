package fwi.elastic;

import static fwi.stepping.FieldScale.BIAS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import fwi.stepping.Floats;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link ScalarKernel} on the Vector API. Lanes never mix, so any width gives the same
 * bits. Indices are masked so that the compiler can fold offsets into addresses.
 */
class VectorKernel extends Kernel {
  static final VectorSpecies<Float> S =
      FloatVector.SPECIES_PREFERRED.length() > Layout.TILE
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;
  static final int LANES = S.length();
  static final int INDEX = Floats.MOST - 1;

  VectorKernel(Scheme scheme) {
    super(scheme);
  }

  static Kernel of(Scheme scheme) {
    return FusedKernel.shaped(scheme);
  }

  static int bits() {
    return S.vectorBitSize();
  }

  @Override
  void slopes(Block block) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    FloatVector x1 = broadcast(S, weightsX[0]);
    FloatVector x2 = broadcast(S, weightsX[1]);
    FloatVector x3 = broadcast(S, weightsX[2]);
    FloatVector x4 = broadcast(S, weightsX[3]);
    FloatVector z1 = broadcast(S, weightsZ[0]);
    FloatVector z2 = broadcast(S, weightsZ[1]);
    FloatVector z3 = broadcast(S, weightsZ[2]);
    FloatVector z4 = broadcast(S, weightsZ[3]);
    int s = stride & (INDEX >> 4);
    int inX = terms.inX() & INDEX;
    int inZ = terms.inZ() & INDEX;
    int slopeX = terms.slopeX() & INDEX;
    int slopeZ = terms.slopeZ() & INDEX;
    for (int row = 0; row < block.rows; row++) {
      int start = block.at + row * stride;
      for (int at = start, end = start + block.width; at < end; at += LANES) {
        int i = at & INDEX;
        int x = (i + inX) & INDEX;
        int z = (i + inZ) & INDEX;
        FloatVector a = fromArray(S, data, x + 4).sub(fromArray(S, data, x - 3)).mul(x4);
        a = fromArray(S, data, x + 3).sub(fromArray(S, data, x - 2)).fma(x3, a);
        a = fromArray(S, data, x + 2).sub(fromArray(S, data, x - 1)).fma(x2, a);
        a = fromArray(S, data, x + 1).sub(fromArray(S, data, x)).fma(x1, a);
        FloatVector b = fromArray(S, data, z + 4 * s).sub(fromArray(S, data, z - 3 * s)).mul(z4);
        b = fromArray(S, data, z + 3 * s).sub(fromArray(S, data, z - 2 * s)).fma(z3, b);
        b = fromArray(S, data, z + 2 * s).sub(fromArray(S, data, z - s)).fma(z2, b);
        b = fromArray(S, data, z + s).sub(fromArray(S, data, z)).fma(z1, b);
        a.intoArray(data, i + slopeX);
        b.intoArray(data, i + slopeZ);
      }
    }
  }

  @Override
  void stressOfSlopes(Block block) {
    stretch(block, false);
  }

  @Override
  void stressAndImage(Block block) {
    stretch(block, true);
  }

  private void stretch(Block block, boolean imaging) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    Pml.Profile byColumn = block.pml.byColumn[terms.halfX()];
    Pml.Profile byRow = block.pml.byRow[terms.halfZ()];
    FloatVector bias = broadcast(S, BIAS);
    int first = terms.first() & INDEX;
    int second = terms.second() & INDEX;
    int own = terms.own() & INDEX;
    int cross = terms.cross() & INDEX;
    int memory = terms.memory() & INDEX;
    int otherMemory = (memory + fieldLength) & INDEX;
    for (int row = 0; row < block.rows; row++) {
      FloatVector rowPlus = broadcast(S, byRow.plus()[block.row + row]);
      FloatVector rowMinus = broadcast(S, byRow.minus()[block.row + row]);
      FloatVector rowAcross = broadcast(S, byRow.across()[block.row + row]);
      int start = block.at + row * stride;
      for (int at = start, end = start + block.width; at < end; at += LANES) {
        int i = at & INDEX;
        int column = (at - start + block.column) & INDEX;
        FloatVector across = fromArray(S, byColumn.across(), column);
        FloatVector plusX = fromArray(S, byColumn.plus(), column).add(rowAcross);
        FloatVector minusX = fromArray(S, byColumn.minus(), column).sub(rowAcross);
        FloatVector plusZ = rowPlus.add(across);
        FloatVector minusZ = rowMinus.sub(across);
        FloatVector a = fromArray(S, data, i + first);
        FloatVector b = fromArray(S, data, i + second);
        FloatVector stretchedA = a.fma(plusZ, fromArray(S, data, i + memory)).div(plusX);
        FloatVector stretchedB = b.fma(plusX, fromArray(S, data, i + otherMemory)).div(plusZ);
        stretchedA.fma(minusX, bias).sub(a.mul(minusZ)).intoArray(data, i + memory);
        stretchedB.fma(minusZ, bias).sub(b.mul(minusX)).intoArray(data, i + otherMemory);
        FloatVector c1 = fromArray(S, data, i + own);
        FloatVector c2 = fromArray(S, data, i + cross);
        stretchedA.fma(c1, b.fma(c2, bias)).intoArray(data, i + first);
        stretchedB.fma(c1, a.fma(c2, bias)).intoArray(data, i + second);
        if (imaging) {
          FloatVector forwardA = fromArray(S, data, i + first + block.toForward);
          FloatVector forwardB = fromArray(S, data, i + second + block.toForward);
          stretchedA
              .fma(forwardA, stretchedB.fma(forwardB, fromArray(S, data, i + block.byOwn)))
              .intoArray(data, i + block.byOwn);
          a.fma(forwardB, b.fma(forwardA, fromArray(S, data, i + block.byCross)))
              .intoArray(data, i + block.byCross);
        }
      }
    }
  }

  @Override
  void moveBySlopes(Block block) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    Pml.Profile byColumn = block.pml.byColumn[terms.halfX()];
    Pml.Profile byRow = block.pml.byRow[terms.halfZ()];
    FloatVector bias = broadcast(S, BIAS);
    int first = terms.first() & INDEX;
    int second = terms.second() & INDEX;
    int own = terms.own() & INDEX;
    int slopeX = terms.slopeX() & INDEX;
    int slopeZ = terms.slopeZ() & INDEX;
    for (int row = 0; row < block.rows; row++) {
      FloatVector rowPlus = broadcast(S, byRow.plus()[block.row + row]);
      FloatVector rowMinus = broadcast(S, byRow.minus()[block.row + row]);
      FloatVector rowAcross = broadcast(S, byRow.across()[block.row + row]);
      int start = block.at + row * stride;
      for (int at = start, end = start + block.width; at < end; at += LANES) {
        int i = at & INDEX;
        int column = (at - start + block.column) & INDEX;
        FloatVector across = fromArray(S, byColumn.across(), column);
        FloatVector plusX = fromArray(S, byColumn.plus(), column).add(rowAcross);
        FloatVector minusX = fromArray(S, byColumn.minus(), column).sub(rowAcross);
        FloatVector plusZ = rowPlus.add(across);
        FloatVector minusZ = rowMinus.sub(across);
        FloatVector u = fromArray(S, data, i + second);
        FloatVector v =
            fromArray(S, data, i + slopeX)
                .add(fromArray(S, data, i + slopeZ))
                .fma(fromArray(S, data, i + own), bias);
        v = minusX.mul(minusZ).fma(fromArray(S, data, i + first), v);
        v = minusX.sub(plusX).mul(plusZ.sub(minusZ)).fma(u, v).div(plusX.mul(plusZ));
        v.intoArray(data, i + first);
        v.add(u).intoArray(data, i + second);
      }
    }
  }

  @Override
  void weigh(float[] from, int at, int step, float[] weights, float[] into, int to, int width) {
    for (int i = 0; i < width; i += LANES) {
      FloatVector sum = FloatVector.zero(S);
      for (int k = 0; k < weights.length; k++) {
        sum = fromArray(S, from, at + k * step + i).fma(broadcast(S, weights[k]), sum);
      }
      sum.intoArray(into, to + i);
    }
  }

  @Override
  void product(
      float[] data, int to, int plus, float weight, int x, float[] other, int y, int length) {
    FloatVector weights = broadcast(S, weight);
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      FloatVector weighted = fromArray(S, data, x + i).mul(weights);
      weighted
          .fma(fromArray(S, other, y + i), fromArray(S, data, plus + i))
          .intoArray(data, to + i);
    }
    for (; i < length; i++) {
      data[to + i] = Math.fma(data[x + i] * weight, other[y + i], data[plus + i]);
    }
  }
}
