package fwi.cli.files;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import fwi.engine.Notices;
import fwi.io.DataFile;
import fwi.io.Geometry;
import fwi.io.Hints;
import fwi.io.ModelFile;
import fwi.io.ShotRecord;
import fwi.io.TraceSet;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.Nearest;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.FileSettings;
import fwi.settings.input.Layout;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The file that {@code info} or {@code convert} works on, taken as a model or as gathers. */
final class SeismicFile implements AutoCloseable {
  /** What a file holds. */
  enum Kind {
    MODEL,
    DATA
  }

  private static final String MODEL_KEYS = "model\\.(spacing|size|origin|file\\..*)";
  private static final String DATA_KEYS =
      "(sources|receivers|data\\.file)\\..*|geometry|record\\.interval|data\\.drop.*";

  /** The keys that say how bytes are stored, and so leave the kind open. */
  private static final String NEUTRAL_KEYS = ".*\\.file\\.(format|type|byte-order|samples)";

  /** A larger file is told by some of its lines, so that it can be refused for its size at once. */
  private static final long MOST_SCANNED = 1 << 24;

  private final Settings settings;
  private final DataFile file;
  private final DoubleSummaryStatistics sample = new DoubleSummaryStatistics();
  private final Optional<int[]> size;
  private final Kind kind;

  SeismicFile(Path path, List<String> arguments, Optional<Kind> told) {
    settings = checked(Settings.empty().withArguments(arguments));
    Optional<Kind> stated =
        told.or(() -> has(DATA_KEYS) ? Optional.of(Kind.DATA) : Optional.empty())
            .or(() -> has(MODEL_KEYS) ? Optional.of(Kind.MODEL) : Optional.empty());
    size = FileSettings.modelSize(settings);
    boolean asModel =
        settings.all().stream().anyMatch(s -> s.key().startsWith("model.file."))
            || stated.equals(Optional.of(Kind.MODEL));
    Hints hints = asModel ? FileSettings.ofModels(settings) : FileSettings.ofData(settings);
    file = DataFile.open(path, hints, size);
    try {
      kind = stated.orElseGet(() -> looksLikeModel() ? Kind.MODEL : Kind.DATA);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Programs label any axis as time, so that label yields to values that only velocities have. */
  private boolean looksLikeModel() {
    int[] shape = file.shape();
    long axes = Arrays.stream(shape).filter(length -> length > 1).count();
    return (axes == 2
            || axes == 3
            || (shape.length == 2 && shape[0] > 1)
            || file.format() == Format.RAW)
        && file.format() != Format.SEG2
        && couldBeVelocities()
        && !file.hasOffsets()
        && (!file.hasTimeAxis() || sample().getMin() >= 100);
  }

  private DoubleSummaryStatistics sample() {
    if (sample.getCount() == 0) {
      sample.combine(range(MOST_SCANNED));
    }
    return sample;
  }

  private DoubleSummaryStatistics range(long most) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    file.scan(most, line -> Arrays.stream(line).filter(Double::isFinite).forEach(range));
    return range;
  }

  private static Settings checked(Settings settings) {
    List<String> known =
        Keys.all().stream()
            .map(Key::name)
            .filter(name -> name.matches(MODEL_KEYS + "|" + DATA_KEYS))
            .toList();
    for (Setting setting : settings.all()) {
      if (!known.contains(setting.key())) {
        throw setting.error(
            "this key does not describe a file." + Nearest.hint(setting.key(), known));
      }
      settings.find(Keys.named(setting.key()).orElseThrow());
    }
    return settings;
  }

  private boolean has(String keys) {
    return settings.all().stream()
        .anyMatch(s -> s.key().matches(keys) && !s.key().matches(NEUTRAL_KEYS));
  }

  Settings settings() {
    return settings;
  }

  DataFile file() {
    return file;
  }

  Kind kind() {
    return kind;
  }

  /** Returns the range of the finite values as they are stored. */
  DoubleSummaryStatistics range() {
    return count() > MOST_SCANNED ? range(Long.MAX_VALUE) : sample();
  }

  /** Returns how many values there are. */
  long count() {
    return (long) file.lineCount() * file.lineLength();
  }

  /** Masks and gradients are models too, but have no unit to convert. */
  boolean couldBeVelocities() {
    return (sample().getMin() > 0 && sample().getMax() > 1)
        || settings.setting("model.file.units").isPresent();
  }

  ModelFile model() {
    ModelFile model = new ModelFile(file, FileSettings.ofModels(settings), size);
    if (size.isPresent() && !Arrays.equals(size.get(), model.shape())) {
      throw settings
          .require(Keys.MODEL_SIZE)
          .error("the file has " + NdArray.text(model.shape()) + " nodes");
    }
    return model;
  }

  NdArray values(ModelFile model, UnaryOperator<double[]> column, UnaryOperator<double[]> row) {
    model.requireRoom(column, row);
    return couldBeVelocities() ? model.velocities(column, row) : model.values(column, row);
  }

  /** Returns the grid by the settings and then the headers, if either gives a spacing. */
  Optional<Grid> grid(ModelFile model) {
    Optional<Grid> stated = model.grid();
    int rank = model.shape().length;
    Position origin = FileSettings.modelOrigin(settings, stated, rank);
    return settings
        .setting(Keys.MODEL_SPACING)
        .map(given -> NumberLists.along(rank, given, NumberLists.spacing(given)))
        .map(step -> FileSettings.grid(model.shape(), step))
        .or(() -> stated)
        .map(grid -> grid.withOrigin(origin));
  }

  /**
   * The file as gathers.
   *
   * @param lack why the shots are only numbered, if they are
   */
  record Gathers(
      TraceSet traces, List<ShotRecord> records, OptionalDouble interval, Optional<String> lack) {}

  Gathers gathers() {
    Optional<Geometry> given = Layout.given(settings, new Notices());
    if (file.format() == Format.RAW
        && given.isEmpty()
        && settings.setting("data.file.samples").isEmpty()) {
      throw new InputException(
          file.path()
              + " is raw, and does not give its shape. Set model.size = nz,nx for a model, or data.file.samples for gathers.");
    }
    Hints hints =
        FileSettings.ofData(settings)
            .recording(FileSettings.component(settings))
            .in3d(given.filter(all -> Geometry.hasY(all.shots())).isPresent());
    TraceSet opened = TraceSet.of(file, hints, given.map(Geometry::traceCount).orElse(0));
    TraceSet traces = given.isPresent() ? opened : opened.alongALineOrIn3d();
    OptionalDouble stated = traces.interval(wantedInterval());
    OptionalDouble interval = stated.isPresent() ? stated : wantedInterval();
    Supplier<Optional<String>> lack =
        () ->
            given.isPresent()
                ? Optional.empty()
                : traces.lackOfGeometry().or(() -> refusal(traces));
    List<ShotRecord> records =
        traces.dropping(
            FileSettings.dropped(settings),
            () ->
                lack.get().isPresent()
                    ? traces.numbered()
                    : Layout.records(traces, given, settings));
    return new Gathers(traces, records, interval, lack.get());
  }

  /** A file whose headers make no survey can still be described and converted. */
  private static Optional<String> refusal(TraceSet traces) {
    try {
      traces.records();
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
  }

  OptionalDouble wantedInterval() {
    return settings
        .find(Keys.RECORD_INTERVAL)
        .map(OptionalDouble::of)
        .orElse(OptionalDouble.empty());
  }

  @Override
  public void close() {
    file.close();
  }
}
