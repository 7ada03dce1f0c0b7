package fwi.opt;

import fwi.api.Context;
import fwi.api.Optimizer;
import fwi.api.Option;
import fwi.api.Problem;
import java.util.List;

/** Limited-memory BFGS within bounds, with the preconditioner as its initial inverse Hessian. */
public final class Lbfgs implements Optimizer {
  private static final Option<Integer> MEMORY =
      Option.integer(
              "memory",
              20,
              "",
              "Steps remembered; each takes 16 bytes per node, or under 6 in a large model")
          .atLeast(1);
  private static final Option<Double> CURVATURE = LineSearch.curvatureOption(0.9);

  @Override
  public String name() {
    return "lbfgs";
  }

  @Override
  public String description() {
    return "Limited-memory BFGS with bounds: about one evaluation per iteration";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(MEMORY, CURVATURE, LineSearch.TRIALS);
  }

  @Override
  public Search start(Problem problem, Context context) {
    return new BoundedSearch(
        new SecantPairs(context.get(MEMORY), context.threads()),
        LineSearch.of(problem, context, CURVATURE, /* strong= */ false));
  }
}
