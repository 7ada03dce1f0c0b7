package fwi.api;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One source of a {@link Shot}. It emits w(t - delay), where w is its own wavelet or the setup's.
 */
public final class PointSource {
  private final Position position;
  private final SourceType type;
  private final double delay;
  private final Optional<Wavelet> wavelet;

  private PointSource(Position position, SourceType type, double delay, Optional<Wavelet> wavelet) {
    Require.that(delay >= 0 && Double.isFinite(delay), "The delay must be finite, and 0 or more");
    this.position = position;
    this.type = type;
    // Adding zero turns -0.0 into 0.0, so that equal sources have equal hashes.
    this.delay = delay + 0.0;
    this.wavelet = wavelet;
  }

  /** Returns an explosion that fires the setup's wavelet at time zero. */
  public static PointSource at(Position position) {
    return new PointSource(position, SourceType.PRESSURE, 0, Optional.empty());
  }

  /** Returns this source, fired so many seconds after the record begins. */
  public PointSource withDelay(double delay) {
    return new PointSource(position, type, delay, wavelet);
  }

  /** Returns this source with a wavelet of its own. */
  public PointSource withWavelet(Wavelet wavelet) {
    return new PointSource(position, type, delay, Optional.of(wavelet));
  }

  /** Returns this source as one of another type. */
  public PointSource withType(SourceType type) {
    return new PointSource(position, type, delay, wavelet);
  }

  /** Returns how it acts on the medium. */
  public SourceType type() {
    return type;
  }

  /** Returns where the source is. */
  public Position position() {
    return position;
  }

  /** Returns when it fires, in seconds. Any delay within the wavelet comes on top. */
  public double delay() {
    return delay;
  }

  /** Returns its own wavelet, or nothing if it fires {@link Setup#wavelet}. */
  public Optional<Wavelet> wavelet() {
    return wavelet;
  }

  @Override
  @SuppressWarnings("exports") // Plugins must compile without JSpecify.
  public boolean equals(@Nullable Object other) {
    return other instanceof PointSource that
        && position.equals(that.position)
        && type == that.type
        && delay == that.delay
        && wavelet.equals(that.wavelet);
  }

  @Override
  public int hashCode() {
    return Objects.hash(position, type, delay, wavelet);
  }

  @Override
  public String toString() {
    return position + (delay == 0 ? "" : ", delayed by " + Numbers.text(delay) + " s");
  }
}
