package fwi.opt;

import fwi.api.Context;
import fwi.api.Optimizer;
import fwi.api.Option;
import fwi.api.Problem;
import java.util.List;

/**
 * Steps along the preconditioned gradient, with Barzilai and Borwein's length as the first trial.
 */
public final class SteepestDescent implements Optimizer {
  private static final Option<Double> CURVATURE = LineSearch.curvatureOption(0.9);

  @Override
  public String name() {
    return "descent";
  }

  @Override
  public String description() {
    return "Steepest descent with bounds: the baseline";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CURVATURE, LineSearch.TRIALS);
  }

  @Override
  public Search start(Problem problem, Context context) {
    return new BoundedSearch(
        new SecantPairs(0, context.threads()),
        LineSearch.of(problem, context, CURVATURE, /* strong= */ false));
  }
}
