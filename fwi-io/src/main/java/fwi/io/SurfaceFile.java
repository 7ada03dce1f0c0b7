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
    List<Row> rows =
        table.rows().stream()
            .dropWhile(row -> !row.cells().stream().allMatch(Table::looksNumeric))
            .toList();
    if (rows.isEmpty()) {
      throw source.fault("holds no row of numbers. Give x and z for each point.");
    }
    int width = rows.get(0).cells().size();
    List<Axis> headings = table.headings(rows.get(0).line(), width);
    int x = column(headings, Axis::isLateral);
    int z = column(headings, axis -> axis.isDepth() || axis.label().matches(HEIGHT));
    for (Row row : rows) {
      if (row.cells().size() != width || (width != 2 && Math.min(x, z) < 0)) {
        throw table.fault(
            row,
            "it has %s cells. Give two in each row, or head two columns x and z."
                .formatted(row.cells().size()));
      }
    }
    int across = x >= 0 ? x : z == 0 ? 1 : 0;
    int down = z >= 0 ? z : 1 - across;
    double sign = z >= 0 && headings.get(z).label().matches(HEIGHT) ? -1 : 1;
    return Arrays.stream(table.numbers(rows))
        .map(
            row ->
                Position.ofXz(
                    metres(headings, across) * row[across],
                    sign * metres(headings, down) * row[down]))
        .toList();
  }

  private static int column(List<Axis> headings, Predicate<Axis> test) {
    return IntStream.range(0, headings.size())
        .filter(c -> test.test(headings.get(c)))
        .findFirst()
        .orElse(-1);
  }

  private static double metres(List<Axis> headings, int column) {
    return headings.isEmpty() ? 1 : headings.get(column).metresPerUnit().orElse(1.0);
  }
}
