package fwi.report;

import fwi.report.DataFit.Trace;
import fwi.report.plot.Chart;
import fwi.report.plot.Colours;
import fwi.report.plot.Figure;
import fwi.report.plot.Range;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The figures of the fit over all shots. Each takes the fits by moment, "before" and "after". */
final class DataFigures {
  private static final int OFFSET_BINS = 40;

  /** Half a cycle is a third of the way out, where these colours turn from pale to strong. */
  private static final Scale CYCLES = new Scale("Lag (cycles)", Colours.THRESHOLD, -1.5, 1.5);

  private DataFigures() {}

  static ReportFigure cycleSkips(String suffix, Map<String, DataFit> fits) {
    List<Raster> panels = new ArrayList<>();
    fits.forEach(
        (moment, fit) ->
            panels.add(
                Raster.ofTable(
                    title(moment, fit),
                    "Receiver",
                    fit.isSample() ? "Sampled shot" : "Shot",
                    fit.cycles(),
                    CYCLES)));
    return new ReportFigure(
        "cycle-skips" + suffix,
        Figure.of(2, panels),
        "Strong colour marks traces whose strongest arrivals are over half a cycle from the observed"
            + " ones, where least squares pulls the wrong way. Gold is a late synthetic, which needs"
            + " a faster model, and violet an early one. Grey is a trace that is silent, missing, or"
            + " unlike the observed one at every lag.");
  }

  static ReportFigure offsets(String suffix, Map<String, DataFit> fits) {
    Chart residuals =
        new Chart("Residual against offset", "Offset (m)", "Residual (% of observed)")
            .levels(0, 100);
    Chart lags = new Chart("Lag against offset", "Offset (m)", "Lag (cycles)").levels(-0.5, 0.5);
    int colour = 0;
    for (var moment : fits.entrySet()) {
      String name = moment.getKey();
      Collection<List<Trace>> bins = byOffset(moment.getValue().traces());
      double[] offsets =
          each(bins, bin -> bin.stream().mapToDouble(Trace::offset).average().orElseThrow());
      residuals.curve(name, colour, offsets, each(bins, bin -> 100 * DataFit.residual(bin)));
      lags.curve(name, colour, offsets, each(bins, bin -> lag(bin, 0.5)))
          .thinCurve(colour, offsets, each(bins, bin -> lag(bin, 0.1)))
          .thinCurve(colour++, offsets, each(bins, bin -> lag(bin, 0.9)));
    }
    return new ReportFigure(
        "offsets" + suffix,
        Figure.of(residuals, lags),
        "Over all shots. The lag is the median, and the thin curves hold four fifths of the traces."
            + " Beyond the dashed lines a trace is cycle-skipped; above them the model is too slow."
            + " A large residual with no lag points to amplitudes, the wavelet or noise.");
  }

  /** Returns the traces in equal ranges of offset, without the ranges that have none. */
  static Collection<List<Trace>> byOffset(List<Trace> traces) {
    Range range = Range.of(traces.stream().mapToDouble(Trace::offset).toArray());
    double width = Math.max(Double.MIN_NORMAL, (range.max() - range.min()) / (OFFSET_BINS - 1));
    return traces.stream()
        .collect(
            Collectors.groupingBy(
                trace -> Math.round((trace.offset() - range.min()) / width),
                TreeMap::new,
                Collectors.toList()))
        .values();
  }

  /** Returns a quantile of the lags, or NaN if no trace has one. */
  static double lag(List<Trace> traces, double share) {
    double[] lags = traces.stream().mapToDouble(Trace::cycles).filter(Double::isFinite).toArray();
    Arrays.sort(lags);
    return lags.length == 0 ? Double.NaN : lags[(int) Math.round(share * (lags.length - 1))];
  }

  private static double[] each(Collection<List<Trace>> bins, ToDoubleFunction<List<Trace>> value) {
    return bins.stream().mapToDouble(value).toArray();
  }

  private static String title(String moment, DataFit fit) {
    String when = moment.equals("before") ? "Before" : "After";
    return Double.isNaN(fit.skipped())
        ? when + "\nno trace has a lag to measure"
        : "%s: %s of the traces are cycle-skipped\nhalf a cycle is %s%s"
            .formatted(
                when,
                Text.percent(fit.skipped()),
                Text.quantity(0.5 / fit.frequency(), 3, "s"),
                fit.stage());
  }
}
