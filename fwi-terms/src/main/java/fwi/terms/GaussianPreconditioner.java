package fwi.terms;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.ModelSpace;
import fwi.api.Option;
import fwi.api.Preconditioner;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The initial inverse Hessian D S D. S is a {@link Smoother}, and D is ((row + 1) / rows) ^ depth,
 * optionally divided by the root of the illumination.
 */
public final class GaussianPreconditioner implements Preconditioner {
  private static final Option<Double> DEPTH =
      Option.real(
              "depth",
              0,
              "",
              "The inverse Hessian starts as D S D, with D = ((row + 1) / rows) ^ depth")
          .atLeast(-10)
          .atMost(10);
  private static final Option<List<Double>> SMOOTHING =
      Option.lengths("smoothing", "Sigma of the Gaussian S");
  private static final Option<Double> DETAIL =
      Option.real(
              "detail",
              0,
              "",
              "Adds to S a Gaussian half as wide with this weight, one half as wide again with its square, and so on")
          .atLeast(0)
          .atMost(1);
  private static final Option<Boolean> ILLUMINATION =
      Option.flag(
          "illumination",
          false,
          "Divides D by the root of the sources' energy in the starting model");
  private static final Option<Double> EDGE =
      Option.real(
              "edge",
              1,
              "",
              "Multiplies D on the sides and the bottom, whose nodes also gather the gradient of the absorbing layer")
          .atLeast(0)
          .atMost(1);

  /** Of the mean illumination. It keeps unlit corners from getting unbounded weight. */
  private static final double WATER_LEVEL = 0.01;

  /** Called by the service loader. */
  public GaussianPreconditioner() {}

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public String description() {
    return "Smoothing, between two weights by depth and illumination. By default it changes nothing.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DEPTH, SMOOTHING, DETAIL, ILLUMINATION, EDGE);
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.THREE_DIMENSIONS);
  }

  @Override
  public UnaryOperator<double[]> prepare(ModelSpace space, Context context) {
    Grid grid = space.grid();
    double[] light = context.get(ILLUMINATION) ? space.illumination() : new double[0];
    var diagonal =
        new Diagonal(
            grid,
            context.get(DEPTH),
            context.get(EDGE),
            light,
            Arrays.stream(light).average().orElse(0));

    double[] sigma = context.get(SMOOTHING).stream().mapToDouble(length -> length).toArray();
    if (sigma.length == 3 && !grid.is3d()) {
      throw new InputException("smoothing has three lengths, but the model is 2D. Give z, x.");
    }
    Smoother smoother = new Smoother(grid, sigma, context.get(DETAIL), context.threads());
    return vector -> diagonal.weigh(smoother.apply(diagonal.weigh(vector.clone())));
  }

  /** D, which is worked out as it is used, to save a field of the model's size. */
  private record Diagonal(Grid grid, double depth, double edge, double[] light, double meanLight) {
    double[] weigh(double[] field) {
      if (depth == 0 && edge == 1 && meanLight == 0) {
        return field;
      }
      for (int row = 0, i = 0; row < grid.nz(); row++) {
        double inner = StrictMath.pow((row + 1.0) / grid.nz(), depth);
        for (int line = 0; line < grid.ny(); line++) {
          boolean outer =
              row == grid.nz() - 1 || (grid.is3d() && (line == 0 || line == grid.ny() - 1));
          for (int column = 0; column < grid.nx(); column++, i++) {
            double weight = outer || column == 0 || column == grid.nx() - 1 ? inner * edge : inner;
            field[i] *=
                meanLight > 0 ? weight / Math.sqrt(light[i] / meanLight + WATER_LEVEL) : weight;
          }
        }
      }
      return field;
    }
  }
}
