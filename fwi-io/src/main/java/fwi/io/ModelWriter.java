package fwi.io;

import fwi.api.Grid;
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
import java.util.stream.IntStream;

/** Writes a model as 4-byte floats: NPY and text by rows, and the seismic formats by columns. */
public final class ModelWriter {
  /** SU's trace code for depth against distance. */
  private static final short SU_DEPTH_TRACE = 130;

  private final NdArray model;
  private final int nz;
  private final int nx;
  private final Optional<Grid> grid;

  private ModelWriter(NdArray model, Optional<Grid> grid) {
    this.model = model;
    this.nz = model.shape()[0];
    this.nx = model.shape()[1];
    this.grid = grid;
  }

  /** Writes values of the shape (nz, nx), with their grid where the format has room for it. */
  public static void write(Path file, Format format, NdArray model, Optional<Grid> grid)
      throws IOException {
    ModelWriter writer = new ModelWriter(model, grid);
    switch (format) {
      case NPY -> Npy.writeFloats(file, model);
      case SEGY, SU -> Sink.write(file, out -> writer.traces(out, format));
      case RSF ->
          Rsf.write(
              file,
              new int[] {writer.nx, writer.nz},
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

  private static boolean inMetres(double dz) {
    return 1000 * dz > Short.MAX_VALUE;
  }

  private List<Axis> axes() {
    return grid.map(
            g ->
                List.of(
                    new Axis(g.dz(), g.z(0), "m", "depth"),
                    new Axis(g.dx(), g.x(0), "m", "distance")))
        .orElse(List.of());
  }

  private double[] column(int column) {
    return IntStream.range(0, nz).mapToDouble(row -> model.values()[row * nx + column]).toArray();
  }

  private void columns(OutputStream out, int width) throws IOException {
    for (int column = 0; column < nx; column++) {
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
    writer.fileHeader(text, 1);
    double[] x =
        IntStream.range(0, nx).mapToDouble(c -> grid.map(g -> g.x(c)).orElse(0.0)).toArray();
    int divisor = TraceWriter.divisor(x);
    for (int column = 0; column < nx; column++) {
      int scaled = TraceWriter.scaled(x[column], divisor);
      ByteBuffer header =
          writer
              .nextHeader()
              .putInt(TraceHeader.ENSEMBLE, column + 1)
              .putShort(TraceHeader.COORDINATE_SCALAR, TraceWriter.scalar(divisor))
              .putInt(TraceHeader.SOURCE_X, scaled)
              .putInt(TraceHeader.RECEIVER_X, scaled);
      if (format == Format.SEGY) {
        header.putInt(TraceHeader.MIDPOINT_X, scaled);
      } else {
        header.putShort(TraceHeader.KIND, SU_DEPTH_TRACE).putInt(Su.TRACE_COUNT, nx);
        header.position(TraceHeader.SU_AXES);
        axes()
            .forEach(axis -> header.putFloat((float) axis.step()).putFloat((float) axis.origin()));
      }
      writer.write(header, column(column));
    }
  }
}
