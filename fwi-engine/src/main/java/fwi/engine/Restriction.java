package fwi.engine;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Setup;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes a model to a coarser grid: V = (R v^-2)^(-1/2), where R is a Lanczos low-pass along each
 * axis. Waves feel the squared slowness linearly, so long ones cannot tell the two models apart.
 */
final class Restriction {
  /** In coarse cells. */
  private static final int HALF_WIDTH = 5;

  /** The weights of consecutive fine nodes in one coarse node. */
  private record Row(int first, double[] weights) {}

  private final Grid fine;
  private final Setup coarse;
  private final Row[] down;
  private final Row[] across;

  Restriction(Grid fine, Setup coarse) {
    this.fine = fine;
    this.coarse = coarse;
    down = rows(fine.nz(), coarse.grid().nz());
    across = rows(fine.nx(), coarse.grid().nx());
  }

  /** Returns the coarse model, within the range that its solver is prepared for. */
  Model apply(Model model) {
    double[] velocity = model.velocity();
    int nx = fine.nx();
    double[] squared = new double[velocity.length];
    Arrays.setAll(squared, i -> 1 / (velocity[i] * velocity[i]));
    double[] result = new double[coarse.grid().size()];
    for (int row = 0; row < down.length; row++) {
      double[] line = new double[nx];
      for (int k = 0; k < down[row].weights().length; k++) {
        add(down[row].weights()[k], squared, (down[row].first() + k) * nx, line, 0, nx);
      }
      for (int column = 0; column < across.length; column++) {
        double sum = 0;
        for (int k = 0; k < across[column].weights().length; k++) {
          sum += across[column].weights()[k] * line[across[column].first() + k];
        }
        double free = 1 / Math.sqrt(Math.max(0, sum));
        result[row * across.length + column] =
            Math.max(coarse.minVelocity(), Math.min(coarse.maxVelocity(), free));
      }
    }
    return Model.of(coarse.grid(), result);
  }

  /** Takes a derivative by the velocities of {@code apply(model)} to one by those of the model. */
  double[] pullBack(Model model, Model restricted, double[] derivative) {
    int nx = fine.nx();
    double[] result = new double[fine.size()];
    for (int row = 0; row < down.length; row++) {
      double[] line = new double[nx];
      for (int column = 0; column < across.length; column++) {
        int node = row * across.length + column;
        double v = restricted.velocity()[node];
        boolean free = v > coarse.minVelocity() && v < coarse.maxVelocity();
        double[] weights = across[column].weights();
        add(
            free ? derivative[node] * v * v * v : 0,
            weights,
            0,
            line,
            across[column].first(),
            weights.length);
      }
      for (int k = 0; k < down[row].weights().length; k++) {
        add(down[row].weights()[k], line, 0, result, (down[row].first() + k) * nx, nx);
      }
    }
    double[] velocity = model.velocity();
    for (int i = 0; i < result.length; i++) {
      result[i] /= velocity[i] * velocity[i] * velocity[i];
    }
    return result;
  }

  private static void add(double factor, double[] from, int start, double[] to, int at, int count) {
    for (int i = 0; i < count; i++) {
      to[at + i] += factor * from[start + i];
    }
  }

  /**
   * Beyond each grid its edge values continue. So an edge node also stands for the filtered nodes
   * outside it, and is corrected by all that they differ from the fine edge.
   */
  private static Row[] rows(int fine, int coarse) {
    Row[] rows = new Row[coarse];
    for (int node = 0; node < coarse; node++) {
      double[] weights = new double[fine];
      if (fine == coarse) {
        weights[node] = 1;
      } else if (node == 0 || node == coarse - 1) {
        weights[node == 0 ? 0 : fine - 1] = 1;
      } else {
        addKernel(weights, node, coarse);
        if (node == 1 || node == coarse - 2) {
          int outward = node == 1 ? -1 : 1;
          for (int beyond = 1; beyond <= HALF_WIDTH; beyond++) {
            addKernel(weights, node + outward * beyond, coarse);
            weights[node == 1 ? 0 : fine - 1] -= 1;
          }
        }
      }
      var used = IntStream.range(0, fine).filter(i -> weights[i] != 0).summaryStatistics();
      rows[node] =
          new Row(used.getMin(), Arrays.copyOfRange(weights, used.getMin(), used.getMax() + 1));
    }
    return rows;
  }

  private static void addKernel(double[] weights, int node, int coarse) {
    double ratio = (weights.length - 1.0) / (coarse - 1);
    int first = (int) Math.ceil((node - HALF_WIDTH) * ratio);
    double[] kernel = new double[(int) Math.floor((node + HALF_WIDTH) * ratio) - first + 1];
    Arrays.setAll(
        kernel,
        k -> sinc((first + k) / ratio - node) * sinc(((first + k) / ratio - node) / HALF_WIDTH));
    double sum = Arrays.stream(kernel).sum();
    for (int k = 0; k < kernel.length; k++) {
      weights[Math.max(0, Math.min(weights.length - 1, first + k))] += kernel[k] / sum;
    }
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }
}
