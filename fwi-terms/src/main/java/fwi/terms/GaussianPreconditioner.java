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
    double depth = context.get(DEPTH);
    int plane = grid.ny() * grid.nx();
    double[] diagonal = new double[grid.size()];
    for (int row = 0; row < grid.nz(); row++) {
      double weight = StrictMath.pow((row + 1.0) / grid.nz(), depth);
      Arrays.fill(diagonal, row * plane, (row + 1) * plane, weight);
    }
    double edge = context.get(EDGE);
    for (int i = 0; i < diagonal.length; i++) {
      boolean outermost =
          i >= diagonal.length - plane
              || (i + 1) % grid.nx() < 2
              || (grid.is3d() && (i / grid.nx() + 1) % grid.ny() < 2);
      diagonal[i] *= outermost ? edge : 1;
    }
    if (context.get(ILLUMINATION)) {
      double[] illumination = space.illumination();
      double mean = Arrays.stream(illumination).average().orElse(0);
      for (int i = 0; mean > 0 && i < diagonal.length; i++) {
        diagonal[i] /= Math.sqrt(illumination[i] / mean + WATER_LEVEL);
      }
    }
    double[] sigma = context.get(SMOOTHING).stream().mapToDouble(length -> length).toArray();
    if (sigma.length == 3 && !grid.is3d()) {
      throw new InputException("smoothing has three lengths, but the model is 2D. Give z, x.");
    }
    Smoother smoother = new Smoother(grid, sigma, context.get(DETAIL), context.threads());
    return vector -> weigh(smoother.apply(weigh(vector.clone(), diagonal)), diagonal);
  }

  private static double[] weigh(double[] vector, double[] diagonal) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= diagonal[i];
    }
    return vector;
  }
}
