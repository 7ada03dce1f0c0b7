package fwi.io;

import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.arrays.Source;
import fwi.arrays.Table;
import fwi.arrays.Table.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a geometry file. A row is a trace, unless it only names a receiver of its shot again under
 * another source.
 */
final class GeometryTable {
  static final List<String> COLUMNS = List.of("shot", "sx", "sz", "rx", "rz");
  private static final Pattern HEADER =
      Pattern.compile("(?i)^\\s*[#%](?=.*\\bshot\\b)(?=.*\\brz\\b)");
  private static final Pattern HEADING = Pattern.compile("([a-z]+)[\\s_]*[(\\[]?([a-z]*)[)\\]]?");
  private static final Map<String, Double> SECONDS =
      Map.of("", 1.0, "s", 1.0, "sec", 1.0, "seconds", 1.0, "ms", 1e-3, "us", 1e-6);

  /** The rows of one shot: those of each source, and those that are traces. */
  private record Members(Map<Position, List<Integer>> bySource, List<Integer> traces) {}

  private final Table table;
  private final Row header;
  private final List<Row> rows;
  private final int[] columns;
  private final int delayColumn;
  private final int waveletColumn;

  /** Those of sy and ry, or none. */
  private final int[] yColumns;

  /** Of each row: sx, sz, rx, rz, any sy and ry and, if it gives one, the delay. */
  private final double[][] values;

  private GeometryTable(
      Table table, Row header, List<Row> body, Optional<Boolean> is3d, Consumer<String> warnings) {
    this.table = table;
    this.header = header;
    rows =
        body.stream()
            .skip(body.size() > 1 && isMetres(body.get(0)) ? 1 : 0)
            .filter(row -> !row.cells().equals(header.cells()))
            .toList();
    columns = COLUMNS.stream().mapToInt(name -> column(name, true)).toArray();
    yColumns =
        keepsY(is3d, warnings) ? new int[] {column("sy", true), column("ry", true)} : new int[0];
    delayColumn = column("delay", false);
    waveletColumn = column("wavelet", false);
    values = table.numbers(rows.stream().map(this::numericCells).toList());
  }

