package fwi.report;

import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Wavelet;
import fwi.report.DataFit.Pair;
import fwi.report.plot.Chart;
import fwi.report.plot.Colours;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Panel;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The figures of a run that show data. */
final class DataFigures {
  private static final double UNCLIPPED = 0.99;
  private static final double AUDIBLE = -20;

  /** Half a cycle is a third of the way out, where these colours turn from pale to strong. */
  private static final Scale CYCLES = new Scale("Lag (cycles)", Colours.THRESHOLD, -1.5, 1.5);

  private DataFigures() {}

  /** Returns a shot's gathers, with "before" or "after" as the moment. */
  static ReportFigure gathers(String moment, DataFit fit, Pair pair) {
    Gather shape = pair.observed();
    Field observed = Field.ofTraces(shape.traces());
    Field synthetic = Field.ofTraces(pair.synthetic().traces());
    boolean silent = observed.range().size() == 0;
    Scale scale = Scale.signed("Amplitude", UNCLIPPED, List.of(silent ? synthetic : observed));
    return new ReportFigure(
        "gathers-" + moment,
        Figure.of(
            Raster.of("Observed, shot " + (fit.shown() + 1), shape, observed, scale),
            Raster.of("Synthetic, " + moment, shape, synthetic, scale),
            Raster.of("Residual, " + moment, shape, synthetic.minus(observed), scale)),
        "The gathers "
            + moment
            + " the inversion, as the misfit sees them"
            + fit.stage()
            + ", on one scale. Over "
            + Text.count(fit.shotCount(), "shot")
            + " the residual"
            + " (synthetic less observed) is "
            + Text.percent(fit.residual())
            + " of the observed data.");
  }

  static ReportFigure traces(Pair before, @Nullable Pair after) {
    int receiver = worst(before);
    List<Panel> panels = new ArrayList<>();
    panels.add(overlay("Receiver " + (receiver + 1) + ", before", before, receiver));
    if (after != null) {
      panels.add(overlay("Receiver " + (receiver + 1) + ", after", after, receiver));
    }
    return new ReportFigure(
        "traces", Figure.of(2, panels), "The trace of that shot that fitted worst at the start.");
  }

  static ReportFigure adjointSource(DataFit fit, Pair pair, double[][] traces) {
    Field field = Field.ofTraces(traces);
    Scale scale = Scale.signed("Misfit per unit amplitude", UNCLIPPED, List.of(field));
    int receiver = worst(pair);
    return new ReportFigure(
        "adjoint-source",
        Figure.of(
            Raster.of("Adjoint source, shot " + (fit.shown() + 1), pair.observed(), field, scale),
            new Chart("Receiver " + (receiver + 1), "Time (s)", scale.label())
                .size(346, 300)
                .curve("", times(pair.observed()), traces[receiver])),
        "The derivative of the misfit by each synthetic sample, at the start.");
  }

  static ReportFigure gradient(Grid grid, double[] gradient) {
    Field field = Field.of(grid, gradient);
    Scale scale = Scale.signed("Misfit per m/s", 0.98, List.of(field));
    return new ReportFigure(
        "gradient",
        Figure.of(Raster.of("First gradient", grid, field, scale)),
        "The derivative of the misfit by each node's velocity, before preconditioning. It asks for"
            + " a higher velocity where it is blue, and a lower one where it is red.");
  }

  static ReportFigure cycleSkips(DataFit before, @Nullable DataFit after) {
    List<Panel> panels = new ArrayList<>(List.of(lags("Before", before)));
    if (after != null) {
      panels.add(lags("After", after));
    }
    return new ReportFigure(
        "cycle-skips",
        Figure.of(2, panels),
        "Strong colour marks traces whose strongest arrivals are over half a cycle from the observed"
            + " ones, where least squares pulls the wrong way: red if the synthetic is late, blue if"
            + " it is early. Grey is a trace that is silent, missing, or unlike the observed one at"
            + " every lag.");
  }

  static ReportFigure spectrum(RunSetup setup, @Nullable Pair pair) {
    Wavelet wavelet = setup.wavelet();
    boolean estimated = "estimate".equalsIgnoreCase(setup.settings().get("wavelet"));
    double interval = wavelet.sampling().interval();
    double[] samples = wavelet.samples();
    Spectrum source = Spectrum.of(new double[][] {samples}, interval, 0);
    Chart spectra = new Chart("Spectrum", "Frequency (Hz)", "Amplitude (dB)");
    double upTo = 1.1 * source.highest(-40);
    source.addTo(spectra, "wavelet", upTo);
    String caption = band("The wavelet is", source);
    if (pair != null) {
      Spectrum data = Spectrum.of(pair.observed().traces(), pair.observed().interval(), 0.15);
      data.addTo(spectra, "observed data", upTo);
      caption += " " + band("The observed data, as the misfit first sees them, are", data);
    }
    return new ReportFigure(
        "spectrum",
        Figure.of(
            new Chart(
                    estimated ? "Wavelet before each shot's estimate" : "Wavelet",
                    "Time (s)",
                    "Amplitude")
                .curve("", Chart.steps(samples.length, interval), samples),
            spectra),
        caption);
  }

  private static String band(String subject, Spectrum spectrum) {
    return Double.isNaN(spectrum.lowest(AUDIBLE))
        ? subject + " silent."
        : "%s above a tenth of the peak amplitude from %s to %s Hz."
            .formatted(
                subject,
                Text.number(Math.round(10 * spectrum.lowest(AUDIBLE)) / 10.0),
                Text.number(spectrum.highest(AUDIBLE)));
  }

  private static Raster lags(String moment, DataFit fit) {
    String title =
        Double.isNaN(fit.skipped())
            ? moment + "\nno trace has a lag to measure"
            : "%s: %s of the traces are cycle-skipped\nhalf a cycle is %s s%s"
                .formatted(
                    moment,
                    Text.percent(fit.skipped()),
                    Text.number(0.5 / fit.frequency()),
                    fit.stage());
    return Raster.ofTable(title, "Receiver", "Shot", fit.cycles(), CYCLES);
  }

  private static Chart overlay(String title, Pair pair, int receiver) {
    double[] times = times(pair.observed());
    return new Chart(title, "Time (s)", "Amplitude")
        .size(440, 160)
        .reference("observed", times, pair.observed().trace(receiver))
        .curve("synthetic", times, pair.synthetic().trace(receiver));
  }

  private static double[] times(Gather gather) {
    return Chart.steps(gather.sampleCount(), gather.interval());
  }

  private static int worst(Pair pair) {
    int worst = pair.observed().traceCount() / 2;
    double most = 0;
    for (int r = 0; r < pair.observed().traceCount(); r++) {
      double energy = DataFit.squaredDistance(pair.observed().trace(r), pair.synthetic().trace(r));
      if (energy > most) {
        most = energy;
        worst = r;
      }
    }
    return worst;
  }
}
