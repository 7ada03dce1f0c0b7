package fwi.stepping;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Puts loops behind method handles, which the compiler cannot see through. A vector loop that is
 * inlined into a large caller may exhaust the compiler's budget half-way. It then allocates every
 * vector and is many times slower, in some runs and not in others.
 */
public final class Uninlined {
  private Uninlined() {}

  /** Returns a loop that is never inlined into its caller. */
  public static <T> Consumer<T> apart(Consumer<T> loop) {
    MethodHandle accept = handle(MethodHandles.lookup(), Consumer.class, loop, "accept");
    return argument -> {
      try {
        accept.invokeExact((Object) argument);
      } catch (Throwable e) {
        throw unchecked(e);
      }
    };
  }

  /** Returns a handle on the one method of a name that a type declares, bound to a target. */
  public static MethodHandle handle(
      MethodHandles.Lookup caller, Class<?> type, Object target, String name) {
    Method method =
        Arrays.stream(type.getDeclaredMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .findAny()
            .orElseThrow();
    try {
      return caller.unreflect(method).bindTo(target);
    } catch (IllegalAccessException e) {
      throw new LinkageError(name, e);
    }
  }

  /** Returns what a loop threw, to be thrown again. Loops have no checked exceptions. */
  public static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
