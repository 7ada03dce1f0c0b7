package fwi.wave;

import fwi.api.PointSource;
import fwi.api.Shot;
import java.util.Arrays;
import java.util.List;

/** What the sources of one shot inject at each step, divided by the peak of the loudest. */
final class Sources {
  final OffGridPoints points;

  /** The number by which the wavelets were divided. */
  final double peak;

  private final TimeAxis.Signal[] signals;
  private final double[] gains;

  Sources(Scheme scheme, Shot shot) {
    List<PointSource> sources = shot.sources();
    points =
        new OffGridPoints(scheme.layout(), sources.stream().map(PointSource::position).toList());
    List<WaveletSpectrum> spectra = sources.stream().map(scheme.wavelets()::of).toList();
    peak = spectra.stream().mapToDouble(WaveletSpectrum::peak).max().orElseThrow();
    gains = spectra.stream().mapToDouble(s -> peak == 0 ? 0 : s.peak() / peak).toArray();
    signals = new TimeAxis.Signal[gains.length];
    Arrays.setAll(signals, i -> scheme.timeAxis().signal(spectra.get(i), sources.get(i).delay()));
  }

  /** Fills the line that is injected at a step, or returns false if there is none. */
  boolean emit(int step, float[] line) {
    Arrays.fill(line, 0);
    boolean any = false;
    for (int i = 0; i < signals.length; i++) {
      double value = gains[i] * signals[i].at(step);
      if (Math.abs(value) >= Kernel.SILENCE) {
        points.add(i, value, line, 0);
        any = true;
      }
    }
    return any;
  }
}
