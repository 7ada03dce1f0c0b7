package fwi.opt;

import fwi.api.Context;
import fwi.api.Optimizer;
import fwi.api.Option;
import fwi.api.Problem;
import java.util.List;

/** Kingma and Ba's Adam within bounds, with a step that is halved until the value falls. */
public final class Adam implements Optimizer {
  private static final Option<Double> RATE =
      Option.real(
              "rate",
              0.5,
              "",
              "A node's step when its gradient is steady, as a multiple of the first step")
          .above(0);
  private static final Option<Double> MOMENTUM =
      Option.real("momentum", 0.8, "", "Share of the mean gradient that is kept at each step")
          .atLeast(0)
          .atMost(0.999);
  private static final Option<Double> VARIANCE =
      Option.real(
              "variance", 0.99, "", "Share of the mean squared gradient that is kept at each step")
          .atLeast(0)
          .atMost(0.99999);
  private static final Option<Double> FLOOR =
      Option.real(
              "floor",
              0.1,
              "",
              "Added to each node's RMS gradient, relative to that over all nodes")
          .above(0);

  @Override
  public String name() {
    return "adam";
  }

  @Override
  public String description() {
    return "Momentum, and a step for each node from its own past gradients: for noisy shots.batch";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(RATE, MOMENTUM, VARIANCE, FLOOR, LineSearch.TRIALS);
  }

  @Override
  public Search start(Problem problem, Context context) {
    var rates =
        new Moments.Rates(
            context.get(RATE), context.get(MOMENTUM), context.get(VARIANCE), context.get(FLOOR));
    return new Moments(problem, rates, context.get(LineSearch.TRIALS));
  }
}
