package fwi.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The data to fit: recorded or modelled ones, with any noise. One thread drives it. */
public final class ObservedData {
  private final Recording clean;
  private final Noise noise;
  private final ShotPool pool;
  private final int shots;
  private double amplitude;

  /** Reads and models nothing yet. */
  public ObservedData(Recording clean, Noise noise, ShotPool pool, int shots) {
    this.clean = clean;
    this.noise = noise;
    this.pool = pool;
    this.shots = shots;
    amplitude = noise.isOn() ? Double.NaN : 0;
  }

  /** Returns the data before any noise is added. */
  public Recording clean() {
    return clean;
  }

  /** Returns the kind of noise. */
  public Noise noise() {
    return noise;
  }

  /** Returns the data. The first call may model every shot, so no thread of the pool makes it. */
  public Recording recording() {
    return noise.addTo(
        clean,
        amplitude(
            sink -> pool.inOrder(shots, shot -> noise.measure(clean.gather(shot), shot), sink)));
  }

  /**
   * Returns the amplitude of the noise.
   *
   * @param measuring hands on every shot's {@link Noise#measure}, in shot order, if asked
   */
  public double amplitude(Consumer<Consumer<double[]>> measuring) {
    if (Double.isNaN(amplitude)) {
      List<double[]> measures = new ArrayList<>();
      measuring.accept(measures::add);
      amplitude = noise.amplitude(measures);
    }
    return amplitude;
  }
}
