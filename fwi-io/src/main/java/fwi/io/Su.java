package fwi.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import fwi.arrays.Axis;
import fwi.arrays.SampleType;
import fwi.arrays.Source;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seismic Unix: SEG-Y's traces as IEEE floats, with no file header and in either byte order. */
final class Su {
  /** Where SU's ntr, the number of traces, lies in a header. */
  static final int TRACE_COUNT = 204;

  private static final Traces.Facts FACTS = new Traces.Facts("", 0, false, false);
  private static final int SAMPLED_BYTES = 1 << 16;

  private Su() {}

  private static TraceLayout layout(Source source, ByteOrder order) {
    return new TraceLayout(source, 0, source.size(), TraceHeader.BYTES, SampleType.FLOAT32, order);
  }

  private static Stream<TraceLayout> bothOrders(Source source) {
    return Stream.of(layout(source, LITTLE_ENDIAN), layout(source, BIG_ENDIAN));
  }

  static boolean fits(Source source) {
    return sparse(source) && bothOrders(source).anyMatch(Su::sound);
  }

  /** Returns whether a second header follows the first where it should. */
  static boolean resembles(Source source) {
    return sparse(source)
        && bothOrders(source)
            .anyMatch(
                layout ->
                    source.size() > layout.stride(layout.firstCount()) + TraceHeader.BYTES
                        && layout.repeats(layout.firstCount()));
  }

  /** Most fields of a trace header are unused, which tells it from a run of samples. */
  private static boolean sparse(Source source) {
    ByteBuffer first = ByteBuffer.wrap(source.peek(0, TraceHeader.BYTES));
    return IntStream.range(0, first.limit() / 4).filter(i -> first.getInt(4 * i) == 0).count() >= 8;
  }

  private static boolean sound(TraceLayout layout) {
    int samples = layout.firstCount();
    return layout.fits(samples) && layout.repeats(samples);
  }

  static DataFile.Parts open(Source source, Hints hints, List<String> notes) {
    if (source.size() <= TraceHeader.BYTES) {
      throw source.fault("is truncated, or is not SU: it is too short for one trace.");
    }
    Optional<Integer> told = hints.get(Hints.SAMPLES);
    List<TraceLayout> allowed =
        hints
            .byteOrder()
            .map(order -> List.of(layout(source, order)))
            .orElseGet(() -> bothOrders(source).toList());
    List<TraceLayout> fitting =
        allowed.stream().filter(one -> told.map(one::fits).orElseGet(() -> sound(one))).toList();
    if (fitting.isEmpty()) {
      TraceLayout likelier =
          allowed.size() == 1 ? allowed.get(0) : tidier(source).orElse(allowed.get(0));
      Optional<long[]> starts = told.isPresent() ? Optional.empty() : likelier.walk();
      if (starts.isEmpty()) {
        throw likelier.misfit(told.orElse(likelier.firstCount()), hints);
      }
      notes.add("The traces differ in length, as their headers say.");
      return new DataFile.Parts(TraceFile.varying(likelier, FACTS, hints, starts.get()));
    }
    TraceLayout layout = fitting.size() == 1 ? fitting.get(0) : choose(source, hints, notes);
    TraceFile traces = TraceFile.fixed(layout, FACTS, hints, told.orElse(layout.firstCount()));
    ByteBuffer first = ByteBuffer.wrap(source.peek(0, TraceHeader.BYTES)).order(layout.order());
    int claimed = first.getInt(TRACE_COUNT);
    if (claimed > traces.shape()[0]) {
      // suwind and its kin leave this field stale, so it proves nothing.
      notes.add(
          "The header counts %s traces, and the file holds %s: it is truncated, or a part of another."
              .formatted(claimed, traces.shape()[0]));
    }
    return new DataFile.Parts(traces, List.of(axis(first, 0), axis(first, 1)));
  }

  private static Axis axis(ByteBuffer header, int number) {
    int at = TraceHeader.SU_AXES + 8 * number;
    double step = Decimals.widen(header.getFloat(at));
    // SEG-Y keeps integers here, which read as floats far below any real step.
    return step > 1e-13 && step < 1e6
        ? new Axis(step, Decimals.widen(header.getFloat(at + 4)), "", "")
        : Axis.UNKNOWN;
  }

  /** Both orders fit where the two bytes of the sample count are equal, as for 514 or 1028. */
  private static TraceLayout choose(Source source, Hints hints, List<String> notes) {
    TraceLayout layout =
        tidier(source)
            .orElseThrow(
                () ->
                    source.fault(
                        "reads equally well in both byte orders. Set %s to big or little."
                            .formatted(hints.key(Hints.BYTE_ORDER))));
    notes.add(
        "Both byte orders fit the file's size. Took the one that gives ordinary numbers; %s overrides it."
            .formatted(hints.key(Hints.BYTE_ORDER)));
    return layout;
  }

  /** Returns the layout in whose byte order the counters are small and the samples ordinary. */
  private static Optional<TraceLayout> tidier(Source source) {
    ByteBuffer bytes = ByteBuffer.wrap(source.peek(0, SAMPLED_BYTES));
    double lead = untidiness(bytes.order(BIG_ENDIAN)) - untidiness(bytes.order(LITTLE_ENDIAN));
    return Math.abs(lead) < 1
        ? Optional.empty()
        : Optional.of(layout(source, lead > 0 ? LITTLE_ENDIAN : BIG_ENDIAN));
  }

  private static double untidiness(ByteBuffer bytes) {
    int samples = Short.toUnsignedInt(bytes.getShort(TraceHeader.SAMPLES));
    int length = Math.min(bytes.limit() - TraceHeader.BYTES, 4 * samples);
    double counters =
        IntStream.of(
                TraceHeader.SEQUENCE, TraceHeader.RECORD, TraceHeader.CHANNEL, TraceHeader.OFFSET)
            .map(at -> Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(bytes.getInt(at))))
            .sum();
    ByteBuffer trace = bytes.slice(TraceHeader.BYTES, length).order(bytes.order());
    return 4 * counters + SampleType.FLOAT32.wildness(trace);
  }
}
