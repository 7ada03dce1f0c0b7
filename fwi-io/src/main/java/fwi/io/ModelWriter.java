package fwi.io;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.arrays.Axis;
import fwi.arrays.Format;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.arrays.Sink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes a model as 4-byte floats: NPY and text by rows, and the seismic formats by columns, line
 * after line.
 */
public final class ModelWriter {
  /** SU's trace code for depth against distance. */
  private static final short SU_DEPTH_TRACE = 130;

  private final NdArray model;
  private final int nz;
  private final int ny;
  private final int nx;
  private final Optional<Grid> grid;

  private ModelWriter(NdArray model, Optional<Grid> grid) {
    this.model = model;
    this.nz = model.shape()[0];
    this.nx = model.shape()[model.shape().length - 1];
    this.ny = model.values().length / nz / nx;
    this.grid = grid;
  }

  /**
   * Writes values of the shape (nz, nx) or (nz, ny, nx), with their grid where the format has room.
   */
  public static void write(Path file, Format format, NdArray model, Optional<Grid> grid)
      throws IOException {
    ModelWriter writer = new ModelWriter(model, grid);
    if (format == Format.TEXT && writer.ny > 1) {
      throw new InputException("Text holds no 3D model. Write NPY, RSF or SEG-Y.");
    }
    switch (format) {
      case NPY -> Npy.writeFloats(file, model);
      case SEGY, SU -> Sink.write(file, out -> writer.traces(out, format));
      case RSF ->
          Rsf.write(
              file,
              writer.ny > 1
                  ? new int[] {writer.ny, writer.nx, writer.nz}
                  : new int[] {writer.nx, writer.nz},
              writer.axes(),
              out -> writer.columns(out, Float.BYTES));
      case RAW -> Sink.write(file, out -> writer.columns(out, Sink.rawWidth(file)));
      case TEXT -> Sink.write(file, out -> writer.rows(out, Format.extension(file)));
      default -> throw new IllegalArgumentException(format + " is only read");
    }
  }

  /**
   * Returns a depth step for the interval field: in millimetres, or in metres where other programs
   * would see a negative number. The exact step stands in the text header, or in SU's d1.
   */
  static int plainStep(double dz) {
    return TraceWriter.nearest(Math.min(Short.MAX_VALUE, inMetres(dz) ? dz : 1000 * dz));
  }

  /** Returns whether an interval field, in its own unit, still stands for a depth step. */
  static boolean isStepOf(double interval, double dz) {
    return DoubleStream.of(1e3 * dz, plainStep(dz))
        .anyMatch(step -> Math.abs(interval / step - 1) < 1e-6);
  }

  private static boolean inMetres(double dz) {
    return 1000 * dz > Short.MAX_VALUE;
  }

  private List<Axis> axes() {
    return grid.map(
            g ->
                List.of(
                    new Axis(g.dz(), g.z(0), "m", "depth"),
                    new Axis(g.dx(), g.x(0), "m", "distance"),
                    new Axis(g.dy(), g.y(0), "m", "y")))
        .orElse(List.of());
  }

  private double[] column(int column) {
    return IntStream.range(0, nz)
        .mapToDouble(row -> model.values()[row * ny * nx + column])
        .toArray();
  }

  private void columns(OutputStream out, int width) throws IOException {
    for (int column = 0; column < ny * nx; column++) {
      Sink.values(out, column(column), width, ByteOrder.LITTLE_ENDIAN);
    }
  }

  private void rows(OutputStream out, String extension) throws IOException {
    for (int row = 0; row < nz; row++) {
      TextGrid.writeRow(
          out, Arrays.copyOfRange(model.values(), row * nx, (row + 1) * nx), extension);
    }
  }

  private void traces(OutputStream out, Format format) throws IOException {
    double dz = grid.map(Grid::dz).orElse(0.0);
    TraceWriter writer = new TraceWriter(out, format, nz, plainStep(dz));
    List<String> text =
        new ArrayList<>(
            List.of("MODEL WRITTEN BY FWI: A TRACE FOR EACH COLUMN, FROM THE TOP DOWN"));
    grid.ifPresent(
        g ->
            text.addAll(
                List.of(
                    SegyText.axisCard("Z", g.dz(), g.z(0)),
                    SegyText.axisCard("X", g.dx(), g.x(0)),
                    "THE SAMPLE INTERVAL IS IN " + (inMetres(dz) ? "METRES" : "MILLIMETRES"))));
    if (ny > 1) {
      grid.ifPresent(g -> text.add(SegyText.axisCard("Y", g.dy(), g.y(0))));
      text.add("INLINE 189-192 RISES WITH Y, AND CROSSLINE 193-196 WITH X");
    }
    writer.fileHeader(text, 1);
    double[] x =
        IntStream.range(0, nx).mapToDouble(c -> grid.map(g -> g.x(c)).orElse(0.0)).toArray();
    double[] y =
        IntStream.range(0, ny).mapToDouble(line -> grid.map(g -> g.y(line)).orElse(0.0)).toArray();
    int divisor =
        TraceWriter.divisor(DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).toArray());
    for (int column = 0; column < ny * nx; column++) {
      int east = TraceWriter.scaled(x[column % nx], divisor);
      int north = TraceWriter.scaled(y[column / nx], divisor);
      ByteBuffer header =
          writer
              .nextHeader()
              .putInt(TraceHeader.ENSEMBLE, column + 1)
              .putShort(TraceHeader.COORDINATE_SCALAR, TraceWriter.scalar(divisor))
              .putInt(TraceHeader.SOURCE_X, east)
              .putInt(TraceHeader.SOURCE_Y, north)
              .putInt(TraceHeader.RECEIVER_X, east)
              .putInt(TraceHeader.RECEIVER_Y, north);
      if (format == Format.SU) {
        header.putShort(TraceHeader.KIND, SU_DEPTH_TRACE).putInt(Su.TRACE_COUNT, ny * nx);
        header.position(TraceHeader.SU_AXES);
        axes().stream()
            .limit(2)
            .forEach(axis -> header.putFloat((float) axis.step()).putFloat((float) axis.origin()));
      } else {
        header.putInt(TraceHeader.MIDPOINT_X, east).putInt(TraceHeader.MIDPOINT_Y, north);
        if (ny > 1) {
          header
              .putInt(TraceHeader.INLINE, column / nx + 1)
              .putInt(TraceHeader.CROSSLINE, column % nx + 1);
        }
      }
      writer.write(header, column(column));
    }
  }
}
