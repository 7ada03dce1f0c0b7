package fwi.engine;

import fwi.api.Iterate;
import fwi.api.Medium;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Problem;
import fwi.api.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Converts between a packed model and the unknowns that its optimizer sees.
 *
 * <p>Each parameter is scaled to the mean P velocity of the start, so that equal steps are equal
 * relative changes. If only one of vp and vs moves, its bounds keep the solid possible. If both do,
 * the model takes vs = min(unknown, greatest ratio times vp), and the gradient follows that rule.
 */
final class Unknowns {
  /** One inverted parameter: where it begins in the vector, and how it is converted. */
  private record Part(
      Parameter parameter,
      int first,
      ModelSpace space,
      Range bounds,
      Parameterization kind,
      double reference,
      double scale) {
    /** A fluid's vs of zero has neither a slowness nor a logarithm. */
    double unknown(double value) {
      return value == 0 ? 0 : scale * kind.parameter(value, reference);
    }

    double value(double unknown) {
      return kind.velocity(unknown / scale, reference);
    }

    double slope(double value) {
      return value == 0 ? 1 : kind.slope(value, reference) / scale;
    }
  }

  /** A trial in which vs gave way, so that the unknowns' gradient does not tell the model's. */
  private record Held(double[] point, Iterate model) {}

  private final ModelSpace space;
  private final int nodes;
  private final List<Part> parts = new ArrayList<>();
  private final boolean solid;
  private final boolean coupled;
  private final boolean plain;
  private final List<Held> held = new ArrayList<>();

  Unknowns(Parameterization kind, ModelSpace space) {
    this.space = space;
    nodes = space.grid().size();
    List<Parameter> inverted = space.medium().inverted();
    solid = space.medium().has(Parameter.VS);
    coupled = inverted.containsAll(List.of(Parameter.VP, Parameter.VS));
    plain = kind == Parameterization.VELOCITY && inverted.equals(List.of(Parameter.VP));
    for (Parameter parameter : inverted) {
      ModelSpace own = space.only(parameter);
      parts.add(
          new Part(
              parameter,
              parts.size() * nodes,
              own,
              space.medium().bounds(parameter),
              parameter == Parameter.DENSITY ? Parameterization.VELOCITY : kind,
              (own.minVelocity() + own.maxVelocity()) / 2,
              parameter == Parameter.VP ? 1 : scale(own)));
    }
  }

  /** Returns an objective of the packed model as a problem in the unknowns. */
  Problem problem(Function<double[], Iterate> objective) {
    double[] lower = new double[parts.size() * nodes];
    double[] upper = new double[lower.length];
    for (Part part : parts) {
      for (int node = 0; node < nodes; node++) {
        lower[part.first() + node] = part.unknown(least(part, node));
        upper[part.first() + node] = part.unknown(most(part, node));
      }
    }
    return Problem.of(point -> trial(objective, point), lower, upper);
  }

  /** Returns a model's iterate as one in the unknowns, from which a new step starts. */
  Iterate of(Iterate model) {
    held.clear();
    if (plain) {
      return model;
    }
    double[] point = new double[model.point().length];
    Arrays.setAll(point, i -> parts.get(i / nodes).unknown(model.point()[i]));
    return of(model, point, new BitSet());
  }

  /** Returns an iterate in the unknowns as that of its model. */
  Iterate byModel(Iterate iterate) {
    double[] values = values(iterate.point());
    if (plain) {
      return iterate;
    }
    for (Held trial : held) {
      if (Arrays.equals(trial.point(), iterate.point())) {
        return trial.model();
      }
    }
    makePossible(values);
    double[] gradient = new double[values.length];
    Arrays.setAll(gradient, i -> iterate.gradient()[i] / parts.get(i / nodes).slope(values[i]));
    return Iterate.of(values, iterate.value(), gradient);
  }

  /** Refuses a model at which the solver might be unstable, or a frozen node has moved. */
  double[] requireWithinBounds(double[] values) {
    requireLength(values);
    for (Part part : parts) {
      for (int node = 0; node < nodes; node++) {
        int i = part.first() + node;
        double most = most(part, node);
        if (coupled && part.parameter() == Parameter.VS && !space.isFrozen(node)) {
          most = Math.min(most, Solids.mostVs(values[node]));
        }
        require(i, values[i], least(part, node), most);
      }
    }
    return values;
  }

