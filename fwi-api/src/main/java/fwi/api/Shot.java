package fwi.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One or more sources, and the receivers that record their sum, in any order and spacing. Each
 * receiver records one component, so a station with two is listed twice.
 */
public final class Shot {
  private final List<PointSource> sources;
  private final List<Position> receivers;
  private final List<Component> components;

  private Shot(List<PointSource> sources, List<Position> receivers, List<Component> components) {
    Require.that(components.size() == receivers.size(), "Each receiver needs one component");
    Require.that(!sources.isEmpty(), "A shot needs at least one source");
    Require.that(!receivers.isEmpty(), "A shot needs at least one receiver");
    Require.that(
        sources.stream().map(PointSource::position).distinct().count() == sources.size(),
        "Two sources of a shot stand at one place. Give one source the sum of their wavelets");
    this.sources = List.copyOf(sources);
    this.receivers = List.copyOf(receivers);
    // A list of copies takes no room, which counts in a large survey.
    this.components =
        components.stream().distinct().count() == 1
            ? Collections.nCopies(components.size(), components.get(0))
            : List.copyOf(components);
  }

  /** Returns a shot with one source, which fires the setup's wavelet at time zero. */
  public static Shot of(Position source, List<Position> receivers) {
    return ofSources(List.of(PointSource.at(source)), receivers);
  }

  /** Returns a shot whose sources, each at a place of its own, fire into one record. */
  public static Shot ofSources(List<PointSource> sources, List<Position> receivers) {
    return new Shot(sources, receivers, Collections.nCopies(receivers.size(), Component.PRESSURE));
  }

  /** Returns these sources with other receivers, which record what the first of these does. */
  public Shot withReceivers(List<Position> receivers) {
    return new Shot(sources, receivers, Collections.nCopies(receivers.size(), component(0)));
  }

  /** Returns these sources with other receivers, and what each of them records. */
  public Shot withReceivers(List<Position> receivers, List<Component> components) {
    return new Shot(sources, receivers, components);
  }

  /** Returns this shot with all its receivers listed once for each of some components, in turn. */
  public Shot recording(List<Component> each) {
    return new Shot(
        sources,
        each.stream().flatMap(component -> receivers.stream()).toList(),
        each.stream().flatMap(one -> Collections.nCopies(receivers.size(), one).stream()).toList());
  }

  /** Returns this shot with some of its receivers, given by their indices. */
  public Shot select(int[] indices) {
    return new Shot(
        sources,
        Arrays.stream(indices).mapToObj(receivers::get).toList(),
        Arrays.stream(indices).mapToObj(components::get).toList());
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

  /** Returns what a receiver records. */
  public Component component(int receiver) {
    return components.get(receiver);
  }

  /** Returns the components that are recorded, each once, in the order of their first traces. */
  public List<Component> components() {
    return components.stream().distinct().toList();
  }

  /** Returns the indices of the receivers that record a component. */
  public int[] receiversOf(Component component) {
    return IntStream.range(0, receivers.size()).filter(r -> component(r) == component).toArray();
  }

  /** Returns the horizontal distance from the nearest source to a receiver, never negative. */
  public double offset(int receiver) {
    double least = Double.POSITIVE_INFINITY;
    for (PointSource source : sources) {
      least = Math.min(least, receivers.get(receiver).offsetTo(source.position()));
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
    if (sources.stream().anyMatch(source -> source.type() != SourceType.PRESSURE)) {
      needs.add(Capability.FORCE_SOURCES);
    }
    if (!components().equals(List.of(Component.PRESSURE))) {
      needs.add(Capability.PARTICLE_VELOCITY);
    }
    return needs;
  }

  @Override
  @SuppressWarnings("exports") // Plugins must compile without JSpecify.
  public boolean equals(@Nullable Object other) {
    return other instanceof Shot that
        && sources.equals(that.sources)
        && receivers.equals(that.receivers)
        && components.equals(that.components);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sources, receivers, components);
  }

  @Override
  public String toString() {
    String others = sources.size() == 1 ? "" : " and " + (sources.size() - 1) + " more,";
    return "source at " + sources.get(0) + others + " with " + receivers.size() + " receivers";
  }
}
