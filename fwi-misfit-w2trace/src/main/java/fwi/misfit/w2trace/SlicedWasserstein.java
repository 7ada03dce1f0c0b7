package fwi.misfit.w2trace;

import fwi.api.Context;
import fwi.api.Densities;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Normalizer.Mapping;
import fwi.api.Normalizer.UnitMass;
import fwi.api.Option;
import fwi.dsp.LineTransport;
import java.util.ArrayList;
import java.util.List;

/**
 * J = twice the mean, over evenly spread directions, of W2^2 between the projections of f and g.
 * The gather has mass one and fills the unit square, its receiver axis stretched by the aspect. The
 * factor two makes a rigid translation cost its squared length, as it does in two dimensions.
 */
public final class SlicedWasserstein implements Misfit {
  private static final Option<Integer> DIRECTIONS =
      Option.integer("directions", 16, "", "Number of projections, spread over half a turn")
          .atLeast(2)
          .atMost(256);
  private static final Option<Double> ASPECT =
      Option.real("aspect", 1, "", "Length of the receiver axis, where the time axis has 1")
          .above(0)
          .atMost(100);

  @Override
  public String name() {
    return "w2-sliced";
  }

  @Override
  public String description() {
    return "Quadratic Wasserstein distance along projections of the whole gather";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DIRECTIONS, ASPECT);
  }

  /** One direction of one density. */
  private record Slice(int part, Projection projection, LineTransport transport, double scale) {}

  @Override
  public Comparison against(Gather observed, Context context) {
    Mapping mapping = context.normalizer(observed, UnitMass.GATHER);
    Densities targets = mapping.apply(observed);
    int directions = context.get(DIRECTIONS);
    double aspect = context.get(ASPECT);
    int samples = observed.sampleCount();
    Strips strips = Strips.of(observed.shot());
    List<Slice> slices = new ArrayList<>();
    for (int i = 0; i < directions; i++) {
      // From the time axis; never along the receiver axis, where the bins would have no width.
      double angle = Math.PI * ((i + 0.5) / directions - 0.5);
      var projection = new Projection(strips, samples, StrictMath.tan(angle) * aspect * samples);
      double binWidth = StrictMath.cos(angle) / samples;
      for (int part = 0; part < targets.count(); part++) {
        var transport = new LineTransport(projection.apply(targets.get(part)));
        slices.add(new Slice(part, projection, transport, 2 * binWidth * binWidth / directions));
      }
    }
    return synthetic -> {
      Densities densities = mapping.apply(synthetic);
      List<double[][]> derivatives = new ArrayList<>();
      for (int part = 0; part < densities.count(); part++) {
        derivatives.add(synthetic.zeros());
      }
      double value = 0;
      for (Slice slice : slices) {
        double[] stack = slice.projection().apply(densities.get(slice.part()));
        double[] byBin = new double[stack.length];
        value += slice.transport().cost(stack, slice.scale(), byBin);
        slice.projection().addTranspose(byBin, derivatives.get(slice.part()));
      }
      return Evaluation.of(value, densities.pullBack(derivatives));
    };
  }
}
