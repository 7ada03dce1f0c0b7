package fwi.elastic;

import fwi.api.Propagator;
import fwi.testkit.PropagatorContract;

class ElasticContractTest extends PropagatorContract {
  @Override
  protected Propagator provider() {
    return new Elastic();
  }
}
