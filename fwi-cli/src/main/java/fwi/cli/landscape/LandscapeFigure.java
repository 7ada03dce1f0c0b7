package fwi.cli.landscape;

import fwi.api.Gather;
import fwi.report.Text;
import fwi.report.plot.Chart;
import fwi.report.plot.Figure;
import fwi.report.plot.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Draws a landscape. Misfits have no common unit, so each is scaled by a range of its own. */
final class LandscapeFigure {
  private static final double WIDTH = 400;
  private static final double HEIGHT = 200;

  private LandscapeFigure() {}

  static Figure of(TestSignals signals, List<MisfitCurves> all) {
    Gather observed = signals.shifted(0);
    double[] times = Chart.steps(observed.sampleCount(), observed.interval());
    String late = "at a shift of " + Text.quantity(signals.adjointShift(), 3, "s");
    Chart pair =
        new Chart("Signals\n" + late, "Time (s)", "Amplitude")
            .reference("observed", times, observed.trace(0))
            .curve("synthetic", 7, times, signals.shifted(signals.adjointShift()).trace(0));
    List<Chart> charts = new ArrayList<>();
    for (Sweep sweep : Sweep.values()) {
      charts.add(chart(signals, sweep, all));
    }
    charts.add(pair);
    for (int i = 0; i < all.size(); i++) {
      MisfitCurves curves = all.get(i);
      charts.add(
          new Chart(
                  curves.name() + "\nadjoint source " + late,
                  "Time (s)",
                  "Misfit per unit amplitude")
              .curve("", i, times, curves.adjointSource()));
    }
    charts.forEach(chart -> chart.size(WIDTH, HEIGHT));
    return Figure.of(3, charts);
  }

  /**
   * Amplitude and noise keep the scale of the shift: a misfit that ignores them must look flat, not
   * have its rounding blown up to full height.
   */
  private static Chart chart(TestSignals signals, Sweep sweep, List<MisfitCurves> all) {
    boolean ownScale = sweep == Sweep.SHIFT || sweep == Sweep.DILATION;
    String note = ownScale ? "each scaled to its range" : "each scaled to its range in the shift";
    Chart chart = new Chart(sweep.title + "\n" + note, sweep.axis, "Misfit above a perfect match");
    for (MisfitCurves curves : all) {
      double[] shifts = curves.values(Sweep.SHIFT);
      Range range = Range.of(ownScale ? curves.values(sweep) : shifts);
      double match = shifts[shifts.length / 2];
      double[] values = scaled(curves.values(sweep), match, range.max() - range.min());
      chart.curve(curves.name(), signals.parameters(sweep), values);
    }
    return chart;
  }

  private static double[] scaled(double[] values, double zero, double unit) {
    return Arrays.stream(values).map(value -> (value - zero) / (unit > 0 ? unit : 1)).toArray();
  }
}
