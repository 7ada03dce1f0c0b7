package fwi.settings.input;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.engine.Notices;
import fwi.io.Geometry;
import fwi.io.ShotRecord;
import fwi.io.TraceSet;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Where the sources and receivers are: by a CSV file, by keys, or else by the trace headers. */
public final class Layout {
  private Layout() {}

  /** Returns whether the settings describe the shots without any headers. */
  public static boolean isGiven(Settings settings) {
    return Stream.of(Keys.GEOMETRY, Keys.SOURCES_X, Keys.RECEIVERS_X)
        .anyMatch(key -> settings.setting(key).isPresent());
  }

  /** Returns the shots that the settings describe, if they do. */
  public static Optional<Geometry> given(Settings settings, Notices notices) {
    return isGiven(settings) ? Optional.of(read(settings, notices)) : Optional.empty();
  }

  static Geometry read(Settings settings, Notices notices) {
    Optional<Setting> file = settings.setting(Keys.GEOMETRY);
    if (file.isEmpty()) {
      List<Position> receivers = StationKeys.RECEIVERS.read(settings);
      List<Position> sources = StationKeys.SOURCES.read(settings);
      MemoryNeed.ofSurvey(sources.size(), receivers.size());
      return Geometry.of(sources.stream().map(s -> Shot.of(s, receivers)).toList());
    }
    if (settings.all().stream()
        .anyMatch(s -> s.key().matches("(sources|receivers)\\..*") && !s.isUnset())) {
      notices.warn("sources.* and receivers.* are ignored, because geometry is set.");
    }
    try {
      return Geometry.read(file.get().path());
    } catch (InputException e) {
      throw file.get().error(e);
    }
  }

  /** Gives each trace its shot. Without other keys, sources.z and receivers.z replace depths. */
  public static List<ShotRecord> records(
      TraceSet traces, Optional<Geometry> given, Settings settings) {
    if (given.isPresent()) {
      return traces.records(given.get());
    }
    Function<Position, Position> source = depth(settings, Keys.SOURCES_Z);
    Function<Position, Position> receiver = depth(settings, Keys.RECEIVERS_Z);
    return traces.records().stream()
        .map(
            record ->
                new ShotRecord(
                    Shot.of(
                        source.apply(record.shot().source()),
                        record.shot().receivers().stream().map(receiver).toList()),
                    record.traces()))
        .toList();
  }

  private static Function<Position, Position> depth(Settings settings, Key<String> key) {
    Optional<Setting> given = settings.setting(key);
    if (given.isEmpty()) {
      return Function.identity();
    }
    double[] z = NumberLists.list(given.get());
    if (z.length != 1) {
      throw given.get().error("with x from the trace headers, give one depth for all");
    }
    return point -> Position.ofXz(point.x(), z[0]);
  }

  /** Returns how far sources and receivers reach, in words. */
  public static String extent(Stream<Position> points) {
    List<Position> all = points.toList();
    return "x = "
        + range(all.stream().map(Position::x))
        + ", z = "
        + range(all.stream().map(Position::z))
        + " m";
  }

  private static String range(Stream<Double> values) {
    var range = values.mapToDouble(value -> value).summaryStatistics();
    return text(range.getMin())
        + (range.getMax() > range.getMin() ? " to " + text(range.getMax()) : "");
  }

  /** Refuses a point outside the model, and names the setting that put it there. */
  static void requireWithin(Grid grid, List<Shot> shots, Settings settings) {
    requireWithin(
        grid,
        shots.stream()
            .map(Shot::receivers)
            .filter(Collections.newSetFromMap(new IdentityHashMap<>())::add)
            .flatMap(List::stream)
            .toList(),
        StationKeys.RECEIVERS,
        settings);
    requireWithin(
        grid,
        shots.stream().flatMap(shot -> shot.sources().stream()).map(PointSource::position).toList(),
        StationKeys.SOURCES,
        settings);
  }

  private static void requireWithin(
      Grid grid, List<Position> points, StationKeys stations, Settings settings) {
    Position point = points.stream().filter(p -> !grid.contains(p)).findFirst().orElse(null);
    if (point == null) {
      return;
    }
    boolean deep = grid.contains(Position.ofXz(point.x(), grid.z(0)));
    Optional<Setting> typed =
        settings
            .setting(Keys.GEOMETRY)
            .or(() -> settings.setting(deep ? stations.z() : stations.x()));
    String remedy =
        typed.isPresent()
            ? "Move it, or correct model.spacing or model.origin"
            : "The headers put the %s at %s. %s"
                .formatted(
                    stations.equals(StationKeys.SOURCES) ? "sources" : "receivers",
                    extent(points.stream()),
                    deep && point.z() < 0
                        ? "If their elevations are depths, set data.file.elevations = down; else raise the model with model.origin, or set "
                            + stations.z().name()
                        : "Move the model there with model.origin, or enlarge it");
    throw typed
        .orElseGet(() -> settings.require(Keys.DATA_OBSERVED))
        .error(
            "the point %s is outside the model, which spans x = %s to %s and z = %s to %s m. %s"
                .formatted(
                    point,
                    text(grid.x(0)),
                    text(grid.x(grid.nx() - 1)),
                    text(grid.z(0)),
                    text(grid.z(grid.nz() - 1)),
                    remedy));
  }
}
