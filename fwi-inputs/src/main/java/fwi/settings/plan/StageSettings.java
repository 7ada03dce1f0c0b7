package fwi.settings.plan;

import fwi.api.Band;
import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Regularizer;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.dsp.AmplitudeSpectrum;
import fwi.engine.Batches;
import fwi.engine.Coarsening;
import fwi.engine.Configured;
import fwi.engine.DataTerm;
import fwi.engine.Parameterization;
import fwi.engine.Schedule;
import fwi.engine.StagePlan;
import fwi.engine.StagePlan.Penalty;
import fwi.engine.StagePlan.Request;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.plugins.KeyCheck;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Provider;
import fwi.settings.plugins.Providers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a stage's keys, and what its strategy chose, into a checked {@link StagePlan}. */
public final class StageSettings implements StagePlan.Planner {
  /** The first step is this part of the middle of the bounds: 50 m/s for 1500 to 5500. */
  private static final int STEPS_IN_MID_VELOCITY = 70;

  private static final String DECREASE = "decrease";

  private final Settings run;
  private final Providers providers;
  private final List<Shot> shots;
  private final Setup setup;
  private final boolean plainData;
  private final DataSettings data;
  private final Map<Double, Optional<Coarsening>> coarsenings = new HashMap<>();
  private final Function<Settings, Optional<Model>> starts;

  /**
   * Prepares for the stages of a run.
   *
   * @param run its settings, with the bounds filled in
   * @param plainData whether every sample was recorded, so that a low-pass may move into the
   *     wavelet
   * @param starts loads any model that a stage's settings tell it to start from
   */
  public StageSettings(
      Settings run,
      Providers providers,
      Setup setup,
      List<Shot> shots,
      boolean plainData,
      Function<Settings, Optional<Model>> starts) {
    this.run = run;
    this.providers = providers;
    this.shots = shots;
    this.setup = setup;
    this.plainData = plainData;
    this.starts = starts;
    Wavelet wavelet = setup.wavelet();
    var spectrum = AmplitudeSpectrum.of(wavelet.sampling().interval(), wavelet.samples());
    data = new DataSettings(providers, setup.record(), setup.grid().dx(), spectrum);
  }

  /** Returns the providers that a stage's settings select. */
  public static List<Provider<?>> providers(Settings stage, Providers providers) {
    List<Provider<?>> selected = new ArrayList<>();
    Kind.all().stream()
        .filter(kind -> kind.key().is(Key.Trait.STAGED))
        .forEach(kind -> selected.addAll(providers.listed(kind, stage)));
    if (stage.get(Keys.REGULARIZATION_DECREASE) > 0) {
      selected.add(decrease(providers));
    }
    return selected;
  }

  /** Returns the strategy, with every stage that the user numbered planned and checked. */
  public Schedule schedule() {
    List<StagePlan> planned =
        IntStream.rangeClosed(1, run.stageCount())
            .mapToObj(number -> plan(new Request(number, 0, Map.of())))
            .toList();
    Band band = data.band(run);
    return new Schedule(
        providers
            .configured(Kind.STRATEGY, run)
            .on(setup.grid())
            .with(context -> context.withBand(band)),
        this,
        planned,
        run.get(Keys.ITERATIONS),
        run.find(Keys.BUDGET).map(Integer::longValue).orElse(Long.MAX_VALUE),
        run.isScripted());
  }

  /** Returns the settings as a stage sees them: the user's, over what the strategy chose. */
  public Settings of(Request request) {
    Settings stage = run.ofStage(request.number());
    for (Map.Entry<String, String> choice : request.choices().entrySet()) {
      Setting chosen = chosen(choice.getKey(), choice.getValue());
      stage = stage.setting(chosen.key()).isPresent() ? stage : stage.with(chosen);
    }
    return stage;
  }

