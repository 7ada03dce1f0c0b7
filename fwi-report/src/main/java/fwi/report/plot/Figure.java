package fwi.report.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import fwi.report.plot.Canvas.Box;
import java.awt.AWTError;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/**
 * Panels in rows and columns. Neighbours on one scale share a colour bar.
 *
 * <pre>{@code
 * Figure.of(Raster.of("Marmousi", model)).write(folder.resolve("model.png"));
 * }</pre>
 */
public final class Figure {
  private static final System.Logger LOG = System.getLogger(Figure.class.getName());
  private static final AtomicBoolean WARNED = new AtomicBoolean();
  private static final double RIGHT = 18;

  /** PNG pixels per CSS pixel: over 300 dots per inch for a figure as wide as a page. */
  private static final double ZOOM = 2;

  private static final double MOST_PIXELS = 24e6;

  private final List<Panel> panels;
  private final int columns;
  private final List<Box> boxes = new ArrayList<>();
  private final int width;
  private final int height;

  private Figure(int columns, List<Panel> panels) {
    this.panels = panels;
    this.columns = Math.max(1, Math.min(columns, panels.size()));
    double[] lefts = new double[this.columns + 1];
    for (int column = 0; column < this.columns; column++) {
      double widest = 0;
      for (int i = column; i < panels.size(); i += this.columns) {
        double right = hasBar(i) ? ColourBar.ROOM : RIGHT;
        widest = Math.max(widest, Math.max(panels.get(i).width(), 60) + right);
      }
      lefts[column + 1] = lefts[column] + Panel.LEFT + widest;
    }
    double y = 0;
    for (int first = 0; first < panels.size(); first += this.columns) {
      List<Panel> row = panels.subList(first, Math.min(panels.size(), first + this.columns));
      double top = y + row.stream().mapToDouble(Panel::top).max().orElseThrow();
      for (int column = 0; column < row.size(); column++) {
        Panel panel = row.get(column);
        boxes.add(new Box(lefts[column] + Panel.LEFT, top, panel.width(), panel.height()));
        y = Math.max(y, top + Math.max(panel.height(), ColourBar.LEAST_HEIGHT) + panel.bottom());
      }
    }
    width = (int) Math.ceil(lefts[this.columns]);
    height = (int) Math.ceil(y);
  }

  /** Returns panels side by side. */
  public static Figure of(Panel... panels) {
    return of(panels.length, List.of(panels));
  }

  /** Returns at least one panel, in rows of so many. */
  public static Figure of(int columns, List<? extends Panel> panels) {
    return new Figure(columns, List.copyOf(panels));
  }

  /** Returns the panels, row after row. */
  public List<Panel> panels() {
    return panels;
  }

  /** Returns the width in CSS pixels. */
  public int width() {
    return width;
  }

  /** Returns this figure as SVG, which needs neither a font nor AWT. */
  public String svg() {
    String label = panels.stream().map(Panel::title).collect(Collectors.joining("; "));
    SvgCanvas canvas = new SvgCanvas(width, height, label);
    draw(canvas);
    return canvas.finish();
  }

  /**
   * Writes this figure: as SVG if the name ends in ".svg", and otherwise as PNG. A machine that
   * cannot paint gets a warning, and an SVG in the PNG's place.
   *
   * @return the file that was written
   */
  public Path write(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    Optional<byte[]> png = name.endsWith(".svg") ? Optional.empty() : png();
    Path target =
        png.isPresent()
            ? file
            : file.resolveSibling(name.replaceFirst("\\.(png|svg)$", "") + ".svg");
    Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
    Path draft = target.resolveSibling(name + ".part");
    Files.write(draft, png.orElseGet(() -> svg().getBytes(UTF_8)));
    return Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private Optional<byte[]> png() {
    try {
      double zoom = Math.min(ZOOM, Math.sqrt(MOST_PIXELS / width / height));
      AwtCanvas canvas = new AwtCanvas(width, height, zoom);
      draw(canvas);
      return Optional.of(canvas.finish());
    } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
      // Which of these a missing font or library raises depends on the JDK.
      if (!WARNED.getAndSet(true)) {
        Throwable cause = e;
        while (cause.getCause() != null) {
          cause = cause.getCause();
        }
        LOG.log(
            Level.WARNING,
            "Figures are written as SVG only, because Java cannot paint here ("
                + cause
                + "). For PNG, install fontconfig, a font, and a JDK with its AWT libraries.");
      }
      return Optional.empty();
    }
  }

  private void draw(Canvas canvas) {
    Range shared = Range.EMPTY;
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      panel.drawTitle(canvas, boxes.get(i));
      panel.draw(canvas, boxes.get(i));
      if (panel instanceof Raster raster) {
        shared = shared.with(raster.range());
        if (hasBar(i)) {
          ColourBar.draw(canvas, raster.scale(), shared, boxes.get(i));
          shared = Range.EMPTY;
        }
      }
    }
  }

  private boolean hasBar(int index) {
    int next = index + 1;
    return panels.get(index) instanceof Raster raster
        && !(next % columns != 0
            && next < panels.size()
            && panels.get(next) instanceof Raster neighbour
            && neighbour.scale().equals(raster.scale()));
  }
}
