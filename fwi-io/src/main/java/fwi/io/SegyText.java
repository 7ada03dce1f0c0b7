package fwi.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fwi.arrays.Axis;
import fwi.arrays.Source;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** SEG-Y's text headers: forty cards of eighty characters, in EBCDIC or ASCII. */
final class SegyText {
  static final int BYTES = 3200;
  static final Charset EBCDIC = Charset.forName("IBM037");

  private static final int CARD = 80;
  private static final String NUMBER = "(-?[0-9]+(?:\\.[0-9]+)?(?:E[-+]?[0-9]{1,3})?)";

  private SegyText() {}

  static String decode(byte[] bytes) {
    String ascii = new String(bytes, ISO_8859_1);
    String ebcdic = new String(bytes, EBCDIC);
    return legible(ebcdic) > legible(ascii) ? ebcdic : ascii;
  }

  /** Returns the share of characters that are blanks, digits or plain letters. */
  static double legible(String text) {
    return text.chars().filter(c -> c == ' ' || (c < 127 && Character.isLetterOrDigit(c))).count()
        / (double) Math.max(1, text.length());
  }

  static List<String> cards(Source source) {
    String text = decode(source.peek(0, BYTES));
    return IntStream.range(0, text.length() / CARD)
        .mapToObj(card -> text.substring(card * CARD, (card + 1) * CARD).replace('\0', ' ').strip())
        .filter(card -> card.matches("[ -~]+") && !card.matches("C ?[0-9]*"))
        .toList();
  }

  static byte[] encode(List<String> lines, int revision) {
    StringBuilder text = new StringBuilder();
    for (int card = 1; card <= BYTES / CARD; card++) {
      String line =
          switch (card) {
            case 39 -> revision == 1 ? "SEG Y REV1" : "SEG-Y_REV2.0";
            case 40 -> "END TEXTUAL HEADER";
            default -> card <= lines.size() ? lines.get(card - 1) : "";
          };
      text.append(String.format(Locale.ROOT, "C%2d %-76.76s", card, line));
    }
    return text.toString().getBytes(EBCDIC);
  }

  /** The binary header has no sure place for a depth step, so our own models state their axes. */
  static String axisCard(String name, double step, double origin) {
    return "FWI %s AXIS IN METRES: STEP %s FIRST %s"
        .formatted(name, Decimals.text(step, 15), Decimals.text(origin, 15));
  }

  static Axis axis(Source source, String name) {
    Matcher card =
        Pattern.compile("FWI " + name + " AXIS IN METRES: STEP " + NUMBER + " FIRST " + NUMBER)
            .matcher(decode(source.peek(0, BYTES)));
    return card.find()
        ? new Axis(Double.parseDouble(card.group(1)), Double.parseDouble(card.group(2)), "m", name)
        : Axis.UNKNOWN;
  }
}
