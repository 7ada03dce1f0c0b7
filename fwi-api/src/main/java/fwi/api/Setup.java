package fwi.api;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a {@link Propagator} may rely on for all the models and shots of an experiment. */
public final class Setup {
  private final Grid grid;
  private final Medium medium;
  private final List<Wavelet> wavelets;
  private final List<Shot> shots;
  private final Sampling record;
  private final int concurrentShots;
  private final int threadsPerShot;

  private Setup(
      Grid grid,
      Medium medium,
      List<Wavelet> wavelets,
      List<Shot> shots,
      Sampling record,
      int concurrentShots,
      int threadsPerShot) {
    Require.that(concurrentShots > 0 && threadsPerShot > 0, "Thread counts must be positive");
    this.grid = grid;
    this.medium = medium;
    this.wavelets = wavelets;
    this.shots = shots;
    this.record = record;
    this.concurrentShots = concurrentShots;
    this.threadsPerShot = threadsPerShot;
  }

  /** Returns a setup for one shot at a time on one thread. */
  public static Setup of(
      Grid grid, double minVelocity, double maxVelocity, Wavelet wavelet, Sampling record) {
    return of(grid, Medium.of(minVelocity, maxVelocity), wavelet, record);
  }

  /** Returns a setup in any medium, for one shot at a time on one thread. */
  public static Setup of(Grid grid, Medium medium, Wavelet wavelet, Sampling record) {
    return new Setup(grid, medium, List.of(wavelet), List.of(), record, 1, 1);
  }

  /** Returns this setup with other thread counts. */
  public Setup withThreads(int concurrentShots, int threadsPerShot) {
    return new Setup(grid, medium, wavelets, shots, record, concurrentShots, threadsPerShot);
  }

  /** Returns this setup for these shots alone, with any wavelets that their sources bring. */
  public Setup withShots(List<Shot> shots) {
    Stream<Wavelet> own =
        shots.stream().flatMap(shot -> shot.sources().stream()).flatMap(s -> s.wavelet().stream());
    List<Wavelet> all = Stream.concat(wavelets.stream(), own).distinct().toList();
    return new Setup(
        grid, medium, all, List.copyOf(shots), record, concurrentShots, threadsPerShot);
  }

  /** Returns the grid of every model. Every source and receiver lies within it. */
  public Grid grid() {
    return grid;
  }

  /** Returns the parameters of every model, their bounds, and the surface. */
  public Medium medium() {
    return medium;
  }

  /** Returns what a propagator must offer for these models; see also {@link Shot#needs}. */
  public Set<Capability> needs() {
    Set<Capability> needs = EnumSet.noneOf(Capability.class);
    if (medium.has(Parameter.DENSITY)) {
      needs.add(Capability.DENSITY);
    }
    if (medium.has(Parameter.VS)) {
      needs.add(Capability.SHEAR_WAVES);
    }
    if (medium.topography().isPresent()) {
      needs.add(Capability.TOPOGRAPHY);
    }
    if (grid.is3d()) {
      needs.add(Capability.THREE_DIMENSIONS);
    }
    return needs;
  }

  /** Returns the P velocity that no model goes below, in m/s. */
  public double minVelocity() {
    return medium.bounds(Parameter.VP).min();
  }

  /** Returns the P velocity that no model goes above, in m/s. */
  public double maxVelocity() {
    return medium.bounds(Parameter.VP).max();
  }

  /** Returns the signature of every source that has none of its own. */
  public Wavelet wavelet() {
    return wavelets.get(0);
  }

  /** Returns every wavelet that a source may fire, beginning with {@link #wavelet}. */
  public List<Wavelet> wavelets() {
    return wavelets;
  }

  /** Returns all the shots that will be asked for, or an empty list if they are not known. */
  public List<Shot> shots() {
    return shots;
  }

  /** Returns the times at which receivers record. */
  public Sampling record() {
    return record;
  }

  /** Returns how many shots may be under way at once, and so share the memory. */
  public int concurrentShots() {
    return concurrentShots;
  }

  /** Returns how many threads one shot may use, the caller's included. */
  public int threadsPerShot() {
    return threadsPerShot;
  }
}
