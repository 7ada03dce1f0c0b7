package fwi.runner.experiment;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Propagator;
import fwi.api.Setup;
import fwi.engine.Advisor;
import fwi.engine.Configured;
import fwi.engine.Descent;
import fwi.engine.Fitter;
import fwi.engine.GatherCache;
import fwi.engine.LocalExecutor;
import fwi.engine.ModelledData;
import fwi.engine.Noise;
import fwi.engine.Notices;
import fwi.engine.Objectives;
import fwi.engine.ObservedData;
import fwi.engine.Recording;
import fwi.engine.Schedule;
import fwi.engine.ShotPool;
import fwi.engine.Simulator;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.input.Models;
import fwi.settings.input.Refinement;
import fwi.settings.input.Survey;
import fwi.settings.plan.Fingerprinter;
import fwi.settings.plugins.Providers;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** Builds the engine from typed values. */
final class EngineModule extends AbstractModule {
  private final GatherCache cache;
  private final Resources resources;

  EngineModule(GatherCache cache, Resources resources) {
    this.cache = cache;
    this.resources = resources;
  }

  static InputException noData() {
    return new InputException(
        "There are no data to fit. Set data.observed, or model.true to model them.");
  }

  /** The pool is owned after the solver, so that its shots end before the solver closes. */
  @Provides
  @Singleton
  Simulator simulator(
      Configured<Propagator> propagator, Setup setup, Survey survey, ShotPool pool) {
    Simulator simulator =
        resources.own(new Simulator(propagator, setup, survey.shots()), Simulator::close);
    resources.own(pool, ShotPool::close);
    return simulator;
  }

  @Provides
  @Singleton
  ObservedData observed(
      Purpose purpose,
      Survey survey,
      Models models,
      Simulator simulator,
      Noise noise,
      ShotPool pool,
      Settings settings,
      Providers providers,
      Notices notices) {
    Recording clean;
    if (purpose != Purpose.SIMULATE && survey.recording().isPresent()) {
      clean = survey.recording().get();
      if (settings.get(Keys.DATA_REFINEMENT) > 1) {
        notices.note("data.refinement has no effect: the observed data are not modelled.");
      }
    } else {
      Model truth = Refinement.truth(models.truth().orElseThrow(EngineModule::noData), settings);
      Object recipe = Fingerprinter.ofModelling(settings, providers, simulator.setup());
      clean = resources.own(new ModelledData(truth, simulator, cache, recipe), ModelledData::close);
    }
    return new ObservedData(clean, noise, pool, survey.shots().size());
  }

  @Provides
  Fitter fitter(Simulator simulator, ObservedData observed, ShotPool pool) {
    return new Fitter(simulator, observed, pool);
  }

  @Provides
  LocalExecutor local(Simulator simulator, ModelSpace space, ObservedData observed, ShotPool pool) {
    return new LocalExecutor(simulator, space.initial(), observed, pool);
  }

  @Provides
  @Singleton
  Objectives objectives(
      ModelSpace space,
      Simulator simulator,
      Fitter fitter,
      ExecutorChoice executors,
      Notices notices) {
    return resources.own(
        new Objectives(space, simulator, fitter, executors::start, notices), Objectives::close);
  }

  @Provides
  Advisor advisor(
      Schedule schedule,
      Simulator simulator,
      ObservedData observed,
      Fitter fitter,
      Objectives objectives,
      Notices notices) {
    return new Advisor(schedule, simulator, observed, fitter, objectives, notices);
  }

  @Provides
  Descent descent(
      Schedule schedule,
      Advisor advisor,
      Objectives objectives,
      ObservedData observed,
      Models models,
      Notices notices) {
    // The error of vp has its column in every run.
    List<Parameter> inverted = objectives.space().medium().inverted();
    ToDoubleBiFunction<Model, Parameter> error =
        (model, each) ->
            each == Parameter.VP || inverted.contains(each)
                ? models.error(model, each)
                : Double.NaN;
    return new Descent(schedule, advisor, objectives, observed, error, notices);
  }
}
