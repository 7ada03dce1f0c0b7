package fwi.arrays;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The one place that decodes text as people save it. */
public final class TextFiles {
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final int SNIFFED_BYTES = 4096;

  /** The bytes, their decoded copy, and the strings on the way to normal line ends. */
  private static final int COPIES = 5;

  private static final Map<String, String> STRANGERS =
      Map.of(
          "\u00d0\u00cf\u0011\u00e0", "an Excel or Word document. Save the numbers as CSV",
          "CDF\u0001", "a classic netCDF file. Save it as netCDF-4, or the array as NPY",
          "CDF\u0002", "a classic netCDF file. Save it as netCDF-4, or the array as NPY",
          "\u0089PNG", "a PNG picture. Name the file with the numbers",
          "%PDF-", "a PDF document. Name the file with the numbers",
          "BZh91AY", "packed with bzip2. Unpack it",
          "\u00fd7zXZ", "packed with xz. Unpack it",
          "version https://git-lfs", "a Git LFS pointer. Fetch the file with git lfs pull",
          "<!DOCTYPE", "a web page, as a failed download leaves. Download the file again",
          "<html", "a web page, as a failed download leaves. Download the file again");

  private TextFiles() {}

  public static void refuseStrangers(Source source, byte[] head) {
    String start = new String(head, 0, Math.min(head.length, 40), ISO_8859_1);
    STRANGERS.forEach(
        (mark, what) -> {
          if (start.regionMatches(true, 0, mark, 0, mark.length())) {
            throw source.fault("is " + what + ".");
          }
        });
  }

  /**
   * Returns the text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or
   * else in Windows-1252. Every line of the result ends in a line feed alone.
   */
  public static String read(Path file) {
    try (Source source = Source.open(file)) {
      return read(source);
    }
  }

  public static String read(Source source) {
    if (!isText(source.peek(0, SNIFFED_BYTES))) {
      throw source.fault("is a binary file, and text is expected. Save it as plain text.");
    }
    if (source.size() > Limits.TEXT_BYTES) {
      throw source.fault(
          "has %s bytes, and the limit for text is %s."
              .formatted(source.size(), Limits.TEXT_BYTES));
    }
    Limits.requireMemory(source.name(), "its text", COPIES * source.size());
    byte[] bytes = source.peek(0, (int) source.size());
    Optional<Charset> marked = marked(bytes);
    String text;
    try {
      text = marked.orElse(UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (marked.isPresent()) {
        throw source.fault("starts as " + marked.get() + " text, but is truncated or damaged.");
      }
      text = byLines(bytes);
    }
    // Files that were joined have marks in the middle, and DOS ends a file with Ctrl-Z.
    text = text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    text = text.endsWith("\u001a") ? text.substring(0, text.length() - 1) : text;
    if (text.chars().anyMatch(TextFiles::isBinary)) {
      throw source.fault("holds binary data among its text. Save it as plain text.");
    }
    return text;
  }

  /** One line from another editor must not garble the accents in all the others. */
  private static String byLines(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (int from = 0, to = 0; from < bytes.length; from = to) {
      do {
        to++;
      } while (to < bytes.length && bytes[to - 1] != '\n');
      String line = new String(bytes, from, to - from, UTF_8);
      text.append(line.contains("\uFFFD") ? new String(bytes, from, to - from, LEGACY) : line);
    }
    return text.toString();
  }

  /** Returns whether the first bytes of a file look like text. */
  public static boolean isText(byte[] head) {
    return new String(head, marked(head).orElse(LEGACY)).chars().noneMatch(TextFiles::isBinary);
  }

  private static boolean isBinary(int character) {
    return character < ' ' && "\t\n\r\f\u001a".indexOf(character) < 0;
  }

  /** Returns the encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
  private static Optional<Charset> marked(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return Optional.of(UTF_8);
    }
    int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (startsWith(bytes, 0xff, 0xfe) || (2 * zeros[1] > pairs && 10 * zeros[0] < zeros[1])) {
      return Optional.of(UTF_16LE);
    } else if (startsWith(bytes, 0xfe, 0xff)
        || (2 * zeros[0] > pairs && 10 * zeros[1] < zeros[0])) {
      return Optional.of(UTF_16BE);
    }
    return Optional.empty();
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
