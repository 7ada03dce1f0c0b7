package fwi.elastic;

import static fwi.stepping.FieldScale.BIAS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import fwi.stepping.Shape;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * The loops that take most of the time, each in one pass. Loads are their limit, so inside they
 * take two rows at once, which share the values above and below. The side layers are narrow, so
 * there one loop runs through all rows. The stencil is written out each time, since the compiler
 * boxes vectors that pass through a helper.
 */
final class FusedKernel extends VectorKernel {
  /** A constant to the compiler, which is another in each copy of this class. */
  private static final Shape SHAPE = Shape.of(MethodHandles.lookup());

  FusedKernel(Scheme scheme) {
    super(scheme);
  }

  /** Returns a kernel that is compiled for the scheme's shape, if that pays. */
  static Kernel shaped(Scheme scheme) {
    Layout layout = scheme.layout();
    Shape shape = new Shape(layout.stride, Arrays.equals(scheme.alongX(), scheme.alongZ()));
    return Shape.pays((long) layout.rows * layout.columns, scheme.timeAxis())
        ? (Kernel) shape.kernel(MethodHandles.lookup(), scheme)
        : new FusedKernel(scheme);
  }

  @Override
  void stress(Block block) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    FloatVector x1 = broadcast(S, weightsX[0]);
    FloatVector x2 = broadcast(S, weightsX[1]);
    FloatVector x3 = broadcast(S, weightsX[2]);
    FloatVector x4 = broadcast(S, weightsX[3]);
    FloatVector z1 = SHAPE.square() ? x1 : broadcast(S, weightsZ[0]);
    FloatVector z2 = SHAPE.square() ? x2 : broadcast(S, weightsZ[1]);
    FloatVector z3 = SHAPE.square() ? x3 : broadcast(S, weightsZ[2]);
    FloatVector z4 = SHAPE.square() ? x4 : broadcast(S, weightsZ[3]);
    int s = SHAPE.stride() > 0 ? SHAPE.stride() : stride & (INDEX >> 4);
    int inX = terms.inX() & INDEX;
    int inZ = terms.inZ() & INDEX;
    FloatVector bias = broadcast(S, BIAS);
    int toFirst = terms.first();
    int toSecond = terms.second();
    int toOwn = terms.own();
    int toCross = terms.cross();
    for (int row = 0; row < block.rows; row += 2) {
      int start = block.at + row * stride;
      for (int at = start, end = start + block.width; at < end; at += LANES) {
        int first = (at + toFirst) & INDEX;
        int second = (at + toSecond) & INDEX;
        int own = (at + toOwn) & INDEX;
        int cross = (at + toCross) & INDEX;
        int z = (at + inZ) & INDEX;
        FloatVector middle = fromArray(S, data, z + s);
        FloatVector up1 = fromArray(S, data, z);
        FloatVector down1 = fromArray(S, data, z + 2 * s);
        FloatVector b = middle.sub(up1).mul(z1);
        FloatVector nextB = down1.sub(middle).mul(z1);
        FloatVector up2 = fromArray(S, data, z - s);
        FloatVector down2 = fromArray(S, data, z + 3 * s);
        b = down1.sub(up2).fma(z2, b);
        nextB = down2.sub(up1).fma(z2, nextB);
        FloatVector up3 = fromArray(S, data, z - 2 * s);
        FloatVector down3 = fromArray(S, data, z + 4 * s);
        b = down2.sub(up3).fma(z3, b);
        nextB = down3.sub(up2).fma(z3, nextB);
        b = down3.sub(fromArray(S, data, z - 3 * s)).fma(z4, b);
        nextB = fromArray(S, data, z + 5 * s).sub(up3).fma(z4, nextB);
        int x = (at + inX) & INDEX;
        FloatVector a = fromArray(S, data, x + 4).sub(fromArray(S, data, x - 3)).mul(x4);
        a = fromArray(S, data, x + 3).sub(fromArray(S, data, x - 2)).fma(x3, a);
        a = fromArray(S, data, x + 2).sub(fromArray(S, data, x - 1)).fma(x2, a);
        a = fromArray(S, data, x + 1).sub(fromArray(S, data, x)).fma(x1, a);
        FloatVector c1 = fromArray(S, data, own);
        FloatVector c2 = fromArray(S, data, cross);
        a.fma(c1, b.fma(c2, bias)).intoArray(data, first);
        b.fma(c1, a.fma(c2, bias)).intoArray(data, second);
        a = fromArray(S, data, x + s + 4).sub(fromArray(S, data, x + s - 3)).mul(x4);
        a = fromArray(S, data, x + s + 3).sub(fromArray(S, data, x + s - 2)).fma(x3, a);
        a = fromArray(S, data, x + s + 2).sub(fromArray(S, data, x + s - 1)).fma(x2, a);
        a = fromArray(S, data, x + s + 1).sub(fromArray(S, data, x + s)).fma(x1, a);
        c1 = fromArray(S, data, own + s);
        c2 = fromArray(S, data, cross + s);
        a.fma(c1, nextB.fma(c2, bias)).intoArray(data, first + s);
        nextB.fma(c1, a.fma(c2, bias)).intoArray(data, second + s);
      }
    }
  }

  @Override
  void move(Block block) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    FloatVector x1 = broadcast(S, weightsX[0]);
    FloatVector x2 = broadcast(S, weightsX[1]);
    FloatVector x3 = broadcast(S, weightsX[2]);
    FloatVector x4 = broadcast(S, weightsX[3]);
    FloatVector z1 = SHAPE.square() ? x1 : broadcast(S, weightsZ[0]);
    FloatVector z2 = SHAPE.square() ? x2 : broadcast(S, weightsZ[1]);
    FloatVector z3 = SHAPE.square() ? x3 : broadcast(S, weightsZ[2]);
    FloatVector z4 = SHAPE.square() ? x4 : broadcast(S, weightsZ[3]);
    int s = SHAPE.stride() > 0 ? SHAPE.stride() : stride & (INDEX >> 4);
    int inX = terms.inX() & INDEX;
    int inZ = terms.inZ() & INDEX;
    int toFirst = terms.first();
    int toSecond = terms.second();
    int toOwn = terms.own();
    for (int row = 0; row < block.rows; row += 2) {
      int start = block.at + row * stride;
      for (int at = start, end = start + block.width; at < end; at += LANES) {
        int first = (at + toFirst) & INDEX;
        int second = (at + toSecond) & INDEX;
        int own = (at + toOwn) & INDEX;
        int z = (at + inZ) & INDEX;
        FloatVector middle = fromArray(S, data, z + s);
        FloatVector up1 = fromArray(S, data, z);
        FloatVector down1 = fromArray(S, data, z + 2 * s);
        FloatVector b = middle.sub(up1).mul(z1);
        FloatVector nextB = down1.sub(middle).mul(z1);
        FloatVector up2 = fromArray(S, data, z - s);
        FloatVector down2 = fromArray(S, data, z + 3 * s);
        b = down1.sub(up2).fma(z2, b);
        nextB = down2.sub(up1).fma(z2, nextB);
        FloatVector up3 = fromArray(S, data, z - 2 * s);
        FloatVector down3 = fromArray(S, data, z + 4 * s);
        b = down2.sub(up3).fma(z3, b);
        nextB = down3.sub(up2).fma(z3, nextB);
        b = down3.sub(fromArray(S, data, z - 3 * s)).fma(z4, b);
        nextB = fromArray(S, data, z + 5 * s).sub(up3).fma(z4, nextB);
        int x = (at + inX) & INDEX;
        FloatVector a = fromArray(S, data, x + 4).sub(fromArray(S, data, x - 3)).mul(x4);
        a = fromArray(S, data, x + 3).sub(fromArray(S, data, x - 2)).fma(x3, a);
        a = fromArray(S, data, x + 2).sub(fromArray(S, data, x - 1)).fma(x2, a);
        a = fromArray(S, data, x + 1).sub(fromArray(S, data, x)).fma(x1, a);
        FloatVector v = a.add(b).fma(fromArray(S, data, own), fromArray(S, data, first));
        v.intoArray(data, first);
        v.add(fromArray(S, data, second)).intoArray(data, second);
        a = fromArray(S, data, x + s + 4).sub(fromArray(S, data, x + s - 3)).mul(x4);
        a = fromArray(S, data, x + s + 3).sub(fromArray(S, data, x + s - 2)).fma(x3, a);
        a = fromArray(S, data, x + s + 2).sub(fromArray(S, data, x + s - 1)).fma(x2, a);
        a = fromArray(S, data, x + s + 1).sub(fromArray(S, data, x + s)).fma(x1, a);
        v = a.add(nextB).fma(fromArray(S, data, own + s), fromArray(S, data, first + s));
        v.intoArray(data, first + s);
        v.add(fromArray(S, data, second + s)).intoArray(data, second + s);
      }
    }
  }

  @Override
  void layerStress(Block block) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    Pml.Profile byColumn = block.pml.byColumn[terms.halfX()];
    Pml.Profile byRow = block.pml.byRow[terms.halfZ()];
    FloatVector x1 = broadcast(S, weightsX[0]);
    FloatVector x2 = broadcast(S, weightsX[1]);
    FloatVector x3 = broadcast(S, weightsX[2]);
    FloatVector x4 = broadcast(S, weightsX[3]);
    FloatVector z1 = SHAPE.square() ? x1 : broadcast(S, weightsZ[0]);
    FloatVector z2 = SHAPE.square() ? x2 : broadcast(S, weightsZ[1]);
    FloatVector z3 = SHAPE.square() ? x3 : broadcast(S, weightsZ[2]);
    FloatVector z4 = SHAPE.square() ? x4 : broadcast(S, weightsZ[3]);
    int s = SHAPE.stride() > 0 ? SHAPE.stride() : stride & (INDEX >> 4);
    int inX = terms.inX() & INDEX;
    int inZ = terms.inZ() & INDEX;
    FloatVector bias = broadcast(S, BIAS);
    int first = terms.first() & INDEX;
    int second = terms.second() & INDEX;
    int own = terms.own() & INDEX;
    int cross = terms.cross() & INDEX;
    int memory = terms.memory() & INDEX;
    int otherMemory = (memory + fieldLength) & INDEX;
    int row = block.row;
    int column = block.column;
    for (int at = block.at; row < block.row + block.rows; ) {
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
      FloatVector rowAcross = broadcast(S, byRow.across()[row]);
      FloatVector across = fromArray(S, byColumn.across(), column);
      FloatVector plusX = fromArray(S, byColumn.plus(), column).add(rowAcross);
      FloatVector minusX = fromArray(S, byColumn.minus(), column).sub(rowAcross);
      FloatVector plusZ = broadcast(S, byRow.plus()[row]).add(across);
      FloatVector minusZ = broadcast(S, byRow.minus()[row]).sub(across);
      FloatVector stretchedA = a.fma(plusZ, fromArray(S, data, i + memory)).div(plusX);
      FloatVector stretchedB = b.fma(plusX, fromArray(S, data, i + otherMemory)).div(plusZ);
      stretchedA.fma(minusX, bias).sub(a.mul(minusZ)).intoArray(data, i + memory);
      stretchedB.fma(minusZ, bias).sub(b.mul(minusX)).intoArray(data, i + otherMemory);
      FloatVector c1 = fromArray(S, data, i + own);
      FloatVector c2 = fromArray(S, data, i + cross);
      stretchedA.fma(c1, b.fma(c2, bias)).intoArray(data, i + first);
      stretchedB.fma(c1, a.fma(c2, bias)).intoArray(data, i + second);
      at += LANES;
      column += LANES;
      if (column == block.column + block.width) {
        at += stride - block.width;
        column = block.column;
        row++;
      }
    }
  }

  @Override
  void layerMove(Block block) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    Pml.Profile byColumn = block.pml.byColumn[terms.halfX()];
    Pml.Profile byRow = block.pml.byRow[terms.halfZ()];
    FloatVector x1 = broadcast(S, weightsX[0]);
    FloatVector x2 = broadcast(S, weightsX[1]);
    FloatVector x3 = broadcast(S, weightsX[2]);
    FloatVector x4 = broadcast(S, weightsX[3]);
    FloatVector z1 = SHAPE.square() ? x1 : broadcast(S, weightsZ[0]);
    FloatVector z2 = SHAPE.square() ? x2 : broadcast(S, weightsZ[1]);
    FloatVector z3 = SHAPE.square() ? x3 : broadcast(S, weightsZ[2]);
    FloatVector z4 = SHAPE.square() ? x4 : broadcast(S, weightsZ[3]);
    int s = SHAPE.stride() > 0 ? SHAPE.stride() : stride & (INDEX >> 4);
    int inX = terms.inX() & INDEX;
    int inZ = terms.inZ() & INDEX;
    FloatVector bias = broadcast(S, BIAS);
    int first = terms.first() & INDEX;
    int second = terms.second() & INDEX;
    int own = terms.own() & INDEX;
    int row = block.row;
    int column = block.column;
    for (int at = block.at; row < block.row + block.rows; ) {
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
      FloatVector v = a.add(b).fma(fromArray(S, data, i + own), bias);
      FloatVector rowAcross = broadcast(S, byRow.across()[row]);
      FloatVector across = fromArray(S, byColumn.across(), column);
      FloatVector plusX = fromArray(S, byColumn.plus(), column).add(rowAcross);
      FloatVector minusX = fromArray(S, byColumn.minus(), column).sub(rowAcross);
      FloatVector plusZ = broadcast(S, byRow.plus()[row]).add(across);
      FloatVector minusZ = broadcast(S, byRow.minus()[row]).sub(across);
      FloatVector u = fromArray(S, data, i + second);
      v = minusX.mul(minusZ).fma(fromArray(S, data, i + first), v);
      v = minusX.sub(plusX).mul(plusZ.sub(minusZ)).fma(u, v).div(plusX.mul(plusZ));
      v.intoArray(data, i + first);
      v.add(u).intoArray(data, i + second);
      at += LANES;
      column += LANES;
      if (column == block.column + block.width) {
        at += stride - block.width;
        column = block.column;
        row++;
      }
    }
  }
}
