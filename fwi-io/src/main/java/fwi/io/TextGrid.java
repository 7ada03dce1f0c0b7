package fwi.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import fwi.arrays.Axis;
import fwi.arrays.Content;
import fwi.arrays.NdArray;
import fwi.arrays.Source;
import fwi.arrays.Table;
import fwi.arrays.Table.Row;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A matrix as text, a row to a line, maybe below a title and with labels or coordinates. */
final class TextGrid {
  private static final String INDEX_HEADING = "|index|i|n|no|id|row|sample|unnamed";

  private final Source source;
  private final Table table;
  private final List<String> notes;
  private final List<Axis> headings;
  private List<Row> rows;
  private double[][] values = {};

  private TextGrid(Source source, List<String> notes) {
    this.source = source;
    this.notes = notes;
    this.table = new Table(source, line -> false);
    int width = table.rows().get(table.rows().size() - 1).cells().size();
    rows = new ArrayList<>(table.rows().stream().dropWhile(row -> isTitle(row, width)).toList());
    if (rows.isEmpty()) {
      throw source.fault("is text, but holds no rows of numbers.");
    }
    headings = new ArrayList<>(table.headings(rows.get(0).line(), width));
    if (headings.isEmpty()) {
      // The last column of a list of points may have its heading and nothing else.
      List<Axis> wider = table.headings(rows.get(0).line(), width + 1);
      headings.addAll(
          wider.stream().filter(Axis::isCoordinate).count() == width ? wider : List.of());
    }
    if (rows.size() < table.rows().size()) {
      notes.add("The text above line " + rows.get(0).line() + " is skipped as a title.");
    }
  }

  /** Reads a grid, or the column with this name from a list of points. */
  static DataFile.Parts open(Source source, String column, List<String> notes) {
    return new TextGrid(source, notes).read(column);
  }

  private DataFile.Parts read(String column) {
    boolean headed =
        (headings.stream().filter(Axis::isLateral).count() == 1
                && headings.stream().filter(Axis::isCoordinate).count() > 1)
            || headings.stream().filter(Axis::isTime).count() == 1;
    if (headed) {
      keepNumericColumns();
    }
    Optional<String> corner = headed ? Optional.empty() : takeCorner();
    boolean labelled = hasRowLabels();
    if (labelled) {
      rows = rows.stream().map(r -> new Row(r.line(), rest(r.cells()))).toList();
    }
    values = table.numbers(rows);
    for (int r = 1; r < values.length; r++) {
      if (values[r].length != values[0].length) {
        throw table.fault(
            rows.get(r),
            "it has %s numbers, and line %s has %s. %s"
                .formatted(
                    values[r].length,
                    rows.get(0).line(),
                    values[0].length,
                    r == values.length - 1 && values[r].length < values[0].length
                        ? "The file is truncated, or is not a grid."
                        : "Give every row the same number of values."));
      }
    }
    if (labelled || (corner.isEmpty() && isIndex())) {
      values = labelled ? values : withoutFirstColumn(values);
      headings.subList(0, Math.min(1, headings.size())).clear();
      notes.add("The first column is empty or only labels the rows, and is skipped.");
    }
    if (corner.isEmpty()) {
      Optional<DataFile.Parts> points = PointList.grid(source, values, headings, column, notes);
      if (points.isPresent()) {
        return points.get();
      }
    }
    return withoutMargins(corner, labelled);
  }

  /** Under headings that name coordinates or times, drops remarks and puts the times first. */
  private void keepNumericColumns() {
    int width = headings.size();
    if (rows.stream().anyMatch(row -> row.cells().size() > width)) {
      return;
    }
    List<Integer> kept =
        IntStream.range(0, width)
            .filter(
                c -> rows.stream().anyMatch(r -> c < r.cells().size() && !isWord(r.cells().get(c))))
            .boxed()
            .sorted(Comparator.comparing(c -> width == 2 && !headings.get(c).isTime()))
            .toList();
    rows =
        rows.stream()
            .map(
                r ->
                    new Row(
                        r.line(),
                        kept.stream()
                            .map(c -> c < r.cells().size() ? r.cells().get(c) : "")
                            .toList()))
            .toList();
    List<Axis> names = kept.stream().map(headings::get).toList();
    headings.clear();
    headings.addAll(names);
    if (kept.isEmpty() || headings.stream().allMatch(h -> h.isCoordinate() || h.isTime())) {
      throw source.fault("holds times or coordinates, but no column of values.");
    }
  }

