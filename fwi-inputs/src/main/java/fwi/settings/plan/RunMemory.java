package fwi.settings.plan;

import fwi.api.Medium;
import fwi.api.Optimizer;
import fwi.engine.Configured;
import fwi.engine.Schedule;
import fwi.engine.Simulator;
import fwi.engine.StagePlan;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.input.MemoryNeed;
import jakarta.inject.Inject;

/** Refuses, before its first step, an inversion that would outgrow the heap as it goes on. */
public final class RunMemory {
  private final Settings settings;
  private final Simulator simulator;
  private final Schedule schedule;

  /** Takes a run's settings and what was planned from them. */
  @Inject
  public RunMemory(Settings settings, Simulator simulator, Schedule schedule) {
    this.settings = settings;
    this.simulator = simulator;
    this.schedule = schedule;
  }

  /** Throws an {@link fwi.api.InputException} with the need and the remedy if it cannot fit. */
  public void require() {
    Medium medium = simulator.setup().medium();
    int steps = schedule.planned().stream().mapToInt(this::remembered).max().orElse(0);
    long wavefields = settings.get(Keys.EXECUTOR).equals("local") ? simulator.memory() : 0;
    MemoryNeed.ofRun(simulator.setup().grid(), medium, steps, wavefields);
  }

  /** Returns how many steps the stage's optimizer will come to hold. */
  private int remembered(StagePlan stage) {
    Configured<Optimizer> optimizer = stage.optimizer();
    int iterations = schedule.scripted() ? stage.iterations() : settings.get(Keys.ITERATIONS);
    return optimizer.plugin().options().stream()
        .filter(option -> option.name().equals("memory"))
        .mapToInt(option -> optimizer.context().get(option) instanceof Integer kept ? kept : 0)
        .map(kept -> Math.min(kept, iterations))
        .sum();
  }
}
