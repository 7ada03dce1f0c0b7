package fwi.settings.input;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.PointSource;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.engine.Notices;
import fwi.io.Geometry;
import fwi.settings.Keys;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the sources of a geometry, and loads the wavelets that they name or bring along. */
final class SourceWavelets {
  /** In cells. Two sources that are closer are more likely one, with a slip in its position. */
  private static final double CLOSE = 0.1;

  private final Settings settings;
  private final Geometry geometry;
  private final Sampling record;
  private final Notices notices;

  /** By the name in the file, or by the wavelet that a program gave. */
  private final Map<Object, Wavelet> loaded = new HashMap<>();

  SourceWavelets(
      Settings settings, Geometry geometry, Sampling record, Grid grid, Notices notices) {
    this.settings = settings;
    this.geometry = geometry;
    this.record = record;
    this.notices = notices;
    List<Shot> several =
        geometry.shots().stream().filter(shot -> shot.sources().size() > 1).toList();
    if (!several.isEmpty()) {
      notices.note(
          "%d of the %d shots fire several sources at once."
              .formatted(several.size(), geometry.shots().size()));
    }
    double close = CLOSE * Math.min(grid.dx(), grid.dz());
    several.stream()
        .filter(
            shot ->
                shot.sources().stream()
                    .skip(1)
                    .anyMatch(other -> other.position().distanceTo(shot.source()) < close))
        .findFirst()
        .ifPresent(
            shot ->
                notices.warn(
                    "The shot at %s has a second source within %s m, and both fire. If they are one, give it the same position in every row."
                        .formatted(shot.source(), text(close, 3))));
  }

  /** Returns a shot with its wavelets, which are scaled and filtered like the common one. */
  Shot load(Shot shot) {
    List<PointSource> sources = shot.sources().stream().map(this::load).toList();
    return sources.equals(shot.sources()) ? shot : Recorded.withSources(shot, sources);
  }

  private PointSource load(PointSource source) {
    if (source.delay() >= record.length()) {
      throw new InputException(
          "The source at %s would fire after the record ends, at %s s. Give the delay in seconds."
              .formatted(source, text(record.length())));
    }
    String name = geometry.wavelets().get(source);
    if (name == null && source.wavelet().isEmpty()) {
      return source;
    } else if (Wavelets.isEstimated(settings)) {
      throw settings
          .require(Keys.WAVELET)
          .error(
              "the source at %s has a wavelet of its own. Remove the one or the other"
                  .formatted(source));
    } else if (name == null) {
      Wavelet given = source.wavelet().get();
      return source.withWavelet(loaded.computeIfAbsent(given, unused -> supplied(given, source)));
    }
    return source.withWavelet(loaded.computeIfAbsent(name, unused -> named(name)));
  }

  private Wavelet supplied(Wavelet wavelet, PointSource source) {
    Setting origin = Setting.of(Keys.WAVELET.name(), Supplied.IN_MEMORY, "the source at " + source);
    return Wavelets.ofSamples(wavelet, origin, settings, record);
  }

  private Wavelet named(String name) {
    Path table = settings.require(Keys.GEOMETRY).path();
    Setting cell =
        new Setting(
            Keys.WAVELET.name(),
            name,
            "a column of " + table,
            String.valueOf(table.getParent()),
            true);
    if (name.matches("(?i)ricker|(ricker[\\s:]*)?[-+]?[\\d.,]+(e[-+]?\\d+)?(\\s*hz)?")) {
      String hertz = name.replaceAll("(?i)ricker[\\s:]*|\\s*hz", "");
      Setting frequency =
          new Setting(Keys.WAVELET_FREQUENCY.name(), hertz, cell.origin(), cell.folder(), true);
      return Wavelets.ricker(hertz.isEmpty() ? settings : settings.with(frequency), record);
    }
    Wavelet read = WaveletFile.read(cell, Optional.empty(), settings, record, notices);
    return Wavelets.ofSamples(read, cell, settings, record);
  }
}
