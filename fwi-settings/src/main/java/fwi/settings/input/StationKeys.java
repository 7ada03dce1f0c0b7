package fwi.settings.input;

import fwi.api.Position;
import fwi.settings.Key;
import fwi.settings.Keys;
import fwi.settings.NumberLists;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.util.List;
import java.util.stream.IntStream;

/** The three keys that lay out sources or receivers. */
record StationKeys(Key<String> x, Key<String> z, Key<Integer> count) {
  static final StationKeys SOURCES =
      new StationKeys(Keys.SOURCES_X, Keys.SOURCES_Z, Keys.SOURCES_COUNT);
  static final StationKeys RECEIVERS =
      new StationKeys(Keys.RECEIVERS_X, Keys.RECEIVERS_Z, Keys.RECEIVERS_COUNT);

  List<Position> read(Settings settings) {
    double[] xs = coordinates(settings, x);
    double[] zs = coordinates(settings, z);
    int points = Math.max(xs.length, zs.length);
    if (Math.min(xs.length, zs.length) > 1 && xs.length != zs.length) {
      throw settings
          .require(z)
          .error(
              "it has %d values, but %s has %d. Give one, or equally many"
                  .formatted(zs.length, x.name(), xs.length));
    }
    if (settings.find(count).orElse(points) != points) {
      throw settings
          .require(count)
          .error(
              "%s and %s give %d. Set the count to that or to none, or write a range as first..last"
                  .formatted(x.name(), z.name(), points));
    }
    return IntStream.range(0, points)
        .mapToObj(i -> Position.ofXz(xs[i % xs.length], zs[i % zs.length]))
        .toList();
  }

  private double[] coordinates(Settings settings, Key<String> key) {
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
