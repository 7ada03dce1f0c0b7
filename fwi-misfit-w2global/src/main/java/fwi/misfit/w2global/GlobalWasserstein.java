package fwi.misfit.w2global;

import fwi.api.Context;
import fwi.api.Densities;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Normalizer.Mapping;
import fwi.api.Normalizer.UnitMass;
import fwi.api.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * J = integral of f |x - grad u|^2, where the convex u solves g(grad u) det(D^2 u) = f. The gather
 * has mass one and fills the unit square, its receiver axis stretched by the aspect, so J has no
 * unit. Where a normalizer gives several densities, J is the sum over them.
 *
 * <p>The scheme departs from that of Yang, Engquist, Sun and Froese in these ways:
 *
 * <ul>
 *   <li>g is averaged over the cell's image. Sampled at grad u, its wiggles stall Newton's method.
 *   <li>The delta terms that keep u convex are gone: with them, equal densities would not give
 *       zero.
 *   <li>The filter does not return to 0, which would allow several solutions. Its width is
 *       relative, since determinants span orders of magnitude.
 *   <li>One more unknown absorbs the error in total mass. The paper adds u at a fixed point, which
 *       can make a nearly empty cell's demand negative.
 *   <li>Mirrored cells replace one-sided differences at the boundary, for second order.
 *   <li>Cells need not be square, and a misprinted index in the second diagonal is corrected.
 *   <li>The adjoint source includes the normalization and the factor -1 / g(grad u).
 * </ul>
 */
public final class GlobalWasserstein implements Misfit {
  private static final Option<Double> ASPECT =
      Option.real("aspect", 1, "", "Length of the receiver axis, where the time axis has 1")
          .atLeast(0.01)
          .atMost(100);
  private static final Option<Double> FILTER =
      Option.real(
              "filter", 0.5, "", "Relative gap to the monotone scheme that the centred may have")
          .atLeast(0)
          .atMost(0.6);
  private static final Option<Double> CONTRAST =
      Option.real(
              "contrast",
              1000,
              "",
              "Most that the density may jump between cells, over its minimum")
          .atLeast(1);
  private static final Option<Optional<Double>> BLUR =
      Option.real("blur", 0, "", "Part of each cell's mass that is spread over about 3 cells")
          .atLeast(0)
          .atMost(1)
          .orAuto();
  private static final Option<Double> TOLERANCE =
      Option.real("tolerance", 1e-5, "", "Factor by which Newton's method cuts the residual")
          .atLeast(1e-12)
          .atMost(0.01);
  private static final Option<Integer> STEPS =
      Option.integer("newton-steps", 500, "", "Most Newton steps on one grid").atLeast(1);

  @Override
  public String name() {
    return "w2-global";
  }

  @Override
  public String description() {
    return "Quadratic Wasserstein distance between whole gathers, by the Monge-Ampere equation";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ASPECT, FILTER, CONTRAST, BLUR, TOLERANCE, STEPS);
  }

  /** One of the normalizer's densities. */
  private record Part(Softening softening, Transport transport) {}

  @Override
  public Comparison against(Gather observed, Context context) {
    var settings =
        new Settings(
            context.get(ASPECT), context.get(FILTER), context.get(TOLERANCE), context.get(STEPS));
    ReceiverBins bins = ReceiverBins.of(observed.shot());
    DeadTraces dead = DeadTraces.of(observed);
    context.tally("dead traces that w2-global ignores", dead.count());
    Mapping mapping = context.normalizer(observed, UnitMass.GATHER);
    Densities targets = bins.regularize(mapping.apply(observed));
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i < targets.count(); i++) {
      var softening = Softening.fit(targets.get(i), context.get(CONTRAST), context.get(BLUR));
      context.tally(
          "densities so steep that w2-global's background adds a tenth to their mass (see"
              + " misfit.contrast)",
          softening.totalMass() > 1.1 ? 1 : 0);
      parts.add(new Part(softening, new Transport(softening.apply(targets.get(i)), settings)));
    }
    return synthetic -> {
      Densities sources = bins.regularize(mapping.apply(dead.mute(synthetic)));
      List<double[][]> derivatives = new ArrayList<>();
      double value = 0;
      for (int i = 0; i < parts.size(); i++) {
        Softening softening = parts.get(i).softening();
        Transport.Cost cost = parts.get(i).transport().from(softening.apply(sources.get(i)));
        context.tally("Newton steps of w2-global", cost.steps());
        context.tally("cells where w2-global's filter acted", cost.filteredCells());
        value += softening.totalMass() * cost.value();
        derivatives.add(softening.pullBack(cost.derivative()));
      }
      return Evaluation.of(value, dead.mute(sources.pullBack(derivatives)));
    };
  }
}
