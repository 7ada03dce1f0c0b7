package fwi.strategy;

import fwi.api.Gather;
import fwi.api.Progress;
import fwi.api.Stage;
import fwi.api.Wavelet;
import fwi.dsp.AmplitudeSpectrum;
import fwi.dsp.Fourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The frequencies, in Hz, at which the median trace stands above the noise.
 *
 * @param level the amplitude at the lowest of them, as a part of the peak
 * @param noise the amplitude below the wavelet's band, as a part of the peak
 */
record UsableBand(double lowest, double dominant, double highest, double level, double noise) {
  private static final int SHOTS = 6;
  private static final int TRACES_IN_3D = 499;
  private static final double ABOVE_NOISE = 3.4;

  /** Where the wavelet is below this part of its peak, the data are taken for noise. */
  private static final double SILENT = 0.005;

  /** The top of the band is where the amplitude falls to this part of the peak. */
  private static final double TOP = 0.1;

  /** Lower frequencies would add stages, but hardly widen the basin for a usual start. */
  private static final double WIDEST_RATIO = 4;

  /**
   * Measures the observed data.
   *
   * @param weakest the least amplitude to use, as a part of the peak
   */
  static UsableBand measure(Progress progress, double weakest) {
    List<Integer> shots = Shots.spread(progress, SHOTS);
    double[] raw =
        medianSpectrum(
            shots.stream().map(shot -> sample(progress, progress.observed(shot))).toList());
    double[] kept =
        medianSpectrum(
            progress.measure(
                Stage.create(), progress.model(), shots, fit -> sample(progress, fit.observed())));
    double spacing = 0.5 / (raw.length * progress.record().interval());
    DoubleUnaryOperator wavelet = relativeSpectrum(progress.wavelet());

    // The wavelet's weight keeps the peak off swell noise and hum.
    int peak = 1;
    for (int bin = 1; bin < kept.length; bin++) {
      double weighted = kept[bin] * wavelet.applyAsDouble(bin * spacing);
      peak = weighted > kept[peak] * wavelet.applyAsDouble(peak * spacing) ? bin : peak;
    }
    peak = Math.min(peak, kept.length - 1);
    double[] quiet =
        IntStream.range(0, peak)
            .filter(bin -> bin == 0 || wavelet.applyAsDouble(bin * spacing) < SILENT)
            .mapToDouble(bin -> raw[bin])
            .toArray();
    double noise = raw[peak] > 0 ? median(quiet) / raw[peak] : 0;
    double level = Math.min(0.7, Math.max(weakest, ABOVE_NOISE * noise));

    int low = peak;
    while (low - 1 >= Math.max(1, peak / WIDEST_RATIO)
        && raw[low - 1] > level * raw[peak]
        && wavelet.applyAsDouble((low - 1) * spacing) > level / 2
        // What the user filters out is not dug up again.
        && kept[low - 1] * raw[peak] > 0.5 * raw[low - 1] * kept[peak]) {
      low--;
    }
    int high = peak;
    while (high + 1 < kept.length
        && kept[high + 1] > Math.max(TOP, level) * kept[peak]
        && wavelet.applyAsDouble((high + 1) * spacing) > TOP / 2) {
      high++;
    }
    return new UsableBand(
        (low - 0.5) * spacing, peak * spacing, (high + 0.5) * spacing, level, noise);
  }

  /** Keeps one component, and only some traces of a 3D shot, which may fill the memory. */
  private static Gather sample(Progress progress, Gather shot) {
    Gather gather = Shots.clearest(shot);
    int all = gather.traceCount();
    int count = progress.space().grid().is3d() ? Math.min(all, TRACES_IN_3D) : all;
    return gather.select(
        IntStream.range(0, count).map(i -> (int) ((long) i * all / count)).toArray());
  }

  private static DoubleUnaryOperator relativeSpectrum(Wavelet wavelet) {
    var spectrum = AmplitudeSpectrum.of(wavelet.sampling().interval(), wavelet.samples());
    double peak = spectrum.at(spectrum.band().dominant());
    return frequency -> spectrum.at(frequency) / peak;
  }

  /** Returns each bin's median amplitude over the live traces. */
  private static double[] medianSpectrum(List<Gather> gathers) {
    int samples = gathers.get(0).sampleCount();
    Fourier fourier = Fourier.padded(2 * samples);
    List<double[]> powers = new ArrayList<>();
    for (Gather gather : gathers) {
      for (double[] trace : gather.copyOfTraces()) {
        if (Arrays.stream(trace).anyMatch(sample -> sample != 0)) {
          powers.add(fourier.summedPower(fadedOut(trace)));
        }
      }
    }
    double[] spectrum = new double[fourier.size() / 2];
    Arrays.setAll(
        spectrum, bin -> Math.sqrt(median(powers.stream().mapToDouble(p -> p[bin]).toArray())));
    return spectrum;
  }

  /**
   * Tapers the last fifth of a trace in place, since a wave that is cut off has all frequencies.
   */
  static double[] fadedOut(double[] trace) {
    int length = trace.length / 5;
    for (int k = 0; k < length; k++) {
      double sine = StrictMath.sin(Math.PI / 2 * k / length);
      trace[trace.length - 1 - k] *= sine * sine;
    }
    return trace;
  }

  /** Sorts the values, and returns the middle one, or 0 if there is none. */
  static double median(double[] values) {
    Arrays.sort(values);
    return values.length == 0 ? 0 : values[values.length / 2];
  }
}
