package fwi.api;

import java.util.List;
import java.util.stream.Stream;

/** What a {@link Propagator} may rely on for all the models and shots of an experiment. */
public final class Setup {
  private final Grid grid;
  private final double minVelocity;
  private final double maxVelocity;
  private final List<Wavelet> wavelets;
  private final Sampling record;
  private final int concurrentShots;
  private final int threadsPerShot;

  private Setup(
      Grid grid,
      double minVelocity,
      double maxVelocity,
      List<Wavelet> wavelets,
      Sampling record,
      int concurrentShots,
      int threadsPerShot) {
    Require.positive("The least velocity", minVelocity);
    Require.that(maxVelocity >= minVelocity, "The greatest velocity is below the least");
    Require.that(concurrentShots > 0 && threadsPerShot > 0, "Thread counts must be positive");
    this.grid = grid;
    this.minVelocity = minVelocity;
    this.maxVelocity = maxVelocity;
    this.wavelets = wavelets;
    this.record = record;
    this.concurrentShots = concurrentShots;
    this.threadsPerShot = threadsPerShot;
  }

  /** Returns a setup for one shot at a time on one thread. */
  public static Setup of(
      Grid grid, double minVelocity, double maxVelocity, Wavelet wavelet, Sampling record) {
    return new Setup(grid, minVelocity, maxVelocity, List.of(wavelet), record, 1, 1);
  }

  /** Returns this setup with other thread counts. */
  public Setup withThreads(int concurrentShots, int threadsPerShot) {
    return new Setup(
        grid, minVelocity, maxVelocity, wavelets, record, concurrentShots, threadsPerShot);
  }

  /** Returns this setup with the wavelets that the sources of some shots bring along. */
  public Setup withWaveletsOf(List<Shot> shots) {
    Stream<Wavelet> own =
        shots.stream().flatMap(shot -> shot.sources().stream()).flatMap(s -> s.wavelet().stream());
    List<Wavelet> all = Stream.concat(wavelets.stream(), own).distinct().toList();
    return new Setup(grid, minVelocity, maxVelocity, all, record, concurrentShots, threadsPerShot);
  }

  /** Returns the grid of every model. Every source and receiver lies within it. */
  public Grid grid() {
    return grid;
  }

  /** Returns the velocity that no model goes below, in m/s. */
  public double minVelocity() {
    return minVelocity;
  }

  /** Returns the velocity that no model goes above, in m/s. */
  public double maxVelocity() {
    return maxVelocity;
  }

  /** Returns the signature of every source that has none of its own. */
  public Wavelet wavelet() {
    return wavelets.get(0);
  }

  /** Returns every wavelet that a source may fire, beginning with {@link #wavelet}. */
  public List<Wavelet> wavelets() {
    return wavelets;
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
