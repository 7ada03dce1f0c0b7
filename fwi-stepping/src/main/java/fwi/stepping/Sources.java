package fwi.stepping;

import fwi.api.PointSource;
import fwi.api.Shot;
import java.util.Arrays;
import java.util.List;

/** What the sources of one shot inject at each step, divided by the peak of the loudest. */
public final class Sources {
  /** The number by which the wavelets were divided. */
  public final double peak;

  private final Points points;
  private final TimeAxis.Signal[] signals;
  private final double[] gains;

  public Sources(Wavelets wavelets, TimeAxis axis, Shot shot, Points points) {
    List<PointSource> sources = shot.sources();
    this.points = points;
    List<WaveletSpectrum> spectra = sources.stream().map(wavelets::of).toList();
    peak = spectra.stream().mapToDouble(WaveletSpectrum::peak).max().orElseThrow();
    gains = spectra.stream().mapToDouble(s -> peak == 0 ? 0 : s.peak() / peak).toArray();
    signals = new TimeAxis.Signal[gains.length];
    Arrays.setAll(signals, i -> axis.signal(spectra.get(i), sources.get(i).delay()));
  }

  /** Fills the line that is injected at a step, or returns false if there is none. */
  public boolean emit(int step, float[] line) {
    Arrays.fill(line, 0);
    boolean any = false;
    for (int i = 0; i < signals.length; i++) {
      double value = gains[i] * signals[i].at(step);
      if (Math.abs(value) >= FieldScale.SILENCE) {
        points.add(i, value, line, 0);
        any = true;
      }
    }
    return any;
  }
}
