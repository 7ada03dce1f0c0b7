package fwi.cli.landscape;

import fwi.api.InputException;
import fwi.cli.compare.SelectedMisfit;
import fwi.engine.Failure;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What one misfit makes of the test signals. Where it fails, its value is NaN and the rest goes on.
 */
final class MisfitCurves {
  private final String name;
  private final SelectedMisfit selected;
  private final TestSignals signals;
  private final Map<Sweep, double[]> values = new EnumMap<>(Sweep.class);
  private final double[] adjointSource;
  private String failure = "";

  MisfitCurves(String name, SelectedMisfit selected, TestSignals signals) {
    this.name = name;
    this.selected = selected;
    this.signals = signals;
    var bound = attempt(() -> selected.against(signals.shifted(0)));
    for (Sweep sweep : Sweep.values()) {
      double[] curve = new double[signals.parameters(sweep).length];
      Arrays.setAll(
          curve,
          i ->
              bound
                  .flatMap(
                      misfit -> attempt(() -> misfit.evaluate(signals.synthetic(sweep, i)).value()))
                  .orElse(Double.NaN));
      values.put(sweep, curve);
    }
    var shifted = signals.shifted(signals.adjointShift());
    double[] missing = new double[shifted.sampleCount()];
    Arrays.fill(missing, Double.NaN);
    adjointSource =
        bound
            .flatMap(misfit -> attempt(() -> misfit.evaluate(shifted).adjointSource()))
            .map(traces -> traces[traces.length / 2])
            .orElse(missing);
  }

  String name() {
    return name;
  }

  SelectedMisfit selected() {
    return selected;
  }

  double[] values(Sweep sweep) {
    return values.getOrDefault(sweep, new double[0]);
  }

  /** Returns the adjoint source of the middle trace. */
  double[] adjointSource() {
    return adjointSource;
  }

  /** Returns the first thing that went wrong, or nothing. */
  String failure() {
    return failure;
  }

  /** Returns the basin, unless a shift has no value. */
  Optional<Basin> basin() {
    return Arrays.stream(values(Sweep.SHIFT)).allMatch(Double::isFinite)
        ? Optional.of(Basin.of(signals.parameters(Sweep.SHIFT), values(Sweep.SHIFT)))
        : Optional.empty();
  }

  private <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InputException | Failure e) {
      failure = failure.isEmpty() ? String.valueOf(e.getMessage()) : failure;
      return Optional.empty();
    }
  }
}
