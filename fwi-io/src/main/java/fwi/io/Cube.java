package fwi.io;

import static fwi.io.Decimals.text;

import fwi.api.Grid;
import fwi.api.Position;
import fwi.arrays.Axis;
import fwi.arrays.Format;
import fwi.arrays.Limits;
import fwi.arrays.NdArray;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A file taken as values on nz rows, ny lines and nx columns.
 *
 * @param shape nz, ny, nx
 * @param starts the node at which each of the file's lines begins
 * @param stride the distance in nodes between the values of such a line
 * @param axes what the headers say of z, y and x
 */
record Cube(DataFile file, int[] shape, IntUnaryOperator starts, int stride, List<Axis> axes) {
  private static final int Z = 0;
  private static final int Y = 1;
  private static final int X = 2;

  /** Returns the cube in a file of three axes, or of traces that stand on a lattice. */
  static Optional<Cube> in(DataFile opened, Optional<int[]> size, List<String> notes) {
    if (opened.traces().isPresent()) {
      return size.filter(nodes -> nodes.length == 2).isPresent()
          ? Optional.empty()
          : ofTraces(opened, size, notes);
    }
    DataFile file = opened.squeezed(2);
    if (file.shape().length != 3) {
      return Optional.empty();
    } else if (file.format() == Format.RSF) {
      return Optional.of(ofArray(file, roles(file)));
    }
    // An array in Fortran's order is read as it lies.
    return Optional.of(
        file.scattered() ? ofArray(file.reversed(), Z, Y, X) : ofArray(file, X, Y, Z));
  }

  /** Takes a run of numbers in which depth varies fastest and then x, or else x and then y. */
  static Cube ofFlat(DataFile flat, int[] shape, boolean byColumns) {
    int[] roles = byColumns ? new int[] {Z, X, Y} : new int[] {X, Y, Z};
    return of(flat.inLinesOf(shape[roles[0]]), shape, roles);
  }

  /** Axes are z, x, y from the fastest, as in Madagascar, unless their labels say otherwise. */
  private static int[] roles(DataFile file) {
    int[] roles = new int[3];
    Arrays.setAll(
        roles,
        n ->
            file.axis(n).isDepth()
                ? Z
                : file.axis(n).label().equals("y") ? Y : file.axis(n).label().equals("x") ? X : -1);
    for (int role : new int[] {Z, X, Y}) {
      if (Arrays.stream(roles).noneMatch(taken -> taken == role)) {
        int open =
            IntStream.range(0, 3)
                .filter(n -> roles[n] < 0)
                .findFirst()
                .orElseThrow(
                    () ->
                        file.source()
                            .fault("gives two axes the same label. Label them z, x and y."));
        roles[open] = role;
      }
    }
    return roles;
  }

  /** The roles say which of z, y and x each stored axis is, from the fastest. */
  private static Cube ofArray(DataFile file, int... roles) {
    int[] shape = new int[3];
    for (int n = 0; n < 3; n++) {
      shape[roles[n]] = file.shape()[2 - n];
    }
    return of(file, shape, roles);
  }

  private static Cube of(DataFile file, int[] shape, int[] roles) {
    int[] strides = {shape[Y] * shape[X], shape[X], 1};
    int middle = shape[roles[1]];
    Axis[] axes = new Axis[3];
    for (int n = 0; n < 3; n++) {
      axes[roles[n]] = file.axis(n);
    }
    return new Cube(
        file,
        shape,
        line -> line % middle * strides[roles[1]] + line / middle * strides[roles[2]],
        strides[roles[0]],
        List.of(axes));
  }

