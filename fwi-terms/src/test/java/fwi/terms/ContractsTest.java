package fwi.terms;

import fwi.api.Context;
import fwi.api.DataOperator;
import fwi.api.Preconditioner;
import fwi.api.Regularizer;
import fwi.api.Strategy;
import fwi.testkit.DataOperatorContract;
import fwi.testkit.PreconditionerContract;
import fwi.testkit.RegularizerContract;
import fwi.testkit.StrategyContract;
import org.junit.jupiter.api.Nested;

class ContractsTest {
  @Nested
  class OfBalance extends DataOperatorContract {
    @Override
    protected DataOperator provider() {
      return new Balance();
    }
  }

  @Nested
  class OfWhiten extends DataOperatorContract {
    @Override
    protected DataOperator provider() {
      return new Whiten();
    }
  }

  @Nested
  class OfWindow extends DataOperatorContract {
    @Override
    protected DataOperator provider() {
      return new Window();
    }

    @Override
    protected Context context(Context defaults) {
      return defaults.with("end", "0:0.5, 100:0.8");
    }
  }

  @Nested
  class OfNoPenalty extends RegularizerContract {
    @Override
    protected Regularizer provider() {
      return new NoPenalty();
    }
  }

  @Nested
  class OfTikhonov extends RegularizerContract {
    @Override
    protected Regularizer provider() {
      return new Tikhonov();
    }
  }

  @Nested
  class OfTotalVariation extends RegularizerContract {
    @Override
    protected Regularizer provider() {
      return new TotalVariation();
    }

    @Override
    protected Context context(Context defaults) {
      return defaults.with("anisotropy", "5");
    }
  }

  @Nested
  class OfDecrease extends RegularizerContract {
    @Override
    protected Regularizer provider() {
      return new Decrease();
    }
  }

  @Nested
  class OfGaussianPreconditioner extends PreconditionerContract {
    @Override
    protected Preconditioner provider() {
      return new GaussianPreconditioner();
    }

    @Override
    protected Context context(Context defaults) {
      return defaults
          .with("smoothing", "60, 300")
          .with("detail", "0.4")
          .with("depth", "1")
          .with("illumination", "true");
    }
  }

  @Nested
  class OfPlannedStages extends StrategyContract {
    @Override
    protected Strategy provider() {
      return new PlannedStages();
    }
  }
}
