package fwi.runner.experiment;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import fwi.api.Setup;
import fwi.engine.GatherCache;
import fwi.engine.Notices;
import fwi.engine.Schedule;
import fwi.engine.Simulator;
import fwi.settings.Settings;
import fwi.settings.input.Bounds;
import fwi.settings.input.Models;
import fwi.settings.input.Supplied;
import fwi.settings.input.Survey;
import fwi.settings.plugins.KeyCheck;
import fwi.settings.plugins.Providers;
import java.util.List;
import java.util.function.Supplier;

/**
 * The objects of one experiment, which Guice builds through their constructors. Only a command or
 * {@code Inversion} holds it, to get the object that does its job. One thread drives it.
 */
public final class Experiment implements AutoCloseable {
  private final Injector injector;
  private final Resources resources;

  private Experiment(Injector injector, Resources resources) {
    this.injector = injector;
    this.resources = resources;
  }

  /**
   * Checks the settings and loads what they name. Nothing is modelled or written, and after a fault
   * nothing stays open.
   *
   * @param cache shares modelled data with other experiments
   * @throws fwi.api.InputException at the first fault
   */
  public static Experiment of(
      Settings settings,
      Providers providers,
      Purpose purpose,
      Supplied supplied,
      GatherCache cache) {
    Notices notices = new Notices();
    KeyCheck.check(settings, providers, notices);
    Resources resources = new Resources();
    Injector injector =
        Guice.createInjector(
            new InputModule(settings, providers, purpose, supplied, notices, resources),
            new EngineModule(cache, resources));
    Experiment experiment = new Experiment(injector, resources);
    try {
      // One at a time, because Guice would try a failed part again for all that need it.
      List.of(Models.class, Bounds.class, Survey.class, Setup.class).forEach(experiment::get);
      // A slip in a unit may be why the solver fails, and its advice on the grid would mislead.
      boolean slipped = experiment.get(UnitCheck.class).warn();
      List.of(Schedule.class, Simulator.class).forEach(experiment::get);
      if (!slipped) {
        experiment.get(Doubts.class).warn();
      }
      return experiment;
    } catch (RuntimeException | Error e) {
      experiment.close();
      throw e;
    }
  }

  /** Returns an experiment that finds its own providers and shares no data. */
  public static Experiment of(Settings settings, Purpose purpose) {
    return of(settings, Providers.discover(settings), purpose, Supplied.NOTHING, new GatherCache());
  }

  /** Returns the object of a class, built with all that its constructor asks for. */
  public <T> T get(Class<T> type) {
    return injector
        .getInstance(Notices.class)
        .during(() -> unwrapped(() -> injector.getInstance(type)));
  }

  /** Has Guice build something, and throws a constructor's fault as it was. */
  public static <T> T unwrapped(Supplier<T> building) {
    try {
      return building.get();
    } catch (ProvisionException e) {
      Throwable cause = e;
      while (cause instanceof ProvisionException wrapper) {
        cause = wrapper.getErrorMessages().iterator().next().getCause();
      }
      if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException fault ? fault : e;
    }
  }

  @Override
  public void close() {
    resources.close();
  }
}
