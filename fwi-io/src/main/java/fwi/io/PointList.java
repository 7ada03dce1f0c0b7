package fwi.io;

import static fwi.io.TextGrid.column;

import fwi.arrays.Axis;
import fwi.arrays.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A model as a table with a row for each node, such as "x z vp vs rho", in any order of rows. */
final class PointList {
  private static final int MOST_COLUMNS = 12;
  private static final String VELOCITY = "vp|v|c|vel.*|speed|alpha";

  private PointList() {}

  /** Returns the grid of the column with this name, or of the velocity, if the rows are points. */
  static Optional<DataFile.Parts> grid(
      Source source, double[][] rows, List<Axis> headings, String name, List<String> notes) {
    int width = rows[0].length;
    if (width < 3 || width > MOST_COLUMNS || rows.length < 4) {
      return Optional.empty();
    }
    double[][] levels = new double[width][];
    Arrays.setAll(
        levels,
        c -> Arrays.stream(column(rows, c)).map(v -> v + 0.0).distinct().sorted().toArray());
    boolean named = headings.stream().filter(Axis::isCoordinate).count() >= 2;
    // A section through a 3D list has one coordinate that is constant.
    int[] axes =
        IntStream.range(0, named ? width : Math.min(3, width - 1))
            .filter(c -> levels[c].length > 1 && (!named || headings.get(c).isCoordinate()))
            .limit(named ? width : 2)
            .toArray();
    if (axes.length != 2 || (named && headings.get(axes[0]).equals(headings.get(axes[1])))) {
      if (axes.length == 3 && headings.stream().anyMatch(Axis::isDepth)) {
        throw source.fault(
            "lists points along x, y and z. Cut out one section, or save the cube as NPY.");
      }
      return Optional.empty();
    }
    boolean depthFirst =
        named && (headings.get(axes[0]).isDepth() || headings.get(axes[1]).isLateral());
    int x = axes[depthFirst ? 1 : 0];
    int z = axes[depthFirst ? 0 : 1];
    long nodes = (long) levels[x].length * levels[z].length;
    boolean lattice = Axis.even(levels[x]) && Axis.even(levels[z]) && nodes >= rows.length;
    if (!named && !(lattice && rows.length > 5 && nodes < 1.5 * rows.length)) {
      return Optional.empty();
    }
    if (nodes != rows.length) {
      throw source.fault(
          "lists %s points, but their %s depths and %s positions make a grid of %s. Give each node of a regular grid once."
              .formatted(rows.length, levels[z].length, levels[x].length, nodes));
    }
    int value =
        named
            ? choose(source, headings, name)
            : axes[1]
                + (axes[1] == 1 && width > 3 && Arrays.equals(levels[2], new double[1]) ? 2 : 1);
    if (!named) {
      notes.add(
          "The rows are taken as points, with x, z and the value in columns %s, %s and %s. A header line such as 'z x vp' overrides it."
              .formatted(x + 1, z + 1, value + 1));
    }
    double[][] grid = new double[levels[z].length][levels[x].length];
    Arrays.stream(grid).forEach(line -> Arrays.fill(line, Double.NaN));
    for (double[] point : rows) {
      double[] line = grid[Arrays.binarySearch(levels[z], point[z] + 0.0)];
      int at = Arrays.binarySearch(levels[x], point[x] + 0.0);
      if (!Double.isNaN(line[at])) {
        throw source.fault("lists x = %s, z = %s twice.".formatted(point[x], point[z]));
      }
      line[at] = point[value];
    }
    Axis across = new Axis(0, 0, named ? headings.get(x).unit() : "", "x");
    Axis down =
        named && headings.get(z).isDepth() ? headings.get(z) : new Axis(0, 0, across.unit(), "z");
    Axis chosen = named ? headings.get(value) : Axis.UNKNOWN;
    return Optional.of(
        TextGrid.parts(
            grid,
            across.through(levels[x], source, "x column"),
            down.through(levels[z], source, "z column"),
            (chosen.label() + (chosen.unit().equals("ft") ? " in ft/s" : "")),
            "a point to a line"));
  }

  private static int choose(Source source, List<Axis> headings, String name) {
    int[] others =
        IntStream.range(0, headings.size()).filter(c -> !headings.get(c).isCoordinate()).toArray();
    int[] found =
        Arrays.stream(others)
            .filter(
                c ->
                    name.isEmpty()
                        ? others.length == 1 || headings.get(c).label().matches(VELOCITY)
                        : headings.get(c).label().equalsIgnoreCase(name))
            .toArray();
    if (found.length != 1) {
      throw source.fault(
          "has the columns %s. Name the one with the values, as in %s:NAME."
              .formatted(headings.stream().map(Axis::label).toList(), source.name().getFileName()));
    }
    return found[0];
  }
}
