package fwi.misfit.catalog;

import fwi.api.Misfit;
import fwi.testkit.MisfitContract;
import org.junit.jupiter.api.Nested;

class ContractsTest {
  @Nested
  class OfGraphSpace extends MisfitContract {
    @Override
    protected Misfit provider() {
      return new GraphSpace();
    }
  }

  @Nested
  class OfKantorovichRubinstein extends MisfitContract {
    @Override
    protected Misfit provider() {
      return new KantorovichRubinstein();
    }
  }

  @Nested
  class OfAdaptiveWaveform extends MisfitContract {
    @Override
    protected Misfit provider() {
      return new AdaptiveWaveform();
    }
  }

  @Nested
  class OfEnvelopeDifference extends MisfitContract {
    @Override
    protected Misfit provider() {
      return new EnvelopeDifference();
    }
  }

  @Nested
  class OfCorrelation extends MisfitContract {
    @Override
    protected Misfit provider() {
      return new Correlation();
    }
  }

  @Nested
  class OfHuber extends MisfitContract {
    @Override
    protected Misfit provider() {
      return new Huber();
    }
  }

  @Nested
  class OfGlobalKantorovichRubinstein extends MisfitContract {
    @Override
    protected Misfit provider() {
      return new GlobalKantorovichRubinstein();
    }
  }

  @Nested
  class OfLocalAdaptiveWaveform extends MisfitContract {
    @Override
    protected Misfit provider() {
      return new LocalAdaptiveWaveform();
    }
  }

  @Nested
  class OfMatchingFilter extends MisfitContract {
    @Override
    protected Misfit provider() {
      return new MatchingFilter();
    }
  }
}
