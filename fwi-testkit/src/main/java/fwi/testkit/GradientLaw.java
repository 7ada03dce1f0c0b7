package fwi.testkit;

import static fwi.testkit.Numbers.text;
import static fwi.testkit.TestSurvey.RECORD;

import fwi.api.Component;
import fwi.api.Evaluation;
import fwi.api.Gradient;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Propagator.Solver;
import fwi.api.Shot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A solver's gradient of half the squared residual of one shot, against finite differences. */
final class GradientLaw {
  private static final double TOLERANCE = 0.01;

  /**
   * Among several parameters, the terms of a slope may nearly cancel, and leave only rounding in
   * the differences. The error is then weighed against this part of the terms' summed sizes.
   */
  private static final double CANCELLING = 0.2;

  /** In m/s or kg/m3. Single precision drowns smaller steps. */
  private static final double[] STEPS = {10, 3, 1};

  private final Solver solver;
  private final Shot shot;
  private final double[] observed;

  /** For each sample. Components differ in size by orders, and each must count. */
  private final double[] weights;

  GradientLaw(Solver solver, Shot shot, double[] observed) {
    this.solver = solver;
    this.shot = shot;
    this.observed = observed;
    double[][] traces = Numbers.rows(observed, RECORD.count());
    double[][] each = new double[traces.length][];
    for (Component component : shot.components()) {
      int[] own = shot.receiversOf(component);
      double peak = Arrays.stream(own).mapToDouble(r -> Numbers.peak(traces[r])).max().orElse(0);
      double weight = shot.components().size() > 1 && peak > 0 ? 1 / (peak * peak) : 1;
      Arrays.stream(own).forEach(r -> each[r] = Numbers.filled(RECORD.count(), weight));
    }
    weights = Numbers.flat(each);
  }

  /** Returns the solver's gradient, which must hold these parameters. */
  Gradient at(Model model, List<Parameter> parameters) {
    List<Double> values = new ArrayList<>();
    Gradient gradient =
        solver.gradient(
            model,
            shot,
            synthetic -> {
              double[] f = Trial.checked(synthetic, shot);
              values.add(misfit(f));
              return Evaluation.of(misfit(f), Numbers.rows(weighted(f), RECORD.count()));
            });
    Violation.unless(
        values.equals(List.of(gradient.value())),
        "gradient() must call the misfit once and return its value, but it got %s and returned %s."
            .formatted(values, gradient.value()));
    for (Parameter parameter : parameters) {
      Violation.unless(
          gradient.parameters().contains(parameter),
          "The gradient has no derivative by %s. Return one for each of Medium.inverted()."
              .formatted(parameter));
      Violation.unless(
          gradient.by(parameter).length == model.grid().size(),
          "The gradient has %s values for %s. Does it include the absorbing layer?"
              .formatted(gradient.by(parameter).length, model.grid()));
    }
    return gradient;
  }

  double[] byVelocity(Model model) {
    return at(model, List.of(Parameter.VP)).byVelocity();
  }

  /** Returns the largest error in the derivatives by some parameters. */
  double check(Model model, List<Parameter> parameters) {
    Gradient gradient = at(model, parameters);
    double worst = 0;
    for (Parameter parameter : parameters) {
      double[] claimed = gradient.by(parameter);
      double error =
          parameters.size() == 1
              ? check(model, parameter, claimed, 0)
              : Violation.during(
                  "By " + parameter, () -> check(model, parameter, claimed, CANCELLING));
      worst = Math.max(worst, error);
    }
    return worst;
  }

  private double check(Model model, Parameter parameter, double[] claimed, double cancelling) {
    double worst = 0;
    double typical = 0;
    double[] values = model.get(parameter);
    for (var named : directions(model.grid()).entrySet()) {
      double[] d = named.getValue();
      // A fluid stays one.
      Arrays.setAll(d, node -> values[node] == 0 ? 0 : d[node]);
      double sizes = Numbers.dot(Arrays.stream(claimed).map(Math::abs).toArray(), d);
      Taylor taylor =
          Taylor.test(
              h ->
                  misfit(
                      Trial.record(
                          solver, model.with(parameter, Numbers.plus(values, h, d)), shot)),
              Numbers.dot(claimed, d),
              Math.max(typical, cancelling * sizes),
              STEPS,
              TOLERANCE / 5);
      if (!(taylor.error() <= TOLERANCE)) {
        String cause =
            typical > 0
                ? "It is right inside. Does the gradient in the absorbing layer go to the edge nodes, and does that at the source count?"
                : "That is %s times the true slope. Is it the derivative by %s, with the right sign and time step?"
                    .formatted(
                        text(taylor.claimed() / taylor.measured()),
                        parameter == Parameter.DENSITY
                            ? "density, with the velocities held fixed"
                            : "velocity, not by slowness or a modulus");
        throw new Violation(taylor.numbers(named.getKey()) + " " + cause);
      }
      worst = Math.max(worst, taylor.error());
      // The edges matter little here, so their error is weighed against the whole.
      typical = Math.max(typical, 0.01 * Math.abs(taylor.measured()));
    }
    return worst;
  }

  private static Map<String, double[]> directions(Grid grid) {
    Map<String, double[]> directions = new LinkedHashMap<>();
    directions.put(
        "a lens inside the model",
        TestSurvey.field(
            grid, (x, y, z) -> TestSurvey.bump(x - 0.45, Math.hypot(y - 0.5, z - 0.45))));
    directions.put("a change of all nodes", TestSurvey.field(grid, (x, y, z) -> 1.5 - 0.5 * x - y));
    directions.put(
        "a change of the edge nodes",
        TestSurvey.field(grid, (x, y, z) -> x * y * z * (1 - x) * (1 - y) * (1 - z) == 0 ? 1 : 0));
    return directions;
  }

  private double[] weighted(double[] synthetic) {
    double[] residual = Numbers.plus(synthetic, -1, observed);
    Arrays.setAll(residual, k -> weights[k] * residual[k]);
    return residual;
  }

  private double misfit(double[] synthetic) {
    return Numbers.dot(weighted(synthetic), Numbers.plus(synthetic, -1, observed)) / 2;
  }
}
