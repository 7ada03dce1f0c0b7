package fwi.spark;

import fwi.api.Component;
import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Range;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.api.Topography;
import fwi.api.Wavelet;
import fwi.engine.Noise;
import fwi.engine.RemoteShots;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An experiment as executors get it, once. It holds what the driver read, and names no file. */
record Plan(
    RemoteShots.Blueprint blueprint,
    Physics physics,
    List<Layout> layouts,
    Map<Parameter, double[]> fields,
    Noise noise)
    implements Serializable {

  /** A {@link Setup} without its threads. */
  record Physics(Mesh mesh, Material material, Signature wavelet, int samples, double interval)
      implements Serializable {

    static Physics of(Setup setup) {
      return new Physics(
          Mesh.of(setup.grid()),
          Material.of(setup.medium()),
          Signature.of(setup.wavelet()),
          setup.record().count(),
          setup.record().interval());
    }

    Setup setup() {
      return Setup.of(
          mesh.grid(), material.medium(), wavelet.wavelet(), Sampling.of(samples, interval));
    }
  }

  /** A {@link Grid}. */
  record Mesh(int nz, int ny, int nx, double dz, double dy, double dx, Points origin)
      implements Serializable {
    static Mesh of(Grid grid) {
      Points origin = Points.of(List.of(grid.origin()));
      return new Mesh(grid.nz(), grid.ny(), grid.nx(), grid.dz(), grid.dy(), grid.dx(), origin);
    }

    Grid grid() {
      return Grid.of(nz, ny, nx, dz, dy, dx).withOrigin(origin.get(0));
    }
  }

  /** A {@link Medium}, with each parameter's least and greatest value. */
  record Material(
      Map<Parameter, double[]> bounds, List<Parameter> inverted, @Nullable Points surface)
      implements Serializable {
    static Material of(Medium medium) {
      Map<Parameter, double[]> bounds = new EnumMap<>(Parameter.class);
      for (Parameter parameter : medium.parameters()) {
        Range range = medium.bounds(parameter);
        bounds.put(parameter, new double[] {range.min(), range.max()});
      }
      return new Material(
          bounds,
          medium.inverted(),
          medium.topography().map(ground -> Points.of(ground.points())).orElse(null));
    }

    Medium medium() {
      // Every medium has bounds on vp, which replace these.
      Medium medium = Medium.of(1, 1);
      for (Map.Entry<Parameter, double[]> each : bounds.entrySet()) {
        medium = medium.with(each.getKey(), Range.of(each.getValue()[0], each.getValue()[1]));
      }
      medium = medium.inverting(inverted);
      return surface == null ? medium : medium.withTopography(Topography.through(surface.all()));
    }
  }

  /** Some {@link Position}s, as x, y and z of each in turn. */
  record Points(double[] coordinates) implements Serializable {
    static Points of(List<Position> all) {
      return new Points(
          all.stream().flatMapToDouble(at -> DoubleStream.of(at.x(), at.y(), at.z())).toArray());
    }

    Position get(int i) {
      return Position.ofXyz(coordinates[3 * i], coordinates[3 * i + 1], coordinates[3 * i + 2]);
    }

    List<Position> all() {
      return List.copyOf(IntStream.range(0, coordinates.length / 3).mapToObj(this::get).toList());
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
  record Source(Points point, SourceType type, double delay, @Nullable Signature own)
      implements Serializable {
    static Source of(PointSource source) {
      return new Source(
          Points.of(List.of(source.position())),
          source.type(),
          source.delay(),
          source.wavelet().map(Signature::of).orElse(null));
    }

    PointSource source() {
      PointSource source = PointSource.at(point.get(0)).withType(type).withDelay(delay);
      return own == null ? source : source.withWavelet(own.wavelet());
    }
  }

  /** A {@link Shot}. Those with the same receivers or components share them. */
  record Layout(List<Source> sources, Points receivers, List<Component> components)
      implements Serializable {}

  static Plan of(RemoteShots.Job job) {
    Map<List<Position>, Points> spreads = new HashMap<>();
    Map<List<Component>, List<Component>> orders = new HashMap<>();
    List<Layout> layouts = new ArrayList<>();
    for (Shot shot : job.shots()) {
      List<Component> components =
          IntStream.range(0, shot.receivers().size()).mapToObj(shot::component).toList();
      layouts.add(
          new Layout(
              shot.sources().stream().map(Source::of).toList(),
              spreads.computeIfAbsent(shot.receivers(), Points::of),
              orders.computeIfAbsent(components, first -> first)));
    }
    Map<Parameter, double[]> fields = new EnumMap<>(Parameter.class);
    job.initial().parameters().forEach(each -> fields.put(each, job.initial().get(each)));
    return new Plan(
        job.blueprint(), Physics.of(job.setup()), layouts, fields, job.observed().noise());
  }

  List<Shot> shots() {
    IdentityHashMap<Points, List<Position>> spreads = new IdentityHashMap<>();
    List<Shot> shots = new ArrayList<>();
    for (Layout layout : layouts) {
      List<Position> receivers = spreads.computeIfAbsent(layout.receivers(), Points::all);
      List<PointSource> sources = layout.sources().stream().map(Source::source).toList();
      shots.add(Shot.ofSources(sources, receivers).withReceivers(receivers, layout.components()));
    }
    return shots;
  }

  /** Returns the starting model. */
  Model initial() {
    Model model = Model.of(physics.mesh().grid(), Objects.requireNonNull(fields.get(Parameter.VP)));
    for (Map.Entry<Parameter, double[]> field : fields.entrySet()) {
      model = model.with(field.getKey(), field.getValue());
    }
    return model;
  }
}
