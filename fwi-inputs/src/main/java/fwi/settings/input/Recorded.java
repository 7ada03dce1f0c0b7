package fwi.settings.input;

import fwi.api.Component;
import fwi.api.InputException;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How the sources act and what the receivers record: from keys to shots, and back. */
public final class Recorded {
  private Recorded() {}

  /** Returns the components of a program's own shots, or else those of receivers.component. */
  static List<Component> components(Settings settings, List<Shot> supplied) {
    List<Component> own = components(supplied);
    return own.stream().allMatch(Component.PRESSURE::equals)
        ? settings.listed(Keys.RECEIVERS_COMPONENT, Component.class)
        : own;
  }

  static List<Component> components(List<Shot> shots) {
    return shots.stream().flatMap(shot -> shot.components().stream()).distinct().sorted().toList();
  }

  /** Lists each shot's stations once for each component, unless the shots name their own. */
  static List<Shot> recording(List<Shot> shots, List<Component> components) {
    if (components(shots).equals(components)) {
      return shots;
    }
    List<Shot> all = new ArrayList<>();
    List<Position> stations = List.of();
    List<Position> receivers = List.of();
    List<Component> kinds = List.of();
    for (Shot shot : shots) {
      // Shots into one spread share its lists.
      if (!shot.receivers().equals(stations)) {
        stations = shot.receivers();
        Shot listed = shot.recording(components);
        receivers = listed.receivers();
        kinds = List.copyOf(kinds(listed));
      }
      all.add(shot.withReceivers(receivers, kinds));
    }
    return all;
  }

  /** Gives sources.type to every source that has no type of its own. */
  static Shot fired(Shot shot, Settings settings) {
    String word = settings.get(Keys.SOURCES_TYPE);
    SourceType type =
        Arrays.stream(SourceType.values())
            .filter(t -> t.toString().equals(word))
            .findFirst()
            .orElseThrow();
    return type == SourceType.PRESSURE
        ? shot
        : withSources(
            shot,
            shot.sources().stream()
                .map(s -> s.type() == SourceType.PRESSURE ? s.withType(type) : s)
                .toList());
  }

  static Shot withSources(Shot shot, List<PointSource> sources) {
    return Shot.ofSources(sources, shot.receivers()).withReceivers(shot.receivers(), kinds(shot));
  }

  /** Returns what each receiver records. */
  static List<Component> kinds(Shot shot) {
    return IntStream.range(0, shot.receivers().size()).mapToObj(shot::component).toList();
  }

  /** Returns each station once, with the sources as explosions, as a geometry file holds them. */
  public static List<Shot> stations(List<Shot> shots) {
    return shots.stream()
        .map(
            shot ->
                Shot.ofSources(
                    shot.sources().stream()
                        .map(source -> source.withType(SourceType.PRESSURE))
                        .toList(),
                    shot.select(shot.receiversOf(shot.component(0))).receivers()))
        .toList();
  }

  /** Returns the settings that turn the {@link #stations} back into these shots; none if plain. */
  public static Map<String, String> keys(List<Shot> shots) {
    List<Component> components = components(shots);
    List<SourceType> types =
        shots.stream()
            .flatMap(shot -> shot.sources().stream())
            .map(PointSource::type)
            .distinct()
            .toList();
    List<Shot> again = recording(stations(shots), components);
    if (types.size() > 1
        || IntStream.range(0, shots.size())
            .anyMatch(
                s -> !withSources(again.get(s), shots.get(s).sources()).equals(shots.get(s)))) {
      throw new InputException(
          "Settings cannot describe these shots. Give all sources one type, and let every station record the same components, as Shot.recording lists them.");
    }
    Map<String, String> keys = new TreeMap<>();
    types.stream()
        .filter(type -> type != SourceType.PRESSURE)
        .forEach(type -> keys.put(Keys.SOURCES_TYPE.name(), type.toString()));
    if (!components.stream().allMatch(Component.PRESSURE::equals)) {
      keys.put(
          Keys.RECEIVERS_COMPONENT.name(),
          components.stream().map(Component::toString).collect(Collectors.joining(", ")));
    }
    return keys;
  }
}
