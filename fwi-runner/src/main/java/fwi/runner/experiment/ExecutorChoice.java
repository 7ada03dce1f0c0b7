package fwi.runner.experiment;

import fwi.api.Model;
import fwi.engine.LocalExecutor;
import fwi.engine.Notices;
import fwi.engine.ObservedData;
import fwi.engine.RemoteShots;
import fwi.engine.ShotExecutor;
import fwi.engine.Simulator;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.input.Models;
import fwi.settings.input.Survey;
import fwi.settings.plan.PortableExperiment;
import fwi.settings.plugins.Providers;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** Starts the executor that the settings select. */
public final class ExecutorChoice {
  private final Settings settings;
  private final Providers providers;
  private final LocalExecutor local;
  private final Simulator simulator;
  private final ObservedData observed;
  private final Optional<Model> modelledIn;
  private final Model initial;
  private final Notices notices;

  @Inject
  ExecutorChoice(
      Settings settings,
      Providers providers,
      LocalExecutor local,
      Simulator simulator,
      ObservedData observed,
      Models models,
      Survey survey,
      Notices notices) {
    this.settings = settings;
    this.providers = providers;
    this.local = local;
    this.simulator = simulator;
    this.observed = observed;
    this.modelledIn = models.truth().filter(truth -> survey.recording().isEmpty());
    this.initial = models.initial();
    this.notices = notices;
  }

  /** Returns whether shots run on this machine. */
  public boolean isLocal() {
    return settings.get(Keys.EXECUTOR).equals("local");
  }

  /** Returns what a remote executor is given. */
  public RemoteShots.Job job() {
    Map<String, String> options = new LinkedHashMap<>();
    String prefix = settings.get(Keys.EXECUTOR) + ".";
    settings.all().stream()
        .filter(given -> given.key().startsWith(prefix) && !given.text().isEmpty())
        .forEach(given -> options.put(given.key(), given.text()));
    settings
        .find(Keys.THREADS)
        .ifPresent(threads -> options.put(Keys.THREADS.name(), "" + threads));
    return new RemoteShots.Job(
        simulator.setup(),
        simulator.shots(),
        initial,
        observed,
        modelledIn.isEmpty(),
        PortableExperiment.of(settings, providers, modelledIn),
        options,
        notices);
  }

  ShotExecutor start() {
    if (isLocal()) {
      return local;
    }
    // A provider that no executor can get is refused by name, whether Spark is there or not.
    RemoteShots.Job job = job();
    for (RemoteShots service : ServiceLoader.load(RemoteShots.class, getClass().getClassLoader())) {
      if (service.name().equals(settings.get(Keys.EXECUTOR))) {
        return service.open(job);
      }
    }
    throw settings
        .require(Keys.EXECUTOR)
        .error(
            "Spark was not loaded. Give executor=spark on the command line of bin/fwi,"
                + " or start spark/fwi-spark.jar with spark-submit");
  }
}
