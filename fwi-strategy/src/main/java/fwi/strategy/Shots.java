package fwi.strategy;

import fwi.api.Component;
import fwi.api.Gather;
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

  /**
   * Returns the traces of one component, since amplitudes in different units cannot be ranked. It
   * is the first with data among pressure, vz and vx: the order in which they show a P wave.
   */
  static Gather clearest(Gather shot) {
    return Stream.of(Component.PRESSURE, Component.VZ, Component.VX)
        .filter(shot.shot().components()::contains)
        .map(component -> shot.select(shot.shot().receiversOf(component)))
        .filter(gather -> gather.peak() > 0)
        .findFirst()
        .orElse(shot);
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
