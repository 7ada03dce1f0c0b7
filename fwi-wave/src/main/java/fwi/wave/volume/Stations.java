package fwi.wave.volume;

import fwi.api.Position;
import fwi.stepping.OffGridPoints;
import fwi.stepping.OffGridPoints.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A shot's sources or receivers, with the runs of nodes that they touch in each beam. */
record Stations(OffGridPoints points, Run[][] byBeam) {
  static Stations of(Layout layout, List<Position> positions) {
    OffGridPoints points = layout.points(positions);
    int[] strips = layout.z.partOfEach();
    int[] bands = layout.y.partOfEach();
    List<List<Run>> runs =
        Stream.<List<Run>>generate(ArrayList::new).limit(layout.beams.count()).toList();
    points.runs().forEach(run -> runs.get(layout.beam(strips[run.row()], bands[run.y()])).add(run));
    return new Stations(
        points, runs.stream().map(list -> list.toArray(Run[]::new)).toArray(Run[][]::new));
  }
}
