package fwi.settings.input;

import fwi.api.Component;
import fwi.api.Gather;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.engine.Coverage;
import fwi.engine.Recording;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The files of several components as one gather for each shot. Each has its own receivers. */
final class JoinedRecording implements Recording, AutoCloseable {
  /** One component, and for each shot of the survey its number there. */
  private record Part(Component component, Survey survey, int[] numbers) {
    Recording data() {
      return survey.recording().orElseThrow();
    }

    List<Position> receivers(int shot) {
      return survey.shots().get(numbers[shot]).receivers();
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private final List<Shot> shots = new ArrayList<>();
  private final Sampling record;

  private JoinedRecording(Map<Component, Survey> surveys, Settings settings) {
    Map.Entry<Component, Survey> first = surveys.entrySet().iterator().next();
    String firstKey = Keys.observed(first.getKey()).name();
    record = first.getValue().record();
    surveys.forEach(
        (component, survey) -> {
          Function<String, RuntimeException> fault =
              settings.require(Keys.observed(component))::error;
          if (!survey.record().equals(record)) {
            throw fault.apply(
                "it has %s, but %s has %s. Set record.length and record.interval"
                    .formatted(survey.record(), firstKey, record));
          }
          parts.add(
              new Part(
                  component,
                  survey,
                  numbers(first.getValue().shots(), survey.shots(), firstKey, fault)));
        });
    for (int s = 0; s < first.getValue().shots().size(); s++) {
      List<Position> receivers = new ArrayList<>();
      List<Component> kinds = new ArrayList<>();
      for (Part part : parts) {
        receivers.addAll(part.receivers(s));
        kinds.addAll(Collections.nCopies(part.receivers(s).size(), part.component()));
      }
      shots.add(first.getValue().shots().get(s).withReceivers(receivers, kinds));
    }
  }

  /** Returns the survey of all components, which then owns theirs. */
  static Survey of(Map<Component, Survey> surveys, Settings settings) {
    JoinedRecording joined = new JoinedRecording(surveys, settings);
    return new Survey(joined.shots, joined.record, Optional.of(joined));
  }

  /** Pairs shots by their sources, since files may hold them in different orders. */
  private static int[] numbers(
      List<Shot> wanted, List<Shot> own, String other, Function<String, RuntimeException> fault) {
    if (own.size() != wanted.size()) {
      throw fault.apply(
          "it has %d shots, but %s has %d. Give each component the same shots"
              .formatted(own.size(), other, wanted.size()));
    }
    Map<Position, Deque<Integer>> bySource = new HashMap<>();
    for (int s = 0; s < own.size(); s++) {
      bySource.computeIfAbsent(own.get(s).source(), unused -> new ArrayDeque<>()).add(s);
    }
    int[] numbers = new int[wanted.size()];
    for (int s = 0; s < numbers.length; s++) {
      Deque<Integer> fired = bySource.get(wanted.get(s).source());
      if (fired == null || fired.isEmpty()) {
        throw fault.apply(
            "it has no shot at %s, as %s has. Give each component the same shots"
                .formatted(wanted.get(s).source(), other));
      }
      numbers[s] = fired.remove();
    }
    return numbers;
  }

  @Override
  public Gather gather(int shot) {
    double[][] traces =
        parts.stream()
            .flatMap(part -> Arrays.stream(part.data().gather(part.numbers()[shot]).traces()))
            .toArray(double[][]::new);
    return Gather.of(shots.get(shot), record.interval(), traces);
  }

  @Override
  public BitSet dead(int shot) {
    BitSet dead = new BitSet();
    int before = 0;
    for (Part part : parts) {
      for (int receiver : part.data().dead(part.numbers()[shot]).stream().toArray()) {
        dead.set(before + receiver);
      }
      before += part.receivers(shot).size();
    }
    return dead;
  }

  @Override
  public Coverage coverage(int shot) {
    List<Coverage> each =
        parts.stream().map(part -> part.data().coverage(part.numbers()[shot])).toList();
    return new Coverage(
        each.stream().flatMapToInt(one -> IntStream.of(one.first())).toArray(),
        each.stream().flatMapToInt(one -> IntStream.of(one.end())).toArray());
  }

  @Override
  public void close() {
    parts.forEach(part -> part.survey().close());
  }
}
