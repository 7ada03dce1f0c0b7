package fwi.api;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One or more sources, and the receivers that record their sum, in any order and spacing. */
public final class Shot {
  private final List<PointSource> sources;
  private final List<Position> receivers;

  private Shot(List<PointSource> sources, List<Position> receivers) {
    Require.that(!sources.isEmpty(), "A shot needs at least one source");
    Require.that(!receivers.isEmpty(), "A shot needs at least one receiver");
    Require.that(
        sources.stream().map(PointSource::position).distinct().count() == sources.size(),
        "Two sources of a shot stand at one place. Give one source the sum of their wavelets");
    this.sources = List.copyOf(sources);
    this.receivers = List.copyOf(receivers);
  }

  /** Returns a shot with one source, which fires the setup's wavelet at time zero. */
  public static Shot of(Position source, List<Position> receivers) {
    return new Shot(List.of(PointSource.at(source)), receivers);
  }

  /** Returns a shot whose sources, each at a place of its own, fire into one record. */
  public static Shot ofSources(List<PointSource> sources, List<Position> receivers) {
    return new Shot(sources, receivers);
  }

  /** Returns these sources with other receivers. */
  public Shot withReceivers(List<Position> receivers) {
    return new Shot(sources, receivers);
  }

  /** Returns where the first source is. Most shots have no other. */
  public Position source() {
    return sources.get(0).position();
  }

  /** Returns all the sources. */
  public List<PointSource> sources() {
    return sources;
  }

  /** Returns where the receivers are, one for each trace. */
  public List<Position> receivers() {
    return receivers;
  }

  /** Returns the horizontal distance from the nearest source to a receiver, never negative. */
  public double offset(int receiver) {
    double least = Double.POSITIVE_INFINITY;
    for (PointSource source : sources) {
      least = Math.min(least, Math.abs(receivers.get(receiver).x() - source.position().x()));
    }
    return least;
  }

  /** Returns what a propagator must offer to model this shot; nothing for a basic one. */
  public Set<Capability> needs() {
    Set<Capability> needs = EnumSet.noneOf(Capability.class);
    if (sources.stream().anyMatch(source -> source.delay() > 0)) {
      needs.add(Capability.SOURCE_DELAYS);
    }
    if (sources.stream().anyMatch(source -> source.wavelet().isPresent())) {
      needs.add(Capability.SOURCE_WAVELETS);
    }
    if (sources.size() > 1) {
      needs.add(Capability.SIMULTANEOUS_SOURCES);
    }
    return needs;
  }

  @Override
  @SuppressWarnings("exports") // Plugins must compile without JSpecify.
  public boolean equals(@Nullable Object other) {
    return other instanceof Shot that
        && sources.equals(that.sources)
        && receivers.equals(that.receivers);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sources, receivers);
  }

  @Override
  public String toString() {
    String others = sources.size() == 1 ? "" : " and " + (sources.size() - 1) + " more,";
    return "source at " + sources.get(0) + others + " with " + receivers.size() + " receivers";
  }
}
