package fwi.io;

import fwi.api.Position;
import fwi.api.Shot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sorts traces into shots, to a result that does not depend on their order in the file. Only one
 * source's traces are held as objects at a time, and shots share the receivers they have in common.
 */
final class Sorting {
  /** A trace's number in the survey, its file, record and channel, and its place. */
  record Trace(int number, int file, int record, int channel, Position source, Position receiver) {}

  /** With more stations than this the receivers move, and remembering them saves nothing. */
  private static final int MOST_STATIONS = 1 << 20;

  private static final Comparator<Position> ALONG =
      Comparator.comparingDouble(Position::y)
          .thenComparingDouble(Position::x)
          .thenComparingDouble(Position::z);
  private static final Comparator<Trace> BY_RECEIVER = Comparator.comparing(Trace::receiver, ALONG);
  private static final Comparator<Trace> BY_SHOT =
      Comparator.comparingInt(Trace::file)
          .thenComparingInt(Trace::record)
          .thenComparing(Trace::source, ALONG);

  private final Map<Position, Position> stations = new HashMap<>();
  private List<Position> spread = List.of();

  private Sorting() {}

  /**
   * A shot is a source position, because record numbers may be constant or may count traces. They
   * only part shots that were fired twice at one place, into the same receivers.
   */
  static List<ShotRecord> shots(int[] live, int[] dead, IntFunction<Trace> place) {
    Map<Position, IntStream.Builder> bySource = new LinkedHashMap<>();
    var x = new DoubleSummaryStatistics();
    var y = new DoubleSummaryStatistics();
    var z = new DoubleSummaryStatistics();
    for (int number : live) {
      Trace trace = place.apply(number);
      bySource.computeIfAbsent(trace.source(), unused -> IntStream.builder()).add(number);
      x.accept(trace.receiver().x());
      y.accept(trace.receiver().y());
      z.accept(trace.receiver().z());
    }
    for (int number : dead) {
      // A dead trace keeps a gather even, but must not add a shot or lie outside the survey.
      Trace trace = place.apply(number);
      IntStream.Builder fired = bySource.get(trace.source());
      Position at = trace.receiver();
      if (fired != null && within(x, at.x()) && within(y, at.y()) && within(z, at.z())) {
        fired.add(number);
      }
    }
    Sorting sorting = new Sorting();
    List<Map.Entry<Trace, ShotRecord>> shots = new ArrayList<>();
    for (IntStream.Builder numbers : bySource.values()) {
      for (List<Trace> shot : firings(numbers.build().sorted().mapToObj(place).toList())) {
        shots.add(Map.entry(shot.stream().min(BY_SHOT).orElseThrow(), sorting.record(shot)));
      }
    }
    return shots.stream()
        .sorted(Map.Entry.comparingByKey(BY_SHOT))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static boolean within(DoubleSummaryStatistics range, double value) {
    return value >= range.getMin() && value <= range.getMax();
  }

  private static Collection<List<Trace>> firings(List<Trace> fired) {
    if (fired.stream().map(Trace::receiver).distinct().count() == fired.size()) {
      return List.of(fired);
    }
    return fired.stream()
        .collect(
            Collectors.groupingBy(
                t -> List.of(t.file(), t.record()), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private ShotRecord record(List<Trace> shot) {
    List<Trace> sorted = sorted(shot);
    List<Position> receivers = sorted.stream().map(Trace::receiver).toList();
    if (!receivers.equals(spread)) {
      spread = List.copyOf(receivers.stream().map(this::station).toList());
    }
    return new ShotRecord(
        Shot.of(shot.get(0).source(), spread), sorted.stream().mapToInt(Trace::number).toArray());
  }

  /** Across a map, channels follow the cables, which an order by y would shuffle if they bend. */
  private static List<Trace> sorted(List<Trace> shot) {
    if (shot.stream().anyMatch(trace -> trace.receiver().y() != shot.get(0).receiver().y())) {
      boolean numbered = shot.stream().mapToInt(Trace::channel).distinct().count() == shot.size();
      return shot.stream()
          .sorted(numbered ? Comparator.comparingInt(Trace::channel) : BY_RECEIVER)
          .toList();
    }
    boolean falling =
        IntStream.range(1, shot.size())
            .allMatch(i -> BY_RECEIVER.compare(shot.get(i - 1), shot.get(i)) > 0);
    return falling ? shot : shot.stream().sorted(BY_RECEIVER).toList();
  }

  private Position station(Position at) {
    return stations.size() < MOST_STATIONS
        ? stations.computeIfAbsent(at, same -> same)
        : stations.getOrDefault(at, at);
  }
}
