package fwi.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import fwi.api.InputException;
import fwi.arrays.Limits;
import fwi.arrays.SampleType;
import fwi.arrays.Source;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The file header of SEG-Y, revisions 0 to 2, and from it the places of the traces. */
final class Segy {
  static final int HEADER_BYTES = 3600;

  // Positions count from 0; the standard's byte numbers are one higher.
  static final int TRACES_PER_RECORD = 3212;
  static final int INTERVAL = 3216;
  static final int SAMPLES = 3220;
  static final int SAMPLE_CODE = 3224;
  static final int MEASUREMENT_SYSTEM = 3254;
  static final int EXTENDED_SAMPLES = 3268;
  static final int EXTENDED_INTERVAL = 3272;
  static final int ORDER_MARK = 3296;
  static final int REVISION = 3500;
  static final int FIXED_LENGTH = 3502;
  static final int TEXT_HEADERS = 3504;
  static final int EXTRA_TRACE_HEADERS = 3506;
  static final int TRACE_COUNT = 3512;
  static final int FIRST_TRACE = 3520;
  static final int TRAILERS = 3528;

  private static final int PAIRS_SWAPPED = 0x02010403;
  private static final int MAX_TEXT_HEADERS = 32767;
  private static final int MAX_EXTRA_TRACE_HEADERS = 1000;

  private final Source source;
  private final Hints hints;
  private final List<String> notes;
  private final ByteBuffer header;
  private final int revision;

  private Segy(Source source, Hints hints, List<String> notes) {
    if (source.size() < HEADER_BYTES) {
      throw source.fault(
          "is truncated, or is not SEG-Y: it has %s bytes, and the file header alone takes %s."
              .formatted(source.size(), HEADER_BYTES));
    }
    this.source = source;
    this.hints = hints;
    this.notes = notes;
    this.header = ByteBuffer.wrap(source.peek(0, HEADER_BYTES));
    if (header.getInt(ORDER_MARK) == PAIRS_SWAPPED) {
      throw source.fault("has its bytes swapped in pairs. Undo that with dd conv=swab.");
    }
    // Every sample code is below 256, so its zero byte shows the order.
    boolean little = header.get(SAMPLE_CODE) != 0 && header.get(SAMPLE_CODE + 1) == 0;
    header.order(hints.byteOrder().orElse(little ? LITTLE_ENDIAN : BIG_ENDIAN));
    // Some writers swap these two single bytes as if they were one number.
    int major = header.get(header.get(REVISION) == 0 ? REVISION + 1 : REVISION);
    this.revision = major == 1 || major == 2 ? major : 0;
  }

  static DataFile.Parts open(Source source, Hints hints, List<String> notes) {
    TraceFile traces = new Segy(source, hints, notes).traces();
    if (hints.type().isEmpty()) {
      FloatCheck.verify(traces, hints);
    }
    if (traces.garbled()) {
      notes.add(
          "The trace headers hold noise where the sample count belongs, so they are ignored.");
    }
    return new DataFile.Parts(
        traces,
        List.of(
            SegyText.axis(source, "Z"), SegyText.axis(source, "X"), SegyText.axis(source, "Y")));
  }

  /** Returns whether the file's headers account for its size. */
  static boolean fits(Source source, Hints hints) {
    try {
      return resembles(source)
          && new Segy(source, hints, new ArrayList<>()).traces().shape()[0] > 0;
    } catch (InputException e) {
      return false;
    }
  }

  /** Returns whether the file starts as SEG-Y does: with text or blanks, then a sample code. */
  static boolean resembles(Source source) {
    byte[] code = source.peek(SAMPLE_CODE, 2);
    String text = SegyText.decode(source.peek(0, 160)).replace('\0', ' ');
    boolean known =
        code.length == 2 && (code[0] == 0 || code[1] == 0) && type(code[0] + code[1]).isPresent();
    return known && SegyText.legible(text) > 0.4 && !Su.resembles(source);
  }

