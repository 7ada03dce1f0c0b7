package fwi.elastic;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a copy of {@link FusedKernel} may take for constant. That saves a quarter of its
 * instructions and loads, and changes no bit.
 *
 * @param stride the distance between rows, which then goes into each address; 0 if it is unknown
 * @param square whether both axes have the same weights, which then all fit into registers
 */
record Shape(int stride, boolean square) {
  /** Each copy is compiled afresh, which a shot of fewer node updates would not repay. */
  private static final double LEAST_UPDATES = 2e7;

  private static final Map<Shape, Class<?>> COPIES = new ConcurrentHashMap<>();

  static Kernel kernel(Scheme scheme) {
    Layout layout = scheme.layout();
    if ((double) layout.rows * layout.columns * scheme.timeAxis().steps() < LEAST_UPDATES) {
      return new FusedKernel(scheme);
    }
    try {
      Shape shape = new Shape(layout.stride, Arrays.equals(scheme.alongX(), scheme.alongZ()));
      Class<?> copy = COPIES.computeIfAbsent(shape, Shape::copy);
      return (Kernel) copy.getDeclaredConstructor(Scheme.class).newInstance(scheme);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The copy of the kernel cannot be made", e);
    }
  }

  /** Returns the shape of the class that looks, which assumes nothing if that is no copy. */
  static Shape of(MethodHandles.Lookup kernel) {
    try {
      return Objects.requireNonNullElse(
          MethodHandles.classData(kernel, ConstantDescs.DEFAULT_NAME, Shape.class),
          new Shape(0, false));
    } catch (IllegalAccessException e) {
      throw new LinkageError("The kernel cannot read its shape", e);
    }
  }

  /** A runtime that keeps its class files to itself gets the original. */
  private Class<?> copy() {
    try (InputStream file = FusedKernel.class.getResourceAsStream("FusedKernel.class")) {
      return file == null
          ? FusedKernel.class
          : MethodHandles.lookup()
              .defineHiddenClassWithClassData(file.readAllBytes(), this, true)
              .lookupClass();
    } catch (IOException | IllegalAccessException e) {
      return FusedKernel.class;
    }
  }
}
