package fwi.elastic;

import static fwi.stepping.FieldScale.BIAS;

/** The loops in plain Java, for any machine, and as the reference for {@link VectorKernel}. */
final class ScalarKernel extends Kernel {
  ScalarKernel(Scheme scheme) {
    super(scheme);
  }

  @Override
  void slopes(Block block) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    for (int row = 0; row < block.rows; row++) {
      for (int i = block.at + row * stride, end = i + block.width; i < end; i++) {
        int x = i + terms.inX();
        int z = i + terms.inZ();
        float a = 0;
        float b = 0;
        for (int m = 0; m < Layout.RADIUS; m++) {
          a += weightsX[m] * (data[x + m + 1] - data[x - m]);
          b += weightsZ[m] * (data[z + (m + 1) * stride] - data[z - m * stride]);
        }
        data[i + terms.slopeX()] = a;
        data[i + terms.slopeZ()] = b;
      }
    }
  }

  @Override
  void stressOfSlopes(Block block) {
    stress(block, false);
  }

  @Override
  void stressAndImage(Block block) {
    stress(block, true);
  }

  private void stress(Block block, boolean imaging) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    Pml.Profile x = block.pml.byColumn[terms.halfX()];
    Pml.Profile z = block.pml.byRow[terms.halfZ()];
    for (int row = block.row; row < block.row + block.rows; row++) {
      int i = block.at + (row - block.row) * stride;
      for (int column = block.column; column < block.column + block.width; column++, i++) {
        float plusX = x.plus()[column] + z.across()[row];
        float minusX = x.minus()[column] - z.across()[row];
        float plusZ = z.plus()[row] + x.across()[column];
        float minusZ = z.minus()[row] - x.across()[column];
        int memory = i + terms.memory();
        float a = data[i + terms.first()];
        float b = data[i + terms.second()];
        float stretchedA = (plusZ * a + data[memory]) / plusX;
        float stretchedB = (plusX * b + data[memory + fieldLength]) / plusZ;
        data[memory] = minusX * stretchedA - minusZ * a + BIAS;
        data[memory + fieldLength] = minusZ * stretchedB - minusX * b + BIAS;
        float own = data[i + terms.own()];
        float cross = data[i + terms.cross()];
        data[i + terms.first()] = own * stretchedA + cross * b + BIAS;
        data[i + terms.second()] = cross * a + own * stretchedB + BIAS;
        if (imaging) {
          float forwardA = data[i + terms.first() + block.toForward];
          float forwardB = data[i + terms.second() + block.toForward];
          data[i + block.byOwn] += stretchedA * forwardA + stretchedB * forwardB;
          data[i + block.byCross] += a * forwardB + b * forwardA;
        }
      }
    }
  }

  @Override
  void moveBySlopes(Block block) {
    float[] data = block.data;
    Wavefield.Terms terms = block.terms;
    Pml.Profile x = block.pml.byColumn[terms.halfX()];
    Pml.Profile z = block.pml.byRow[terms.halfZ()];
    for (int row = block.row; row < block.row + block.rows; row++) {
      int i = block.at + (row - block.row) * stride;
      for (int column = block.column; column < block.column + block.width; column++, i++) {
        float plusX = x.plus()[column] + z.across()[row];
        float minusX = x.minus()[column] - z.across()[row];
        float plusZ = z.plus()[row] + x.across()[column];
        float minusZ = z.minus()[row] - x.across()[column];
        float force = data[i + terms.slopeX()] + data[i + terms.slopeZ()];
        float u = data[i + terms.second()];
        float kept =
            minusX * minusZ * data[i + terms.first()] - (plusX - minusX) * (plusZ - minusZ) * u;
        float v = (kept + data[i + terms.own()] * force + BIAS) / (plusX * plusZ);
        data[i + terms.first()] = v;
        data[i + terms.second()] = u + v;
      }
    }
  }

  @Override
  void weigh(float[] from, int at, int step, float[] weights, float[] into, int to, int width) {
    for (int i = 0; i < width; i++) {
      float sum = 0;
      for (int k = 0; k < weights.length; k++) {
        sum += weights[k] * from[at + k * step + i];
      }
      into[to + i] = sum;
    }
  }

  @Override
  void product(
      float[] data, int to, int plus, float weight, int x, float[] other, int y, int length) {
    for (int i = 0; i < length; i++) {
      data[to + i] = data[plus + i] + weight * data[x + i] * other[y + i];
    }
  }
}