  /** Replaces by 0, and returns, the cell that stands where coordinates of both axes meet. */
  private Optional<String> takeCorner() {
    List<String> top = rows.get(0).cells();
    List<String> next = rows.get(Math.min(1, rows.size() - 1)).cells();
    boolean missing = top.size() == next.size() - 1;
    String cell = missing || top.get(0).equalsIgnoreCase("nan") ? "" : top.get(0);
    boolean differs = cell.isEmpty() ? !next.get(0).isEmpty() : Table.looksNumeric(next.get(0));
    if (next.size() < 3 || !isWord(cell) || !differs) {
      return Optional.empty();
    }
    Row given = rows.get(0);
    Row filled =
        new Row(
            given.line(),
            Stream.concat(Stream.of("0"), top.stream().skip(missing ? 0 : 1)).toList());
    if (!rest(filled.cells()).stream().allMatch(Table::looksNumeric) || filled.cells().size() < 2) {
      return Optional.empty();
    }
    rows.set(0, filled);
    return Optional.of(cell);
  }

  private static boolean isWord(String cell) {
    return !Table.looksNumeric(cell) && !cell.matches("[-+.]?[0-9][^\\s:-]*");
  }

  private static List<String> rest(List<String> cells) {
    return cells.subList(1, cells.size());
  }

  private boolean hasRowLabels() {
    return rows.size() > 1
        && rows.stream().allMatch(row -> row.cells().size() > 1)
        && rows.stream().skip(1).allMatch(row -> isWord(row.cells().get(0)))
        && (isWord(rows.get(0).cells().get(0)) || rows.get(0).cells().get(0).equals("0"));
  }

  /** Returns whether the first column counts the rows, under a heading that suits that. */
  private boolean isIndex() {
    double[] first = column(values, 0);
    return values[0].length > 1
        && !headings.isEmpty()
        && headings.get(0).unit().isEmpty()
        && headings.get(0).label().matches(INDEX_HEADING)
        && (counts(first, 0) || counts(first, 1));
  }

  /** Takes coordinates or numbers off the top and the left, and puts the top of the model first. */
  private DataFile.Parts withoutMargins(Optional<String> corner, boolean labelled) {
    Axis down =
        corner.map(Axis::ofHeading).orElse(headings.isEmpty() ? Axis.UNKNOWN : headings.get(0));
    boolean named = down.isDepth() || down.isLateral() || down.isTime();
    boolean sure = corner.isPresent() && named;
    double[][] inner = corner.isPresent() && !labelled ? withoutFirstColumn(values) : values;
    int wide = values[0].length;
    boolean top =
        values.length > 1
            && (wide > 2 || corner.isPresent())
            && (isMargin(inner, sure, corner.isPresent())
                || (wide > 3 && isMargin(withoutFirstColumn(values), false, false)));
    if (corner.isPresent() && !top) {
      throw table.fault(
          rows.get(0),
          corner.get().isEmpty()
              ? "a cell is empty or missing, and a number is expected."
              : "'%.40s' is not a number, and the rest of the row are no coordinates."
                  .formatted(corner.get()));
    }
    double[][] body = top ? Arrays.copyOfRange(values, 1, values.length) : values;
    boolean left;
    if (labelled || wide < 2) {
      left = false;
    } else if (wide == 2 && corner.isEmpty()) {
      // Two columns are times and amplitudes, unless the first plainly counts the rows.
      left = !named && body.length > 2 && counts(column(body, 0), 0);
    } else {
      double[][] columns = new double[Math.min(wide, 3)][];
      Arrays.setAll(columns, c -> column(body, c));
      left = corner.isPresent() || isMargin(columns, named, false);
    }
    double[][] grid = left ? withoutFirstColumn(body) : body;
    Axis across = new Axis(Double.NaN, 0, down.unit(), "");
    if (top) {
      double[] x = Arrays.copyOfRange(values[0], left ? 1 : 0, wide);
      across = across.through(x, source, "first row");
      notes.add("The first row holds the columns' numbers or coordinates, not values.");
    }
    if (left) {
      down = down.through(column(body, 0), source, "first column");
      notes.add("The first column holds the rows' numbers or coordinates, not values.");
    }
    return parts(grid, across, down, "", "a row to a line");
  }

