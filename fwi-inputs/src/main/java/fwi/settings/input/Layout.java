package fwi.settings.input;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.api.Topography;
import fwi.engine.Notices;
import fwi.io.Geometry;
import fwi.io.ShotRecord;
import fwi.io.TraceSet;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Where the sources and receivers are: by a CSV file, by keys, or else by the trace headers. */
public final class Layout {
  /** The part of a cell by which a point may lie above the topography. */
  private static final double LIFT = 0.01;

  private Layout() {}

  /** Returns whether the settings describe the shots without any headers. */
  public static boolean isGiven(Settings settings) {
    return Stream.of(Keys.GEOMETRY, Keys.SOURCES_X, Keys.RECEIVERS_X)
        .anyMatch(key -> settings.setting(key).isPresent());
  }

  /** Refuses keys that do not fit the dimensions of the model. */
  static void requireDimensions(Grid grid, Settings settings) {
    Optional<Setting> across = StationKeys.firstAcross(settings);
    if (across.isPresent() && !grid.is3d()) {
      throw across
          .get()
          .error(
              "the model is 2D, with "
                  + grid
                  + ", and has no y. Remove this key, or give a 3D model");
    } else if (across.isEmpty()
        && grid.is3d()
        && isGiven(settings)
        && settings.setting(Keys.GEOMETRY).isEmpty()) {
      throw new InputException(
          "The model is 3D, with " + grid + ". Set sources.y and receivers.y.");
    }
  }

  /** Returns the shots that the settings describe, if they do. */
  public static Optional<Geometry> given(Settings settings, Notices notices) {
    return isGiven(settings)
        ? Optional.of(read(settings, Optional.empty(), notices))
        : Optional.empty();
  }