  /** Reads it. With no model to go by, sy and ry count if they differ anywhere. */
  static Geometry read(Path file, Optional<Boolean> is3d, Consumer<String> warnings) {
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
      return new GeometryTable(
              table, rows.get(header), rows.subList(header + 1, rows.size()), is3d, warnings)
          .geometry();
    }
  }

  private boolean keepsY(Optional<Boolean> is3d, Consumer<String> warnings) {
    int[] found =
        IntStream.concat(IntStream.of(headed("sy")), IntStream.of(headed("ry"))).toArray();
    boolean varies =
        rows.stream()
                .flatMap(row -> IntStream.of(found).boxed().flatMap(c -> cell(row, c).stream()))
                .distinct()
                .limit(2)
                .count()
            > 1;
    if (is3d.orElse(false) && found.length == 0) {
      warnings.accept("The model is 3D, but there are no columns sy and ry, so every y is 0.");
    } else if (!is3d.orElse(true) && varies) {
      warnings.accept("The columns sy and ry are ignored, because the model is 2D.");
    }
    return found.length > 0 && is3d.orElse(varies && found.length == 2);
  }

  private int[] headed(String name) {
    return IntStream.range(0, header.cells().size())
        .filter(i -> heading(header.cells().get(i), 1).equals(name))
        .toArray();
  }

  /** Returns whether a row only gives the units that are taken anyway. */
  private static boolean isMetres(Row row) {
    return row.cells().stream().allMatch(cell -> cell.matches("[(\\[]?(|-|#|m|s)[)\\]]?"));
  }

  private static long matches(Row row) {
    return row.cells().stream().filter(cell -> COLUMNS.contains(heading(cell, 1))).count();
  }

  /** Returns the name (1) or the unit (2) in a heading such as "SX (m)". */
  private static String heading(String cell, int part) {
    Matcher heading = HEADING.matcher(cell.toLowerCase(Locale.ROOT));
    return heading.matches() ? heading.group(part) : "";
  }

  /** Returns where a column is, or -1 for an optional one that is absent. */
  private int column(String name, boolean needed) {
    int[] found = headed(name);
    if (found.length == 0 && !needed) {
      return -1;
    } else if (found.length != 1) {
      throw table.fault(
          header,
          "the column %s is %s. The header needs shot, sx, sz, rx and rz%s."
              .formatted(
                  name,
                  found.length == 0 ? "missing" : "given twice",
                  name.matches("[sr]y") ? ", and in 3D sy and ry" : ""));
    }
    String unit = heading(header.cells().get(found[0]), 2);
    if (name.matches("[sr][xyz]") && !unit.matches("|m|metres|meters")) {
      throw table.fault(header, "the column %s is in '%s'. Give metres.".formatted(name, unit));
    } else if (name.equals("delay") && !SECONDS.containsKey(unit)) {
      throw table.fault(header, "the column delay is in '%s'. Give s, ms or us.".formatted(unit));
    }
    return found[0];
  }

  private Row numericCells(Row row) {
    int needed =
        IntStream.concat(IntStream.of(columns), IntStream.of(yColumns)).max().orElseThrow() + 1;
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
    List<String> numeric = new ArrayList<>();
    IntStream.of(columns).skip(1).forEach(column -> numeric.add(row.cells().get(column)));
    IntStream.of(yColumns).forEach(column -> numeric.add(row.cells().get(column)));
    cell(row, delayColumn).ifPresent(numeric::add);
    return new Row(row.line(), numeric);
  }

  private static Optional<String> cell(Row row, int column) {
    boolean there = column >= 0 && column < row.cells().size();
    return Optional.of(there ? row.cells().get(column) : "").filter(cell -> !cell.isEmpty());
  }

  private Geometry geometry() {
    Map<String, List<Integer>> byShot = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      String label = rows.get(i).cells().get(columns[0]).toLowerCase(Locale.ROOT);
      if (label.isEmpty()) {
        throw table.fault(rows.get(i), "the shot is empty. Give it in every row.");
      }
      label = label.replaceFirst("^0*([0-9]+)([.,]0{0,2})?$", "$1");
      byShot.computeIfAbsent(label, unused -> new ArrayList<>()).add(i);
    }
    List<Members> all = byShot.values().stream().map(this::members).toList();
    int[] traces =
        all.stream().flatMap(shot -> shot.traces().stream()).mapToInt(i -> i).sorted().toArray();
    List<Shot> shots = new ArrayList<>();
    List<int[]> places = new ArrayList<>();
    IdentityHashMap<PointSource, String> wavelets = new IdentityHashMap<>();
    for (Members shot : all) {
      List<PointSource> sources = new ArrayList<>();
      shot.bySource()
          .forEach(
              (position, own) -> {
                PointSource source =
                    PointSource.at(position)
                        .withDelay(agreed(own, "delay", this::delay).orElse(0.0));
                agreed(own, "wavelet", i -> cell(rows.get(i), waveletColumn))
                    .ifPresent(name -> wavelets.put(source, name));
                sources.add(source);
              });
      shots.add(Shot.ofSources(sources, shot.traces().stream().map(this::receiver).toList()));
      places.add(shot.traces().stream().mapToInt(i -> Arrays.binarySearch(traces, i)).toArray());
    }
    return new Geometry(shots, places, wavelets);
  }

  /** A place has as many traces as it has rows under any one source. */
  private Members members(List<Integer> shot) {
    Members members = new Members(new LinkedHashMap<>(), new ArrayList<>());
    Map<List<Position>, Integer> named = new HashMap<>();
    Map<Position, Integer> recorded = new HashMap<>();
    for (int i : shot) {
      Position source = position(i, 0);
      Position receiver = receiver(i);
      members.bySource().computeIfAbsent(source, unused -> new ArrayList<>()).add(i);
      int times = named.merge(List.of(source, receiver), 1, Integer::sum);
      if (times > recorded.getOrDefault(receiver, 0)) {
        recorded.put(receiver, times);
        members.traces().add(i);
      }
    }
    return members;
  }

  private Position receiver(int row) {
    return position(row, 1);
  }

  /** Returns a row's source (0) or receiver (1). */
  private Position position(int row, int which) {
    double[] at = values[row];
    return Position.ofXyz(
        at[2 * which], yColumns.length > 0 ? at[4 + which] : 0, at[2 * which + 1]);
  }

  private Optional<Double> delay(int row) {
    int at = 4 + yColumns.length;
    if (values[row].length <= at) {
      return Optional.empty();
    } else if (values[row][at] < 0) {
      throw table.fault(
          rows.get(row), "the delay is negative. Count it from the start of the record.");
    }
    String unit = heading(header.cells().get(delayColumn), 2);
    return Optional.of(values[row][at] * SECONDS.getOrDefault(unit, 1.0));
  }

  /** Returns what the rows of one source say in a column. Rows that are empty there agree. */
  private <T> Optional<T> agreed(List<Integer> own, String column, IntFunction<Optional<T>> cell) {
    Optional<T> value = Optional.empty();
    int line = 0;
    for (int i : own) {
      Optional<T> here = cell.apply(i);
      if (value.isEmpty()) {
        value = here;
        line = rows.get(i).line();
      } else if (here.isPresent() && !here.equals(value)) {
        throw table.fault(
            rows.get(i),
            "the source has another %s than in line %s. Give it one, or give this row another shot number."
                .formatted(column, line));
      }
    }
    return value;
  }
}
