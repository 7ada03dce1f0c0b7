package fwi.settings.plan;

import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.engine.Failure;
import fwi.engine.GatherCache;
import fwi.engine.ModelledData;
import fwi.engine.RemoteShots;
import fwi.engine.Simulator;
import fwi.settings.Settings;
import fwi.settings.input.Refinement;
import fwi.settings.plugins.Kind;
import fwi.settings.plugins.Provider;
import fwi.settings.plugins.Providers;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * An experiment as other machines get it. It holds what this one has read, and names no file.
 *
 * @param truth the model in which the observed data are modelled; none if they are recorded
 */
public record PortableExperiment(Settings settings, Map<Parameter, double[]> truth, List<Jar> jars)
    implements RemoteShots.Blueprint {

  /** A plugin jar by value, so that a machine that joins after a rebuild runs the same code. */
  record Jar(String name, byte[] content) implements Serializable {}

  /** Refuses a provider that cannot travel, and reads the plugin jars. */
  public static PortableExperiment of(
      Settings settings, Providers providers, Optional<Model> truth) {
    Providers installed = Providers.withJars(List.of());
    Set<Kind<?>> onWorkers =
        Set.of(Kind.PROPAGATOR, Kind.MISFIT, Kind.NORMALIZER, Kind.DATA_OPERATOR);
    for (Provider<?> provider : new ResolvedSettings(settings, providers).providers()) {
      if (onWorkers.contains(provider.kind())
          && !provider.external()
          && installed.all(provider.kind()).stream()
              .noneMatch(other -> other.name().equals(provider.name()))) {
        throw new InputException(
            "The "
                + provider
                + " is an object of this program, which executors cannot get. Put it in a jar, and set plugins to its folder.");
      }
    }
    List<Jar> jars = new ArrayList<>();
    for (Path path : providers.jars()) {
      try {
        jars.add(new Jar(String.valueOf(path.getFileName()), Files.readAllBytes(path)));
      } catch (IOException e) {
        throw new InputException("Cannot read the plugin jar " + path + ": " + e, e);
      }
    }
    Map<Parameter, double[]> fields = new EnumMap<>(Parameter.class);
    truth
        .map(model -> Refinement.truth(model, settings))
        .ifPresent(model -> model.parameters().forEach(one -> fields.put(one, model.get(one))));
    return new PortableExperiment(settings, fields, jars);
  }

  @Override
  public RemoteShots.Worker build(Setup setup, List<Shot> shots, String scratchFolder) {
    Providers providers = Providers.withJars(unpack(Path.of(scratchFolder)));
    Simulator simulator =
        new Simulator(providers.configured(Kind.PROPAGATOR, settings), setup, shots);
    Optional<ModelledData> modelled =
        Optional.ofNullable(truth.get(Parameter.VP))
            .map(velocity -> Model.of(Refinement.grid(setup.grid(), settings), velocity))
            .map(model -> new ModelledData(withFields(model), simulator, new GatherCache(), ""));
    var stages =
        new StageSettings(settings, providers, setup, shots, false, start -> Optional.empty());
    return new RemoteShots.Worker(simulator, stages::dataTerm, modelled);
  }

  private Model withFields(Model velocities) {
    Model model = velocities;
    for (Map.Entry<Parameter, double[]> field : truth.entrySet()) {
      model = model.with(field.getKey(), field.getValue());
    }
    return model;
  }

  /** The host's class path is no place for them: there, its own libraries would hide a plugin's. */
  private List<Path> unpack(Path scratch) {
    try {
      Path folder = Files.createTempDirectory(scratch, "plugins");
      List<Path> paths = new ArrayList<>();
      for (Jar jar : jars) {
        paths.add(Files.write(folder.resolve(jar.name()), jar.content()));
      }
      return paths;
    } catch (IOException e) {
      throw new Failure("An executor cannot store the plugin jars: " + e, e);
    }
  }
}
