package fwi.runner;

import fwi.api.Component;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.engine.Failure;
import fwi.engine.Samples;
import fwi.io.Geometry;
import fwi.runner.output.OutputFolder;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.ParameterKeys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.Inputs;
import fwi.settings.input.Recorded;
import fwi.settings.input.Supplied;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The inputs that a program gave from memory. */
final class ProgramInputs {
  private final Map<String, Model> models = new LinkedHashMap<>();
  private Optional<Wavelet> wavelet = Optional.empty();
  private Optional<Setting> spacingOfFiles = Optional.empty();
  private List<Shot> shots = List.of();
  private List<Gather> observed = List.of();

  /** Takes each parameter of a true or a starting model, and returns settings that name them. */
  Settings with(Function<ParameterKeys, Key<String>> role, Model model, Settings before) {
    spacingOfFiles = models.isEmpty() ? before.setting(Keys.MODEL_SPACING) : spacingOfFiles;
    Settings settings = before;
    for (Parameter parameter : Parameter.values()) {
      Key<String> key = role.apply(ParameterKeys.of(parameter));
      if (model.has(parameter)) {
        models.put(key.name(), Model.of(model.grid(), model.get(parameter).clone()));
        settings = naming(key, model.grid(), settings);
      } else if (models.remove(key.name()) != null) {
        settings = settings.with(unset(key));
      }
    }
    return settings;
  }

  /** Returns settings in which a key names a model in memory, with its spacing and origin. */
  static Settings naming(Key<String> key, Grid grid, Settings settings) {
    return settings
        .with(axes(Keys.MODEL_SPACING, spacing(grid)))
        .with(axes(Keys.MODEL_ORIGIN, along(grid, grid.z(0), grid.y(0), grid.x(0))))
        .with(Setting.of(key.name(), Supplied.IN_MEMORY, Inversion.ORIGIN));
  }

  private static double[] spacing(Grid grid) {
    return along(grid, grid.dz(), grid.dy(), grid.dx());
  }

  private static double[] along(Grid grid, double z, double y, double x) {
    return grid.is3d() ? new double[] {z, y, x} : new double[] {z, x};
  }

  private static Setting axes(Key<String> key, double[] values) {
    String text = Arrays.stream(values).mapToObj(String::valueOf).collect(Collectors.joining(", "));
    return Setting.of(key.name(), text, Inversion.ORIGIN);
  }

  private static Setting unset(Key<String> key) {
    return Setting.of(key.name(), "none", Inversion.ORIGIN);
  }

  /** Returns a model that shares no array with this one. */
  static Model copy(Model model) {
    Model copy = model;
    for (Parameter parameter : model.parameters()) {
      copy = copy.with(parameter, model.get(parameter).clone());
    }
    return copy;
  }

  void put(Wavelet source) {
    wavelet = Optional.of(Wavelet.of(source.sampling().interval(), source.samples().clone()));
  }

  void putShots(List<Shot> all) {
    if (all.isEmpty()) {
      throw new InputException("A survey needs at least one shot.");
    }
    shots = List.copyOf(all);
  }

  void putObserved(List<Gather> gathers) {
    for (int shot = 0; shot < gathers.size(); shot++) {
      Gather gather = gathers.get(shot);
      if (!gather.sampling().equals(gathers.get(0).sampling())) {
        throw new InputException(
            "The observed gather of shot %d has %s, but the first has %s. Give all one time axis."
                .formatted(shot + 1, gather.sampling(), gathers.get(0).sampling()));
      } else if (!Samples.allFinite(gather.traces())) {
        throw new InputException(
            "The observed gather of shot "
                + (shot + 1)
                + " holds NaN or infinity. Set a dead trace to zeros.");
      }
    }
    observed = gathers.stream().map(gather -> gather.withTraces(gather.copyOfTraces())).toList();
  }

  /**
   * Forgets an input, because its key is given another value, and returns the settings without it.
   */
  Settings without(String key, Settings settings) {
    models.remove(key);
    spacingOfFiles = key.equals(Keys.MODEL_SPACING.name()) ? Optional.empty() : spacingOfFiles;
    wavelet = key.equals(Keys.WAVELET.name()) ? Optional.empty() : wavelet;
    shots = key.equals(Keys.GEOMETRY.name()) ? List.of() : shots;
    if (observed.isEmpty() || !key.startsWith(Keys.DATA_OBSERVED.name())) {
      return settings;
    }
    observed = List.of();
    return settings.with(unset(Keys.DATA_OBSERVED));
  }

