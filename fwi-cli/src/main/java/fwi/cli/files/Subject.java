package fwi.cli.files;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.engine.Notices;
import fwi.io.DataFile;
import fwi.io.Format;
import fwi.io.Geometry;
import fwi.io.Hints;
import fwi.io.ModelFile;
import fwi.io.NdArray;
import fwi.io.ShotRecord;
import fwi.io.TraceSet;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.Nearest;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import fwi.settings.input.FileHints;
import fwi.settings.input.Layout;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/** The file that {@code info} or {@code convert} works on, taken as a model or as gathers. */
final class Subject implements AutoCloseable {
  /** What a file holds. */
  enum Kind {
    MODEL,
    DATA
  }

  private static final String MODEL_KEYS = "model\\.(spacing|size|origin|file\\..*)";
  private static final String DATA_KEYS =
      "(sources|receivers|data\\.file)\\..*|geometry|record\\.interval";

  /** The keys that say how bytes are stored, and so leave the kind open. */
  private static final String NEUTRAL_KEYS = ".*\\.file\\.(format|type|byte-order|samples)";

  private final Settings settings;
  private final DataFile file;
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();
  private final Optional<int[]> size;
  private final Kind kind;
  private long unusable;

  Subject(Path path, List<String> arguments, Optional<Kind> told) {
    settings = checked(Settings.empty().withArguments(arguments));
    Optional<Kind> stated =
        told.or(() -> has(DATA_KEYS) ? Optional.of(Kind.DATA) : Optional.empty())
            .or(() -> has(MODEL_KEYS) ? Optional.of(Kind.MODEL) : Optional.empty());
    size = settings.setting(Keys.MODEL_SIZE).map(NumberLists::nodes);
    boolean asModel =
        settings.all().stream().anyMatch(s -> s.key().startsWith("model.file."))
            || stated.equals(Optional.of(Kind.MODEL));
    Hints hints = asModel ? FileHints.ofModels(settings) : FileHints.ofData(settings);
    file = DataFile.open(path, hints, size.map(n -> (long) n[0] * n[1]).orElse(0L));
    try {
      file.forEachLine(
          (line, number) -> {
            long before = range.getCount();
            Arrays.stream(line).filter(Double::isFinite).forEach(range);
            unusable += line.length - (range.getCount() - before);
          });
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
    boolean shaped =
        (file.shape().length == 2 && file.lineCount() > 1) || file.format() == Format.RAW;
    kind =
        stated.orElse(
            shaped && couldBeVelocities() && !file.hasSeismicHeaders() ? Kind.MODEL : Kind.DATA);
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
    return range;
  }

  /** Returns how many values are NaN or infinite. */
  long unusable() {
    return unusable;
  }

  /** Masks and gradients are models too, but have no unit to convert. */
  boolean couldBeVelocities() {
    return (range.getMin() > 0 && range.getMax() > 1)
        || settings.setting("model.file.units").isPresent();
  }

  ModelFile model() {
    ModelFile model = new ModelFile(file, FileHints.ofModels(settings), size);
    if (size.isPresent() && !Arrays.equals(size.get(), new int[] {model.nz(), model.nx()})) {
      throw settings
          .require(Keys.MODEL_SIZE)
          .error("the file has " + model.nz() + " x " + model.nx() + " nodes");
    }
    return model;
  }

  NdArray values(ModelFile model, UnaryOperator<double[]> column, UnaryOperator<double[]> row) {
    return couldBeVelocities() ? model.velocities(column, row) : model.values(column, row);
  }

  /** Returns the grid by the settings and then the headers, if either gives a spacing. */
  Optional<Grid> grid(ModelFile model) {
    Optional<Grid> stated = model.grid();
    Position origin =
        settings
            .setting(Keys.MODEL_ORIGIN)
            .map(NumberLists::pair)
            .map(zx -> Position.ofXz(zx[1], zx[0]))
            .or(() -> stated.map(Grid::origin))
            .orElse(Position.ofXz(0, 0));
    return settings
        .setting(Keys.MODEL_SPACING)
        .map(NumberLists::spacing)
        .map(step -> Grid.of(model.nz(), model.nx(), step[0], step[1]))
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
    TraceSet traces =
        TraceSet.of(file, FileHints.ofData(settings), given.map(Geometry::traceCount).orElse(0));
    OptionalDouble stated = traces.interval(wantedInterval());
    OptionalDouble interval = stated.isPresent() ? stated : wantedInterval();
    Optional<String> lack =
        given.isPresent() ? Optional.empty() : traces.lackOfGeometry().or(() -> refusal(traces));
    return new Gathers(
        traces,
        lack.isPresent() ? traces.numbered() : Layout.records(traces, given, settings),
        interval,
        lack);
  }

  /** A file that is no 2D line can still be described and converted. */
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