  static Geometry read(Settings settings, Optional<Grid> grid, Notices notices) {
    Optional<Setting> file = settings.setting(Keys.GEOMETRY);
    if (file.isEmpty()) {
      List<Position> receivers = StationKeys.RECEIVERS.read(settings);
      List<Position> sources = StationKeys.SOURCES.read(settings);
      MemoryNeed.ofSurvey(sources.size(), receivers.size());
      return Geometry.of(sources.stream().map(s -> Shot.of(s, receivers)).toList());
    }
    if (settings.all().stream()
        .anyMatch(s -> s.key().matches("(sources|receivers)\\.([xyz]|.*count)") && !s.isUnset())) {
      notices.warn("sources.* and receivers.* are ignored, because geometry is set.");
    }
    try {
      Path path = file.get().path();
      return grid.map(
              model -> Geometry.read(path, model.is3d(), note -> notices.warn(path + ": " + note)))
          .orElseGet(() -> Geometry.read(path));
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
    Function<Position, Position> source = depth(settings, StationKeys.SOURCES);
    Function<Position, Position> receiver = depth(settings, StationKeys.RECEIVERS);
    List<ShotRecord> records = new ArrayList<>();
    List<Position> stated = List.of();
    List<Position> moved = List.of();
    for (ShotRecord record : traces.records()) {
      // Shots into one spread go on sharing its list.
      if (!record.shot().receivers().equals(stated)) {
        stated = record.shot().receivers();
        moved = List.copyOf(stated.stream().map(receiver).toList());
      }
      records.add(
          new ShotRecord(Shot.of(source.apply(record.shot().source()), moved), record.traces()));
    }
    return records;
  }

  private static Function<Position, Position> depth(Settings settings, StationKeys keys) {
    Optional<Setting> given = settings.setting(keys.z());
    if (given.isEmpty()) {
      return Function.identity();
    }
    Optional<DoubleUnaryOperator> below = keys.belowSurface(settings);
    if (below.isPresent()) {
      return point -> Position.ofXz(point.x(), below.get().applyAsDouble(point.x()));
    }
    double[] z = NumberLists.list(given.get());
    if (z.length != 1) {
      throw given.get().error("with x from the trace headers, give one depth for all");
    }
    return point -> Position.ofXyz(point.x(), point.y(), z[0]);
  }

  /** Returns how far sources and receivers reach, in words. */
  public static String extent(Stream<Position> points) {
    var x = new DoubleSummaryStatistics();
    var y = new DoubleSummaryStatistics();
    var z = new DoubleSummaryStatistics();
    points.forEach(
        point -> {
          x.accept(point.x());
          y.accept(point.y());
          z.accept(point.z());
        });
    String across = y.getMin() < 0 || y.getMax() > 0 ? ", y = " + range(y) : "";
    return "x = " + range(x) + across + ", z = " + range(z) + " m";
  }

  private static String range(DoubleSummaryStatistics range) {
    return text(range.getMin())
        + (range.getMax() > range.getMin() ? " to " + text(range.getMax()) : "");
  }

  /** Refuses a point outside the model, and names the setting that put it there. */
  static void requireWithin(Grid grid, List<Shot> shots, Settings settings) {
    Optional<Topography> surface = Surface.read(settings);
    requireWithin(grid, surface, () -> Geometry.receivers(shots), StationKeys.RECEIVERS, settings);
    requireWithin(
        grid,
        surface,
        () -> shots.stream().flatMap(shot -> shot.sources().stream()).map(PointSource::position),
        StationKeys.SOURCES,
        settings);
  }

  private static void requireWithin(
      Grid grid,
      Optional<Topography> surface,
      Supplier<Stream<Position>> points,
      StationKeys stations,
      Settings settings) {
    // Headers round a position on the surface, and may lift it a little.
    Predicate<Position> aloft =
        p -> surface.isPresent() && p.z() < surface.get().z(p.x()) - LIFT * grid.dz();
    Position point = points.get().filter(aloft.or(p -> !grid.contains(p))).findFirst().orElse(null);
    if (point == null) {
      return;
    }
    boolean deep = grid.contains(Position.ofXyz(point.x(), point.y(), grid.z(0)));
    boolean aside = !deep && grid.contains(Position.ofXyz(point.x(), grid.y(0), grid.z(0)));
    Optional<Setting> typed =
        settings
            .setting(Keys.GEOMETRY)
            .or(() -> settings.setting(deep ? stations.z() : aside ? stations.y() : stations.x()));
    Function<String, InputException> fault =
        problem ->
            typed
                .or(() -> Inputs.firstData(settings))
                .map(given -> given.error(problem))
                .orElseGet(
                    () -> new InputException("In the shots that were given, " + problem + "."));
    if (grid.contains(point)) {
      throw fault.apply(
          "the point %s is in the air: model.topography has z = %s there. Move it down; %s = surface follows the ground"
              .formatted(point, text(surface.orElseThrow().z(point.x()), 6), stations.z().name()));
    } else if (aside && !grid.is3d()) {
      throw fault.apply(
          "the point %s has a y, but the model is 2D. Leave y out, or give a 3D model"
              .formatted(point));
    }
    String remedy =
        typed.isPresent()
            ? "Move it, or correct model.spacing or model.origin"
            : "The headers put the %s at %s. %s"
                .formatted(
                    stations.equals(StationKeys.SOURCES) ? "sources" : "receivers",
                    extent(points.get()),
                    deep && point.z() < 0
                        ? "If their elevations are depths, set data.file.elevations = down; else raise the model with model.origin, or set "
                            + stations.z().name()
                        : "Move the model there with model.origin, or enlarge it");
    throw fault.apply(
        "the point %s is outside the model, which spans x = %s to %s%s and z = %s to %s m. %s"
            .formatted(
                point,
                text(grid.x(0)),
                text(grid.x(grid.nx() - 1)),
                grid.is3d()
                    ? ", y = " + text(grid.y(0)) + " to " + text(grid.y(grid.ny() - 1))
                    : "",
                text(grid.z(0)),
                text(grid.z(grid.nz() - 1)),
                remedy));
  }
}
