package fwi.engine;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Range;
import fwi.api.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes a model to a coarser grid: V = (R v^-2)^(-1/2) for each velocity and R rho for the density,
 * where R is a Lanczos low-pass along each axis. Waves feel the squared slowness and the density
 * linearly, so long ones cannot tell the two models apart.
 *
 * <p>Fluid and solid are filtered apart, and the air counts for nothing: see {@link Phases}.
 */
final class Restriction {
  /** In coarse cells. */
  private static final int HALF_WIDTH = 5;

  /** The weights of consecutive fine nodes in one coarse node. */
  private record Row(int first, double[] weights) {}

  /** The filter along one axis, which is followed by axes of so many nodes in all. */
  private record Axis(Row[] rows, int fine, int stride) {
    double[] apply(double[] field, boolean transposed) {
      if (rows.length == fine) {
        return field;
      }
      int blocks = field.length / (stride * (transposed ? rows.length : fine));
      double[] result = new double[blocks * stride * (transposed ? fine : rows.length)];
      for (int block = 0; block < blocks; block++) {
        for (int row = 0; row < rows.length; row++) {
          double[] weights = rows[row].weights();
          int few = (block * rows.length + row) * stride;
          for (int k = 0; k < weights.length; k++) {
            int many = (block * fine + rows[row].first() + k) * stride;
            add(
                weights[k],
                field,
                transposed ? few : many,
                result,
                transposed ? many : few,
                stride);
          }
        }
      }
      return result;
    }
  }

  private final Setup coarse;
  private final List<Axis> axes;
  private final Phases phases;

  /** Takes the fine grid, and where the fluid is, from the starting model. */
  Restriction(Model initial, Setup coarse) {
    this.coarse = coarse;
    Grid fine = initial.grid();
    Grid grid = coarse.grid();
    axes =
        List.of(
            new Axis(rows(fine.nz(), grid.nz()), fine.nz(), fine.ny() * fine.nx()),
            new Axis(rows(fine.ny(), grid.ny()), fine.ny(), fine.nx()),
            new Axis(rows(fine.nx(), grid.nx()), fine.nx(), 1));
    phases = new Phases(initial, coarse);
  }

  /** Returns a solver on the coarse grid. */
  Simulator simulator(Simulator fine) {
    return new Simulator(
        fine.propagator(), coarse, fine.shots().stream().map(phases::keeping).toList());
  }

  /** Returns the coarse model, within the range that its solver is prepared for. */
  Model apply(Model model) {
    Model result = Model.of(coarse.grid(), filtered(model, Parameter.VP));
    for (Parameter parameter : model.parameters()) {
      result =
          parameter == Parameter.VP ? result : result.with(parameter, filtered(model, parameter));
    }
    if (model.has(Parameter.VS)) {
      double[] vp = result.velocity();
      double[] vs = result.get(Parameter.VS);
      if (vpGivesWay()) {
        Arrays.setAll(vs, i -> Math.min(vs[i], Solids.mostVs(coarse.maxVelocity())));
        Arrays.setAll(
            vp, i -> Math.min(coarse.maxVelocity(), Math.max(vp[i], Solids.leastVp(vs[i]))));
      } else {
        Arrays.setAll(vs, i -> Math.min(vs[i], Solids.mostVs(vp[i])));
      }
    }
    return result;
  }

  /**
   * Takes a packed derivative by {@code apply(model)}, which it overwrites, to one by the model.
   */
  double[] pullBack(Model model, Model restricted, double[] derivative) {
    ModelSpace few = ModelSpace.of(restricted, coarse.medium());
    List<Parameter> inverted = coarse.medium().inverted();
    int nodes = coarse.grid().size();
    for (int node = 0; model.has(Parameter.VS) && node < nodes; node++) {
      double vp = restricted.velocity()[node];
      double vs = restricted.get(Parameter.VS)[node];
      if (vpGivesWay() && vp <= Solids.leastVp(vs)) {
        derivative[node] = 0;
      } else if (inverted.contains(Parameter.VS) && vs >= Solids.mostVs(vp)) {
        int s = inverted.indexOf(Parameter.VS) * nodes + node;
        // This moves the pull to vp, or drops it if vp is fixed and vs comes first.
        derivative[node] += Medium.GREATEST_VS_OVER_VP * derivative[s];
        derivative[s] = 0;
      }
    }
    return few.pack(p -> pullBack(p, model.get(p), restricted.get(p), few.part(derivative, p)));
  }

