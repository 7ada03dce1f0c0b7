package fwi.io;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.arrays.Axis;
import fwi.arrays.Format;
import fwi.arrays.Limits;
import fwi.arrays.NdArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A file taken as values on nz rows and nx columns, and perhaps on ny lines. */
public final class ModelFile {
  /** No rock is faster in km/s. Below 1, the values could as well be slownesses in s/km. */
  private static final double FASTEST_IN_KM = 15;

  private static final double SLOWEST_PEAK = 100;

  /** Above this a model is likelier in ft/s than in m/s. */
  private static final double FASTEST = 9500;

  /** Radar waves travel at a ninth of the speed of light in water, and no faster than light. */
  private static final double SLOWEST_RADAR = 1e7;

  private static final double LIGHT = 3.1e8;

  private static final UnaryOperator<double[]> AS_IT_IS = UnaryOperator.identity();

  private final DataFile file;
  private final Hints hints;
  private final Optional<Cube> cube;

  /** Whether the file's lines are columns. For a cube: whether z and x are swapped. */
  private final boolean byColumns;

  private final int nz;
  private final int nx;
  private final List<String> notes;

  /**
   * Takes an open file as a model.
   *
   * @param size the shape that the user has set, if any
   */
  public ModelFile(DataFile opened, Hints hints, Optional<int[]> size) {
    this.hints = hints;
    this.notes = new ArrayList<>(opened.notes());
    if (opened.flat()) {
      int[] nodes = flatShape(opened, size);
      boolean columns =
          hints
              .get(Hints.ORDER)
              .map("columns"::equals)
              .orElseThrow(() -> unknownOrder(opened, hints, nodes));
      this.cube =
          nodes.length == 3 ? Optional.of(Cube.ofFlat(opened, nodes, columns)) : Optional.empty();
      this.byColumns = columns && cube.isEmpty();
      this.file = opened.inLinesOf(nodes[columns ? 0 : nodes.length - 1]);
    } else {
      this.cube = Cube.in(opened, size, notes);
      DataFile plane = opened.squeezed(2);
      if (plane.shape().length != 2 && cube.isEmpty()) {
        throw plane
            .source()
            .fault(
                "has the shape %s, and a model has two axes or three."
                    .formatted(NdArray.text(opened.shape())));
      }
      boolean columns =
          plane.format() == Format.RSF
              ? !plane.axis(0).isLateral() && !plane.axis(1).isDepth()
              : plane.traces().isPresent() || plane.axis(1).isLateral();
      // An array in Fortran's order is read as it lies, column after column.
      this.file = plane.scattered() ? plane.reversed() : plane;
      this.byColumns = (columns || plane.scattered()) && cube.isEmpty();
    }
    this.nz =
        cube.isPresent() ? cube.get().shape()[0] : byColumns ? file.lineLength() : file.lineCount();
    this.nx =
        cube.isPresent() ? cube.get().shape()[2] : byColumns ? file.lineCount() : file.lineLength();
    if (file.format() == Format.TEXT
        && nx <= 3
        && nz > 10
        && size.isEmpty()
        && !file.axis(0).known()) {
      throw file.source()
          .fault(
              "has only %s columns, but is no list of points x, z, velocity on a regular grid. If it is so narrow a model, set model.size."
                  .formatted(nx));
    }
    if (file.traces()
        .filter(t -> IntStream.range(0, file.lineCount()).anyMatch(i -> t.recorded(i) != nz))
        .isPresent()) {
      throw file.source().fault("has traces of different lengths, so it is not a model.");
    }
  }

  private static int[] flatShape(DataFile file, Optional<int[]> size) {
    if (size.isEmpty()) {
      throw file.source()
          .fault(
              "holds %s values, and does not say in how many rows. Set model.size = nz, nx."
                  .formatted(file.lineLength()));
    } else if (NdArray.count(size.get()) != file.lineLength()) {
      throw file.source()
          .fault(
              "holds %s values, which do not fill model.size = %s."
                  .formatted(file.lineLength(), NdArray.text(size.get()).replace(" x", ",")));
    }
    return size.get();
  }

