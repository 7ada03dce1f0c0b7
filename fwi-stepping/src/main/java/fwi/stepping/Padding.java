package fwi.stepping;

import fwi.api.Grid;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Setup;
import fwi.api.Shot;
import java.util.DoubleSummaryStatistics;
import java.util.stream.Stream;

/**
 * The thickness of the absorbing layer at each edge, in nodes.
 *
 * <p>The echo of a wave that runs n nodes along a layer of N, at d nodes from it, falls
 * exponentially with N times the cosine at which they meet. It is under 0.5% once N (N + d / 2) =
 * 0.64 n.
 */
public record Padding(int top, int bottom, int sides) {
  private static final int THINNEST = 8;

  /** Enough for any wave that does not graze. */
  private static final int SAFE = 16;

  private static final int THICKEST = 32;

  public static Padding even(int thickness) {
    return new Padding(thickness, thickness, thickness);
  }

  /** Returns one thickness that serves every edge and any shot. */
  public static Padding even(Setup setup) {
    return even(Math.max(SAFE, anywhere(setup).greatest()));
  }

  /** Returns no more at each edge than the setup's shots need. */
  public static Padding trimmed(Setup setup) {
    if (setup.shots().isEmpty()) {
      return anywhere(setup);
    }
    Grid grid = setup.grid();
    var depths = new DoubleSummaryStatistics();
    double spread = 0;
    for (Shot shot : setup.shots()) {
      Stream.concat(shot.sources().stream().map(PointSource::position), shot.receivers().stream())
          .forEach(station -> depths.accept(station.z()));
      for (PointSource source : shot.sources()) {
        for (Position receiver : shot.receivers()) {
          spread = Math.max(spread, receiver.offsetTo(source.position()));
        }
      }
    }
    // Scattered waves may run a model's depth along an edge, whatever the offsets.
    double run = Math.min(grid.nx() * grid.dx(), Math.max(spread, grid.nz() * grid.dz()));
    return new Padding(
        thickness(setup, run, depths.getMin() - grid.z(0), grid.dz()),
        thickness(setup, run, grid.z(grid.nz() - 1) - depths.getMax(), grid.dz()),
        anywhere(setup).sides());
  }

  public int greatest() {
    return Math.max(sides, Math.max(top, bottom));
  }

  private static Padding anywhere(Setup setup) {
    Grid grid = setup.grid();
    int ends = thickness(setup, grid.nx() * grid.dx(), 0, grid.dz());
    return new Padding(ends, ends, thickness(setup, grid.nz() * grid.dz(), 0, grid.dx()));
  }

  /** Takes the run along an edge, the clearance from it, and the spacing across it, in metres. */
  private static int thickness(Setup setup, double run, double clearance, double spacing) {
    double n = Math.min(run, setup.maxVelocity() * setup.record().length()) / spacing;
    double half = clearance / spacing / 4;
    double grazing = Math.sqrt(half * half + 0.64 * n) - half;
    // A thin layer stretches short waves beyond the grid, and lets the near field of long ones by.
    double wavelength = setup.maxVelocity() / setup.wavelet().peakFrequency() / spacing;
    double least = Math.min(SAFE, Math.max(200 / wavelength, wavelength / 4.5));
    // Round figures often land on a whole number, and the units must not tip them below it.
    return (int) Math.min(THICKEST, Math.max(THINNEST, Math.max(grazing, least) + 1e-6));
  }
}
