package fwi.report;

import static fwi.report.plot.Markup.escape;
import static java.nio.charset.StandardCharsets.UTF_8;

import fwi.report.plot.Figure;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** An HTML page that holds all it needs. Every method takes plain text, and escapes it. */
public final class Page {
  /** The name of the page's file. */
  public static final String FILE = "report.html";

  private static final String STYLE = resource("page.css");
  private static final String SCRIPT = resource("slider.js");
  private static final String POLICY =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

  /** A headline figure. */
  public record Tile(String label, String value, String note) {}

  /** A cell of a table. It links to the report in a folder beside this page, if one is named. */
  public record Cell(String text, String folder) {
    /** Returns cells without links. */
    public static List<Cell> all(String... texts) {
      return List.of(texts).stream().map(text -> new Cell(text, "")).toList();
    }
  }

  /** A stop of a slider, with a picture for each of its figures as a data URI. */
  public record Stop(String label, List<String> pictures) {}

  private final List<String> parts = new ArrayList<>();
  private final List<Plate> plates = new ArrayList<>();

  /** Starts a page. */
  public Page(String title, String subtitle, Status status) {
    add("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
    add("<meta http-equiv=\"Content-Security-Policy\" content=\"", POLICY, "\">\n");
    add("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    add("<link rel=\"icon\" href=\"data:,\"><title>", escape(title), " - fwi</title>\n");
    add("<style>", STYLE, "</style></head><body><main>\n<header><h1>", escape(title), "</h1>");
    add("<span id=\"status\" class=\"", status.name().toLowerCase(Locale.ROOT), "\">");
    add(status.word(), "</span><p>", escape(subtitle), "</p></header>\n<section>");
  }

  /** Starts a section. */
  public Page section(String title) {
    return add("</section>\n<section><h2>", escape(title), "</h2>\n");
  }

  /** Adds the sentence that a reader should see first. */
  public Page verdict(String text) {
    return add("<p id=\"verdict\">", escape(text), "</p>\n");
  }

  /** Adds a paragraph. */
  public Page paragraph(String text) {
    return add("<p>", escape(text), "</p>\n");
  }

  /** Adds a command to copy. */
  public Page command(String text) {
    return add("<pre>", escape(text), "</pre>\n");
  }

  /** Adds a row of headline figures. */
  public Page tiles(List<Tile> tiles) {
    add("<dl class=\"tiles\">");
    for (Tile tile : tiles) {
      add("<div><dt>", escape(tile.label()), "</dt><dd><b>", escape(tile.value()), "</b>");
      add(escape(tile.note()), "</dd></div>");
    }
    return add("</dl>\n");
  }

  /** Adds a box of warnings, unless there are none. */
  public Page warnings(List<String> warnings) {
    if (!warnings.isEmpty()) {
      add("<ul id=\"warnings\">");
      warnings.forEach(warning -> add("<li>", escape(warning), "</li>"));
      add("</ul>\n");
    }
    return this;
  }

  /** Adds a table. */
  public Page table(String id, List<String> headings, List<List<Cell>> rows) {
    add("<div class=\"table\"><table id=\"", escape(id), "\"><thead><tr>");
    headings.forEach(heading -> add("<th>", escape(heading), "</th>"));
    add("</tr></thead><tbody>\n");
    for (List<Cell> row : rows) {
      add("<tr>");
      for (Cell cell : row) {
        if (cell.folder().isEmpty()) {
          add("<td>", escape(cell.text()), "</td>");
        } else {
          String path = URLEncoder.encode(cell.folder(), UTF_8).replace("+", "%20");
          add("<td><a href=\"", path, "/", FILE, "\">", escape(cell.text()), "</a></td>");
        }
      }
      add("</tr>\n");
    }
    return add("</tbody></table></div>\n");
  }

  /** Adds a figure, which is also to be a file. */
  public Page plate(Plate plate) {
    plates.add(plate);
    return add(plate.html());
  }

  /** Adds figures of one raster each, whose pictures a slider changes. It starts at the end. */
  public Page slider(List<Figure> figures, List<Stop> stops) {
    String last = String.valueOf(stops.size() - 1);
    add("<figure class=\"slider\"><label><input type=\"range\" autocomplete=\"off\" min=\"0\"");
    add(" max=\"", last, "\" value=\"", last, "\"><output></output></label>");
    long least = figures.size() == 1 ? 2000 : Math.round(Plate.SHRINK * figures.get(0).width());
    add("<div class=\"panels\" style=\"--least:", String.valueOf(least), "px\">");
    figures.forEach(figure -> add(figure.svg()));
    add("</div>\n");
    for (Stop stop : stops) {
      add("<data hidden title=\"", escape(stop.label()), "\" value=\"");
      stop.pictures().forEach(picture -> add(picture, " "));
      add("\"></data>\n");
    }
    return add("</figure>\n");
  }

  /** Returns the figures on this page. */
  public List<Plate> plates() {
    return plates;
  }

  /** Writes the page into a folder. A browser sees the old page or the new, never a part. */
  public void write(Folder folder) {
    var now = OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
    String end = "</section><footer>Written by fwi at %s.</footer></main>\n<script>%s</script>";
    folder.write(
        FILE,
        file -> {
          try (var out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            for (String part : parts) {
              out.write(part.getBytes(UTF_8));
            }
            out.write((end.formatted(now, SCRIPT) + "</body></html>\n").getBytes(UTF_8));
          }
        });
  }

  private Page add(String... html) {
    parts.addAll(List.of(html));
    return this;
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
