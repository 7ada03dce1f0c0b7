package fwi.runner;

import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Plugin;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.engine.Failure;
import fwi.engine.GatherCache;
import fwi.engine.Notices;
import fwi.engine.Objectives;
import fwi.engine.Snapshot;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Purpose;
import fwi.runner.run.Existing;
import fwi.runner.run.HistoryColumns;
import fwi.runner.run.Outcome;
import fwi.runner.run.Run;
import fwi.runner.run.RunListener;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.Bounds;
import fwi.settings.input.Media;
import fwi.settings.input.Models;
import fwi.settings.input.Supplied;
import fwi.settings.input.Survey;
import fwi.settings.plugins.Providers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An experiment in a program. It takes the keys of a settings file, or inputs from memory, and
 * keeps no files unless {@code output} is set. One thread uses it at a time.
 *
 * <pre>{@code
 * Result result = Inversion.of(Path.of("camembert.properties"))
 *     .set("misfit", "l2")
 *     .onIteration(it -> System.out.println(it.number() + " " + it.misfit()))
 *     .run();
 * }</pre>
 *
 * <p>{@link #simulate}, {@link #gradient} and the methods that tell of the experiment prepare it
 * once, and keep it until a setting changes or {@link #close} is called. Every method that does
 * work throws {@link InputException} if a setting or an input is wrong, {@link RunException} if a
 * provider or a write fails, and {@link java.util.concurrent.CancellationException} if its thread
 * is interrupted. Arrays that it is given are copied, or not kept.
 */
public final class Inversion implements AutoCloseable {
  static final String ORIGIN = "set by the program";

  private final ProgramInputs inputs = new ProgramInputs();
  private final List<Plugin> plugins = new ArrayList<>();
  private final List<Consumer<Iteration>> followers = new ArrayList<>();
  private Settings settings;
  private Existing existing = Existing.REFUSE;
  private @Nullable Prepared prepared;

  private record Prepared(Experiment experiment, Evaluator evaluator) {}

  private Inversion(Settings settings) {
    this.settings = settings;
  }

  /** Starts with no settings. */
  public static Inversion create() {
    return new Inversion(Settings.empty());
  }

  /** Starts with the settings in a file. */
  public static Inversion of(Path file) {
    return new Inversion(Settings.read(file));
  }

  /** Sets a key to the text of a value. A path is relative to the working folder. */
  public Inversion set(String key, Object value) {
    close();
    Setting setting = Setting.of(key, String.valueOf(value), ORIGIN);
    settings = inputs.without(setting.key(), settings).with(setting);
    return this;
  }

  /** Sets {@code model.true}, with its spacing and origin, and any vs and density that it has. */
  public Inversion trueModel(Model model) {
    return model(ParameterKeys::truth, model);
  }

  /** Sets {@code model.initial} likewise. */
  public Inversion initialModel(Model model) {
    return model(ParameterKeys::initial, model);
  }

  /** Sets {@code wavelet}. The keys that scale and filter it still apply. */
  public Inversion wavelet(Wavelet wavelet) {
    set(Keys.WAVELET.name(), Supplied.IN_MEMORY)
        .set(Keys.WAVELET_INTERVAL.name(), wavelet.sampling().interval());
    inputs.put(wavelet);
    return this;
  }

  /** Sets the shots, and the times at which their receivers record. */
  public Inversion survey(List<Shot> shots, Sampling record) {
    inputs.putShots(shots);
    close();
    settings = settings.with(Setting.of(Keys.GEOMETRY.name(), Supplied.IN_MEMORY, ORIGIN));
    return set(Keys.RECORD_INTERVAL.name(), record.interval())
        .set(Keys.RECORD_LENGTH.name(), record.length());
  }

  /** Sets the observed data of all components, and the survey. A dead trace holds zeros. */
  public Inversion observed(List<Gather> gathers) {
    if (gathers.isEmpty()) {
      throw new InputException("There are no observed gathers.");
    }
    close();
    inputs.putObserved(gathers);
    settings = settings.with(Setting.of(Keys.DATA_OBSERVED.name(), Supplied.IN_MEMORY, ORIGIN));
    return survey(gathers.stream().map(Gather::shot).toList(), gathers.get(0).sampling());
  }

  /** Adds a provider, which the settings can then select by its name. */
  public Inversion provide(Plugin plugin) {
    close();
    plugins.add(plugin);
    return this;
  }

  /**
   * Calls a follower at the start and after each iteration, on the thread that runs. The files in
   * {@code output} may be one iteration behind it.
   */
  public Inversion onIteration(Consumer<Iteration> follower) {
    followers.add(follower);
    return this;
  }

  /** Continues any run in the {@code output} folder. */
  public Inversion resume() {
    existing = Existing.RESUME;
    return this;
  }

  /** Replaces any run in the {@code output} folder. */
  public Inversion overwrite() {
    existing = Existing.OVERWRITE;
    return this;
  }

  /** Returns the starting model, the bounds and the frozen nodes that the settings describe. */
  public ModelSpace space() {
    return guarded(() -> prepare().experiment().get(ModelSpace.class));
  }

  /** Returns the true model, if the settings have one. */
  public Optional<Model> truth() {
    return guarded(() -> prepare().experiment().get(Models.class).truth()).map(ProgramInputs::copy);
  }

  /** Returns the shots. */
  public List<Shot> shots() {
    return guarded(() -> prepare().experiment().get(Survey.class).shots());
  }

  /** Returns the times at which receivers record. */
  public Sampling record() {
    return guarded(() -> prepare().evaluator().setup().record());
  }

  /**
   * Returns every shot's gather in a model, with no noise and no processing. A parameter that the
   * model lacks has its starting values.
   */
  public List<Gather> simulate(Model model) {
    return guarded(() -> prepareFor(model).evaluator().simulate(model));
  }

  /**
   * Returns the first stage's objective in a model, with its derivative by each inverted parameter.
   * That is zero on frozen nodes, and not preconditioned. The other parameters must be left out, or
   * have their starting values.
   */
  public Gradient gradient(Model model) {
    return guarded(
        () -> {
          Prepared ready = prepareFor(model);
          return ready.evaluator().gradient(model, () -> ready.experiment().get(Objectives.class));
        });
  }

  /** Inverts. It leaves nothing open. */
  public Result run() {
    close();
    return guarded(
        () -> {
          inputs.requireToFit(settings);
          Optional<Path> output = settings.setting(Keys.OUTPUT).map(Setting::path);
          Settings complete =
              output.map(folder -> inputs.storedIn(folder, settings)).orElse(settings);
          Supplied supplied = output.isPresent() ? Supplied.NOTHING : inputs.supplied();
          try (Experiment experiment =
              Experiment.of(
                  complete, providers(), existing.purpose(), supplied, new GatherCache())) {
            return invert(experiment.get(Run.class), experiment.get(ModelSpace.class));
          }
        });
  }

  /** Frees the solver, the threads and any files. The next call prepares them again. */
  @Override
  public void close() {
    Prepared open = prepared;
    prepared = null;
    if (open != null) {
      open.experiment().close();
    }
  }

  private Result invert(Run run, ModelSpace space) {
    RunListener relay =
        new RunListener() {
          @Override
          public void iterated(Snapshot progress, List<String> warnings) {
            followers.forEach(follower -> follower.accept(iteration(progress, space)));
          }
        };
    Outcome outcome = run.invert(existing, List.of(relay));
    Snapshot end = outcome.progress().orElseThrow();
    var history = end.history().stream().map(new HistoryColumns(space.medium())::of).toList();
    return new Result(iteration(end, space), history, outcome.reason(), outcome.warnings());
  }

  private Inversion model(Function<ParameterKeys, Key<String>> key, Model model) {
    close();
    settings = inputs.with(key, model, settings);
    return this;
  }

  private Providers providers() {
    Providers providers = Providers.discover(settings);
    for (Plugin plugin : plugins) {
      providers = providers.with(plugin);
    }
    return providers;
  }

  private Prepared prepare() {
    return prepared != null ? prepared : prepare(settings, inputs.supplied());
  }

  private Prepared prepare(Settings complete, Supplied supplied) {
    close();
    inputs.requireToFit(settings);
    Experiment experiment =
        Experiment.of(complete, providers(), Purpose.EVALUATE, supplied, new GatherCache());
    prepared = new Prepared(experiment, experiment.get(Evaluator.class));
    return prepared;
  }

  /** A model that passes a bound which the user left open moves it, and all is prepared again. */
  private Prepared prepareFor(Model model) {
    Models.requireVelocities(
        model, problem -> new InputException("In the model that was given, " + problem + "."));
    Settings complete = settings;
    Supplied supplied = inputs.supplied();
    if (settings
        .setting(Keys.MODEL_INITIAL)
        .or(() -> settings.setting(Keys.MODEL_TRUE))
        .isEmpty()) {
      // It only stands in for the start, so a later run does not begin from it.
      complete = ProgramInputs.naming(Keys.MODEL_INITIAL, model.grid(), settings);
      Map<String, Model> start = Map.of(Keys.MODEL_INITIAL.name(), ProgramInputs.copy(model));
      supplied = new Supplied(start, supplied.wavelet(), supplied.shots(), supplied.observed());
    }
    Prepared ready = prepared != null ? prepared : prepare(complete, supplied);
    Setup setup = ready.evaluator().setup();
    Optional<Settings> wider = Optional.empty();
    for (Parameter parameter : setup.medium().parameters()) {
      ParameterKeys keys = ParameterKeys.of(parameter);
      Bounds range = Bounds.of(setup.medium(), parameter);
      Bounds seen = model.has(parameter) ? Bounds.of(model, parameter) : range;
      boolean open =
          Stream.of(keys.min(), keys.max()).anyMatch(key -> settings.setting(key).isEmpty());
      if (open && !range.holds(seen)) {
        Bounds both = range.and(seen.withRoom());
        wider =
            Optional.of(
                wider
                    .orElse(complete)
                    .withDefault(keys.min(), both.min())
                    .withDefault(keys.max(), both.max()));
      }
    }
    if (wider.isEmpty() || !model.grid().equals(setup.grid())) {
      return ready;
    }
    // The other parameters keep the bounds that earlier models have moved.
    ready = prepare(Media.withBounds(wider.get(), setup.medium()), supplied);
    ready
        .experiment()
        .get(Notices.class)
        .warn(
            "A model passed the default bounds, so the solver was prepared again, and its results shift a little. Set model.min and model.max, and any bounds of vs and density.");
    return ready;
  }

  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (Failure e) {
      var failure =
          new RunException(
              String.valueOf(e.getMessage()), Objects.requireNonNullElse(e.getCause(), e));
      Arrays.stream(e.getSuppressed()).forEach(failure::addSuppressed);
      throw failure;
    }
  }

  private static Iteration iteration(Snapshot progress, ModelSpace space) {
    return new Iteration(
        progress.last(),
        new HistoryColumns(space.medium()).of(progress.last()),
        ProgramInputs.copy(space.model(progress.current().point())));
  }
}
