package fwi.strategy;

import fwi.api.Grid;
import fwi.api.Position;
import fwi.api.Progress;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the geometry of a survey tells. */
final class Shots {
  private Shots() {}

  /** Returns at most so many shots, spread evenly, so that a large survey is measured quickly. */
  static List<Integer> spread(Progress progress, int most) {
    int all = progress.shots().size();
    int count = Math.min(all, most);
    return IntStream.range(0, count).mapToObj(i -> (int) ((i + 0.5) * all / count)).toList();
  }

  /** Returns whether all sources and receivers lie in the upper half, unlike those in wells. */
  static boolean areAbove(Progress progress) {
    Grid grid = progress.space().grid();
    double middle = (grid.z(0) + grid.z(grid.nz() - 1)) / 2;
    return progress.shots().stream()
        .flatMap(shot -> Stream.concat(Stream.of(shot.source()), shot.receivers().stream()))
        .mapToDouble(Position::z)
        .allMatch(z -> z < middle);
  }
}
