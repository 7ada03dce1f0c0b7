package fwi.wave;

import fwi.api.Gather;
import fwi.api.Sampling;
import fwi.api.Shot;

/** The way from the wavefield to a shot's gather, and its transpose. */
final class Recorder {
  final OffGridPoints receivers;

  private final Scheme scheme;
  private final Kernel kernel;
  private final RecordFilter filter;
  private final Workspace space;
  private final Sampling record;

  /** The receivers' line at each frame; later, the adjoint source's at each record sample. */
  private float[] lines;

  Recorder(SharedOperators operators, Workspace space, OffGridPoints receivers) {
    this.space = space;
    this.receivers = receivers;
    scheme = operators.scheme();
    kernel = operators.kernel();
    filter = operators.filter();
    record = scheme.setup().record();
    lines = space.lines(scheme.timeAxis().frames(), receivers);
  }

  /** Adds a strip's part to a frame's line, from the field at a place in the workspace. */
  void record(int frame, int strip, int field) {
    float[] data = space.data;
    for (OffGridPoints.Run run : receivers.runs(strip)) {
      int from = field + scheme.layout().node(run.row(), run.column());
      int to = line(frame) + run.offset();
      for (int i = 0; i < run.length(); i++) {
        lines[to + i] += run.weight() * data[from + i];
      }
    }
  }

  /**
   * Returns the gather of sources that were divided by a peak, once all frames have been recorded.
   */
  Gather gather(Shot shot, double peak) {
    double scale = peak / Kernel.SCALE;
    double[][] traces = new double[receivers.points()][record.count()];
    float[] line = new float[receivers.length()];
    for (int k = 0; k < record.count(); k++) {
      RecordFilter.Weights frames = filter.framesOf(k);
      kernel.combine(lines, line(frames.first()), line.length, frames.values(), line);
      for (int r = 0; r < traces.length; r++) {
        double value = receivers.sample(r, line, 0);
        traces[r][k] = Math.abs(value) < Kernel.SILENCE ? 0 : scale * value;
      }
    }
    return Gather.of(shot, record.interval(), traces);
  }

  /** Takes an adjoint source, and returns its peak, by which it is divided. */
  double setAdjointSource(double[][] source) {
    double peak = 0;
    for (double[] trace : source) {
      if (source.length != receivers.points() || trace.length != record.count()) {
        throw new IllegalArgumentException(
            "The adjoint source has %d traces of %d samples, but the gather has %d of %d"
                .formatted(source.length, trace.length, receivers.points(), record.count()));
      }
      for (double sample : trace) {
        // Math.max would make each sample wait for the last.
        if (Math.abs(sample) > peak || Double.isNaN(sample)) {
          peak = Math.abs(sample);
        }
      }
    }
    lines = space.lines(record.count(), receivers);
    if (peak > 0) {
      for (int r = 0; r < source.length; r++) {
        for (int k = 0; k < record.count(); k++) {
          receivers.add(r, Kernel.scaled(source[r][k] / peak), lines, line(k));
        }
      }
    }
    return peak;
  }

  /** Fills the line that the adjoint source injects at a step, or returns false if none. */
  boolean emit(int step, float[] line) {
    RecordFilter.Weights samples = filter.samplesOf(step);
    kernel.combine(lines, line(samples.first()), line.length, samples.values(), line);
    return samples.values().length > 0;
  }

  private int line(int time) {
    return Workspace.ALIGNED + time * receivers.length();
  }
}
