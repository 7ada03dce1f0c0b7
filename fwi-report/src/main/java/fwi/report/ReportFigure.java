package fwi.report;

import fwi.report.plot.Figure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A figure with a name for its files and a caption. It is drawn only once for all pages. */
public final class ReportFigure {
  final String name;
  final Figure figure;
  private final String caption;
  private @Nullable List<Figure> panels;
  private List<String> drawn = List.of();

  /** Makes a figure whose files are NAME.png and NAME.svg. */
  public ReportFigure(String name, Figure figure, String caption) {
    this.name = name;
    this.figure = figure;
    this.caption = caption;
  }

  /**
   * Returns the template's values. Each panel is drawn alone, so a narrow window can stack them.
   */
  Map<String, Object> values() {
    if (panels == null) {
      panels = figure.panels().stream().map(Figure::of).toList();
      drawn = panels.stream().map(Figure::svg).toList();
    }
    return Map.of("id", name, "least", Page.leastWidth(panels), "svgs", drawn, "caption", caption);
  }
}