  @Override
  public StagePlan plan(Request request) {
    request
        .choices()
        .forEach((key, value) -> KeyCheck.requireStaged(chosen(key, value), providers));
    Settings stage = of(request);
    UnaryOperator<Context> inStage = inStage(request, stage);
    DataTerm term = data.term(stage, inStage);
    if (shots.stream().noneMatch(term.processing()::keepsAnyOf)) {
      throw new InputException(
          "In stage "
              + request.number()
              + ", data.offset.* and data.mute.* leave no sample of any trace. Widen them.");
    }
    if (shots.stream()
        .flatMap(shot -> shot.components().stream())
        .allMatch(component -> term.weights().of(component) == 0)) {
      throw new InputException(
          "In stage " + request.number() + ", data.weight.* leave out every component. Raise one.");
    }
    UnaryOperator<Context> alone =
        context -> context.withThreads(setup.concurrentShots() * setup.threadsPerShot());
    double middle = (stage.get(Keys.MODEL_MIN) + stage.get(Keys.MODEL_MAX)) / 2;
    return new StagePlan(
        request,
        stage.get(Keys.ITERATIONS),
        starts.apply(stage),
        term,
        coarsening(stage, term),
        stage
            .find(Keys.SHOTS_BATCH)
            .filter(size -> size < shots.size())
            .map(size -> new Batches(shots.size(), size, stage.get(Keys.SEED))),
        penalties(stage, inStage),
        providers.configured(Kind.PRECONDITIONER, stage).on(setup.grid()).with(inStage).with(alone),
        providers.configured(Kind.OPTIMIZER, stage).with(inStage).with(alone),
        Parameterization.valueOf(
            stage.get(Keys.PARAMETERIZATION).toUpperCase(Locale.ROOT).replace('-', '_')),
        stage.find(Keys.FIRST_STEP).orElse(middle / STEPS_IN_MID_VELOCITY));
  }

  /** Returns the part of a plan that shots need. */
  DataTerm dataTerm(Request request) {
    Settings stage = of(request);
    return data.term(stage, inStage(request, stage));
  }

  private Setting chosen(String key, String value) {
    return Setting.of(key, value, "chosen by the strategy " + run.get(Keys.STRATEGY));
  }

  private UnaryOperator<Context> inStage(Request request, Settings stage) {
    Band band = data.band(stage);
    return context -> context.withStage(request.number(), request.iteration()).withBand(band);
  }

  private Optional<Coarsening> coarsening(Settings stage, DataTerm term) {
    // Another propagator may count its lengths in nodes, and a time step belongs to one grid.
    boolean scalable =
        providers.selected(Kind.PROPAGATOR, stage).isBuiltIn()
            && stage.setting("propagator.dt").filter(dt -> !dt.isUnset()).isEmpty();
    // Only the common wavelet is low-passed for the coarse grid.
    boolean common = shots.stream().noneMatch(s -> s.needs().contains(Capability.SOURCE_WAVELETS));
    return stage
        .find(Keys.DATA_LOWPASS)
        .filter(
            corner ->
                common
                    && stage.get(Keys.COARSENING)
                    && plainData
                    && scalable
                    && term.estimator().isEmpty())
        .flatMap(
            corner ->
                coarsenings.computeIfAbsent(corner, lowpass -> Coarsening.of(setup, lowpass)));
  }

  private List<Penalty> penalties(Settings stage, UnaryOperator<Context> inStage) {
    Configured<Regularizer> chosen = providers.configured(Kind.REGULARIZER, stage).on(setup.grid());
    double weight = chosen.name().equals("none") ? 0 : stage.get(Keys.REGULARIZATION_WEIGHT);
    return Stream.of(
            new Penalty(weight, chosen.with(inStage)),
            new Penalty(
                stage.get(Keys.REGULARIZATION_DECREASE),
                decrease(providers).configured(stage).with(inStage)))
        .filter(penalty -> penalty.weight() > 0)
        .toList();
  }

  private static Provider<Regularizer> decrease(Providers providers) {
    return providers.selected(
        Kind.REGULARIZER, Settings.empty().withDefault(Keys.REGULARIZATION, DECREASE));
  }
}
