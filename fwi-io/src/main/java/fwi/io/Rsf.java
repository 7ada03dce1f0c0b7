package fwi.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import fwi.arrays.Axis;
import fwi.arrays.Block;
import fwi.arrays.Content;
import fwi.arrays.Limits;
import fwi.arrays.NdArray;
import fwi.arrays.SampleType;
import fwi.arrays.Sink;
import fwi.arrays.Source;
import fwi.arrays.Table;
import fwi.arrays.TextFiles;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The format of Madagascar and SEPlib: a text header of key=value pairs, of which the last of each
 * key counts. The numbers follow it behind a mark, or lie in the file that the key "in" names.
 */
final class Rsf {
  private static final String MARK = "\f\f\u0004";
  private static final int MAX_AXES = 9;

  /** Floats in the wrong byte order lie some 64 powers of two from 1, and faint waves some 30. */
  private static final double SWAPPED_WILDNESS = 25;

  private static final Pattern PAIR =
      Pattern.compile("(?<!\\S)(\\w++)=(?:\"([^\"\\n]*+)\"|'([^'\\n]*+)'|(\\S++))");

  private final Source source;
  private final Map<String, String> pairs = new HashMap<>();

  /** Where the numbers start in a single file, or else -1. */
  private final int inline;

  private final boolean textual;

  private Rsf(Source source) {
    this.source = source;
    byte[] head = source.peek(0, Limits.HEADER_BYTES);
    int mark = new String(head, ISO_8859_1).indexOf(MARK);
    this.inline = mark < 0 ? -1 : mark + MARK.length();
    byte[] text = mark < 0 ? head : Arrays.copyOf(head, mark);
    this.textual = TextFiles.isText(text);
    Matcher pair = PAIR.matcher(new String(text, UTF_8).replace("\uFEFF", ""));
    while (textual && pair.find()) {
      int group = pair.group(2) != null ? 2 : pair.group(3) != null ? 3 : 4;
      pairs.put(pair.group(1), pair.group(group));
    }
  }

  static boolean marks(Source source) {
    if (!TextFiles.isText(source.peek(0, 8))) {
      return false;
    }
    Rsf header = new Rsf(source);
    return header.pairs.containsKey("n1") && (header.pairs.containsKey("in") || header.inline >= 0);
  }

  static DataFile.Parts open(Source source, Hints hints, List<String> notes) {
    return new Rsf(source).parts(hints, notes);
  }

  private DataFile.Parts parts(Hints hints, List<String> notes) {
    if (!textual || !pairs.containsKey("n1")) {
      throw source.fault("is not an RSF header, or is truncated: it gives no n1.");
    }
    int rank = MAX_AXES;
    while (rank > 1 && length(rank) == 1) {
      rank--;
    }
    int[] shape = new int[rank];
    List<Axis> axes = new ArrayList<>();
    for (int n = 1; n <= rank; n++) {
      shape[rank - n] = length(n);
      axes.add(
          new Axis(
              number("d" + n, Double.NaN),
              number("o" + n, 0),
              pairs.getOrDefault("unit" + n, ""),
              pairs.getOrDefault("label" + n, "")));
    }
    String in = pairs.getOrDefault("in", "stdin");
    if (in.equals("stdin")) {
      if (inline < 0) {
        throw source.fault("is truncated: it neither holds its numbers nor names their file.");
      }
      return new DataFile.Parts(content(source, inline, shape, hints, notes), axes);
    }
    Source binary = source.closing(Source.open(binary(in)));
    return new DataFile.Parts(content(binary, 0, shape, hints, notes), axes);
  }

  /** A pair that was copied from another machine still names the old folder. */
  private Path binary(String in) {
    String last = in.substring(Math.max(in.lastIndexOf('/'), in.lastIndexOf('\\')) + 1);
    try {
      return Stream.of(in, last, last + ".gz")
          .map(source.name()::resolveSibling)
          .filter(Files::isRegularFile)
          .findFirst()
          .orElseThrow(
              () ->
                  source.fault(
                      "keeps its numbers in %s, which does not exist. Put that file beside it."
                          .formatted(in)));
    } catch (InvalidPathException e) {
      throw source.fault("is damaged: in=" + in + " is no file name.");
    }
  }

