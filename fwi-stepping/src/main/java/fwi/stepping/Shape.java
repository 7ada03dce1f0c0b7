package fwi.stepping;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a copy of a kernel's class may take for constant. That saves a quarter of its instructions
 * and loads, and changes no bit.
 *
 * @param stride the distance between rows, which then goes into each address; 0 if it is unknown
 * @param square whether both axes have the same weights, which then all fit into registers
 */
public record Shape(int stride, boolean square) {
  /** Each copy is compiled afresh, which a shot of fewer node updates would not repay. */
  private static final double LEAST_UPDATES = 2e7;

  private record Copy(Class<?> original, Shape shape) {}

  private static final Map<Copy, Class<?>> COPIES = new ConcurrentHashMap<>();

  /** Says whether a copy pays for shots on so many nodes. */
  public static boolean pays(long nodes, TimeAxis axis) {
    return (double) nodes * axis.steps() >= LEAST_UPDATES;
  }

  /** Returns the shape of the class that looks, which assumes nothing if that is no copy. */
  public static Shape of(MethodHandles.Lookup kernel) {
    try {
      return Objects.requireNonNullElse(
          MethodHandles.classData(kernel, ConstantDescs.DEFAULT_NAME, Shape.class),
          new Shape(0, false));
    } catch (IllegalAccessException e) {
      throw new LinkageError("The kernel cannot read its shape", e);
    }
  }

  /**
   * Returns a kernel of this shape.
   *
   * @param original a lookup in the kernel's class, whose constructor takes just the scheme
   */
  public Object kernel(MethodHandles.Lookup original, Object scheme) {
    Class<?> copy =
        COPIES.computeIfAbsent(new Copy(original.lookupClass(), this), key -> copy(original));
    try {
      return original
          .unreflectConstructor(copy.getDeclaredConstructor(scheme.getClass()))
          .invoke(scheme);
    } catch (Throwable e) {
      throw new LinkageError("The copy of the kernel cannot be made", e);
    }
  }

  /** A runtime that keeps its class files to itself gets the original. */
  private Class<?> copy(MethodHandles.Lookup original) {
    Class<?> type = original.lookupClass();
    try (InputStream file = type.getResourceAsStream(type.getSimpleName() + ".class")) {
      return file == null
          ? type
          : original.defineHiddenClassWithClassData(file.readAllBytes(), this, true).lookupClass();
    } catch (IOException | IllegalAccessException e) {
      return type;
    }
  }
}
