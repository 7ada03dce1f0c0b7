package fwi.io;

import fwi.arrays.Limits;
import fwi.arrays.SampleType;
import fwi.arrays.Source;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The traces of a SEG-Y or SU file. */
final class TraceFile implements Traces {
  private final TraceLayout layout;
  private final Facts facts;
  private final TraceHeader.Dialect dialect;
  private final long @Nullable [] starts;
  private final int count;
  private final int samples;
  private final boolean garbled;

  private TraceFile(
      TraceLayout layout, Facts facts, Hints hints, int samples, long @Nullable [] starts) {
    long traces =
        starts != null
            ? starts.length - 1
            : (layout.end() - layout.start()) / layout.stride(samples);
    if (traces > Limits.TRACES) {
      throw layout.source().fault("holds more than the limit of " + Limits.TRACES + " traces.");
    }
    this.layout = layout;
    this.facts = facts;
    this.dialect =
        new TraceHeader.Dialect(
            hints.get(Hints.COORDINATE_SCALAR), hints.get(Hints.ELEVATION_SCALAR), facts.segy());
    this.starts = starts;
    this.count = (int) traces;
    this.samples = samples;
    this.garbled =
        starts == null
            && Arrays.stream(layout.probe(samples)).filter(n -> n != 0 && n != samples).count() > 1;
  }

  static TraceFile fixed(TraceLayout layout, Facts facts, Hints hints, int samples) {
    return new TraceFile(layout, facts, hints, samples, null);
  }

  static TraceFile varying(TraceLayout layout, Facts facts, Hints hints, long[] starts) {
    long longest =
        IntStream.range(1, starts.length).mapToLong(i -> starts[i] - starts[i - 1]).max().orElse(0);
    int samples = (int) (longest - layout.headerBytes()) / layout.type().bytes;
    return new TraceFile(layout, facts, hints, samples, starts);
  }

  @Override
  public Facts facts() {
    return facts;
  }

  TraceLayout layout() {
    return layout;
  }

  /** Returns whether the trace headers hold noise, so that they are taken as empty. */
  boolean garbled() {
    return garbled;
  }

  @Override
  public int[] shape() {
    return new int[] {count, samples};
  }

  @Override
  public String encoding() {
    return facts.revision() + layout.type().describe(layout.order());
  }

  @Override
  public int recorded(int trace) {
    return (int) (start(trace + 1) - start(trace) - layout.headerBytes()) / layout.type().bytes;
  }

  private long start(int trace) {
    return starts != null ? starts[trace] : layout.start() + trace * layout.stride(samples);
  }

  @Override
  public double[][] read(int[] lines) {
    SampleType type = layout.type();
    Limits.requireMemory(
        layout.source().name(), lines.length + " traces", 16L * lines.length * samples);
    double[][] traces = new double[lines.length][samples];
    try (Source.Cursor cursor = layout.source().cursor()) {
      for (int i = 0; i < lines.length; i++) {
        ByteBuffer bytes = sampleBytes(cursor, lines[i], samples);
        for (int k = 0, length = bytes.limit() / type.bytes; k < length; k++) {
          traces[i][k] = type.get(bytes, k * type.bytes);
        }
      }
    }
    return traces;
  }

  ByteBuffer sampleBytes(Source.Cursor cursor, int trace, int most) {
    int length = Math.min(most, recorded(trace)) * layout.type().bytes;
    return cursor.read(start(trace) + layout.headerBytes(), length).order(layout.order());
  }

  @Override
  public List<TraceHeader> headers(int wanted) {
    Limits.requireMemory(
        layout.source().name(),
        "the index of " + wanted + " traces",
        (long) wanted * TraceSet.BYTES_A_TRACE);
    if (garbled) {
      return Collections.nCopies(wanted, TraceHeader.EMPTY);
    }
    int length = Math.min(layout.headerBytes(), 2 * TraceHeader.BYTES);
    try (Source.Cursor cursor = layout.source().cursor()) {
      return new HeaderList(
          wanted,
          trace ->
              TraceHeader.of(cursor.read(start(trace), length).order(layout.order()), dialect));
    }
  }
}
