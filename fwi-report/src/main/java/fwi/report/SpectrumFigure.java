package fwi.report;

import fwi.api.Fit;
import fwi.api.Gather;
import fwi.api.PointSource;
import fwi.api.Wavelet;
import fwi.report.plot.Chart;
import fwi.report.plot.Figure;
import fwi.report.plot.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The wavelet, the spectrum of the part of it that arrives, and the spectra of one shot's data.
 *
 * <p>What a source emits late in the record returns after the record's end. A filter that zeroes
 * Fourier bins puts its precursor there, so the wavelet as a whole lacks the frequencies that were
 * cut while the data hold them.
 */
final class SpectrumFigure {
  /** The foot of the logarithmic axes, in percent. */
  private static final double FLOOR = 0.1;

  /** A late part that reaches this much of the spectrum's peak is worth a sentence. */
  private static final double LEAK = 0.005;

  private SpectrumFigure() {}

  /** Returns the figure, given the fits by moment, of which there may be none. */
  static ReportFigure of(RunSetup setup, Map<String, SurveyFit> fits) {
    int main = fits.values().stream().mapToInt(fit -> fit.shown().get(0)).findFirst().orElse(0);
    PointSource first = setup.shots().get(main).sources().get(0);
    Wavelet signature = first.wavelet().orElse(setup.wavelet());
    double interval = signature.sampling().interval();
    double[] whole = signature.samples();
    double[] arriving = arriving(signature, setup.record().length() - first.delay());
    double[] late = new double[whole.length];
    Arrays.setAll(late, k -> whole[k] - arriving[k]);
    Spectrum source = Spectrum.of(interval, 0, arriving);
    boolean leaks = Spectrum.of(interval, 0, late).peak() > LEAK * source.peak();

    boolean estimated = "estimate".equalsIgnoreCase(setup.settings().get("wavelet"));
    String title = first.wavelet().isPresent() ? "Wavelet of shot " + (main + 1) : "Wavelet";
    double[] times = Chart.steps(whole.length, interval);
    Chart wavelet =
        new Chart(
            estimated ? "Wavelet before each shot's estimate" : title, "Time (s)", "Amplitude");
    if (leaks) {
      wavelet.curve("too late to arrive", 1, times, whole);
    }
    double upTo = 1.5 * source.band(0.1).max();
    Chart spectrum = chart("Spectrum of the wavelet that arrives", "% of its peak");
    add(spectrum, "", 0, source, source.peak(), upTo);
    List<Chart> panels =
        new ArrayList<>(
            List.of(wavelet.curve(leaks ? "arrives" : "", 0, times, arriving), spectrum));

    double low = source.band(1).min() / 5;
    StringBuilder caption = new StringBuilder(band("The wavelet that arrives is", source));
    caption.append(
        " It has %s of its peak at 0 Hz, and %s at %s."
            .formatted(
                percent(source.share(0)), percent(source.share(low)), Text.quantity(low, 2, "Hz")));
    if (leaks) {
      caption.append(
          " The source's last part returns only after the record ends, and cancels nothing. So"
              + " frequencies that a filter cut from the wavelet leak back into the data.");
    }
    SurveyFit start = fits.get("before");
    for (DataFit recorded : start == null ? List.<DataFit>of() : start.components()) {
      fits.forEach(
          (moment, fit) -> {
            Fit pair = fit.of(recorded.component()).orElseThrow().kept(main).fit();
            Spectrum observed = spectrum(pair.observed());
            String which = recorded.qualified("Spectra of shot " + (main + 1) + ", " + moment);
            Chart data = chart(which, "% of the observed peak");
            add(data, "observed", -1, observed, observed.peak(), upTo);
            add(data, "synthetic", 1, spectrum(pair.synthetic()), observed.peak(), upTo);
            panels.add(data);
            if (moment.equals("before")) {
              String subject = recorded.qualified(" The observed data");
              caption.append(band(subject + ", as the misfit first sees them, are", observed));
            }
          });
    }
    return new ReportFigure("spectrum", Figure.of(2, panels), caption.toString());
  }

  /**
   * Returns a wavelet faded out between half and three quarters of the way from its peak to the
   * record's end.
   */
  static double[] arriving(Wavelet wavelet, double recordLength) {
    double[] samples = wavelet.samples();
    int peak = 0;
    for (int k = 0; k < samples.length; k++) {
      peak = Math.abs(samples[k]) > Math.abs(samples[peak]) ? k : peak;
    }
    double rest = recordLength / wavelet.sampling().interval() - peak;
    return rest > 0 ? Spectrum.faded(samples, peak + 0.5 * rest, peak + 0.75 * rest) : samples;
  }

  private static Spectrum spectrum(Gather gather) {
    return Spectrum.of(gather.interval(), 0.15, gather.traces());
  }

  private static Chart chart(String title, String unit) {
    return new Chart(title, "Frequency (Hz)", "Amplitude (" + unit + ")")
        .logarithmic()
        .levels(FLOOR);
  }

  /** Adds a curve in a numbered colour, or in black if the number is negative. */
  private static void add(
      Chart chart, String name, int colour, Spectrum spectrum, double peak, double upTo) {
    double[] percent =
        new double[(int) Math.min(spectrum.amplitudes().length, upTo / spectrum.step() + 2)];
    Arrays.setAll(percent, bin -> Math.max(FLOOR, 100 * spectrum.amplitudes()[bin] / peak));
    double[] frequencies = Chart.steps(percent.length, spectrum.step());
    if (colour < 0) {
      chart.reference(name, frequencies, percent);
    } else {
      chart.curve(name, colour, frequencies, percent);
    }
  }

  private static String percent(double share) {
    return 100 * share < FLOOR ? "under " + FLOOR + "%" : Text.percent(share);
  }

  private static String band(String subject, Spectrum spectrum) {
    Range band = spectrum.band(0.1);
    return spectrum.peak() == 0
        ? subject + " silent."
        : "%s above a tenth of the peak amplitude from %s to %s."
            .formatted(
                subject, Text.quantity(band.min(), 2, "Hz"), Text.quantity(band.max(), 3, "Hz"));
  }
}
