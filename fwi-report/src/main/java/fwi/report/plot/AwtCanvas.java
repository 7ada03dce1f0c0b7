package fwi.report.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;

/** Paints pixels with Java 2D. No other class touches AWT, so only this one can fail to load. */
final class AwtCanvas implements Canvas {
  private static final float[] DASHES = {5, 3};

  static {
    // A stale DISPLAY would otherwise be an error, although nothing is ever shown.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private final BufferedImage image;
  private final Graphics2D graphics;

  AwtCanvas(int width, int height, double zoom) {
    image =
        new BufferedImage((int) (width * zoom), (int) (height * zoom), BufferedImage.TYPE_INT_RGB);
    graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(zoom, zoom);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
  }

  @Override
  public void line(Pen pen, double... points) {
    graphics.setColor(new Color(pen.colour()));
    graphics.setStroke(
        new BasicStroke(
            (float) pen.width(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_BEVEL,
            1,
            pen.dashed() ? DASHES : null,
            0));
    graphics.draw(path(points));
  }

  @Override
  public void polygon(int fill, int outline, double... points) {
    Path2D path = path(points);
    path.closePath();
    graphics.setColor(new Color(fill));
    graphics.fill(path);
    graphics.setColor(new Color(outline));
    graphics.setStroke(new BasicStroke(0.6f));
    graphics.draw(path);
  }

  @Override
  public void text(String text, double x, double y, Style style) {
    Font font = new Font(Font.SANS_SERIF, style.bold() ? Font.BOLD : Font.PLAIN, 1);
    graphics.setFont(font.deriveFont((float) style.size()));
    graphics.setColor(new Color(INK));
    double width = graphics.getFontMetrics().getStringBounds(text, graphics).getWidth();
    double before =
        switch (style.anchor()) {
          case START -> 0;
          case MIDDLE -> width / 2;
          case END -> width;
        };
    AffineTransform upright = graphics.getTransform();
    graphics.translate(x, y);
    graphics.transform(AffineTransform.getQuadrantRotateInstance(style.upward() ? -1 : 0));
    graphics.drawString(text, (float) -before, 0);
    graphics.setTransform(upright);
  }

  @Override
  public void image(Bitmap bitmap, Box box, boolean smooth) {
    var source = new BufferedImage(bitmap.width(), bitmap.height(), BufferedImage.TYPE_INT_RGB);
    int[] pixels = pixels(source);
    int[] palette = bitmap.palette();
    byte[] indices = bitmap.indices();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = palette[indices[i] & 0xff];
    }
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION,
        smooth
            ? RenderingHints.VALUE_INTERPOLATION_BILINEAR
            : RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    var placement = AffineTransform.getTranslateInstance(box.left(), box.top());
    placement.scale(box.width() / bitmap.width(), box.height() / bitmap.height());
    graphics.drawImage(source, placement, null);
  }

  byte[] finish() {
    graphics.dispose();
    return Png.ofRgb(image.getWidth(), image.getHeight(), pixels(image));
  }

  private static int[] pixels(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  private static Path2D path(double[] points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    return path;
  }
}
