package fwi.wave;

import fwi.stepping.Uninlined;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/** Calls a kernel through method handles, for the reason that {@link Uninlined} gives. */
final class UninlinedKernel extends Kernel {
  private final MethodHandle interior;
  private final MethodHandle layer;
  private final MethodHandle side;
  private final MethodHandle snapshot;
  private final MethodHandle addProduct;
  private final MethodHandle combine;

  UninlinedKernel(Scheme scheme, Kernel kernel) {
    super(scheme);
    interior = handle(kernel, "interior");
    layer = handle(kernel, "layer");
    side = handle(kernel, "side");
    snapshot = handle(kernel, "snapshot");
    addProduct = handle(kernel, "addProduct");
    combine = handle(kernel, "combine");
  }

  @Override
  void interior(float[] data, int now, int next, int c, int spare, int rows, int width) {
    try {
      interior.invokeExact(data, now, next, c, spare, rows, width);
    } catch (Throwable e) {
      throw Uninlined.unchecked(e);
    }
  }

  @Override
  void layer(
      float[] data, int now, int next, int c, int memory, int scratch, int outward, int width) {
    try {
      layer.invokeExact(data, now, next, c, memory, scratch, outward, width);
    } catch (Throwable e) {
      throw Uninlined.unchecked(e);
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
    try {
      side.invokeExact(data, now, next, c, memory, scratch, rows, column, outward);
    } catch (Throwable e) {
      throw Uninlined.unchecked(e);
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
    try {
      snapshot.invokeExact(data, now, next, row, column, page, at, rows, width);
    } catch (Throwable e) {
      throw Uninlined.unchecked(e);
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
    try {
      addProduct.invokeExact(data, sum, weight, x, other, y, pitch, rows, length);
    } catch (Throwable e) {
      throw Uninlined.unchecked(e);
    }
  }

  @Override
  void combine(float[] lines, int at, int width, float[] weights, float[] sum) {
    try {
      combine.invokeExact(lines, at, width, weights, sum);
    } catch (Throwable e) {
      throw Uninlined.unchecked(e);
    }
  }

  private static MethodHandle handle(Kernel kernel, String name) {
    return Uninlined.handle(MethodHandles.lookup(), Kernel.class, kernel, name);
  }
}
