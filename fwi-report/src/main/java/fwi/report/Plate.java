package fwi.report;

import fwi.report.plot.Figure;
import fwi.report.plot.Markup;
import fwi.report.plot.Panel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A figure with its file's name and its caption. It is drawn for the page only once. */
public final class Plate {
  private static final String FOLDER = "figures/";

  /** How far a panel may shrink before it moves to the next row. */
  static final double SHRINK = 0.85;

  private final String name;
  private final Figure figure;
  private final String caption;
  private @Nullable String html;

  /** Makes a plate whose files are NAME.png and NAME.svg. */
  public Plate(String name, Figure figure, String caption) {
    this.name = name;
    this.figure = figure;
    this.caption = caption;
  }

  /** Writes each plate into a results folder, as PNG and as SVG, on up to so many threads. */
  public static void write(List<Plate> plates, Folder folder, int threads) {
    for (Plate plate : plates) {
      folder.file(FOLDER + plate.name + ".png");
      folder.file(FOLDER + plate.name + ".svg");
    }
    (threads > 1 ? plates.parallelStream() : plates.stream())
        .forEach(plate -> plate.write(folder.path().resolve(FOLDER)));
  }

  private void write(Path folder) {
    try {
      figure.write(folder.resolve(name + ".png"));
      figure.write(folder.resolve(name + ".svg"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the panels one by one, so that a narrow window can put them below each other. */
  String html() {
    if (html == null) {
      StringBuilder panels = new StringBuilder();
      int widest = 0;
      for (Panel panel : figure.panels()) {
        Figure alone = Figure.of(panel);
        panels.append(alone.svg());
        widest = Math.max(widest, alone.width());
      }
      html =
          """
          <figure id="%s"><div class="panels" style="--least:%spx">%s</div>
          <figcaption>%s</figcaption></figure>
          """
              .formatted(
                  Markup.escape(name), Math.round(SHRINK * widest), panels, Markup.escape(caption));
    }
    return html;
  }
}
