package fwi.wave;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Propagator.Solver;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Small experiments, and measures of agreement. */
final class Cases {
  /** Its size is no multiple of a vector or a strip, its cells are not square, and it is offset. */
  static final Grid GRID = Grid.of(37, 83, 10, 12).withOrigin(Position.ofXz(-100, 20));

  static final Setup SETUP =
      Setup.of(GRID, 1500, 3200, Wavelet.ricker(12, 0.125), Sampling.of(101, 0.007));

  static final Model MODEL =
      Model.of(GRID, field(GRID, (x, z) -> 2000 + 600 * z + 300 * Math.sin(9 * x + 5 * z)));

  /** All points lie between nodes, many within a cell of an edge. */
  static final Shot SHOT = line(Position.ofXz(-93, 26), -99, 33, 30, 27.5);

  /** Half the sum of squares. */
  static final Misfit.Comparison ENERGY =
      gather -> Evaluation.of(dot(flat(gather), flat(gather)) / 2, gather.traces());

  private Cases() {}

  /** Takes options as "name=value", apart by spaces. */
  static Context context(String options) {
    Context context = Context.of(new Acoustic());
    for (String option : options.split(" ", -1)) {
      if (!option.isEmpty()) {
        String[] parts = option.split("=", 2);
        context = context.with(parts[0], parts[1]);
      }
    }
    return context;
  }

  static AcousticSolver solver(Setup setup, String options) {
    return (AcousticSolver) new Acoustic().prepare(setup, context(options));
  }

  static Gather simulate(Setup setup, String options, Model model, Shot shot) {
    try (Solver solver = solver(setup, options)) {
      return solver.simulate(model, shot);
    }
  }

  static double[] gradient(Setup setup, String options, Misfit.Comparison misfit) {
    try (Solver solver = solver(setup, options)) {
      return solver.gradient(MODEL, SHOT, misfit).byVelocity();
    }
  }

  static Shot line(Position source, double first, double step, int count, double z) {
    return Shot.of(
        source,
        IntStream.range(0, count).mapToObj(i -> Position.ofXz(first + i * step, z)).toList());
  }

  /** Samples a function of x and z, each running from 0 to 1 across the grid. */
  static double[] field(Grid grid, DoubleBinaryOperator function) {
    double[] values = new double[grid.size()];
    for (int row = 0; row < grid.nz(); row++) {
      for (int column = 0; column < grid.nx(); column++) {
        values[row * grid.nx() + column] =
            function.applyAsDouble(column / (grid.nx() - 1.0), row / (grid.nz() - 1.0));
      }
    }
    return values;
  }

  /** Returns the exact traces of a Ricker wavelet, delayed 1.5 periods, in an unbounded medium. */
  static double[] exact(Shot shot, double velocity, double frequency, Sampling record) {
    return exact(shot, velocity, frequency, 0, record);
  }

  /** Likewise, if the source fires so many seconds late. */
  static double[] exact(
      Shot shot, double velocity, double frequency, double late, Sampling record) {
    double[] samples = new double[shot.receivers().size() * record.count()];
    double du = 0.004;
    for (int r = 0; r < shot.receivers().size(); r++) {
      double time = shot.source().distanceTo(shot.receivers().get(r)) / velocity;
      for (double u = du / 2; time * Math.cosh(u) < record.length(); u += du) {
        double delay = late + time * Math.cosh(u);
        for (int k = 0; k < record.count(); k++) {
          double a = Math.pow(Math.PI * (frequency * (record.time(k) - delay) - 1.5), 2);
          samples[r * record.count() + k] +=
              a > 25 ? 0 : (1 - 2 * a) * Math.exp(-a) * du / (2 * Math.PI);
        }
      }
    }
    return samples;
  }

  static double[] flat(Gather gather) {
    return Arrays.stream(gather.traces()).flatMapToDouble(Arrays::stream).toArray();
  }

  static double[] plus(double[] a, double factor, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + factor * b[i]).toArray();
  }

  static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  /** Returns the relative L2 distance. */
  static double error(double[] actual, double[] expected) {
    double[] difference = plus(actual, -1, expected);
    return Math.sqrt(dot(difference, difference) / dot(expected, expected));
  }
}
