package fwi.spark;

import fwi.api.InputException;
import fwi.engine.Failure;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a task returns. A provider's fault comes as a value, so that Spark neither retries it nor
 * wraps it in its own words.
 *
 * @param results those of its shots, in order, up to any fault
 * @param seconds the time that they took
 * @param introduction a line on the executor, in its first reply
 */
record Reply<R>(
    List<R> results,
    @Nullable Fault fault,
    double seconds,
    String introduction,
    List<String> warnings)
    implements Serializable {

  /** Returns this reply with other results. */
  Reply<R> with(List<R> others) {
    return new Reply<>(new ArrayList<>(others), fault, seconds, introduction, warnings);
  }

  /** An exception as text and frames, because the driver may be unable to load a plugin's class. */
  record Fault(boolean badInput, String message, String cause, List<StackTraceElement> frames)
      implements Serializable {

    static Fault of(Throwable thrown, String message) {
      Throwable root = thrown;
      for (int depth = 0; depth < 20 && root.getCause() != null; depth++) {
        root = root.getCause();
      }
      return new Fault(
          thrown instanceof InputException,
          message,
          root.toString(),
          List.of(root.getStackTrace()));
    }

    RuntimeException exception() {
      Throwable origin = new Throwable("on an executor: " + cause);
      origin.setStackTrace(frames.toArray(StackTraceElement[]::new));
      return badInput ? new InputException(message, origin) : new Failure(message, origin);
    }
  }
}
