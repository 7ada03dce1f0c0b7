package fwi.strategy;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.Option;
import fwi.api.Progress;
import fwi.api.Stage;
import fwi.api.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Chooses every stage from the data. {@link Pilot} has the course of a run. */
public final class Auto implements Strategy {
  private static final Option<Double> WEAKEST =
      Option.real(
              "weakest",
              0.02,
              "",
              "No frequency is used whose amplitude is below this part of the peak, however clean")
          .atLeast(1e-3)
          .atMost(0.7);

  /** Called by the service loader. */
  public Auto() {}

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String description() {
    return "Chooses its stages from the data. Give it about 300 iterations in all.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(WEAKEST);
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.THREE_DIMENSIONS);
  }

  @Override
  public Optional<Stage> next(Progress progress, Context context) {
    Memory memory =
        progress.stages() == 0
            ? Memory.fresh(UsableBand.measure(progress, context.get(WEAKEST)))
            : new Memory(progress.state());
    return new Pilot(progress, memory).next();
  }
}
