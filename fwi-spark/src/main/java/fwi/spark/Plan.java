package fwi.spark;

import fwi.api.Grid;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.engine.Noise;
import fwi.engine.RemoteShots;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An experiment as executors get it, once. It holds what the driver read, and names no file. */
record Plan(
    RemoteShots.Blueprint blueprint,
    Physics physics,
    List<Layout> layouts,
    double[] initial,
    Noise noise)
    implements Serializable {

  /** A {@link Setup} without its threads. */
  record Physics(
      int nz,
      int nx,
      double dz,
      double dx,
      Point origin,
      double minVelocity,
      double maxVelocity,
      double waveletInterval,
      double[] wavelet,
      int samples,
      double interval)
      implements Serializable {

    static Physics of(Setup setup) {
      Grid grid = setup.grid();
      return new Physics(
          grid.nz(),
          grid.nx(),
          grid.dz(),
          grid.dx(),
          Point.of(grid.origin()),
          setup.minVelocity(),
          setup.maxVelocity(),
          setup.wavelet().sampling().interval(),
          setup.wavelet().samples(),
          setup.record().count(),
          setup.record().interval());
    }

    Setup setup() {
      return Setup.of(
          Grid.of(nz, nx, dz, dx).withOrigin(origin.position()),
          minVelocity,
          maxVelocity,
          Wavelet.of(waveletInterval, wavelet),
          Sampling.of(samples, interval));
    }
  }

  record Point(double x, double z) implements Serializable {
    static Point of(Position position) {
      return new Point(position.x(), position.z());
    }

    Position position() {
      return Position.ofXz(x, z);
    }
  }

  /** A {@link Shot}. Those with the same receivers share one list. */
  record Layout(Point source, List<Point> receivers) implements Serializable {
    Shot shot() {
      return Shot.of(source.position(), receivers.stream().map(Point::position).toList());
    }
  }

  static Plan of(RemoteShots.Job job) {
    Map<List<Position>, List<Point>> spreads = new HashMap<>();
    List<Layout> layouts = new ArrayList<>();
    for (Shot shot : job.shots()) {
      List<Point> receivers =
          spreads.computeIfAbsent(shot.receivers(), all -> all.stream().map(Point::of).toList());
      layouts.add(new Layout(Point.of(shot.source()), receivers));
    }
    return new Plan(
        job.blueprint(),
        Physics.of(job.setup()),
        layouts,
        job.initial().velocity(),
        job.observed().noise());
  }
}
