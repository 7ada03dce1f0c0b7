package fwi.wave;

import java.util.Arrays;

/** The loops in plain Java: the fallback, and the definition that the vector loops must match. */
final class ScalarKernel extends Kernel {
  ScalarKernel(Scheme scheme) {
    super(scheme);
  }

  @Override
  void interior(float[] data, int now, int next, int c, int spare, int rows, int width) {
    for (int row = 0; row < rows; row++) {
      for (int i = row * stride; i < row * stride + width; i++) {
        float sum = second(data, now + i, 1, weightsX) + second(data, now + i, stride, weightsZ);
        data[next + i] = data[c + i] * sum + (2 * data[now + i] - data[next + i]);
      }
    }
  }

  @Override
  void layer(
      float[] data, int now, int next, int c, int memory, int scratch, int outward, int width) {
    for (int row = -radius; row < pml.layer(outward).thickness(); row++) {
      for (int x = 0; x < width; x++) {
        int i = row * outward + x;
        int flux = scratch + (row + radius) * PITCH + x;
        float slope = first(data, now + i, outward, factorZ);
        if (row < 0) {
          data[flux] = slope;
          continue;
        }
        int state = memory + 2 * row * stride + x;
        data[flux] = stretch(data, state, slope, pml.layer(outward).slopes(), row);
        float curvature = -first(data, flux, -PITCH, factorZ);
        float sum =
            stretch(data, state + stride, curvature, pml.layer(outward).nodes(), row)
                + second(data, now + i, 1, weightsX);
        data[next + i] = data[c + i] * sum + (2 * data[now + i] - data[next + i]);
      }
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
    for (int row = 0; row < rows; row++) {
      int flux = scratch + row * (sideColumns + 2 * Layout.LINE) + Layout.LINE;
      int state = memory + row * 2 * sideColumns;
      for (int x = 0; x < sideColumns; x++) {
        float slope = first(data, now + row * stride + x, outward, factorX);
        data[flux + x] = stretch(data, state + x, slope, pml.sideSlopes, column + x) - slope;
      }
      for (int x = 0; x < sideColumns; x++) {
        int i = row * stride + x;
        float plain = second(data, now + i, 1, weightsX);
        float curvature = plain - first(data, flux + x, -outward, factorX);
        float stretched =
            stretch(data, state + sideColumns + x, curvature, pml.sideNodes, column + x);
        data[next + i] += data[c + i] * (stretched - plain);
      }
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
    for (int down = 0; down < rows; down++) {
      for (int x = 0; x < width; x++) {
        float p = data[now + down * stride + x];
        float rise = data[next + down * stride + x] - p;
        float rose = p - page[at + down * width + x];
        float ax = pml.sideNodes.half()[column + x];
        float az = pml.rowNodes.half()[row + down];
        float kx = pml.sideNodes.real()[column + x];
        float kz = pml.rowNodes.real()[row + down];
        page[at + down * width + x] =
            kx * kz * (rise - rose)
                + (ax * kz + az * kx) * (rise + rose)
                + ax * az * (rise - rose + 4 * p);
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
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < length; i++) {
        data[sum + row * stride + i] +=
            weight * data[x + row * stride + i] * other[y + row * pitch + i];
      }
    }
  }

  @Override
  void combine(float[] lines, int at, int width, float[] weights, float[] sum) {
    Arrays.fill(sum, 0, width, 0);
    for (int k = 0; k < weights.length; k++) {
      for (int i = 0; i < width; i++) {
        sum[i] += weights[k] * lines[at + k * width + i];
      }
    }
  }

  private static float second(float[] data, int at, int step, float[] weights) {
    float sum = BIAS + weights[0] * data[at];
    for (int j = 1; j < weights.length; j++) {
      sum += weights[j] * (data[at - j * step] + data[at + j * step]);
    }
    return sum;
  }

  private static float first(float[] data, int at, int step, float[] factor) {
    float sum = BIAS;
    for (int m = 0; m < factor.length; m++) {
      sum += factor[m] * data[at + m * step];
    }
    return sum;
  }

  private static float stretch(float[] data, int state, float x, Pml.Profile profile, int i) {
    float y = profile.gain()[i] * (x - data[state]);
    data[state] += 2 * profile.half()[i] * y;
    return y;
  }
}