  private ModelFile(ModelFile other) {
    this.cube = other.cube;
    this.file = other.file;
    this.hints = other.hints;
    this.notes = other.notes;
    this.byColumns = !other.byColumns;
    this.nz = other.nx;
    this.nx = other.nz;
  }

  /** Returns this model with its rows taken as columns. */
  public ModelFile transposed() {
    return new ModelFile(this);
  }

  /** Names the order in which the values vary less from line to line, but does not trust it. */
  private static RuntimeException unknownOrder(DataFile file, Hints hints, int[] nodes) {
    double columns = roughness(file.inLinesOf(nodes[0]));
    double rows = roughness(file.inLinesOf(nodes[nodes.length - 1]));
    String advice =
        Math.max(columns, rows) > 1.5 * Math.min(columns, rows)
            ? " It is smoother as " + (columns < rows ? "columns." : "rows.")
            : "";
    return file.source()
        .fault(
            "does not say which axis comes first. Set %s = columns if depth varies fastest, as in SU and Madagascar, or rows if x does, as in NumPy.%s"
                .formatted(hints.key(Hints.ORDER), advice));
  }

  private static double roughness(DataFile file) {
    double[] sum = {0};
    double[][] last = {file.read(0)[0]};
    file.forEachLine(
        (line, number) -> {
          for (int i = 0; i < line.length; i++) {
            sum[0] += Math.abs(line[i] - last[0][i]);
          }
          last[0] = line;
        });
    return sum[0];
  }

  /** Returns the number of rows. */
  public int nz() {
    return nz;
  }

  /** Returns the number of lines, which is 1 in 2D. */
  public int ny() {
    return cube.map(all -> all.shape()[1]).orElse(1);
  }

  /** Returns nz, nx or, for a cube, nz, ny, nx. */
  public int[] shape() {
    return ny() > 1 ? new int[] {nz, ny(), nx} : new int[] {nz, nx};
  }

  /** Returns the number of columns. */
  public int nx() {
    return nx;
  }

  /** Returns what has been chosen so far, where the file was silent or at odds with itself. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the spacing and the origin, if the headers leave no doubt about them. */
  public Optional<Grid> grid() {
    if (cube.isEmpty()) {
      return new SectionAxes(file, byColumns, nz, nx).grid();
    }
    return byColumns ? Optional.empty() : cube.get().grid();
  }

  /** Returns the factor that turns values whose largest is {@code peak} into m/s. */
  public double toMetresPerSecond(double peak) {
    Optional<String> told =
        hints.get(Hints.VELOCITY_UNITS).or(() -> Optional.of("ft/s").filter(unit -> file.inFeet()));
    if (told.isPresent()) {
      return told.get().equals("km/s") ? 1000 : told.get().equals("ft/s") ? Axis.FOOT : 1;
    }
    if (peak > 1 && peak <= FASTEST_IN_KM) {
      notes.add(
          "The velocities reach only %s, so they are taken as km/s and converted to m/s; %s overrides it."
              .formatted(text(peak, 6), hints.key(Hints.VELOCITY_UNITS)));
      return 1000;
    }
    if (peak > 0
        && (peak < SLOWEST_PEAK || (peak > FASTEST && peak < SLOWEST_RADAR) || peak > LIGHT)) {
      throw file.source()
          .fault(
              "holds values up to %s, which are not plainly velocities in m/s or km/s. If they are velocities, set %s to m/s, km/s or ft/s."
                  .formatted(text(peak, 6), hints.key(Hints.VELOCITY_UNITS)));
    }
    return 1;
  }

  /** Returns the values as they are stored, in the {@link #shape}. */
  public NdArray values() {
    return values(AS_IT_IS, AS_IT_IS);
  }

