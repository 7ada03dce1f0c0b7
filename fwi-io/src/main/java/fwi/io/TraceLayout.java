package fwi.io;

import fwi.arrays.SampleType;
import fwi.arrays.Source;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Where the traces of a SEG-Y or SU file lie: between two bytes, each behind its headers. The
 * sample counts in real files are often stale, so each is tried against the file's size.
 */
record TraceLayout(
    Source source, long start, long end, int headerBytes, SampleType type, ByteOrder order) {
  private static final int PROBES = 9;

  long stride(int samples) {
    return headerBytes + (long) samples * type.bytes;
  }

  /** Returns whether traces of this length fill the space exactly. */
  boolean fits(int samples) {
    return samples > 0 && end > start && (end - start) % stride(samples) == 0;
  }

  /** Returns the sample count in the first trace's header, or 0. */
  int firstCount() {
    if (end - start < TraceHeader.BYTES) {
      return 0;
    }
    try (Source.Cursor cursor = source.cursor()) {
      return countAt(cursor, start);
    }
  }

  /** Returns the distinct counts in some of the headers, if traces have this length. */
  int[] probe(int samples) {
    long last = (end - start - TraceHeader.BYTES) / stride(samples);
    if (end - start < TraceHeader.BYTES) {
      return new int[0];
    }
    try (Source.Cursor cursor = source.cursor()) {
      return LongStream.concat(
              LongStream.of(Math.min(1, last)),
              LongStream.range(0, PROBES).map(i -> last * i / (PROBES - 1)))
          .mapToInt(trace -> countAt(cursor, start + trace * stride(samples)))
          .distinct()
          .toArray();
    }
  }

  /** Returns whether headers that give this length stand where it puts them. */
  boolean repeats(int samples) {
    return samples > 0 && Arrays.equals(probe(samples), new int[] {samples});
  }

  /** Returns where each trace starts, and the last ends, if their own counts lead to the end. */
  Optional<long[]> walk() {
    LongStream.Builder starts = LongStream.builder();
    long at = start;
    try (Source.Cursor cursor = source.cursor()) {
      while (at + headerBytes <= end) {
        int samples = countAt(cursor, at);
        if (samples == 0) {
          return Optional.empty();
        }
        starts.add(at);
        at += stride(samples);
      }
    }
    return at == end && end > start
        ? Optional.of(starts.add(at).build().toArray())
        : Optional.empty();
  }

  /** Returns the refusal for a file that traces of this length do not fill. */
  RuntimeException misfit(int samples, Hints hints) {
    if (end <= start) {
      return source.fault("holds no traces: it is empty, or truncated after its headers.");
    }
    String remedy = "Copy it again or, if its headers are wrong, set " + hints.key(Hints.SAMPLES);
    if (samples <= 0) {
      return source.fault("gives no number of samples that fits its size. " + remedy + ".");
    }
    return source.fault(
        "is %s or damaged: traces of %s samples take %s bytes each, and it holds %s whole traces and %s bytes more. %s."
            .formatted(
                endsInNoTrace(samples) ? "too long" : "truncated",
                samples,
                stride(samples),
                (end - start) / stride(samples),
                (end - start) % stride(samples),
                remedy));
  }

  /** Returns whether what follows the last whole trace is plainly not the start of another. */
  private boolean endsInNoTrace(int samples) {
    int left = (int) Math.min((end - start) % stride(samples), TraceHeader.BYTES);
    long at = end - (end - start) % stride(samples);
    byte[] tail = source.peek(at, left);
    byte[] first = source.peek(start, left);
    int count = TraceHeader.SAMPLES;
    return left >= count + 2
        ? !Arrays.equals(tail, count, count + 2, first, count, count + 2) && repeats(samples, at)
        : left >= 4 && Arrays.equals(tail, new byte[left]) && !Arrays.equals(tail, first);
  }

  private boolean repeats(int samples, long until) {
    return new TraceLayout(source, start, until, headerBytes, type, order).repeats(samples);
  }

  private int countAt(Source.Cursor cursor, long header) {
    return Short.toUnsignedInt(
        cursor.read(header + TraceHeader.SAMPLES, 2).order(order).getShort(0));
  }
}
