package fwi.settings.input;

import fwi.api.Position;
import fwi.api.Topography;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys that lay out sources or receivers: along a line, or on a grid with x the fastest. */
record StationKeys(
    Key<String> x,
    Key<String> y,
    Key<String> z,
    Key<Integer> count,
    Key<Integer> xCount,
    Key<Integer> yCount) {
  static final StationKeys SOURCES =
      new StationKeys(
          Keys.SOURCES_X,
          Keys.SOURCES_Y,
          Keys.SOURCES_Z,
          Keys.SOURCES_COUNT,
          Keys.SOURCES_X_COUNT,
          Keys.SOURCES_Y_COUNT);
  static final StationKeys RECEIVERS =
      new StationKeys(
          Keys.RECEIVERS_X,
          Keys.RECEIVERS_Y,
          Keys.RECEIVERS_Z,
          Keys.RECEIVERS_COUNT,
          Keys.RECEIVERS_X_COUNT,
          Keys.RECEIVERS_Y_COUNT);

  private static final Pattern SURFACE = Pattern.compile("(?i)surface(?:\\s*([-+])(.+))?");

  /** Returns a setting that only a 3D survey can have. */
  static Optional<Setting> firstAcross(Settings settings) {
    return Stream.of(SOURCES, RECEIVERS)
        .flatMap(keys -> Stream.<Key<?>>of(keys.y, keys.yCount))
        .flatMap(key -> settings.setting(key).stream())
        .findFirst();
  }

  List<Position> read(Settings settings) {
    boolean grid = settings.setting(xCount).or(() -> settings.setting(yCount)).isPresent();
    double[] xs = coordinates(settings, x, grid ? xCount : count);
    double[] ys =
        firstAcross(settings).isPresent()
            ? coordinates(settings, y, grid ? yCount : count)
            : new double[1];
    Optional<DoubleUnaryOperator> below = belowSurface(settings);
    double[] zs = below.isPresent() ? new double[1] : coordinates(settings, z, count);
    if (grid) {
      requireCount(settings, xCount, xs.length, x.name() + " gives");
      requireCount(settings, yCount, ys.length, y.name() + " gives");
      MemoryNeed.ofStations((double) xs.length * ys.length, xCount.name() + " or " + yCount.name());
    } else {
      requireEqual(settings, y, ys.length, xs.length, x.name());
    }
    int level = grid ? xs.length * ys.length : Math.max(xs.length, ys.length);
    requireEqual(
        settings,
        z,
        zs.length,
        level,
        grid ? "the grid" : xs.length == level ? x.name() : y.name());
    int points = Math.max(level, zs.length);
    requireCount(
        settings, count, points, grid ? "the grid has" : x.name() + " and " + z.name() + " give");
    // A list that is already immutable is shared by all shots, and not copied for each.
    return List.copyOf(
        IntStream.range(0, points)
            .mapToObj(
                i -> {
                  double along = xs[i % xs.length];
                  double depth =
                      below.isPresent() ? below.get().applyAsDouble(along) : zs[i % zs.length];
                  return Position.ofXyz(along, ys[(grid ? i / xs.length : i) % ys.length], depth);
                })
            .toList());
  }

  /** Returns the z at each x, if the key says "surface" or "surface + 2". */
  Optional<DoubleUnaryOperator> belowSurface(Settings settings) {
    Setting given = settings.require(z);
    Matcher parts = SURFACE.matcher(given.text());
    if (!parts.matches()) {
      return Optional.empty();
    } else if ("-".equals(parts.group(1))) {
      throw given.error(
          "that is in the air. z points down, so a buried point is at surface + its depth");
    }
    double depth = parts.group(2) == null ? 0 : Profile.length(given, parts.group(2));
    Topography surface =
        Surface.read(settings)
            .orElseThrow(() -> given.error("there is no model.topography to follow. Give a depth"));
    return Optional.of(at -> surface.z(at) + depth);
  }

  private static void requireEqual(
      Settings settings, Key<String> key, int values, int others, String other) {
    if (Math.min(values, others) > 1 && values != others) {
      throw settings
          .require(key)
          .error(
              "it has %d values, but %s has %d. Give one, or equally many"
                  .formatted(values, other, others));
    }
  }

  private static void requireCount(Settings settings, Key<Integer> key, int points, String what) {
    if (settings.find(key).orElse(points) != points) {
      throw settings
          .require(key)
          .error(
              "%s %d. Set the count to that or to none, or write a range as first..last"
                  .formatted(what, points));
    }
  }

  private static double[] coordinates(Settings settings, Key<String> key, Key<Integer> count) {
    Setting setting = settings.require(key);
    String[] ends = setting.text().split("\\.\\.", -1);
    if (ends.length == 1) {
      return NumberLists.list(setting);
    }
    if (ends.length > 2 || setting.text().contains("...")) {
      throw setting.error("write a range as first..last, with " + count.name());
    }
    double first = NumberLists.number(setting, ends[0]);
    double last = NumberLists.number(setting, ends[1]);
    int n = settings.get(count);
    return IntStream.range(0, n)
        .mapToDouble(i -> i == 0 ? first : first + (last - first) * i / (n - 1))
        .toArray();
  }
}
