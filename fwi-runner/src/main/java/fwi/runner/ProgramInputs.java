package fwi.runner;

import fwi.api.Parameter;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Model;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.engine.Failure;
import fwi.engine.Samples;
import fwi.io.Geometry;
import fwi.runner.output.OutputFolder;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.Inputs;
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
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The inputs that a program gave from memory. */
final class ProgramInputs {
  private final Map<String, Model> models = new LinkedHashMap<>();
  private Optional<Wavelet> wavelet = Optional.empty();
  private Optional<Setting> spacingOfFiles = Optional.empty();
  private List<Shot> shots = List.of();
  private List<Gather> observed = List.of();

  /** Takes a model, whose spacing is about to replace that in the settings. */
  void put(String key, Model model, Settings before) {
    spacingOfFiles = models.isEmpty() ? before.setting(Keys.MODEL_SPACING) : spacingOfFiles;
    models.put(key, copy(model));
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

  /** Forgets an input, because its key has been given another value. */
  void remove(String key) {
    models.remove(key);
    spacingOfFiles = key.equals(Keys.MODEL_SPACING.name()) ? Optional.empty() : spacingOfFiles;
    wavelet = key.equals(Keys.WAVELET.name()) ? Optional.empty() : wavelet;
    shots = key.equals(Keys.GEOMETRY.name()) ? List.of() : shots;
    observed = key.equals(Keys.DATA_OBSERVED.name()) ? List.of() : observed;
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
      double[] spacing = {model.grid().dz(), model.grid().dx()};
      Optional<Setting> file =
          Stream.of(Keys.MODEL_TRUE, Keys.MODEL_INITIAL)
              .filter(key -> !models.containsKey(key.name()))
              .flatMap(key -> settings.setting(key).stream())
              .filter(Inputs::namesFile)
              .findFirst();
      if (file.isPresent()
          && spacingOfFiles
              .filter(given -> !Arrays.equals(NumberLists.spacing(given), spacing))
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
      Grid grid = entry.getValue().grid();
      stored =
          stored.with(
              array(folder, entry.getKey(), entry.getValue().velocity(), grid.nz(), grid.nx()));
    }
    if (wavelet.isPresent()) {
      double[] samples = wavelet.get().samples();
      stored = stored.with(array(folder, Keys.WAVELET.name(), samples, samples.length));
    }
    if (!shots.isEmpty()) {
      Map<Wavelet, String> files = new HashMap<>();
      String table =
          Geometry.csv(shots, own -> files.computeIfAbsent(own, unused -> store(folder, own)));
      stored =
          stored.with(
              file(
                  folder,
                  Keys.GEOMETRY.name(),
                  sha256().digest(table.getBytes(StandardCharsets.UTF_8)),
                  "csv",
                  file -> Files.writeString(file, table)));
    }
    if (!observed.isEmpty()) {
      int samples = observed.get(0).sampleCount();
      double[] all =
          observed.stream()
              .flatMap(gather -> Arrays.stream(gather.traces()))
              .flatMapToDouble(Arrays::stream)
              .toArray();
      stored =
          stored.with(array(folder, Keys.DATA_OBSERVED.name(), all, all.length / samples, samples));
    }
    return stored;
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
