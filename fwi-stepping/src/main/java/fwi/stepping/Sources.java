package fwi.stepping;

import fwi.api.PointSource;
import fwi.api.Shot;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** What the sources of one shot inject at each step, divided by the peak of the loudest. */
public final class Sources {
  /** The number by which the wavelets were divided. */
  public final double peak;

  private final Points points;
  private final TimeAxis.Signal[] signals;
  private final double[] gains;

  public Sources(Wavelets wavelets, TimeAxis axis, Shot shot, Points points) {
    this(wavelets, axis, shot, points, (source, signal) -> signal);
  }

  /** Takes what turns the wavelet of each source, by its index, into what it injects. */
  public Sources(
      Wavelets wavelets,
      TimeAxis axis,
      Shot shot,
      Points points,
      BiFunction<Integer, TimeAxis.Signal, TimeAxis.Signal> shape) {
    List<PointSource> sources = shot.sources();
    this.points = points;
    List<WaveletSpectrum> spectra = sources.stream().map(wavelets::of).toList();
    peak = spectra.stream().mapToDouble(WaveletSpectrum::peak).max().orElseThrow();
    gains = spectra.stream().mapToDouble(s -> peak == 0 ? 0 : s.peak() / peak).toArray();
    signals = new TimeAxis.Signal[gains.length];
    Arrays.setAll(
        signals, i -> shape.apply(i, axis.signal(spectra.get(i), sources.get(i).delay())));
  }

  /** Returns what one source injects at a step. */
  public double value(int source, int step) {
    return gains[source] * signals[source].at(step);
  }

  /** Fills the line that is injected at a step, or returns false if there is none. */
  public boolean emit(int step, float[] line) {
    Arrays.fill(line, 0);
    boolean any = false;
    for (int i = 0; i < signals.length; i++) {
      double value = value(i, step);
      if (Math.abs(value) >= FieldScale.SILENCE) {
        points.add(i, value, line, 0);
        any = true;
      }
    }
    return any;
  }
}
