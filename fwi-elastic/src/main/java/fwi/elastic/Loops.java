package fwi.elastic;

import fwi.stepping.Recorder;
import fwi.stepping.Uninlined;
import fwi.stepping.Vectors;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Calls a {@link Kernel} through method handles, for the reason that {@link Uninlined} gives. */
final class Loops implements Recorder.Combiner {
  /** The kernel's methods that work on a block. */
  enum Loop {
    SLOPES("slopes"),
    STRESS("stress"),
    MOVE("move"),
    LAYER_STRESS("layerStress"),
    LAYER_MOVE("layerMove"),
    MOVE_BY_SLOPES("moveBySlopes"),
    STRESS_OF_SLOPES("stressOfSlopes"),
    STRESS_AND_IMAGE("stressAndImage");

    private final String method;

    Loop(String method) {
      this.method = method;
    }
  }

  /** The value of the line "kernel" in the solver's description. */
  final String name;

  private final Map<Loop, MethodHandle> onBlocks = new EnumMap<>(Loop.class);
  private final MethodHandle weigh;
  private final MethodHandle product;

  /** Takes whether to use the Vector API where it runs well. */
  Loops(Scheme scheme, boolean vectors) {
    boolean fast = vectors && Vectors.usable(module -> Loops.class.getModule().addReads(module));
    Kernel kernel = fast ? VectorKernel.of(scheme) : new ScalarKernel(scheme);
    name = fast ? Vectors.describe(VectorKernel.bits()) : "scalar";
    for (Loop loop : Loop.values()) {
      onBlocks.put(loop, handle(kernel, loop.method));
    }
    weigh = handle(kernel, "weigh");
    product = handle(kernel, "product");
  }

  void run(Loop loop, Block block) {
    try {
      Objects.requireNonNull(onBlocks.get(loop)).invokeExact(block);
    } catch (Throwable e) {
      throw Uninlined.unchecked(e);
    }
  }

  void weigh(float[] from, int at, int step, float[] weights, float[] into, int to, int width) {
    try {
      weigh.invokeExact(from, at, step, weights, into, to, width);
    } catch (Throwable e) {
      throw Uninlined.unchecked(e);
    }
  }

  void product(
      float[] data, int to, int plus, float weight, int x, float[] other, int y, int length) {
    try {
      product.invokeExact(data, to, plus, weight, x, other, y, length);
    } catch (Throwable e) {
      throw Uninlined.unchecked(e);
    }
  }

  @Override
  public void combine(float[] lines, int at, int width, float[] weights, float[] sum) {
    weigh(lines, at, width, weights, sum, 0, width);
  }

  private static MethodHandle handle(Kernel kernel, String name) {
    return Uninlined.handle(MethodHandles.lookup(), Kernel.class, kernel, name);
  }
}
