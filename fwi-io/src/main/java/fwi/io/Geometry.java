package fwi.io;

import fwi.api.Position;
import fwi.api.Shot;
import fwi.io.Table.Row;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Shots that the user has described.
 *
 * @param rows for each shot and receiver, its place in the description, counted from 0
 */
public record Geometry(List<Shot> shots, List<int[]> rows) {
  private static final List<String> COLUMNS = List.of("shot", "sx", "sz", "rx", "rz");
  private static final Pattern HEADER =
      Pattern.compile("(?i)^\\s*[#%](?=.*\\bshot\\b)(?=.*\\brz\\b)");
  private static final Pattern HEADING = Pattern.compile("([a-z]+)[\\s_]*[(\\[]?([a-z]*)[)\\]]?");

  /** Returns shots that are described one after another. */
  public static Geometry of(List<Shot> shots) {
    List<int[]> rows = new ArrayList<>();
    int next = 0;
    for (Shot shot : shots) {
      rows.add(IntStream.range(next, next + shot.receivers().size()).toArray());
      next += shot.receivers().size();
    }
    return new Geometry(shots, rows);
  }

  /** Reads a CSV file with a row for each trace. Shots come in the order of their first rows. */
  public static Geometry read(Path file) {
    try (Source source = Source.open(file)) {
      Table table = new Table(source, HEADER.asPredicate());
      List<Row> rows = table.rows();
      int header = 0;
      while (header < rows.size() && matches(rows.get(header)) < 3) {
        header++;
      }
      if (header == rows.size()) {
        throw source.fault("has no header line. Name its columns: shot, sx, sz, rx, rz.");
      }
      if (header == rows.size() - 1) {
        throw source.fault("has no rows below its header. Add one for each trace.");
      }
      return read(table, rows.get(header), rows.subList(header + 1, rows.size()));
    }
  }

  private static long matches(Row row) {
    return row.cells().stream().filter(cell -> COLUMNS.contains(heading(cell, 1))).count();
  }

  /** Returns the name (1) or the unit (2) in a heading such as "SX (m)". */
  private static String heading(String cell, int part) {
    Matcher heading = HEADING.matcher(cell.toLowerCase(Locale.ROOT));
    return heading.matches() ? heading.group(part) : "";
  }

  private static int column(Table table, Row header, String name) {
    int[] found =
        IntStream.range(0, header.cells().size())
            .filter(i -> heading(header.cells().get(i), 1).equals(name))
            .toArray();
    if (found.length != 1) {
      throw table.fault(
          header,
          "the column %s is %s. The header needs shot, sx, sz, rx and rz."
              .formatted(name, found.length == 0 ? "missing" : "given twice"));
    }
    String unit = heading(header.cells().get(found[0]), 2);
    if (!name.equals("shot") && !unit.matches("|m|metres|meters")) {
      throw table.fault(header, "the column %s is in '%s'. Give metres.".formatted(name, unit));
    }
    return found[0];
  }

  private static Geometry read(Table table, Row header, List<Row> body) {
    int[] columns = COLUMNS.stream().mapToInt(name -> column(table, header, name)).toArray();
    int needed = IntStream.of(columns).max().orElseThrow() + 1;
    List<Row> rows = body.stream().filter(row -> !row.cells().equals(header.cells())).toList();
    List<Row> coordinates = new ArrayList<>();
    for (Row row : rows) {
      int cells = row.cells().size();
      if (cells < needed || cells > header.cells().size()) {
        throw table.fault(
            row,
            "it has %s cells, and the header has %s. %s"
                .formatted(
                    cells,
                    header.cells().size(),
                    cells < needed
                        ? "Fill in the row, or remove it."
                        : "With decimal commas, part the cells by semicolons."));
      }
      coordinates.add(
          new Row(row.line(), IntStream.of(columns).skip(1).mapToObj(row.cells()::get).toList()));
    }
    double[][] values = table.numbers(coordinates);
    Map<String, List<Integer>> byShot = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      String label = rows.get(i).cells().get(columns[0]).toLowerCase(Locale.ROOT);
      if (label.isEmpty()) {
        throw table.fault(rows.get(i), "the shot is empty. Give it in every row.");
      }
      label = label.replaceFirst("^0*([0-9]+)([.,]0{0,2})?$", "$1");
      List<Integer> members = byShot.computeIfAbsent(label, unused -> new ArrayList<>());
      members.add(i);
      int first = members.get(0);
      if (values[i][0] != values[first][0] || values[i][1] != values[first][1]) {
        throw table.fault(
            rows.get(i),
            "shot %s has another source than in line %s. Give each source a shot number of its own."
                .formatted(label, rows.get(first).line()));
      }
    }
    List<Shot> shots = new ArrayList<>();
    List<int[]> places = new ArrayList<>();
    for (List<Integer> members : byShot.values()) {
      double[] first = values[members.get(0)];
      shots.add(
          Shot.of(
              Position.ofXz(first[0], first[1]),
              members.stream().map(i -> Position.ofXz(values[i][2], values[i][3])).toList()));
      places.add(members.stream().mapToInt(i -> i).toArray());
    }
    return new Geometry(shots, places);
  }

  /** Writes the shots one after another, as {@link #read} reads them. */
  public static void write(Path file, List<Shot> shots) throws IOException {
    Sink.write(
        file,
        out -> {
          out.write((String.join(",", COLUMNS) + "\n").getBytes(StandardCharsets.UTF_8));
          for (int s = 0; s < shots.size(); s++) {
            for (Position receiver : shots.get(s).receivers()) {
              String row = (s + 1) + cells(shots.get(s).source()) + cells(receiver) + "\n";
              out.write(row.getBytes(StandardCharsets.UTF_8));
            }
          }
        });
  }

  private static String cells(Position point) {
    return "," + Decimals.text(point.x(), 15) + "," + Decimals.text(point.z(), 15);
  }

  /** Returns the number of traces in all shots. */
  public int traceCount() {
    return rows.stream().mapToInt(row -> row.length).sum();
  }

  /** Returns shots as the CSV text that {@link #read} takes, with every digit. */
  public static String csv(List<Shot> shots) {
    StringBuilder table = new StringBuilder("shot,sx,sz,rx,rz\n");
    for (int shot = 0; shot < shots.size(); shot++) {
      Position source = shots.get(shot).source();
      for (Position receiver : shots.get(shot).receivers()) {
        table.append(
            (shot + 1)
                + ","
                + source.x()
                + ","
                + source.z()
                + ","
                + receiver.x()
                + ","
                + receiver.z()
                + "\n");
      }
    }
    return table.toString();
  }
}