  private static Optional<SampleType> type(int code) {
    return Optional.ofNullable(
        switch (code) {
          case 1 -> SampleType.IBM32;
          case 2 -> SampleType.INT32;
          case 3 -> SampleType.INT16;
          case 5 -> SampleType.FLOAT32;
          case 6 -> SampleType.FLOAT64;
          case 7 -> SampleType.INT24;
          case 8 -> SampleType.INT8;
          case 9 -> SampleType.INT64;
          case 10 -> SampleType.UINT32;
          case 11 -> SampleType.UINT16;
          case 12 -> SampleType.UINT64;
          case 15 -> SampleType.UINT24;
          case 16 -> SampleType.UINT8;
          default -> null;
        });
  }

  private TraceFile traces() {
    int code = header.getShort(SAMPLE_CODE);
    SampleType type =
        hints
            .type()
            .or(() -> type(code))
            .orElseThrow(
                () ->
                    source.fault(
                        "is not SEG-Y that can be read: its sample format code (bytes 3225-3226) is %s. If only the code is wrong, set %s."
                            .formatted(code, hints.key(Hints.TYPE))));
    long start = firstTrace();
    TraceLayout layout =
        new TraceLayout(source, start, end(), traceHeaderBytes(), type, header.order());
    if (revision == 0 && start > HEADER_BYTES) {
      // Revision 0 leaves the count of text headers unassigned, so it may be noise.
      var plain =
          new TraceLayout(source, HEADER_BYTES, end(), TraceHeader.BYTES, type, header.order());
      if (plain.fits(samples()) && plain.repeats(samples())) {
        layout = plain;
      }
    }
    if (layout.start() > layout.end()) {
      throw source.fault(
          "is truncated or damaged: its header puts the first trace at byte %s, and it has %s bytes."
              .formatted(start, source.size()));
    }
    long claimed = revision == 2 ? header.getLong(TRACE_COUNT) : 0;
    if (claimed > 0 && claimed <= Limits.TRACES && header.getInt(TRAILERS) == -1) {
      long end = Math.min(source.size(), start + claimed * layout.stride(samples()));
      layout = new TraceLayout(source, start, end, layout.headerBytes(), type, header.order());
    }
    TraceFile traces = measure(layout);
    if (claimed != 0 && claimed != traces.shape()[0]) {
      throw source.fault(
          "is %s or damaged: its header claims %s traces, and it holds %s."
              .formatted(
                  claimed > 0 && claimed < traces.shape()[0] ? "too long" : "truncated",
                  Long.toUnsignedString(claimed),
                  traces.shape()[0]));
    }
    int ofData = header.getShort(TRACES_PER_RECORD);
    int perRecord = ofData + header.getShort(TRACES_PER_RECORD + 2);
    // segyio repeats the number of data traces as that of auxiliary ones.
    int count = traces.shape()[0];
    if (ofData > 1 && perRecord > 1 && count % perRecord != 0 && count % ofData != 0) {
      notes.add(
          "The file header gives %s traces a record, and there are %s in all. If all records are alike, some traces are missing or added."
              .formatted(perRecord, traces.shape()[0]));
    }
    return traces;
  }

