package fwi.io;

import static fwi.io.Decimals.tidy;

import fwi.api.Grid;
import fwi.api.Position;
import fwi.arrays.Axis;
import fwi.arrays.Format;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the headers of a 2D model say of its grid. */
record SectionAxes(DataFile file, boolean byColumns, int nz, int nx) {
  /** Returns the spacing and the origin, if the headers leave no doubt about them. */
  Optional<Grid> grid() {
    Axis z = file.axis(byColumns ? 0 : 1);
    Axis x = file.axis(byColumns ? 1 : 0);
    if (z.known() && x.known() && !z.isTime() && !staleText()) {
      // Without a unit, cells of over 1 are metres. Smaller ones may be kilometres.
      Optional<Double> bare =
          Optional.of(1.0)
              .filter(m -> Math.min(z.step(), x.step()) > 1 && (z.unit() + x.unit()).isEmpty());
      return z.metresPerUnit()
          .or(() -> bare)
          .flatMap(
              down ->
                  x.metresPerUnit()
                      .or(() -> bare)
                      .flatMap(
                          across ->
                              grid(
                                  z.step() * down,
                                  x.step() * across,
                                  z.origin() * down,
                                  x.origin() * across)));
    }
    return file.traces().filter(traces -> byColumns).flatMap(this::gridOfTraces);
  }

  /** A program that crops or resamples SEG-Y copies the text header, with the axes that it gave. */
  private boolean staleText() {
    if (file.format() != Format.SEGY) {
      return false;
    }
    Traces traces = file.traces().orElseThrow();
    double[] x = positions(traces.headers());
    Axis across = file.axis(1);
    double last = across.origin() + (x.length - 1) * across.step();
    return !ModelWriter.isStepOf(1e6 * traces.facts().interval(), file.axis(0).step())
        || Math.abs(x[0] - across.origin()) + Math.abs(x[x.length - 1] - last)
            > 0.01 + 0.1 * across.step();
  }

  /**
   * Writers put a depth step into the interval field in metres or in millimetres, or leave a
   * default there. It is believed only where it equals the distance between the traces.
   */
  private Optional<Grid> gridOfTraces(Traces traces) {
    List<TraceHeader> headers = traces.headers();
    double[] x = positions(headers);
    double dx = (x[nx - 1] - x[0]) / (nx - 1);
    double stated =
        1e6 * (traces.facts().segy() ? traces.facts().interval() : headers.get(0).interval());
    boolean even = IntStream.range(0, nx).allMatch(i -> Math.abs(x[i] - x[0] - i * dx) < 1e-3 * dx);
    boolean square = Math.abs(stated / dx - 1000) < 1e-3 || Math.abs(stated / dx - 1) < 1e-6;
    double metres = traces.facts().feet() ? Axis.FOOT : 1;
    return even && square && dx != 1 && headers.get(0).delay() == 0
        ? grid(metres * dx, metres * dx, 0, metres * x[0])
        : Optional.empty();
  }

  private static double[] positions(List<TraceHeader> headers) {
    TraceHeader first = headers.get(0);
    TraceHeader last = headers.get(headers.size() - 1);
    return headers.stream()
        .mapToDouble(
            first.midpointX() != last.midpointX() && first.sourceX() == last.sourceX()
                ? TraceHeader::midpointX
                : first.sourceX() != last.sourceX() ? TraceHeader::sourceX : TraceHeader::receiverX)
        .toArray();
  }

  private Optional<Grid> grid(double dz, double dx, double z0, double x0) {
    boolean usable = Double.isFinite(dz + dx + z0 + x0) && (long) nz * nx < Integer.MAX_VALUE;
    return usable
        ? Optional.of(
            Grid.of(nz, nx, tidy(dz), tidy(dx)).withOrigin(Position.ofXz(tidy(x0), tidy(z0))))
        : Optional.empty();
  }
}
