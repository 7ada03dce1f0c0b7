package fwi.runner;

import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.InputException;
import fwi.api.Iterate;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Setup;
import fwi.engine.Notices;
import fwi.engine.Objective;
import fwi.engine.Objectives;
import fwi.engine.Schedule;
import fwi.engine.ShotPool;
import fwi.engine.Simulator;
import fwi.engine.StagePlan;
import fwi.settings.ParameterKeys;
import fwi.settings.input.Models;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers a program's questions about its own models, with everything prepared once. */
final class Evaluator {
  private final Simulator simulator;
  private final ShotPool pool;
  private final StagePlan stage;
  private final Model initial;
  private final Notices notices;
  private @Nullable Objective objective;

  @Inject
  Evaluator(Simulator simulator, ShotPool pool, Schedule schedule, Models models, Notices notices) {
    this.simulator = simulator;
    this.pool = pool;
    this.stage = schedule.planned().get(0);
    this.initial = models.initial();
    this.notices = notices;
  }

  Setup setup() {
    return simulator.setup();
  }

  List<Gather> simulate(Model given) {
    Model model = completed(given);
    List<Gather> gathers = new ArrayList<>();
    pool.inOrder(simulator.shots().size(), shot -> simulator.simulate(model, shot), gathers::add);
    return gathers;
  }

  /** Observed data are needed only here, so the objectives come when they are asked for. */
  Gradient gradient(Model given, Supplier<Objectives> objectives) {
    Model model = completed(given);
    List<Parameter> inverted = setup().medium().inverted();
    for (Parameter parameter : model.parameters()) {
      if (!inverted.contains(parameter)
          && !Arrays.equals(model.get(parameter), initial.get(parameter))) {
        throw new InputException(
            "The model's %s is not the starting model's, but is not inverted. Add it to invert, or give it as %s."
                .formatted(parameter, ParameterKeys.of(parameter).initial().name()));
      }
    }
    if (objective == null) {
      objective = notices.during(() -> objectives.get().of(stage));
    }
    ModelSpace space = objectives.get().space();
    Iterate result = objective.atStart(space.pack(model::get));
    Function<Parameter, double[]> slope = parameter -> space.part(result.gradient(), parameter);
    Gradient gradient = Gradient.of(result.value(), inverted.get(0), slope.apply(inverted.get(0)));
    for (Parameter parameter : inverted.subList(1, inverted.size())) {
      gradient = gradient.with(parameter, slope.apply(parameter));
    }
    return gradient;
  }

  /** Gives a model the starting values of what it lacks, and checks that the solver can take it. */
  private Model completed(Model given) {
    Model model = given;
    for (Parameter parameter : initial.parameters()) {
      if (!given.has(parameter) && given.grid().equals(initial.grid())) {
        model = model.with(parameter, initial.get(parameter));
      }
    }
    simulator.requireStable(model);
    return model;
  }
}
