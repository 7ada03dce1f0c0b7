package fwi.report.plot;

import com.samskivert.mustache.Escapers;
import java.util.regex.Pattern;

/** Writes SVG, which serves as a file and inside a page alike. */
final class SvgCanvas implements Canvas {
  private static final Pattern NOT_XML =
      Pattern.compile("[^\\t\\n\\x20-\\x{d7ff}\\x{e000}-\\x{fffd}\\x{10000}-\\x{10ffff}]");

  private final StringBuilder svg = new StringBuilder();

  SvgCanvas(int width, int height, String label) {
    svg.append(
        """
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" \
        role="img" aria-label="%1$s" width="%2$s" height="%3$s" viewBox="0 0 %2$s %3$s" \
        font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round"\
        """
            .formatted(escape(label), width, height));
    colour("fill", INK);
    svg.append('>');
  }

  @Override
  public void line(Pen pen, double... points) {
    svg.append("<polyline fill=\"none\"");
    colour("stroke", pen.colour());
    length("stroke-width", pen.width());
    svg.append(pen.dashed() ? " stroke-dasharray=\"5 3\"" : "");
    close(points);
  }

  @Override
  public void polygon(int fill, int outline, double... points) {
    svg.append("<polygon stroke-width=\".6\"");
    colour("fill", fill);
    colour("stroke", outline);
    close(points);
  }

  @Override
  public void text(String text, double x, double y, Style style) {
    svg.append("<text");
    length("x", style.upward() ? -y : x);
    length("y", style.upward() ? x : y);
    length("font-size", style.size());
    svg.append(style.upward() ? " transform=\"rotate(-90)\"" : "")
        .append(style.bold() ? " font-weight=\"bold\"" : "")
        .append(style.anchor() == Anchor.MIDDLE ? " text-anchor=\"middle\"" : "")
        .append(style.anchor() == Anchor.END ? " text-anchor=\"end\"" : "")
        .append('>')
        .append(escape(text))
        .append("</text>");
  }

  @Override
  public void image(Bitmap bitmap, Box box, boolean smooth) {
    svg.append("<image preserveAspectRatio=\"none\"");
    length("x", box.left());
    length("y", box.top());
    length("width", box.width());
    length("height", box.height());
    svg.append(smooth ? "" : " image-rendering=\"optimizeSpeed\"")
        .append(smooth ? "" : " style=\"image-rendering:pixelated\"")
        .append(" xlink:href=\"")
        .append(bitmap.dataUri())
        .append("\"/>");
  }

  String finish() {
    return svg.append("</svg>\n").toString();
  }

  private static String escape(String text) {
    return Escapers.HTML.escape(NOT_XML.matcher(text).replaceAll("\ufffd"));
  }

  private void close(double[] points) {
    svg.append(" points=\"");
    for (double coordinate : points) {
      number(coordinate);
      svg.append(' ');
    }
    svg.append("\"/>");
  }

  private void colour(String attribute, int rgb) {
    svg.append(' ').append(attribute).append("=\"#");
    svg.append(Integer.toHexString(0x1000000 | rgb), 1, 7).append('"');
  }

  private void length(String attribute, double value) {
    svg.append(' ').append(attribute).append("=\"");
    number(value);
    svg.append('"');
  }

  private void number(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    svg.append(value < 0 ? "-" : "").append(tenths / 10).append('.').append(tenths % 10);
  }
}
