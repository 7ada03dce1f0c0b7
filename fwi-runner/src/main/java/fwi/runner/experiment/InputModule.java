package fwi.runner.experiment;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import fwi.api.Capability;
import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Propagator;
import fwi.api.Setup;
import fwi.api.Wavelet;
import fwi.engine.Configured;
import fwi.engine.Noise;
import fwi.engine.Notices;
import fwi.engine.Schedule;
import fwi.engine.ShotPool;
import fwi.runner.checkpoint.Origin;
import fwi.settings.Keys;
import fwi.settings.Settings;
import fwi.settings.input.Bounds;
import fwi.settings.input.Inputs;
import fwi.settings.input.Media;
import fwi.settings.input.Models;
import fwi.settings.input.Supplied;
import fwi.settings.input.Survey;
import fwi.settings.input.Wavelets;
import fwi.settings.plan.Fingerprint;
import fwi.settings.plan.Fingerprinter;
import fwi.settings.plan.StageSettings;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Providers;
import java.util.EnumSet;
import java.util.Set;

/** Turns the settings into typed values. Each input is loaded and checked once. */
final class InputModule extends AbstractModule {
  private final Settings given;
  private final Providers providers;
  private final Purpose purpose;
  private final Supplied supplied;
  private final Notices notices;
  private final Resources resources;

  InputModule(
      Settings given,
      Providers providers,
      Purpose purpose,
      Supplied supplied,
      Notices notices,
      Resources resources) {
    this.given = given;
    this.providers = providers;
    this.purpose = purpose;
    this.supplied = supplied;
    this.notices = notices;
    this.resources = resources;
  }

  @Override
  protected void configure() {
    binder().requireAtInjectOnConstructors();
    bind(Providers.class).toInstance(providers);
    bind(Purpose.class).toInstance(purpose);
    bind(Notices.class).toInstance(notices);
  }

  @Provides
  @Singleton
  Models models() {
    if (purpose == Purpose.SIMULATE) {
      given.require(Keys.MODEL_TRUE);
    } else if (purpose.inverts()) {
      if (given
          .setting(Keys.MODEL_INITIAL)
          .or(() -> given.setting(Keys.MODEL_SMOOTHING))
          .isEmpty()) {
        throw new InputException(
            "There is no starting model. Set model.initial, or model.initial.smoothing to start from"
                + " a smoothed model.true.");
      } else if (given.setting(Keys.MODEL_TRUE).isEmpty() && !Inputs.hasData(given)) {
        throw EngineModule.noData();
      }
    }
    return Models.load(given, supplied, purpose.inverts(), notices);
  }

  @Provides
  @Singleton
  Medium medium(Models models) {
    Medium medium = Media.of(given, models);
    if (purpose.inverts()) {
      Media.requireToStart(medium, models, given, notices);
    }
    return medium;
  }

  @Provides
  Bounds bounds(Medium medium) {
    return Bounds.of(medium, Parameter.VP);
  }

  @Provides
  ModelSpace space(Models models, Medium medium) {
    return ModelSpace.of(models.initial(), medium).withFrozen(models.frozen());
  }

  @Provides
  @Singleton
  Survey survey(Models models) {
    return resources.own(Survey.load(given, supplied, models.grid(), notices), Survey::close);
  }

  @Provides
  @Singleton
  Origin origin() {
    return purpose == Purpose.RESUME ? Origin.of(given) : Origin.CURRENT;
  }

  /** Returns the user's settings, with what was worked out from the inputs. */
  @Provides
  @Singleton
  Settings settings(Medium medium, Survey survey, Origin origin) {
    Settings timed = Wavelets.withEstimate(given, survey, notices);
    return Media.withBounds(
        origin.withItsDefaults(timed, medium.bounds(Parameter.VP).max()), medium);
  }

  @Provides
  @Singleton
  ShotPool pool(Survey survey) {
    int threads = given.find(Keys.THREADS).orElse(Runtime.getRuntime().availableProcessors());
    return new ShotPool(threads, survey.shots().size(), notices);
  }

  @Provides
  @Singleton
  Setup setup(Settings settings, Models models, Medium medium, Survey survey, ShotPool pool) {
    Wavelet wavelet = Wavelets.load(settings, supplied.wavelet(), survey, notices);
    return Setup.of(
            models.grid(), Media.holding(medium, models.initial()), wavelet, survey.record())
        .withShots(survey.shots())
        .withThreads(pool.concurrentShots(), pool.threadsPerShot());
  }

  @Provides
  Configured<Propagator> propagator(Settings settings, Setup setup, Survey survey) {
    Set<Capability> needs = EnumSet.noneOf(Capability.class);
    needs.addAll(setup.needs());
    survey.shots().forEach(shot -> needs.addAll(shot.needs()));
    providers.requireOffered(settings, needs);
    return providers.configured(Kind.PROPAGATOR, settings);
  }

  @Provides
  Noise noise() {
    double level = given.find(Keys.NOISE_LEVEL).orElse(0.0);
    if (level > 0 && given.setting(Keys.NOISE_SNR).isPresent()) {
      throw given
          .require(Keys.NOISE_LEVEL)
          .error("data.noise.snr is set too. Set one of them to none");
    }
    return new Noise(
        given.get(Keys.SEED), given.find(Keys.NOISE_SNR).orElse(Double.POSITIVE_INFINITY), level);
  }

  @Provides
  @Singleton
  StageSettings stages(
      Settings settings, Setup setup, Survey survey, Models models, Medium medium) {
    return new StageSettings(
        settings,
        providers,
        setup,
        survey.shots(),
        survey.isWhole(),
        stage -> models.start(stage, medium));
  }

  @Provides
  @Singleton
  Schedule schedule(StageSettings stages) {
    Schedule schedule = stages.schedule();
    schedule
        .planned()
        .get(0)
        .data()
        .estimator()
        .ifPresent(
            source ->
                notices.note(
                    "The wavelet is estimated for each shot, as a sum of "
                        + source.lags().length
                        + " delayed Ricker wavelets."));
    return schedule;
  }

  @Provides
  @Singleton
  Fingerprint fingerprint(
      Settings settings, Models models, Survey survey, Setup setup, Schedule schedule) {
    return Fingerprinter.of(settings, providers, models, survey, setup.wavelet(), schedule);
  }
}
