package fwi.wave.volume;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Consumer;

/**
 * A kernel's loops behind method handles, which the compiler cannot see through. A vector loop that
 * is inlined into a large caller may exhaust the compiler's budget, and then boxes its vectors.
 */
record Loops(
    Kernel kernel,
    Consumer<Block> interior,
    Consumer<Block> layer,
    Consumer<Block> side,
    Consumer<Block> snapshot,
    Consumer<Block> pack,
    Consumer<Block> image) {

  static Loops of(Kernel kernel) {
    return new Loops(
        kernel,
        apart(kernel::interior),
        apart(kernel::layer),
        apart(kernel::side),
        apart(kernel::snapshot),
        apart(kernel::pack),
        apart(kernel::image));
  }

  static Consumer<Block> apart(Consumer<Block> loop) {
    MethodHandle accept;
    try {
      MethodType type = MethodType.methodType(void.class, Object.class);
      accept = MethodHandles.lookup().findVirtual(Consumer.class, "accept", type).bindTo(loop);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Consumer.accept", e);
    }
    return block -> {
      try {
        accept.invokeExact((Object) block);
      } catch (RuntimeException | Error e) {
        throw e;
      } catch (Throwable e) {
        throw new IllegalStateException(e);
      }
    };
  }
}
