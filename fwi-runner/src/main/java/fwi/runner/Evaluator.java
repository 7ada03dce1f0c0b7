package fwi.runner;

import fwi.api.ModelSpace;
import fwi.api.Parameter;
import java.util.function.Function;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Iterate;
import fwi.api.Model;
import fwi.api.Setup;
import fwi.engine.Notices;
import fwi.engine.Objective;
import fwi.engine.Objectives;
import fwi.engine.Schedule;
import fwi.engine.ShotPool;
import fwi.engine.Simulator;
import fwi.engine.StagePlan;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers a program's questions about its own models, with everything prepared once. */
final class Evaluator {
  private final Simulator simulator;
  private final ShotPool pool;
  private final StagePlan stage;
  private final Notices notices;
  private @Nullable Objective objective;

  @Inject
  Evaluator(Simulator simulator, ShotPool pool, Schedule schedule, Notices notices) {
    this.simulator = simulator;
    this.pool = pool;
    this.stage = schedule.planned().get(0);
    this.notices = notices;
  }

  Setup setup() {
    return simulator.setup();
  }

  List<Gather> simulate(Model model) {
    simulator.requireStable(model);
    List<Gather> gathers = new ArrayList<>();
    pool.inOrder(simulator.shots().size(), shot -> simulator.simulate(model, shot), gathers::add);
    return gathers;
  }

  /** Observed data are needed only here, so the objectives come when they are asked for. */
  Gradient gradient(Model model, Supplier<Objectives> objectives) {
    simulator.requireStable(model);
    if (objective == null) {
      objective = notices.during(() -> objectives.get().of(stage));
    }
    ModelSpace space = objectives.get().space();
    List<Parameter> inverted = space.medium().inverted();
    Iterate result = objective.atStart(space.pack(model::get));
    Function<Parameter, double[]> slope = parameter -> space.part(result.gradient(), parameter);
    Gradient gradient = Gradient.of(result.value(), inverted.get(0), slope.apply(inverted.get(0)));
    for (Parameter parameter : inverted.subList(1, inverted.size())) {
      gradient = gradient.with(parameter, slope.apply(parameter));
    }
    return gradient;
  }
}