  private TraceFile measure(TraceLayout layout) {
    double microseconds = Short.toUnsignedInt(header.getShort(INTERVAL));
    if (revision == 2 && header.getDouble(EXTENDED_INTERVAL) != 0) {
      microseconds = header.getDouble(EXTENDED_INTERVAL);
    }
    var facts =
        new Traces.Facts(
            "revision " + revision + ", ",
            microseconds / 1e6,
            header.getShort(MEASUREMENT_SYSTEM) == 2,
            true);
    int ofFile = samples();
    int ofTrace = layout.firstCount();
    boolean told = hints.get(Hints.SAMPLES).isPresent();
    String choice =
        "The file header gives %s samples a trace and the first trace header %s. Took %%s, which fits the file's size; %s overrides it."
            .formatted(ofFile, ofTrace, hints.key(Hints.SAMPLES));
    if (!told
        && ofTrace != ofFile
        && layout.fits(ofTrace)
        && layout.repeats(ofTrace)
        && !(layout.fits(ofFile)
            && layout.probe(ofFile).length == 1
            && layout.stride(ofTrace) > layout.stride(ofFile))) {
      notes.add(choice.formatted(ofTrace));
      return TraceFile.fixed(layout, facts, hints, ofTrace);
    }
    if (!told && ofTrace > 0 && layout.probe(ofFile > 0 ? ofFile : ofTrace).length > 1) {
      Optional<long[]> starts = layout.walk();
      if (starts.isPresent()) {
        notes.add("The traces differ in length, as their headers say.");
        return TraceFile.varying(layout, facts, hints, starts.get());
      }
    }
    // A cut can leave a size that the wrong count happens to divide.
    boolean cut =
        !told && ofTrace != ofFile && layout.repeats(ofTrace) && layout.probe(ofFile).length > 1;
    if (cut || !layout.fits(ofFile)) {
      throw layout.misfit(cut || ofFile == 0 ? ofTrace : ofFile, hints);
    }
    if (!told && ofTrace != ofFile) {
      notes.add(choice.formatted(ofFile));
    }
    return TraceFile.fixed(layout, facts, hints, ofFile);
  }

  private int samples() {
    int plain = Short.toUnsignedInt(header.getShort(SAMPLES));
    int extended = header.getInt(EXTENDED_SAMPLES);
    boolean extend =
        extended != 0 && (revision == 2 || (extended > 0 && (extended & 0xffff) == plain));
    int samples = hints.get(Hints.SAMPLES).orElse(extend ? extended : plain);
    if (samples < 0 || samples > Limits.SAMPLES_PER_TRACE) {
      throw source.fault(
          "claims %s samples a trace, and the limit is %s."
              .formatted(Integer.toUnsignedString(samples), Limits.SAMPLES_PER_TRACE));
    }
    return samples;
  }

  private long firstTrace() {
    if (revision == 2 && header.getLong(FIRST_TRACE) != 0) {
      long start = header.getLong(FIRST_TRACE);
      if (start < HEADER_BYTES) {
        throw source.fault("is damaged: its header puts the first trace at byte " + start + ".");
      }
      return start;
    }
    int count = header.getShort(TEXT_HEADERS);
    if (count != -1) {
      return HEADER_BYTES + (long) Math.max(0, count) * SegyText.BYTES;
    }
    for (long at = HEADER_BYTES, n = 0; n < MAX_TEXT_HEADERS; n++, at += SegyText.BYTES) {
      String text = SegyText.decode(source.peek(at, SegyText.BYTES)).replace('\0', ' ');
      if (text.replace(" ", "").toLowerCase(Locale.ROOT).contains("((seg:endtext))")) {
        return at + SegyText.BYTES;
      }
      if (SegyText.legible(text) < 0.5) {
        break;
      }
    }
    throw source.fault("is truncated or damaged: its text headers lack their ((SEG: EndText)).");
  }

  private long end() {
    long trailers = revision == 2 ? Math.max(0, header.getInt(TRAILERS)) : 0;
    return source.size() - trailers * SegyText.BYTES;
  }

  private int traceHeaderBytes() {
    // Revision 2.1 keeps the count in the first two of 2.0's four bytes, and segyio always does.
    int narrow = Short.toUnsignedInt(header.getShort(EXTRA_TRACE_HEADERS));
    boolean later = header.get(REVISION) == 2 && header.get(REVISION + 1) > 0;
    int extra = later || narrow > 0 ? narrow : header.getInt(EXTRA_TRACE_HEADERS);
    if (revision == 2 && (extra < 0 || extra > MAX_EXTRA_TRACE_HEADERS)) {
      throw source.fault(
          "claims %s extra headers for each trace, and the limit is %s."
              .formatted(Integer.toUnsignedString(extra), MAX_EXTRA_TRACE_HEADERS));
    }
    return TraceHeader.BYTES * (1 + (revision == 2 ? extra : 0));
  }
}