  private Content content(Source data, int start, int[] shape, Hints hints, List<String> notes) {
    String byDefault =
        switch (pairs.getOrDefault("esize", "4")) {
          case "0" -> "ascii_float";
          case "1" -> "xdr_byte";
          case "8" -> "xdr_complex";
          default -> "xdr_float";
        };
    String format = pairs.getOrDefault("data_format", byDefault);
    if (format.matches("ascii_(float|double|int|short|long)")) {
      return ascii(data, start, shape);
    }
    SampleType type =
        switch (format.replaceFirst("^(native|xdr)_", "_")) {
          case "_float" -> SampleType.FLOAT32;
          case "_double" -> SampleType.FLOAT64;
          case "_long" -> SampleType.INT64;
          case "_int" -> SampleType.INT32;
          case "_short" -> SampleType.INT16;
          case "_char" -> SampleType.INT8;
          case "_uchar", "_byte" -> SampleType.UINT8;
          default ->
              throw source.fault(
                  "has data_format=%s, and only real numbers can be read.".formatted(format));
        };
    if (number("esize", type.bytes) != type.bytes) {
      throw source.fault(
          "has esize=%s, which does not fit %s.".formatted(pairs.get("esize"), format));
    }
    // "native" is the order of whichever machine wrote it, and a header typed by hand names none.
    boolean big = format.startsWith("xdr");
    boolean certain = type.whole() || (big && pairs.containsKey("data_format"));
    if (!certain
        && hints.byteOrder().isEmpty()
        && (big ? 1 : -1) * Raw.wilderIfBig(data, start, type) > SWAPPED_WILDNESS) {
      big = !big;
      notes.add(
          "The numbers make sense only as %s-endian, and are read so; %s overrides it."
              .formatted(big ? "big" : "little", hints.key(Hints.BYTE_ORDER)));
    }
    ByteOrder order =
        hints.byteOrder().orElse(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    return new Block(data, start, data.size(), type, order, shape);
  }

  private static Content ascii(Source data, int start, int[] shape) {
    if (data.size() > Limits.TEXT_BYTES) {
      throw data.fault("is larger than the limit for text, " + Limits.TEXT_BYTES + " bytes.");
    }
    Limits.requireMemory(data.name(), "its text", 12 * data.size());
    String text = new String(data.peek(start, (int) data.size()), ISO_8859_1).strip();
    double[] values =
        Pattern.compile("\\s+")
            .splitAsStream(text)
            .mapToDouble(
                word ->
                    Table.plainNumber(word)
                        .orElseThrow(
                            () -> data.fault("holds '%.20s' among its numbers.".formatted(word))))
            .toArray();
    if (NdArray.count(shape) != values.length) {
      throw data.fault(
          "is %s, or its header is wrong: it holds %s values, not %s."
              .formatted(
                  values.length < NdArray.count(shape) ? "truncated" : "too long",
                  values.length,
                  NdArray.text(shape)));
    }
    return new Content.InMemory(new NdArray(shape, values), "numbers as text");
  }

  private int length(int axis) {
    double length = number("n" + axis, 1);
    if (length < 1 || length > Limits.VALUES_IN_MEMORY || length != Math.rint(length)) {
      throw source.fault(
          "claims n%s=%s, and a length is a whole number from 1 to the limit of %s."
              .formatted(axis, pairs.get("n" + axis), Limits.VALUES_IN_MEMORY));
    }
    return (int) length;
  }

  private double number(String key, double byDefault) {
    String text = pairs.get(key);
    return text == null
        ? byDefault
        : Table.plainNumber(text)
            .orElseThrow(() -> source.fault("has %s=%s, which is no number.".formatted(key, text)));
  }

  /** Writes a pair, the numbers in NAME@, or a single file if it is to be gzipped. */
  static void write(Path file, int[] shape, List<Axis> axes, Sink.Content floats)
      throws IOException {
    StringBuilder header = new StringBuilder("fwi\n");
    for (int n = 1; n <= shape.length; n++) {
      header.append("\tn" + n + "=" + shape[shape.length - n]);
      Axis axis = n <= axes.size() ? axes.get(n - 1) : Axis.UNKNOWN;
      if (axis.known()) {
        header.append(" d" + n + "=" + Decimals.text(axis.step(), 15));
        header.append(" o" + n + "=" + Decimals.text(axis.origin(), 15));
        header.append(" unit" + n + "=\"" + axis.unit() + "\"");
      }
      header.append(axis.label().isEmpty() ? "\n" : " label" + n + "=\"" + axis.label() + "\"\n");
    }
    header.append("\tdata_format=\"native_float\" esize=4\n");
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
      Sink.write(
          file,
          out -> {
            out.write((header + "\tin=\"stdin\"\n\n" + MARK).getBytes(UTF_8));
            floats.writeTo(out);
          });
    } else {
      Path binary = file.toAbsolutePath().resolveSibling(file.getFileName() + "@");
      Sink.write(binary, floats);
      Sink.write(file, out -> out.write((header + "\tin=\"" + binary + "\"\n").getBytes(UTF_8)));
    }
  }
}
