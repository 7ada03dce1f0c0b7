package fwi.opt;

import fwi.api.Optimizer;
import fwi.testkit.OptimizerContract;
import org.junit.jupiter.api.Nested;

class ContractsTest {
  @Nested
  class OfLbfgs extends OptimizerContract {
    @Override
    protected Optimizer provider() {
      return new Lbfgs();
    }
  }

  @Nested
  class OfConjugateGradients extends OptimizerContract {
    @Override
    protected Optimizer provider() {
      return new ConjugateGradients();
    }
  }

  @Nested
  class OfSteepestDescent extends OptimizerContract {
    @Override
    protected Optimizer provider() {
      return new SteepestDescent();
    }
  }

  @Nested
  class OfAdam extends OptimizerContract {
    @Override
    protected Optimizer provider() {
      return new Adam();
    }
  }
}
