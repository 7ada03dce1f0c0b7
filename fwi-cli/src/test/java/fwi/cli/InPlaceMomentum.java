package fwi.cli;

import fwi.api.Context;
import fwi.api.Iterate;
import fwi.api.Optimizer;
import fwi.api.Problem;
import fwi.api.State;
import fwi.api.Step;

/** Breaks the contract in the likeliest way: it goes on changing an array that it has saved. */
final class InPlaceMomentum implements Optimizer {
  @Override
  public String name() {
    return "momentum";
  }

  @Override
  public String description() {
    return "Sign descent with momentum";
  }

  @Override
  public Search start(Problem problem, Context context) {
    double[] momentum = new double[problem.lower().length];
    return new Search() {
      @Override
      public Step step(Iterate current) {
        double[] point = current.point().clone();
        for (int i = 0; i < point.length; i++) {
          momentum[i] = momentum[i] / 2 - Math.signum(current.gradient()[i]);
          point[i] += momentum[i];
        }
        return Step.to(problem.evaluate(point));
      }

      @Override
      public State save() {
        return State.empty().with("momentum", momentum);
      }

      @Override
      public void restore(State state) {
        System.arraycopy(state.get("momentum"), 0, momentum, 0, momentum.length);
      }
    };
  }
}
