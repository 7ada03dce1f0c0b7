package fwi.runner;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Plugin;
import fwi.io.NdArray;
import fwi.io.Npy;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.GatherCache;
import fwi.runner.experiment.Purpose;
import fwi.runner.output.OutputFolder;
import fwi.runner.plugins.Providers;
import fwi.runner.run.Outcome;
import fwi.runner.run.Progress;
import fwi.runner.run.Run;
import fwi.runner.run.RunListener;
import fwi.runner.settings.Keys;
import fwi.runner.settings.Setting;
import fwi.runner.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Runs an inversion from a program. It takes the keys of a settings file, and keeps no files unless
 * {@code output} is set. One thread uses it at a time.
 *
 * <pre>{@code
 * Result result = Inversion.of(Path.of("camembert.properties"))
 *     .set("misfit", "l2")
 *     .onIteration(it -> System.out.println(it.number() + " " + it.misfit()))
 *     .run();
 * }</pre>
 */
public final class Inversion {
  private final Map<String, Model> models = new LinkedHashMap<>();
  private final List<Plugin> plugins = new ArrayList<>();
  private final List<Consumer<Iteration>> followers = new ArrayList<>();
  private Settings settings;
  private Run.Existing existing = Run.Existing.REFUSE;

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
    Setting setting = Setting.of(key, String.valueOf(value), "set by the program");
    models.remove(setting.key());
    settings = settings.with(setting);
    return this;
  }

  /** Sets {@code model.true}, with its spacing and origin. */
  public Inversion trueModel(Model model) {
    return model(Keys.MODEL_TRUE.name(), model);
  }

  /** Sets {@code model.initial}, with its spacing and origin. */
  public Inversion initialModel(Model model) {
    return model(Keys.MODEL_INITIAL.name(), model);
  }

  /** Adds a provider, which the settings can then select by its name. */
  public Inversion provide(Plugin plugin) {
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
    existing = Run.Existing.RESUME;
    return this;
  }

  /** Replaces any run in the {@code output} folder. */
  public Inversion overwrite() {
    existing = Run.Existing.OVERWRITE;
    return this;
  }

  /**
   * Inverts.
   *
   * @throws fwi.api.InputException if a setting or an input is wrong
   * @throws RunException if a provider or a write fails
   * @throws java.util.concurrent.CancellationException if this thread is interrupted
   */
  public Result run() {
    Providers providers = Providers.discover(settings);
    for (Plugin plugin : plugins) {
      providers = providers.with(plugin);
    }
    try (Experiment experiment = assemble(providers)) {
      Model start = experiment.models().initial();
      RunListener relay =
          new RunListener() {
            @Override
            public void iterated(Progress progress, List<String> warnings) {
              followers.forEach(follower -> follower.accept(iteration(progress, start)));
            }
          };
      Outcome outcome = Run.invert(experiment, existing, List.of(relay));
      return new Result(
          iteration(outcome.progress().orElseThrow(), start), outcome.reason(), outcome.warnings());
    }
  }

  private Inversion model(String key, Model model) {
    Grid grid = model.grid();
    set(Keys.MODEL_SPACING.name(), grid.dz() + ", " + grid.dx());
    set(Keys.MODEL_ORIGIN.name(), grid.origin().z() + ", " + grid.origin().x());
    models.put(key, model);
    return this;
  }

  /**
   * Models from memory go through files, and so meet every check. In an output folder they stay,
   * named by their content, so that {@code run.properties} repeats the run.
   */
  private Experiment assemble(Providers providers) {
    boolean keep = settings.setting(Keys.OUTPUT).isPresent();
    List<Path> scratch = new ArrayList<>();
    Settings complete = settings;
    try {
      for (Map.Entry<String, Model> entry : models.entrySet()) {
        Grid grid = entry.getValue().grid();
        var array = new NdArray(new int[] {grid.nz(), grid.nx()}, entry.getValue().velocity());
        String name = "%s-%08x.npy".formatted(entry.getKey(), Arrays.hashCode(array.values()));
        Path file =
            keep
                ? Files.createDirectories(settings.require(Keys.OUTPUT).path()).resolve(name)
                : Files.createTempFile("fwi-", name);
        if (!keep) {
          scratch.add(file);
        }
        OutputFolder.replace(file, partial -> Npy.writeDoubles(partial, array));
        complete = complete.with(Setting.of(entry.getKey(), file.toString(), "set by the program"));
      }
      return Experiment.of(complete, providers, Purpose.INVERT, new GatherCache());
    } catch (IOException e) {
      throw new RunException("Cannot store a model that the program gave: " + e, e);
    } finally {
      scratch.forEach(file -> file.toFile().delete());
    }
  }

  private static Iteration iteration(Progress progress, Model start) {
    return new Iteration(progress.last(), start.withVelocity(progress.current().point().clone()));
  }
}
