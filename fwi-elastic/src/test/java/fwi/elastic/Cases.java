package fwi.elastic;

import fwi.api.Component;
import fwi.api.Context;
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
import fwi.elastic.HalfSpaces.Rock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Small experiments, and measures of agreement. */
final class Cases {
  static final double FREQUENCY = 8;
  static final Wavelet WAVELET = Wavelet.ricker(FREQUENCY, 1.5 / FREQUENCY);
  static final double INTERVAL = 0.008;
  static final Rock WATER = new Rock(1500, 0, 1000);

  /** On a grid of 10 m it has 8 nodes to the S wavelength at 2.5 times the peak frequency. */
  static final Rock ROCK = new Rock(1600 * Math.sqrt(3), 1600, 2300);

  static final List<Component> ALL = List.of(Component.values());

  static final Topography HILL =
      Topography.through(
          List.of(Position.ofXz(0, 30), Position.ofXz(200, 5), Position.ofXz(600, 42)));

  /** The tops of a small earth that varies everywhere, on cells that are not square. */
  enum Surface {
    NONE(""),
    LAND("free-surface=true"),
    SEA("free-surface=true"),
    HILLS(""),
    /** With no vs, as acoustic uses the solver. */
    FLUID("free-surface=true");

    final String options;

    Surface(String options) {
      this.options = options;
    }

    Model model() {
      return model(Grid.of(30, 50, 10, 12));
    }

    Model model(Grid grid) {
      Model model =
          Cases.model(
              grid, at -> this == SEA && at.z() < 85 + at.x() / 30 ? WATER : rock(at.x(), at.z()));
      return this == FLUID
          ? Model.of(grid, model.velocity()).with(Parameter.DENSITY, model.get(Parameter.DENSITY))
          : model;
    }

    Setup setup() {
      return setup(model());
    }

    Setup setup(Model model) {
      Medium medium = medium(model).with(Parameter.VP, Range.of(1400, 3400));
      return Cases.setup(model.grid(), this == HILLS ? medium.withTopography(HILL) : medium, 0.5);
    }

    private static Rock rock(double x, double z) {
      return new Rock(
          2500 + z + 200 * Math.sin(x / 50),
          1300 + z + 100 * Math.cos(x / 40 + z / 30),
          2000 + 200 * Math.sin(z / 40 + x / 70));
    }
  }

  private Cases() {}

  static Wavelet wavelet(double peak) {
    return Wavelet.of(
        WAVELET.sampling().interval(),
        Arrays.stream(WAVELET.samples()).map(w -> peak * w).toArray());
  }

  static double[][] simulate(Setup setup, String options, Model model, Shot shot) {
    try (StaggeredSolver solver = solver(setup, options)) {
      return solver.simulate(model, shot).traces();
    }
  }

  static Model model(Grid grid, Function<Position, Rock> earth) {
    List<Rock> rocks =
        IntStream.range(0, grid.size())
            .mapToObj(i -> earth.apply(Position.ofXz(grid.x(i % grid.nx()), grid.z(i / grid.nx()))))
            .toList();
    return Model.of(grid, rocks.stream().mapToDouble(Rock::vp).toArray())
        .with(Parameter.VS, rocks.stream().mapToDouble(Rock::vs).toArray())
        .with(Parameter.DENSITY, rocks.stream().mapToDouble(Rock::density).toArray());
  }

  /** Returns bounds that just hold a model, with all its parameters inverted. */
  static Medium medium(Model model) {
    Medium medium = Medium.of(1, 1);
    for (Parameter parameter : model.parameters()) {
      var values = Arrays.stream(model.get(parameter)).filter(v -> v > 0).summaryStatistics();
      boolean none = values.getCount() == 0;
      medium =
          medium.with(
              parameter, none ? Range.of(1500, 1500) : Range.of(values.getMin(), values.getMax()));
    }
    return medium.inverting(model.parameters());
  }

  static Setup setup(Grid grid, Medium medium, double seconds) {
    return Setup.of(grid, medium, WAVELET, Sampling.of((int) (seconds / INTERVAL) + 1, INTERVAL));
  }

  static Setup setup(Model model, double seconds) {
    return setup(model.grid(), medium(model), seconds);
  }

  /** Takes options as "name=value", apart by spaces. */
  static Context context(String options) {
    Context context = Context.of(new Elastic());
    for (String option : options.split(" ", -1)) {
      if (!option.isEmpty()) {
        String[] parts = option.split("=", 2);
        context = context.with(parts[0], parts[1]);
      }
    }
    return context;
  }

  static StaggeredSolver solver(Setup setup, String options) {
    return (StaggeredSolver) Elastic.choices(context(options)).prepare(setup);
  }

  /** Takes the source's x and z, then those of each station. */
  static Shot shot(SourceType type, List<Component> components, double... places) {
    List<Position> points = new ArrayList<>();
    for (int i = 0; i < places.length; i += 2) {
      points.add(Position.ofXz(places[i], places[i + 1]));
    }
    PointSource source = PointSource.at(points.remove(0)).withType(type);
    return Shot.ofSources(List.of(source), points).recording(components);
  }

  static double[] flat(double[][] traces) {
    return Arrays.stream(traces).flatMapToDouble(Arrays::stream).toArray();
  }

  static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  static double[] plus(double[] a, double factor, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + factor * b[i]).toArray();
  }

  /** Returns the relative distance in L2. */
  static double error(double[] actual, double[] expected) {
    double[] difference = plus(actual, -1, expected);
    return Math.sqrt(dot(difference, difference) / dot(expected, expected));
  }

  static double[] select(double[][] traces, int[] indices) {
    return flat(Arrays.stream(indices).mapToObj(r -> traces[r]).toArray(double[][]::new));
  }
}
