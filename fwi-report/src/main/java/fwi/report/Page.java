package fwi.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import com.samskivert.mustache.Template;
import fwi.report.plot.Figure;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An HTML page that needs no other file. Each method takes plain text and adds a block, which the
 * template {@code page.html} lays out and escapes.
 */
public final class Page {
  /** The name of the page's file. */
  public static final String FILE = "report.html";

  private static final int MOST_WARNINGS = 30;
  private static final Template TEMPLATE =
      Mustache.compiler()
          .emptyStringIsFalse(true)
          .withLoader(Page::resource)
          .loadTemplate("page.html");

  /** A number at the top of the page, with a few words on it. */
  public record Tile(String label, String value, String note) {}

  /** A cell of a table. If it names a folder beside this page, it links to the report there. */
  public record Cell(String text, String folder) {
    /** Returns cells without links. */
    public static List<Cell> all(String... texts) {
      return Stream.of(texts).map(text -> new Cell(text, "")).toList();
    }

    String link() {
      return URLEncoder.encode(folder, UTF_8).replace("+", "%20") + "/" + FILE;
    }
  }

  /** A position of a slider, with a picture for each of its figures as a data URI. */
  public record SliderStep(String label, List<String> pictures) {}

  private final Map<String, Object> header;
  private final List<Map<String, Object>> blocks = new ArrayList<>();
  private final List<ReportFigure> figures = new ArrayList<>();

  /** Starts a page. */
  public Page(String title, String subtitle, Status status) {
    header = Map.of("title", title, "subtitle", subtitle, "status", status.word());
  }

  /** Starts a section. */
  public Page section(String title) {
    return add("section", title);
  }

  /** Adds the sentence that a reader should see first. */
  public Page verdict(String text) {
    return add("verdict", text);
  }

  /** Adds a paragraph. */
  public Page paragraph(String text) {
    return add("paragraph", text);
  }

  /** Adds a command to copy. */
  public Page command(String text) {
    return add("command", text);
  }

  /** Adds a row of tiles. */
  public Page tiles(List<Tile> tiles) {
    return add("tiles", Map.of("items", tiles));
  }

  /** Adds a box of warnings, unless there are none. */
  public Page warnings(List<String> warnings) {
    List<String> shown =
        new ArrayList<>(warnings.stream().distinct().limit(MOST_WARNINGS + 1).toList());
    if (shown.size() > MOST_WARNINGS) {
      shown.set(MOST_WARNINGS, "The log has further warnings.");
    }
    return shown.isEmpty() ? this : add("warnings", Map.of("items", shown));
  }

  /** Adds a table. */
  public Page table(String id, List<String> headings, List<List<Cell>> rows) {
    return table(id, headings, rows, row -> false);
  }

  Page table(String id, List<String> headings, List<List<Cell>> rows, IntPredicate faint) {
    var lines =
        IntStream.range(0, rows.size())
            .mapToObj(i -> Map.of("cells", rows.get(i), "faint", faint.test(i)));
    return add("table", Map.of("id", id, "headings", headings, "rows", lines.toList()));
  }

  /** Adds a figure, which {@link #writeFigures} also writes as files. */
  public Page figure(ReportFigure figure) {
    figures.add(figure);
    return add("figure", figure.values());
  }

  /**
   * Adds buttons that each show some figures. Those of one button are shown first, and are also
   * files.
   */
  Page choice(Map<String, List<ReportFigure>> options, String chosen) {
    figures.addAll(options.getOrDefault(chosen, List.of()));
    List<Map<String, Object>> items = new ArrayList<>();
    options.forEach(
        (label, shown) ->
            items.add(
                Map.of(
                    "label",
                    label,
                    "chosen",
                    label.equals(chosen),
                    "figures",
                    shown.stream().map(ReportFigure::values).toList())));
    return add("choice", Map.of("items", items));
  }

  /** Adds figures of one raster each, whose pictures a slider changes. It starts at the end. */
  public Page slider(List<Figure> rasters, List<SliderStep> steps) {
    long least = rasters.size() == 1 ? 2000 : leastWidth(rasters);
    List<String> svgs = rasters.stream().map(Figure::svg).toList();
    return add(
        "slider", Map.of("least", least, "svgs", svgs, "steps", steps, "last", steps.size() - 1));
  }

  /** Returns the page. */
  public String html() {
    return TEMPLATE.execute(values());
  }

  /**
   * Writes the page. Text that is not valid Unicode is replaced, where a file's writer would throw.
   */
  public void write(Path file) throws IOException {
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8))) {
      TEMPLATE.execute(values(), out);
    } catch (MustacheException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e;
    }
  }

  private Map<String, Object> values() {
    var now = OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
    return Map.of("header", header, "blocks", blocks, "now", now);
  }

  /**
   * Writes each figure as PNG and as SVG.
   *
   * @param files gives the path for a name such as "figures/models.png"
   */
  public void writeFigures(Function<String, Path> files, boolean parallel) {
    (parallel ? figures.parallelStream() : figures.stream())
        .forEach(
            each -> {
              try {
                each.figure.write(files.apply("figures/" + each.name + ".png"));
                each.figure.write(files.apply("figures/" + each.name + ".svg"));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  /** Returns the width to which panels may shrink before they move to the next row. */
  static long leastWidth(List<Figure> panels) {
    return Math.round(0.85 * panels.stream().mapToInt(Figure::width).max().orElseThrow());
  }

  private Page add(String kind, Object content) {
    blocks.add(Map.of(kind, content));
    return this;
  }

  private static Reader resource(String name) {
    return new InputStreamReader(
        Objects.requireNonNull(Page.class.getResourceAsStream(name), name), UTF_8);
  }
}
