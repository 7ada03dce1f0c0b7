package fwi.io;

import fwi.arrays.SampleType;
import fwi.arrays.Source;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;

/**
 * Catches IEEE floats that are labelled as IBM floats, and the reverse. Either reads without fault
 * as the other, to a plausible picture with wrong amplitudes. But the fraction of an IBM float
 * never starts with a zero hexadecimal digit, and in about one IEEE float of twelve those bits do.
 */
final class FloatCheck {
  private static final int TRACES = 32;
  private static final int SAMPLES = 4096;

  private FloatCheck() {}

  static void verify(TraceFile traces, Hints hints) {
    SampleType type = traces.layout().type();
    if (type != SampleType.IBM32 && type != SampleType.FLOAT32) {
      return;
    }
    Set<Integer> words = sample(traces);
    long loose = words.stream().filter(word -> (word & 0xf00000) == 0).count();
    long negative = words.stream().filter(word -> word < 0).count();
    long exponents = words.stream().map(word -> (word >> 24) & 0x7f).distinct().count();
    String problem = "";
    if (type == SampleType.IBM32 && loose >= 8 && 50 * loose > words.size()) {
      problem = "is labelled as IBM floats, but its samples look like IEEE floats.";
    } else if (type == SampleType.FLOAT32 && loose == 0 && negative >= 500 && exponents > 1) {
      problem = "is labelled as IEEE floats, but its samples look like IBM floats.";
    }
    if (!problem.isEmpty()) {
      throw traces
          .layout()
          .source()
          .fault(problem + " Set " + hints.key(Hints.TYPE) + " to float32 or ibm32.");
    }
  }

  /** Returns distinct samples, but for zeros and for the ends of IBM's range. */
  private static Set<Integer> sample(TraceFile traces) {
    Set<Integer> words = new HashSet<>();
    int count = traces.shape()[0];
    try (Source.Cursor cursor = traces.layout().source().cursor()) {
      for (int trace = 0; trace < count; trace += Math.max(1, count / TRACES)) {
        ByteBuffer bytes = traces.sampleBytes(cursor, trace, SAMPLES);
        while (bytes.hasRemaining()) {
          int word = bytes.getInt();
          if ((word & 0xffffff) != 0 && (word & 0x7f000000) != 0) {
            words.add(word);
          }
        }
      }
    }
    return words;
  }
}
