package fwi.spark;

import fwi.api.Grid;
import fwi.api.PointSource;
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
import org.jspecify.annotations.Nullable;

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
      Signature wavelet,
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
          Signature.of(setup.wavelet()),
          setup.record().count(),
          setup.record().interval());
    }

    Setup setup() {
      return Setup.of(
          Grid.of(nz, nx, dz, dx).withOrigin(origin.position()),
          minVelocity,
          maxVelocity,
          wavelet.wavelet(),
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

  /** A {@link Wavelet}. Its samples are sent once, however many sources fire it. */
  record Signature(double interval, double[] samples) implements Serializable {
    static Signature of(Wavelet wavelet) {
      return new Signature(wavelet.sampling().interval(), wavelet.samples());
    }

    Wavelet wavelet() {
      return Wavelet.of(interval, samples);
    }
  }

  /** A {@link PointSource}. */
  record Source(Point point, double delay, @Nullable Signature own) implements Serializable {
    static Source of(PointSource source) {
      return new Source(
          Point.of(source.position()),
          source.delay(),
          source.wavelet().map(Signature::of).orElse(null));
    }

    PointSource source() {
      PointSource source = PointSource.at(point.position()).withDelay(delay);
      return own == null ? source : source.withWavelet(own.wavelet());
    }
  }

  /** A {@link Shot}. Those with the same receivers share one list. */
  record Layout(List<Source> sources, List<Point> receivers) implements Serializable {
    Shot shot() {
      return Shot.ofSources(
          sources.stream().map(Source::source).toList(),
          receivers.stream().map(Point::position).toList());
    }
  }

  static Plan of(RemoteShots.Job job) {
    Map<List<Position>, List<Point>> spreads = new HashMap<>();
    List<Layout> layouts = new ArrayList<>();
    for (Shot shot : job.shots()) {
      List<Point> receivers =
          spreads.computeIfAbsent(shot.receivers(), all -> all.stream().map(Point::of).toList());
      layouts.add(new Layout(shot.sources().stream().map(Source::of).toList(), receivers));
    }
    return new Plan(
        job.blueprint(),
        Physics.of(job.setup()),
        layouts,
        job.initial().velocity(),
        job.observed().noise());
  }
}