  /** Returns the values in kg/m3. They are converted only if the user says so. */
  public NdArray densities() {
    NdArray array = values();
    if (hints.get(Hints.DENSITY_UNITS).equals(Optional.of("g/cm3"))) {
      Arrays.setAll(array.values(), i -> 1000 * array.values()[i]);
    }
    return array;
  }

  /** Returns the values in m/s, in the {@link #shape}. */
  public NdArray velocities() {
    return velocities(AS_IT_IS, AS_IT_IS);
  }

  /** Returns the values in m/s, with each column and each row mapped as in {@link #values}. */
  public NdArray velocities(UnaryOperator<double[]> column, UnaryOperator<double[]> row) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    if (cube.isPresent()) {
      NdArray stored = cube.get().values(byColumns);
      Arrays.stream(stored.values()).filter(Double::isFinite).forEach(range);
      return inMetres(mapped(stored, column, row), range.getMax());
    }
    UnaryOperator<double[]> line = byColumns ? column : row;
    UnaryOperator<double[]> watched =
        values -> {
          Arrays.stream(values).filter(Double::isFinite).forEach(range);
          return line.apply(values);
        };
    return inMetres(byColumns ? values(watched, row) : values(column, watched), range.getMax());
  }

  private NdArray inMetres(NdArray array, double peak) {
    double factor = toMetresPerSecond(peak);
    Arrays.setAll(array.values(), i -> factor * array.values()[i]);
    return array;
  }

  /**
   * Returns the stored values after a map of each column and of each row, such as a resampling. The
   * lines of a 2D file are mapped as they are read, so a fine model need not fit into memory.
   */
  public NdArray values(UnaryOperator<double[]> column, UnaryOperator<double[]> row) {
    if (cube.isPresent()) {
      return mapped(cube.get().values(byColumns), column, row);
    }
    UnaryOperator<double[]> along = byColumns ? column : row;
    UnaryOperator<double[]> across = byColumns ? row : column;
    int lines = file.lineCount();
    requireRoom(column, row);
    int length = along.apply(new double[file.lineLength()]).length;
    int kept = across.apply(new double[lines]).length;
    double[] half = Limits.allocate(file.path(), (long) lines * length);
    file.forEachLine((line, number) -> place(along.apply(line), half, number, lines, byColumns));
    double[] whole = kept == lines ? half : Limits.allocate(file.path(), (long) kept * length);
    for (int i = 0; i < length; i++) {
      int first = byColumns ? i * lines : i;
      double[] cross = new double[lines];
      Arrays.setAll(cross, k -> half[first + k * (byColumns ? 1 : length)]);
      place(across.apply(cross), whole, i, length, !byColumns);
    }
    return new NdArray(byColumns ? new int[] {length, kept} : new int[] {kept, length}, whole);
  }

  private static NdArray mapped(
      NdArray cube, UnaryOperator<double[]> column, UnaryOperator<double[]> row) {
    NdArray half = column.equals(AS_IT_IS) ? cube : cube.mapped(0, column);
    return row.equals(AS_IT_IS) ? half : half.mapped(2, row);
  }

  /** Refuses, before any value is read, a model that {@link #values} would have no room for. */
  public void requireRoom(UnaryOperator<double[]> column, UnaryOperator<double[]> row) {
    Limits.requireMemory(file.path(), "one line of it", 3L * Double.BYTES * Math.max(nz, nx));
    long rows = column.apply(new double[nz]).length;
    long columns = row.apply(new double[nx]).length;
    long half = byColumns ? rows * nx : nz * columns;
    Limits.requireMemory(
        file.path(),
        "its %s nodes".formatted(NdArray.text(shape())),
        (long) Double.BYTES * ny() * (half == rows * columns ? half : half + rows * columns),
        " Or make it smaller, with fwi convert and --resample or --crop-x.");
  }

  /** Stores one of {@code count} columns, or rows, in a matrix. */
  private static void place(double[] line, double[] matrix, int number, int count, boolean column) {
    for (int i = 0; i < line.length; i++) {
      matrix[column ? i * count + number : number * line.length + i] = line[i];
    }
  }
}