  private Iterate trial(Function<double[], Iterate> objective, double[] point) {
    double[] values = values(point);
    BitSet lowered = makePossible(values);
    Iterate model = objective.apply(values);
    if (plain) {
      return model;
    }
    Iterate result = of(model, point, lowered);
    if (!lowered.isEmpty()) {
      held.add(new Held(point, model));
    }
    return result;
  }

  /**
   * Applies the chain rule.
   *
   * @param tied the nodes whose vs was lowered. Those that press against the limit are added.
   */
  private Iterate of(Iterate model, double[] point, BitSet tied) {
    double[] values = model.point();
    double[] gradient = model.gradient().clone();
    for (int node = 0; coupled && node < nodes; node++) {
      int s = nodes + node;
      if (tied.get(node) || (values[s] >= Solids.mostVs(values[node]) && gradient[s] < 0)) {
        tied.set(node);
        gradient[node] += Medium.GREATEST_VS_OVER_VP * gradient[s];
        gradient[s] = 0;
      }
    }
    Arrays.setAll(gradient, i -> gradient[i] * parts.get(i / nodes).slope(values[i]));
    return Iterate.of(point, model.value(), gradient);
  }

  /** Lowers vs where it is too high for vp, and returns those nodes. */
  private BitSet makePossible(double[] values) {
    BitSet lowered = new BitSet();
    for (int node = 0; coupled && node < nodes; node++) {
      double limit = Solids.mostVs(values[node]);
      if (values[nodes + node] > limit && !space.isFrozen(node)) {
        values[nodes + node] = limit;
        lowered.set(node);
      }
    }
    return lowered;
  }

  /** An unknown on its bound gives exactly the bound's value. */
  private double[] values(double[] point) {
    if (plain) {
      return requireWithinBounds(point);
    }
    requireLength(point);
    double[] values = new double[point.length];
    for (Part part : parts) {
      for (int node = 0; node < nodes; node++) {
        int i = part.first() + node;
        double min = least(part, node);
        double max = most(part, node);
        double lower = part.unknown(min);
        double upper = part.unknown(max);
        require(i, point[i], lower, upper);
        double free = Math.max(min, Math.min(max, part.value(point[i])));
        values[i] = point[i] == lower ? min : point[i] == upper ? max : free;
      }
    }
    return values;
  }

  private double least(Part part, int node) {
    if (part.space().isFrozen(node)) {
      return part.space().initial().velocity()[node];
    }
    double min = part.bounds().min();
    if (part.parameter() != Parameter.VP || !solid) {
      return min;
    }
    double vs = space.initial().get(Parameter.VS)[node];
    double slowest = coupled ? Math.min(vs, space.medium().bounds(Parameter.VS).min()) : vs;
    return Math.max(min, Math.min(Solids.leastVp(slowest), space.initial().velocity()[node]));
  }

  private double most(Part part, int node) {
    if (part.space().isFrozen(node)) {
      return part.space().initial().velocity()[node];
    }
    double max = part.bounds().max();
    return part.parameter() == Parameter.VS && !coupled
        ? Math.min(max, Solids.mostVs(space.initial().velocity()[node]))
        : max;
  }

  /** Returns the ratio of the start's vp to another parameter, where that is free. */
  private double scale(ModelSpace own) {
    double vp = 0;
    double other = 0;
    for (int node = 0; node < nodes; node++) {
      if (!own.isFrozen(node)) {
        vp += space.initial().velocity()[node];
        other += own.initial().velocity()[node];
      }
    }
    return other > 0 ? vp / other : 1;
  }

  private void requireLength(double[] point) {
    if (point.length != parts.size() * nodes) {
      throw new IllegalArgumentException(
          "its point has " + point.length + " components, not " + parts.size() * nodes);
    }
  }

  private static void require(int component, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "component %d is %s, outside its bounds of %s to %s"
              .formatted(component, value, least, most));
    }
  }
}
