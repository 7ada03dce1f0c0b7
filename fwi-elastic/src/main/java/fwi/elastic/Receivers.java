package fwi.elastic;

import fwi.api.Component;
import fwi.api.Shot;
import fwi.stepping.FieldScale;
import fwi.stepping.RecordFilter;
import fwi.stepping.Recorder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The hydrophones of a shot, or its geophones, which record half a step apart. */
final class Receivers {
  final boolean pressure;
  final Stations stations;
  final Recorder recorder;

  private final Shot shot;
  private final int[] traces;

  /** From each point's reading to its trace's unit. */
  private final double[] gains;

  /** The number by which the adjoint source was divided. */
  double peak;

  Receivers(
      Scheme scheme,
      Material material,
      Shot whole,
      boolean pressure,
      RecordFilter filter,
      Loops loops) {
    this.pressure = pressure;
    traces = traces(whole, pressure);
    shot = whole.select(traces);
    stations =
        new Stations(
            scheme,
            material,
            shot.receivers(),
            Arrays.stream(traces).mapToObj(whole::component).toList());
    recorder = new Recorder(filter, loops, stations.points);
    double cell = scheme.cell();
    double motion = scheme.timeAxis().dt() / (scheme.density() * cell * cell);
    gains = new double[traces.length];
    Arrays.setAll(gains, i -> pressure ? -1 / (2 * cell * stations.height(i)) : motion);
  }

  /** Returns which of a shot's traces are pressure, or which are not. */
  static int[] traces(Shot shot, boolean pressure) {
    return IntStream.range(0, shot.receivers().size())
        .filter(r -> (shot.component(r) == Component.PRESSURE) == pressure)
        .toArray();
  }

  /** Puts its traces among those of the whole shot, given the scale of the fields. */
  void gather(double scale, double[][] all) {
    double[][] own = recorder.gather(shot, scale * FieldScale.SCALE).traces();
    for (int i = 0; i < traces.length; i++) {
      all[traces[i]] = times(own[i], gains[i]);
    }
  }

  /** The transpose of {@link #gather}, without the scale. */
  void setAdjointSource(double[][] all) {
    double[][] own = new double[traces.length][];
    Arrays.setAll(own, i -> times(all[traces[i]], gains[i]));
    peak = recorder.setAdjointSource(own);
  }

  private static double[] times(double[] trace, double gain) {
    double[] scaled = new double[trace.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = gain * trace[k];
    }
    return scaled;
  }
}
