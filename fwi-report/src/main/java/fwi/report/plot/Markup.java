package fwi.report.plot;

/** Keeps text as text in HTML and SVG. */
public final class Markup {
  private Markup() {}

  /** Escapes text for an element or a quoted attribute, and replaces what XML does not allow. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        case '\'' -> escaped.append("&#39;");
        case '\n', '\t' -> escaped.appendCodePoint(c);
        default -> {
          boolean illegal = c < ' ' || (c >= 0xd800 && c <= 0xdfff) || c == 0xfffe || c == 0xffff;
          escaped.appendCodePoint(illegal ? 0xfffd : c);
        }
      }
    }
    return escaped.toString();
  }
}
