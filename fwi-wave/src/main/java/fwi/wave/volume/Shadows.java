package fwi.wave.volume;

import fwi.api.Grid;
import fwi.stepping.Floats;
import fwi.stepping.OffGridPoints;
import fwi.stepping.OffGridPoints.Run;
import fwi.stepping.Strips;
import fwi.stepping.TimeAxis;
import fwi.stepping.TravelTimes;
import java.util.List;

/**
 * Times before which no wave can have arrived, from three views of the model along its axes. In a
 * view each node has the greatest velocity behind it, so a ray's shadow there is never slower than
 * the ray. The latest of the three times is kept.
 */
final class Shadows {
  private static final int TILE = Layout.VECTOR;

  private final Layout layout;
  private final double horizon;
  private final TravelTimes front;
  private final TravelTimes side;
  private final TravelTimes top;

  /** Added to a line's number in the side view, to make the bands start where its tiles do. */
  private final int shift;

  Shadows(Scheme scheme, Workspace space) {
    layout = scheme.layout();
    TimeAxis axis = scheme.timeAxis();
    horizon = axis.steps() * axis.dt();
    shift = Math.floorMod(-layout.y.start(), TILE);
    int columns = layout.x.length();
    int lines = Floats.roundUp(shift + layout.y.length(), TILE);
    // Positive floats are in the order of their bits, whose maximum is much the quicker.
    int[] zx = new int[layout.z.length() * columns];
    int[] zy = new int[layout.z.length() * lines];
    int[] yx = new int[layout.y.length() * columns];
    for (int row = 0; row < layout.z.length(); row++) {
      for (int line = 0; line < layout.y.length(); line++) {
        int from = space.coefficient(row, line);
        int greatest = 0;
        for (int column = 0; column < columns; column++) {
          int c = Float.floatToRawIntBits(space.medium[from + column]);
          greatest = Math.max(greatest, c);
          zx[row * columns + column] = Math.max(zx[row * columns + column], c);
          yx[line * columns + column] = Math.max(yx[line * columns + column], c);
        }
        zy[row * lines + shift + line] = greatest;
      }
    }
    Grid grid = layout.grid;
    front = view(axis, layout.z, grid.dz(), grid.dx(), zx);
    side = view(axis, layout.z, grid.dz(), grid.dy(), zy);
    top = view(axis, layout.y, grid.dy(), grid.dx(), yx);
  }

  private TravelTimes view(TimeAxis axis, Axis down, double height, double breadth, int[] bits) {
    int columns = bits.length / down.length();
    double scale = layout.grid.dx() * layout.grid.dx() / (height * breadth);
    float[] c = new float[bits.length];
    for (int i = 0; i < c.length; i++) {
      c[i] = (float) (scale * Float.intBitsToFloat(bits[i]));
    }
    Grid grid = Grid.of(down.length(), columns, height, breadth);
    return new TravelTimes(new Strips(grid, down.cuts(), columns, TILE, 0), axis, c, 0, columns);
  }

  /** Returns the first arrival from any of some points, as [beam][tile], in seconds. */
  float[][] from(OffGridPoints points) {
    List<Run> runs = points.runs();
    float[][] zx = front.fromRuns(runs, horizon);
    float[][] zy =
        side.fromRuns(runs.stream().map(r -> run(r.row(), shift + r.y(), 1)).toList(), horizon);
    float[][] yx =
        top.fromRuns(runs.stream().map(r -> run(r.y(), r.column(), r.length())).toList(), horizon);
    float[][] times = new float[layout.beams.count()][layout.x.length() / TILE];
    int[] cuts = layout.y.cuts();
    for (int strip = 0; strip < zx.length; strip++) {
      for (int band = 0; band < yx.length; band++) {
        float least = Float.POSITIVE_INFINITY;
        for (int line = cuts[band]; line < cuts[band + 1]; line++) {
          least = Math.min(least, zy[strip][(shift + line) / TILE]);
        }
        float[] beam = times[layout.beam(strip, band)];
        for (int tile = 0; tile < beam.length; tile++) {
          beam[tile] = Math.max(least, Math.max(zx[strip][tile], yx[band][tile]));
        }
      }
    }
    return times;
  }

  private static Run run(int row, int column, int length) {
    return new Run(0, row, 0, column, length, 0, 0);
  }
}
