package fwi.io;

import fwi.api.Position;
import fwi.arrays.ArrayPath;
import fwi.arrays.Axis;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import fwi.arrays.Source;
import fwi.arrays.Table;
import fwi.arrays.Table.Row;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads the points of a surface: a table or an array with a row of x, z for each. */
public final class SurfaceFile {
  private static final String HEIGHT = "elev.*|height.*|alt.*";

  private SurfaceFile() {}

  /** Returns the points in metres, with z down. A column that is headed as a height is turned. */
  public static List<Position> read(Path file) {
    Hints none = Hints.forModels(key -> Optional.empty());
    try (Source source = Source.open(ArrayPath.of(file).file())) {
      if (Sniffer.format(source, none, 0) == Format.TEXT) {
        return ofTable(source);
      }
    }
    try (DataFile array = DataFile.open(file, none)) {
      int[] shape = array.shape();
      if (shape.length != 2 || (shape[0] != 2 && shape[1] != 2)) {
        throw array
            .source()
            .fault(
                "has the shape %s. Give a row of x, z for each point."
                    .formatted(NdArray.text(shape)));
      }
      DataFile points = shape[1] == 2 ? array : array.reversed();
      double[][] rows = points.read(IntStream.range(0, points.lineCount()).toArray());
      if (!Arrays.stream(rows).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
        throw array.source().fault("holds a coordinate that is not finite.");
      }
      return Arrays.stream(rows).map(row -> Position.ofXz(row[0], row[1])).toList();
    }
  }

  private static List<Position> ofTable(Source source) {
    Table table = new Table(source, line -> false);
    List<Row> all = table.rows();
    // A title may hold numbers, so all down to the headings is passed over.
    int header =
        first(
            all,
            row -> row.cells().stream().map(Axis::ofHeading).anyMatch(SurfaceFile::isVertical));
    List<Row> rows =
        all.stream()
            .skip(header + 1L)
            .dropWhile(row -> row.cells().stream().noneMatch(Table::looksNumeric))
            .toList();
    if (rows.isEmpty()) {
      throw source.fault("holds no row of numbers. Give x and z for each point.");
    }
    int width = rows.get(0).cells().size();
    List<Axis> headings = table.headings(rows.get(0).line(), width);
    int x = first(headings, Axis::isLateral);
    int z = first(headings, SurfaceFile::isVertical);
    int across = x >= 0 ? x : z == 0 ? 1 : 0;
    int down = z >= 0 ? z : 1 - across;
    List<Row> pairs = new ArrayList<>();
    for (Row row : rows) {
      List<String> cells = row.cells();
      if (Math.min(x, z) < 0 ? cells.size() != 2 || width != 2 : cells.size() <= Math.max(x, z)) {
        throw table.fault(
            row, "expected x and z. Give two cells in each row, or head two columns x and z.");
      }
      pairs.add(new Row(row.line(), List.of(cells.get(across), cells.get(down))));
    }
    double toX = metres(headings, across);
    double toZ =
        metres(headings, down) * (z >= 0 && headings.get(z).label().matches(HEIGHT) ? -1 : 1);
    return Arrays.stream(table.numbers(pairs))
        .map(pair -> Position.ofXz(toX * pair[0], toZ * pair[1]))
        .toList();
  }

  private static boolean isVertical(Axis axis) {
    return axis.isDepth() || axis.label().matches(HEIGHT);
  }

  private static <T> int first(List<T> all, Predicate<T> test) {
    return IntStream.range(0, all.size()).filter(c -> test.test(all.get(c))).findFirst().orElse(-1);
  }

  private static double metres(List<Axis> headings, int column) {
    return headings.isEmpty() ? 1 : headings.get(column).metresPerUnit().orElse(1.0);
  }
}
