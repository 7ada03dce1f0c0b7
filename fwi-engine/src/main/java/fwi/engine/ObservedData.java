package fwi.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The data to fit: recorded or modelled ones, with any noise. One thread drives it. */
public final class ObservedData {
  private final Recording clean;
  private final Noise noise;
  private final ShotPool pool;
  private final int shots;
  private Noise.@Nullable Amplitudes amplitude;

  /** Reads and models nothing yet. */
  public ObservedData(Recording clean, Noise noise, ShotPool pool, int shots) {
    this.clean = clean;
    this.noise = noise;
    this.pool = pool;
    this.shots = shots;
    amplitude = noise.isOn() ? null : Noise.Amplitudes.NONE;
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
   * Returns the amplitudes of the noise.
   *
   * @param measuring hands on every shot's {@link Noise#measure}, in shot order, if asked
   */
  public Noise.Amplitudes amplitude(Consumer<Consumer<double[][]>> measuring) {
    if (amplitude == null) {
      List<double[][]> measures = new ArrayList<>();
      measuring.accept(measures::add);
      amplitude = noise.amplitudes(measures);
    }
    return amplitude;
  }
}