  private static Optional<Cube> ofTraces(DataFile file, Optional<int[]> size, List<String> notes) {
    Traces traces = file.traces().orElseThrow();
    List<TraceHeader> headers = traces.headers();
    Optional<Lattice> placed = Lattice.ofCoordinates(headers);
    Optional<Lattice> lattice = placed.or(() -> Lattice.ofNumbers(headers, file));
    int nz = file.lineLength();
    if (lattice.isEmpty()) {
      return size.filter(nodes -> nodes[Z] == nz && (long) nodes[Y] * nodes[X] == headers.size())
          .map(
              nodes -> {
                notes.add(
                    "The headers show no cube, so the traces are taken line after line, with x the fastest.");
                return of(file, nodes, new int[] {Z, X, Y});
              });
    }
    Lattice map = lattice.get();
    int[] shape = {nz, map.ys().length, map.xs().length};
    List<Axis> axes = List.of(Axis.UNKNOWN, Axis.UNKNOWN, Axis.UNKNOWN);
    if (placed.isEmpty()) {
      notes.add(
          "The inline number is taken as y and the crossline number as x, each rising. No map coordinates are used.");
    } else {
      double metres = traces.facts().feet() ? Axis.FOOT : 1;
      Axis y = lateral(map.ys(), metres, file.axis(2));
      Axis x = lateral(map.xs(), metres, file.axis(1));
      axes =
          List.of(
              vertical(file, headers.get(0), x.step() / metres, y.step() / metres, metres), y, x);
      if (!axes.get(Z).known()) {
        notes.add(
            "The headers give no sure depth step. They have y from %s in steps of %s m, and x from %s in steps of %s m; model.origin and model.spacing must repeat that."
                .formatted(
                    text(y.origin()), text(y.step(), 6), text(x.origin()), text(x.step(), 6)));
      }
    }
    return Optional.of(new Cube(file, shape, trace -> map.nodes()[trace], headers.size(), axes));
  }

  /** Coordinates are rounded, so an axis that the file states wins where the two agree. */
  private static Axis lateral(double[] at, double metres, Axis stated) {
    int last = at.length - 1;
    double step = metres * (at[last] - at[0]) / last;
    double apart =
        Math.abs(stated.origin() - metres * at[0]) + Math.abs(stated.step() - step) * last;
    return stated.known() && apart < 0.1 * step
        ? new Axis(stated.step(), stated.origin(), "m", "")
        : new Axis(step, metres * at[0], "m", "");
  }

  /** As in 2D, a bare interval is believed only if, in m or mm, it equals a lateral step. */
  private static Axis vertical(
      DataFile file, TraceHeader first, double dx, double dy, double metres) {
    Traces.Facts facts = file.traces().orElseThrow().facts();
    double interval = 1e6 * (facts.segy() ? facts.interval() : first.interval());
    Axis stated = file.axis(0);
    if (stated.known()
        && (facts.segy() ? ModelWriter.isStepOf(interval, stated.step()) : stated.step() > 1)) {
      return new Axis(stated.step(), stated.origin(), "m", "");
    }
    return Arrays.stream(new double[] {dx, dy})
        .filter(step -> step != 1 && first.delay() == 0)
        .filter(
            step -> Math.abs(interval / step - 1000) < 1e-3 || Math.abs(interval / step - 1) < 1e-6)
        .mapToObj(step -> new Axis(metres * step, 0, "m", ""))
        .findFirst()
        .orElse(Axis.UNKNOWN);
  }

  /** Returns the spacing and the origin, if the headers leave no doubt about them. */
  Optional<Grid> grid() {
    // Without a unit, cells of over 1 are metres. Smaller ones may be kilometres.
    boolean bare = axes.stream().allMatch(axis -> axis.unit().isEmpty() && axis.step() > 1);
    if (NdArray.count(shape) >= Integer.MAX_VALUE
        || !axes.stream()
            .allMatch(
                axis ->
                    axis.known() && !axis.isTime() && (bare || axis.metresPerUnit().isPresent()))) {
      return Optional.empty();
    }
    double[] step = new double[3];
    double[] first = new double[3];
    for (int n = 0; n < 3; n++) {
      double metres = axes.get(n).metresPerUnit().orElse(1.0);
      step[n] = Decimals.tidy(metres * axes.get(n).step());
      first[n] = Decimals.tidy(metres * axes.get(n).origin());
    }
    return Optional.of(
        Grid.of(shape[Z], shape[Y], shape[X], step[Z], step[Y], step[X])
            .withOrigin(Position.ofXyz(first[X], first[Y], first[Z])));
  }

  /** Returns the values as (nz, ny, nx), or with z and x swapped. */
  NdArray values(boolean swapped) {
    double[] values = Limits.allocate(file.path(), (long) NdArray.count(shape));
    int level = shape[Y] * shape[X];
    file.forEachLine(
        (line, number) -> {
          for (int i = 0, node = starts.applyAsInt(number); i < line.length; i++, node += stride) {
            int at =
                swapped
                    ? (node % shape[X] * shape[Y] + node % level / shape[X]) * shape[Z]
                        + node / level
                    : node;
            values[at] = line[i];
          }
        });
    return new NdArray(swapped ? NdArray.reversed(shape) : shape, values);
  }
}
