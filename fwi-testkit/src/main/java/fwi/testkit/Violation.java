package fwi.testkit;

import fwi.api.InputException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A broken law. The message gives the numbers first, and then asks about the likely cause. */
final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Follows a number that is not finite. */
  static final String NOT_FINITE =
      ". A division by zero, the root or logarithm of zero, or an overflow?";

  Violation(String message) {
    super(message);
  }

  private Violation(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Names the line of the provider's own code from which something was thrown. */
  static Violation threw(String occasion, Throwable thrown) {
    String where =
        Arrays.stream(thrown.getStackTrace())
            .filter(frame -> !frame.getClassName().matches("(java|jdk|fwi\\.api)\\..*"))
            .findFirst()
            .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    return new Violation(occasion + "It threw " + thrown + where + ".", thrown);
  }

  /** Runs a part of a test, and puts its occasion before whatever goes wrong. */
  static <T> T during(String occasion, Supplier<T> part) {
    try {
      return part.get();
    } catch (Violation e) {
      throw new Violation(occasion + ": " + e.getMessage(), e.getCause());
    } catch (RuntimeException e) {
      throw threw(occasion + ": ", e);
    }
  }

  /** As {@link #during}, for a part without a result. */
  static void within(String occasion, Runnable part) {
    during(
        occasion,
        () -> {
          part.run();
          return true;
        });
  }

  /** As {@link #within}, for input that a provider may refuse with an {@link InputException}. */
  static void unlessRefused(String occasion, Runnable part) {
    within(
        occasion,
        () -> {
          try {
            part.run();
          } catch (InputException refusal) {
            // A clear refusal keeps the law.
          }
        });
  }

  static void unless(boolean holds, String message) {
    if (!holds) {
      throw new Violation(message);
    }
  }
}
