package fwi.stepping;

import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Sampling;
import fwi.api.Shot;

/** The way from the wavefield to a shot's gather, and its transpose. */
public final class Recorder {
  /** The one inner loop, which a solver's kernel brings. */
  public interface Combiner {
    /** Sets {@code sum} to the weighted sum of consecutive lines, the first at {@code at}. */
    void combine(float[] lines, int at, int width, float[] weights, float[] sum);
  }

  private final Combiner kernel;
  private final RecordFilter filter;
  private final Sampling record;
  private final Points receivers;

  /** The receivers' line at each frame; later, the adjoint source's at each record sample. */
  private float[] lines;

  public Recorder(RecordFilter filter, Combiner kernel, Points receivers) {
    this.filter = filter;
    this.kernel = kernel;
    this.receivers = receivers;
    record = filter.record();
    lines = zeros(filter.frames());
  }

  /** Adds a run's part to a frame's line, from its nodes at a place in an array. */
  public void record(int frame, OffGridPoints.Run run, float[] data, int from) {
    int to = line(frame) + run.offset();
    for (int i = 0; i < run.length(); i++) {
      lines[to + i] += run.weight() * data[from + i];
    }
  }

  /** Adds to one element of a frame's line. */
  public void record(int frame, int offset, float value) {
    lines[line(frame) + offset] += value;
  }

  /** Adds all that another recorder of the same receivers has recorded. */
  public void add(Recorder other) {
    for (int i = 0; i < lines.length; i++) {
      lines[i] += other.lines[i];
    }
  }

  /**
   * Returns the gather of sources that were divided by a peak, once all frames have been recorded.
   */
  public Gather gather(Shot shot, double peak) {
    double scale = peak / FieldScale.SCALE;
    double[][] traces = new double[receivers.points()][record.count()];
    float[] line = new float[receivers.length()];
    for (int k = 0; k < record.count(); k++) {
      RecordFilter.Weights frames = filter.framesOf(k);
      kernel.combine(lines, line(frames.first()), line.length, frames.values(), line);
      for (int r = 0; r < traces.length; r++) {
        double value = receivers.sample(r, line, 0);
        traces[r][k] = Math.abs(value) < FieldScale.SILENCE ? 0 : scale * value;
      }
    }
    return Gather.of(shot, record.interval(), traces);
  }

  /** Takes an adjoint source, and returns its peak, by which it is divided. */
  public double setAdjointSource(double[][] source) {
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
    lines = zeros(record.count());
    if (peak > 0) {
      for (int r = 0; r < source.length; r++) {
        for (int k = 0; k < record.count(); k++) {
          receivers.add(r, FieldScale.scaled(source[r][k] / peak), lines, line(k));
        }
      }
    }
    return peak;
  }

  /** Fills the line that the adjoint source injects at a step, or returns false if none. */
  public boolean emit(int step, float[] line) {
    RecordFilter.Weights samples = filter.samplesOf(step);
    kernel.combine(lines, line(samples.first()), line.length, samples.values(), line);
    return samples.values().length > 0;
  }

  /** Returns zeros for a line at each of some times. */
  private float[] zeros(int times) {
    if ((long) times * receivers.length() > Floats.MOST) {
      throw new InputException(
          "A shot of %d receivers at %d times has too many samples for one solver. Split it, or shorten the record."
              .formatted(receivers.points(), times));
    }
    return new float[line(times)];
  }

  private int line(int time) {
    return Floats.ALIGNED + time * receivers.length();
  }
}
