package fwi.engine;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Parameter;
import fwi.api.Range;
import fwi.api.Setup;
import fwi.api.Wavelet;
import fwi.dsp.Butterworth;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;

/**
 * A stage's low-pass moved from the synthetic traces into the wavelet, with the coarser grid that
 * this allows. Modelling is linear and the filter is causal, so the traces stay the same.
 *
 * @param lowpass the corner, in Hz
 */
public record Coarsening(int nz, int ny, int nx, double lowpass) implements Serializable {
  /** A wave matters up to the frequency at which its amplitude has fallen to this part. */
  private static final double LEVEL = 0.033;

  private static final double LEAST_POINTS_PER_WAVELENGTH = 4;

  /** With more of the nodes than this left, the gain does not pay for a second solver. */
  private static final double MOST_NODES = 0.6;

  private static final int LEAST_NODES_A_SIDE = 12;

  /** A filter rings for this many periods of its corner, and is then faded out over two more. */
  private static final int RINGING = 8;

  /** Room for the overshoot of a filtered model beside a sharp contrast. */
  private static final double UNDERSHOOT = 1.1;

  /** Less on this side, where it shortens the time step. */
  private static final double OVERSHOOT = 1.02;

  /**
   * Returns the grid that gives a low-passed wave as many points per wavelength as the model's own
   * gives the whole band, unless that saves little.
   */
  public static Optional<Coarsening> of(Setup fine, double lowpass) {
    Grid grid = fine.grid();
    double whole = fine.wavelet().highestFrequency(LEVEL);
    // An aliased record is not filtered as its wavelet would be.
    if (!Double.isFinite(lowpass) || whole * fine.record().interval() > 0.75) {
      return Optional.empty();
    }
    double highest = filtered(fine, lowpass).highestFrequency(LEVEL);
    double spacing =
        Math.min(
            Math.max(grid.dz(), Math.max(grid.dy(), grid.dx())) * whole / highest,
            fine.minVelocity() / (LEAST_POINTS_PER_WAVELENGTH * highest));
    int nz = nodes(grid.nz(), grid.dz() / spacing);
    int ny = nodes(grid.ny(), grid.dy() / spacing);
    int nx = nodes(grid.nx(), grid.dx() / spacing);
    return Optional.of(new Coarsening(nz, ny, nx, lowpass)).filter(coarse -> coarse.pays(grid));
  }

  /** Returns whether it saves enough over the model's grid. */
  boolean pays(Grid fine) {
    return (double) nz * ny * nx <= MOST_NODES * fine.size();
  }

  /** Returns by how much, if at all, it must be {@link #refined} for a wave of some speed. */
  double shortfall(Setup fine, double speed) {
    Setup coarse = setup(fine);
    double wavelength = speed / coarse.wavelet().highestFrequency(LEVEL);
    double spacing = Math.max(coarse.grid().dz(), coarse.grid().dx());
    return Math.max(1, LEAST_POINTS_PER_WAVELENGTH * spacing / wavelength);
  }

  /** Returns a grid with so many times the cells along each axis, up to the model's own. */
  Coarsening refined(double factor, Grid fine) {
    return new Coarsening(
        Math.min(fine.nz(), scaled(nz, factor)),
        Math.min(fine.ny(), scaled(ny, factor)),
        Math.min(fine.nx(), scaled(nx, factor)),
        lowpass);
  }

  /** Returns the coarse grid, which has the fine one's corners. */
  private Grid grid(Grid fine) {
    return Grid.of(
            nz,
            ny,
            nx,
            spacing(fine.dz(), fine.nz(), nz),
            spacing(fine.dy(), fine.ny(), ny),
            spacing(fine.dx(), fine.nx(), nx))
        .withOrigin(fine.origin());
  }

  /** Returns what the coarse solver is prepared for. */
  Setup setup(Setup fine) {
    Medium medium = fine.medium();
    for (Parameter parameter : medium.parameters()) {
      Range range = medium.bounds(parameter);
      double above = parameter == Parameter.VP ? OVERSHOOT : UNDERSHOOT;
      medium = medium.with(parameter, Range.of(range.min() / UNDERSHOOT, range.max() * above));
    }
    return Setup.of(grid(fine.grid()), medium, filtered(fine, lowpass), fine.record())
        .withThreads(fine.concurrentShots(), fine.threadsPerShot());
  }

  @Override
  public String toString() {
    return nz + (ny > 1 ? " x " + ny : "") + " x " + nx + " nodes";
  }

  private static int nodes(int fine, double ratio) {
    return Math.min(fine, Math.max(LEAST_NODES_A_SIDE, scaled(fine, ratio)));
  }

  private static int scaled(int nodes, double factor) {
    return (int) Math.ceil((nodes - 1) * factor) + 1;
  }

  private static double spacing(double fine, int fineNodes, int nodes) {
    return nodes == fineNodes ? fine : fine * (fineNodes - 1) / (nodes - 1);
  }

  /** The filter is digital, so it runs at the record's interval, once for each phase within it. */
  private static Wavelet filtered(Setup fine, double lowpass) {
    Wavelet wavelet = fine.wavelet();
    double interval = fine.record().interval();
    int phases = (int) Math.ceil(interval / wavelet.sampling().interval() - 1e-9);
    double kept =
        Math.min(wavelet.sampling().length() + RINGING / lowpass, 1.1 * fine.record().length());
    double fade = 2 / lowpass;
    double[] phase = new double[(int) Math.ceil((kept + fade) / interval)];
    double[] samples = new double[phases * phase.length];
    Butterworth filter = Butterworth.of(0, lowpass, interval);
    for (int offset = 0; offset < phases; offset++) {
      double delay = offset * interval / phases;
      Arrays.setAll(phase, k -> wavelet.at(k * interval + delay));
      filter.apply(phase);
      for (int k = 0; k < phase.length; k++) {
        double faded = Math.max(0, Math.min(1, (k * interval + delay - kept) / fade));
        double cosine = StrictMath.cos(Math.PI / 2 * faded);
        samples[k * phases + offset] = phase[k] * cosine * cosine;
      }
    }
    return Wavelet.of(interval / phases, samples);
  }
}
