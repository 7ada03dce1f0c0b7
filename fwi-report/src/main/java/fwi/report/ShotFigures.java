package fwi.report;

import fwi.api.Fit;
import fwi.api.Gather;
import fwi.report.plot.Chart;
import fwi.report.plot.Field;
import fwi.report.plot.Figure;
import fwi.report.plot.Panel;
import fwi.report.plot.Raster;
import fwi.report.plot.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The figures of one shot, counted from 0. A moment is "before" or "after". */
final class ShotFigures {
  private static final double UNCLIPPED = 0.99;

  private ShotFigures() {}

  static ReportFigure gathers(String name, int shot, String moment, DataFit fit) {
    Fit pair = fit.gathers(shot).orElseThrow();
    Gather shape = pair.observed();
    Field observed = Field.ofTraces(shape.traces());
    Field synthetic = Field.ofTraces(pair.synthetic().traces());
    boolean silent = observed.range().size() == 0;
    Scale scale = Scale.signed("Amplitude", UNCLIPPED, List.of(silent ? synthetic : observed));
    return new ReportFigure(
        name,
        Figure.of(
            Raster.of(fit.qualified("Observed, shot " + (shot + 1)), shape, observed, scale),
            Raster.of("Synthetic, " + moment, shape, synthetic, scale),
            Raster.of("Residual, " + moment, shape, synthetic.minus(observed), scale)),
        """
        The gathers %s the inversion, as the misfit sees them%s, on one scale. The residual \
        (synthetic less observed) is %s of the observed data in this shot, and %s over %s.%s\
        """
            .formatted(
                moment,
                fit.stage(),
                Text.percent(DataFit.residual(fit.traces(shot))),
                Text.percent(fit.residual()),
                Text.count(fit.shotCount(), "shot"),
                fit.which(shot)));
  }

  static ReportFigure interleaved(String name, int shot, Map<String, DataFit> fits) {
    List<Panel> panels = new ArrayList<>();
    fits.forEach(
        (moment, fit) ->
            panels.add(
                Raster.interleaved(
                    fit.qualified("Shot " + (shot + 1) + " interleaved, " + moment),
                    fit.gathers(shot).orElseThrow())));
    return new ReportFigure(
        name,
        Figure.of(2, panels),
        "Observed (obs) and synthetic (syn) traces in turn, each scaled to its own peak. An event"
            + " that fits runs on across the panels, and one that does not steps at their edges.");
  }

  static ReportFigure traces(String name, int shot, Map<String, DataFit> fits) {
    var first = fits.entrySet().iterator().next();
    int receiver = first.getValue().worstReceiver(shot);
    List<Panel> panels = new ArrayList<>();
    fits.forEach(
        (moment, fit) -> {
          Fit pair = fit.gathers(shot).orElseThrow();
          panels.add(
              new Chart(receiver(fit, shot, receiver) + ", " + moment, "Time (s)", "Amplitude")
                  .size(440, 160)
                  .reference("observed", times(pair), pair.observed().trace(receiver))
                  .curve("synthetic", times(pair), pair.synthetic().trace(receiver)));
        });
    return new ReportFigure(
        name,
        Figure.of(2, panels),
        "Of the traces above, the one that fitted worst " + first.getKey() + " the inversion.");
  }

  static ReportFigure adjointSource(DataFit fit, double[][] whole) {
    int shot = fit.shown().get(0);
    double[][] traces =
        Arrays.stream(fit.kept(shot).inShot()).mapToObj(r -> whole[r]).toArray(double[][]::new);
    Fit pair = fit.gathers(shot).orElseThrow();
    Field field = Field.ofTraces(traces);
    Scale scale = Scale.signed("Misfit per unit amplitude", UNCLIPPED, List.of(field));
    int receiver = fit.worstReceiver(shot);
    return new ReportFigure(
        "adjoint-source" + fit.suffix(),
        Figure.of(
            Raster.of(
                fit.qualified("Adjoint source, shot " + (shot + 1)), pair.observed(), field, scale),
            new Chart(receiver(fit, shot, receiver), "Time (s)", scale.label())
                .size(346, 300)
                .curve("", times(pair), traces[receiver])),
        "The derivative of the misfit by each synthetic sample, at the start.");
  }

  private static String receiver(DataFit fit, int shot, int shownTrace) {
    return fit.qualified("Receiver " + (fit.kept(shot).line()[shownTrace] + 1));
  }

  private static double[] times(Fit pair) {
    return Chart.steps(pair.observed().sampleCount(), pair.observed().interval());
  }
}