  /** Returns a grid as content, with both axes made to rise. */
  static DataFile.Parts parts(
      double[][] grid, Axis across, Axis down, String name, String encoding) {
    if (down.step() < 0) {
      Collections.reverse(Arrays.asList(grid));
    }
    int width = grid[0].length;
    double[] all = new double[grid.length * width];
    Arrays.setAll(all, i -> grid[i / width][across.step() < 0 ? width - 1 - i % width : i % width]);
    boolean flat = grid.length == 1 || width == 1;
    int[] shape = flat ? new int[] {all.length} : new int[] {grid.length, width};
    return new DataFile.Parts(
        new Content.InMemory(new NdArray(shape, all), encoding),
        flat ? List.of() : List.of(across.rising(width), down.rising(grid.length)),
        name);
  }

  /**
   * Returns whether the first of some lines holds coordinates. A model's edge may rise evenly too,
   * but it neither jumps to the next line nor lies far outside that line's range.
   */
  private boolean isMargin(double[][] lines, boolean named, boolean corner) {
    double[] edge = lines[0];
    boolean rising = IntStream.range(1, edge.length).allMatch(i -> edge[i] > edge[i - 1]);
    if (!rising && !IntStream.range(1, edge.length).allMatch(i -> edge[i] < edge[i - 1])) {
      return false;
    } else if (named
        || (corner && counts(edge, 1))
        || ((corner || edge.length > 2) && counts(edge, 0))) {
      return true;
    }
    var next = Arrays.stream(lines[1]).summaryStatistics();
    boolean outside =
        Arrays.stream(edge).anyMatch(c -> c < 0.5 * next.getMin() || c > 2 * next.getMax());
    boolean jumps = lines.length > 2 && distance(edge, lines[1]) > 5 * distance(lines[1], lines[2]);
    if (corner) {
      return outside || jumps;
    }
    boolean apart = jumps && edge.length > 2 && next.getMin() > 0;
    if (apart && !outside) {
      notes.add(
          "The first row or column looks like coordinates, but is read as values. If it is coordinates, write z in the top left cell.");
    }
    return apart && outside;
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).sum();
  }

  static double[] column(double[][] matrix, int column) {
    return Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray();
  }

  private static double[][] withoutFirstColumn(double[][] matrix) {
    return Arrays.stream(matrix)
        .map(row -> Arrays.copyOfRange(row, 1, row.length))
        .toArray(double[][]::new);
  }

  private static boolean counts(double[] line, int from) {
    return IntStream.range(0, line.length).allMatch(i -> line[i] == from + i);
  }

  /** A row of full width with any number in it is data, so that a typing slip is not skipped. */
  private static boolean isTitle(Row row, int width) {
    long numbers = row.cells().stream().filter(Table::looksNumeric).count();
    long words = row.cells().stream().filter(cell -> !cell.isEmpty()).count() - numbers;
    boolean slip = width == 1 && row.cells().get(0).matches("[-+.]?[0-9]\\S*");
    return (numbers == 0 && !slip) || (words >= numbers && row.cells().size() != width);
  }

  static void writeRow(OutputStream out, double[] row, String extension) throws IOException {
    String delimiter = extension.equals("csv") ? "," : extension.equals("tsv") ? "\t" : " ";
    StringJoiner line = new StringJoiner(delimiter, "", "\n");
    for (double value : row) {
      line.add(Float.toString((float) value));
    }
    out.write(line.toString().getBytes(UTF_8));
  }
}