  /** Refuses settings that contradict these inputs. */
  void requireToFit(Settings settings) {
    supplied().requireOneGrid();
    Optional<Setting> drop =
        settings.setting(Keys.DATA_DROP).or(() -> settings.setting(Keys.DATA_DROP_LIST));
    if (drop.isPresent() && !observed.isEmpty()) {
      throw drop.get().error("gathers from memory have no headers. Leave the traces out of them");
    }
    for (Model model : models.values()) {
      double[] spacing = spacing(model.grid());
      Optional<Setting> file =
          Stream.of(Parameter.values())
              .flatMap(parameter -> ParameterKeys.of(parameter).models().stream())
              .filter(key -> !models.containsKey(key.name()))
              .flatMap(key -> settings.setting(key).stream())
              .filter(Inputs::namesFile)
              .findFirst();
      if (file.isPresent()
          && spacingOfFiles
              .filter(
                  given ->
                      !Arrays.equals(
                          NumberLists.along(spacing.length, given, NumberLists.spacing(given)),
                          spacing))
              .isPresent()) {
        throw spacingOfFiles
            .get()
            .error(
                "that is the spacing of "
                    + file.get().key()
                    + ", but the program's model has "
                    + model.grid()
                    + ". Resample one, or set model.spacing after giving the model");
      }
    }
  }

  Supplied supplied() {
    return new Supplied(Map.copyOf(models), wavelet, shots, observed);
  }

  /**
   * Stores the inputs in a run's folder, named by their content, and returns settings that read
   * them from there. So {@code run.properties} repeats the run, and the command line can resume it.
   */
  Settings storedIn(Path folder, Settings settings) {
    Settings stored = settings;
    for (Map.Entry<String, Model> entry : models.entrySet()) {
      Model model = entry.getValue();
      stored = stored.with(array(folder, entry.getKey(), model.velocity(), model.grid().shape()));
    }
    if (wavelet.isPresent()) {
      double[] samples = wavelet.get().samples();
      stored = stored.with(array(folder, Keys.WAVELET.name(), samples, samples.length));
    }
    if (!shots.isEmpty()) {
      for (Map.Entry<String, String> key : Recorded.keys(shots).entrySet()) {
        stored = stored.with(Setting.of(key.getKey(), key.getValue(), Inversion.ORIGIN));
      }
      Map<Wavelet, String> files = new HashMap<>();
      String table =
          Geometry.csv(
              Recorded.stations(shots),
              own -> files.computeIfAbsent(own, unused -> store(folder, own)));
      stored =
          stored.with(
              file(
                  folder,
                  Keys.GEOMETRY.name(),
                  sha256().digest(table.getBytes(StandardCharsets.UTF_8)),
                  "csv",
                  file -> Files.writeString(file, table)));
    }
    return observed.isEmpty() ? stored : withData(folder, stored);
  }

  /** Gathers that name no component hold the one that the settings do. */
  private Settings withData(Path folder, Settings settings) {
    List<Component> recorded = settings.listed(Keys.RECEIVERS_COMPONENT, Component.class);
    int samples = observed.get(0).sampleCount();
    Settings stored = settings;
    for (Component component : Component.values()) {
      Key<String> key = Keys.observed(component);
      if (!recorded.contains(component)) {
        stored = stored.with(unset(key));
        continue;
      }
      double[] all =
          observed.stream()
              .map(one -> recorded.size() == 1 ? one : part(one, component))
              .flatMap(gather -> Arrays.stream(gather.traces()))
              .flatMapToDouble(Arrays::stream)
              .toArray();
      stored = stored.with(array(folder, key.name(), all, all.length / samples, samples));
    }
    return stored;
  }

  private static Gather part(Gather gather, Component component) {
    int[] traces = gather.shot().receiversOf(component);
    if (traces.length == 0) {
      throw new InputException(
          "The receivers record %s, but the observed gathers have no such traces. List them as Shot.recording does, or take it out of receivers.component."
              .formatted(component));
    }
    return gather.select(traces);
  }

  /** Stores a source's own wavelet beside the geometry, with its times, and returns the name. */
  private static String store(Path folder, Wavelet wavelet) {
    double[] rows = new double[2 * wavelet.samples().length];
    Arrays.setAll(
        rows, i -> i % 2 == 0 ? wavelet.sampling().time(i / 2) : wavelet.samples()[i / 2]);
    return String.valueOf(array(folder, "source", rows, rows.length / 2, 2).path().getFileName());
  }

  private static Setting array(Path folder, String key, double[] values, int... shape) {
    MessageDigest digest = sha256();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES);
    DoubleStream.concat(Arrays.stream(shape).asDoubleStream(), Arrays.stream(values))
        .forEachOrdered(value -> digest.update(bytes.putDouble(0, value).array()));
    return file(
        folder,
        key,
        digest.digest(),
        "npy",
        file -> Npy.writeDoubles(file, new NdArray(shape, values)));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  private static Setting file(
      Path folder, String key, byte[] hash, String extension, OutputFolder.Content content) {
    Path file = folder.resolve(key + "-" + HexFormat.of().formatHex(hash, 0, 8) + "." + extension);
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new Failure("Cannot store an input that the program gave: " + e, e);
    }
    OutputFolder.replace(file, content);
    return Setting.of(key, file.toString(), Inversion.ORIGIN);
  }
}