  /** A parameter that is not inverted must not depend on one that is. */
  private boolean vpGivesWay() {
    List<Parameter> inverted = coarse.medium().inverted();
    return inverted.contains(Parameter.VP) && !inverted.contains(Parameter.VS);
  }

  private double[] filtered(Model model, Parameter parameter) {
    boolean linear = parameter == Parameter.DENSITY;
    Range range = coarse.medium().bounds(parameter);
    double[] result = new double[coarse.grid().size()];
    for (Phases.Phase phase : phases.of(parameter)) {
      double[] felt =
          Arrays.stream(model.get(parameter))
              .map(v -> linear || v == 0 ? v : 1 / (v * v))
              .toArray();
      for (Phases.Loan loan : phase.loans()) {
        felt[loan.node()] = felt[loan.from()];
      }
      for (Axis axis : axes) {
        felt = axis.apply(felt, false);
      }
      for (int i = 0; i < felt.length; i++) {
        double free = linear ? felt[i] : 1 / Math.sqrt(Math.max(0, felt[i]));
        result[i] +=
            phase.outside().get(i) ? 0 : Math.max(range.min(), Math.min(range.max(), free));
      }
    }
    return result;
  }

  private double[] pullBack(Parameter parameter, double[] fine, double[] few, double[] derivative) {
    boolean linear = parameter == Parameter.DENSITY;
    Range range = coarse.medium().bounds(parameter);
    for (int i = 0; i < few.length; i++) {
      double v = few[i];
      boolean free = v > range.min() && v < range.max();
      derivative[i] = !free ? 0 : linear ? derivative[i] : derivative[i] * v * v * v;
    }
    List<Phases.Phase> all = phases.of(parameter);
    double[] result = spread(derivative, all.get(0));
    all.stream().skip(1).forEach(phase -> Samples.add(1, spread(derivative, phase), result));
    for (int i = 0; !linear && i < result.length; i++) {
      result[i] = fine[i] == 0 ? 0 : result[i] / (fine[i] * fine[i] * fine[i]);
    }
    return result;
  }

  /** The transpose of the filter in one phase. */
  private double[] spread(double[] derivative, Phases.Phase phase) {
    double[] result = Samples.zeroed(derivative.clone(), phase.outside());
    for (int axis = axes.size() - 1; axis >= 0; axis--) {
      result = axes.get(axis).apply(result, true);
    }
    for (Phases.Loan loan : phase.loans()) {
      result[loan.from()] += result[loan.node()];
      result[loan.node()] = 0;
    }
    return result;
  }

  private static void add(double factor, double[] from, int start, double[] to, int at, int count) {
    for (int i = 0; i < count; i++) {
      to[at + i] += factor * from[start + i];
    }
  }

  /**
   * Beyond each grid its edge values continue. So an edge node also stands for the filtered nodes
   * outside it, and is corrected by all that they differ from the fine edge.
   */
  private static Row[] rows(int fine, int coarse) {
    Row[] rows = new Row[coarse];
    for (int node = 0; node < coarse; node++) {
      double[] weights = new double[fine];
      if (fine == coarse) {
        weights[node] = 1;
      } else if (node == 0 || node == coarse - 1) {
        weights[node == 0 ? 0 : fine - 1] = 1;
      } else {
        addKernel(weights, node, coarse);
        if (node == 1 || node == coarse - 2) {
          int outward = node == 1 ? -1 : 1;
          for (int beyond = 1; beyond <= HALF_WIDTH; beyond++) {
            addKernel(weights, node + outward * beyond, coarse);
            weights[node == 1 ? 0 : fine - 1] -= 1;
          }
        }
      }
      var used = IntStream.range(0, fine).filter(i -> weights[i] != 0).summaryStatistics();
      rows[node] =
          new Row(used.getMin(), Arrays.copyOfRange(weights, used.getMin(), used.getMax() + 1));
    }
    return rows;
  }

  private static void addKernel(double[] weights, int node, int coarse) {
    double ratio = (weights.length - 1.0) / (coarse - 1);
    int first = (int) Math.ceil((node - HALF_WIDTH) * ratio);
    double[] kernel = new double[(int) Math.floor((node + HALF_WIDTH) * ratio) - first + 1];
    Arrays.setAll(
        kernel,
        k -> sinc((first + k) / ratio - node) * sinc(((first + k) / ratio - node) / HALF_WIDTH));
    double sum = Arrays.stream(kernel).sum();
    for (int k = 0; k < kernel.length; k++) {
      weights[Math.max(0, Math.min(weights.length - 1, first + k))] += kernel[k] / sum;
    }
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }
}
