package fwi.engine;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Plugin;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A provider with its options.
 *
 * @param label its kind, name and origin, for messages
 * @param builtIn whether it came with fwi
 * @param <T> the service interface
 */
public record Configured<T extends Plugin>(
    T plugin, Context context, String label, boolean builtIn) {
  /** Returns the name that selects it. */
  public String name() {
    return plugin.name();
  }

  /** Returns this provider with a changed context. */
  public Configured<T> with(UnaryOperator<Context> change) {
    return new Configured<>(plugin, change.apply(context), label, builtIn);
  }

  /**
   * Runs this provider's code, and puts its name on whatever goes wrong there.
   *
   * @param where words such as " on shot 3", or nothing
   */
  public <R> R call(String where, Supplier<R> code) {
    try {
      return Objects.requireNonNull(code.get(), "it returned null");
    } catch (Failure | CancellationException | Refusal e) {
      throw e;
    } catch (InputException e) {
      throw new Refusal("The " + label + where + ": " + e.getMessage(), e);
    } catch (NoClassDefFoundError e) {
      throw new Failure("The " + label + " failed" + where + ": " + missingClass(e), e);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new Failure("The " + label + " failed" + where + ": " + e, e);
    }
  }

  /** Returns this provider, unless it cannot work in a grid's dimensions. */
  public Configured<T> on(Grid grid) {
    if (grid.is3d()) {
      require(Set.of(Capability.THREE_DIMENSIONS), "the model");
    }
    return this;
  }

  /** Refuses this provider unless it offers all that something, such as "shot 3", needs. */
  void require(Set<Capability> needs, String who) {
    for (Capability need : needs) {
      if (!call("", plugin::capabilities).contains(need)) {
        throw new InputException(
            "The %s does not offer %s, which %s needs. Choose another or, if it honours them, let its capabilities() name %s."
                .formatted(label, need.description(), who, need));
      }
    }
  }

  /** Returns the remedy for a class that a provider needs and lacks. */
  public static String missingClass(Throwable fault) {
    String name = String.valueOf(fault.getMessage()).replace('/', '.');
    return "the class " + name + " is missing. Put the jar that holds it beside this one.";
  }

  @Override
  public String toString() {
    return label;
  }

  /** Bad input that already names its provider, so that an enclosing one does not add its own. */
  private static final class Refusal extends InputException {
    private static final long serialVersionUID = 1;

    Refusal(String message, Throwable cause) {
      super(message, cause);
    }
  }
}
