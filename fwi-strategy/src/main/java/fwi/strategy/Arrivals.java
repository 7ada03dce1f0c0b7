package fwi.strategy;

import fwi.api.Gather;
import fwi.api.Model;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Progress;
import fwi.api.Shot;
import fwi.dsp.Bilinear;
import fwi.strategy.Tomography.Picks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first arrivals that were picked in a survey. */
record Arrivals(List<Picks> picks, double delay) {
  private static final int SHOTS = 24;
  private static final int OFFSET_CLASSES = 6;
  private static final int NEAREST = 7;

  static Arrivals pick(Progress progress, UsableBand band) {
    FirstBreaks picker = new FirstBreaks(progress.wavelet(), progress.record(), band);
    List<Picks> picks = new ArrayList<>();
    List<Double> latenesses = new ArrayList<>();
    for (int number : Shots.spread(progress, SHOTS)) {
      Shot shot = progress.shots().get(number);
      PointSource source = shot.sources().get(0);
      if (shot.sources().size() > 1 || source.wavelet().isPresent()) {
        // Its onset would not be the travel time from one point.
        continue;
      }
      Gather gather = Shots.clearest(progress.observed(number));
      double[] times = picker.pick(gather);
      int[] found = IntStream.range(0, times.length).filter(r -> !Double.isNaN(times[r])).toArray();
      if (found.length > 0) {
        List<Position> receivers =
            IntStream.of(found).mapToObj(gather.shot().receivers()::get).toList();
        Picks made =
            new Picks(
                shot.source(),
                receivers,
                IntStream.of(found).mapToDouble(r -> times[r] - source.delay()).toArray());
        double late =
            progress.isWaveletEstimated() ? lateness(made, progress.space().initial()) : 0;
        Arrays.setAll(made.times(), r -> made.times()[r] - late);
        picks.add(made);
        latenesses.add(late);
      }
    }
    double typical = UsableBand.median(latenesses.stream().mapToDouble(late -> late).toArray());
    return new Arrivals(picks, picker.delay() + typical);
  }

  /** Returns how late an unknown wavelet sets in, by the nearest picks, whose rays are straight. */
  static double lateness(Picks shot, Model model) {
    double velocity = Bilinear.at(model.grid(), shot.source()).read(model.velocity());
    double[] distances = shot.receivers().stream().mapToDouble(shot.source()::distanceTo).toArray();
    return UsableBand.median(
        IntStream.range(0, distances.length)
            .boxed()
            .sorted(Comparator.comparingDouble(r -> distances[r]))
            .limit(NEAREST)
            .mapToDouble(r -> shot.times()[r] - distances[r] / velocity)
            .toArray());
  }

  int count() {
    return picks.stream().mapToInt(shot -> shot.times().length).sum();
  }

  /** Returns offset:time pairs that run so many seconds behind the median onset. */
  String curve(double lag) {
    List<double[]> points = new ArrayList<>();
    for (Picks shot : picks) {
      for (int r = 0; r < shot.times().length; r++) {
        double offset = shot.receivers().get(r).offsetTo(shot.source());
        points.add(new double[] {offset, Math.max(0, shot.times()[r] + delay)});
      }
    }
    double step = points.stream().mapToDouble(point -> point[0]).max().orElse(0) / OFFSET_CLASSES;
    Map<Long, List<double[]>> classes =
        points.stream()
            .collect(
                Collectors.groupingBy(
                    point -> Math.round(point[0] / step), TreeMap::new, Collectors.toList()));
    List<String> pairs = new ArrayList<>();
    classes.forEach(
        (index, members) -> {
          double time = UsableBand.median(members.stream().mapToDouble(m -> m[1]).toArray());
          pairs.add(Recipes.text(index * step) + ":" + Recipes.text(time + lag));
        });
    return String.join(", ", pairs);
  }
}
