package fwi.report.plot;

/** A surface to draw on. Lengths are in CSS pixels, y points down, and colours are 0xRRGGBB. */
interface Canvas {
  int INK = 0x1c2330;
  int WHITE = 0xffffff;

  /** The part of a text that stands at its x. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  record Box(double left, double top, double width, double height) {
    double right() {
      return left + width;
    }

    double bottom() {
      return top + height;
    }
  }

  record Pen(int colour, double width, boolean dashed) {}

  record Style(double size, Anchor anchor, boolean bold, boolean upward) {
    static Style plain(double size, Anchor anchor) {
      return new Style(size, anchor, false, false);
    }
  }

  /** Draws a line through the points x0, y0, x1, y1, ... */
  void line(Pen pen, double... points);

  /** Fills the polygon x0, y0, x1, y1, ... and outlines it thinly. */
  void polygon(int fill, int outline, double... points);

  /** Draws a text whose baseline passes through x, y. */
  void text(String text, double x, double y, Style style);

  /** Stretches a bitmap over a box. */
  void image(Bitmap bitmap, Box box, boolean smooth);

  /** Returns a generous guess at a text's width: the font is not known until it is shown. */
  static double width(String text, double size) {
    return 0.59 * size * text.length();
  }

  /** Returns the text, cut short with an ellipsis if it is wider than there is room for. */
  static String fitted(String text, double size, double room) {
    int length = Math.max(1, (int) (room / width("x", size)));
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
