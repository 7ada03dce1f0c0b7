package fwi.python;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Option;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A misfit whose value and adjoint source come from a Python function. */
public final class PythonMisfit implements Misfit {
  /** The function. Several threads may call it at once. */
  @FunctionalInterface
  public interface Function {
    /** Compares samples [receiver][sample]. The options' values come in their declared order. */
    Evaluation call(
        double[][] synthetic,
        double[][] observed,
        double interval,
        double[] offsets,
        Object[] options);
  }

  /** Carries a Python exception through the engine, back to the caller in Python. */
  public static final class Raised extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final transient Object original;

    /** Takes the exception's text, and a handle on the exception itself. */
    public Raised(String message, Object original) {
      super(message);
      this.original = original;
    }

    /** Returns the handle. */
    public Object original() {
      return original;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // A Java class name means nothing to the reader.
    public String toString() {
      return String.valueOf(getMessage());
    }
  }

  private final String name;
  private final String description;
  private final List<Option<?>> options;
  private final Map<String, String> exemptions;
  private final Function function;

  /** Takes what a {@link Misfit} declares, and the function. */
  public PythonMisfit(
      String name,
      String description,
      List<Option<?>> options,
      Map<String, String> exemptions,
      Function function) {
    this.name = name;
    this.description = description;
    this.options = List.copyOf(options);
    this.exemptions = Map.copyOf(exemptions);
    this.function = function;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public List<Option<?>> options() {
    return options;
  }

  @Override
  public Map<String, String> exemptions() {
    return exemptions;
  }

  @Override
  public Comparison against(Gather observed, Context context) {
    double[] offsets =
        IntStream.range(0, observed.traceCount()).mapToDouble(observed.shot()::offset).toArray();
    Object[] values = options.stream().map(context::get).toArray();
    return synthetic ->
        function.call(synthetic.traces(), observed.traces(), observed.interval(), offsets, values);
  }
}
