package fwi.strategy;

import fwi.api.Strategy;
import fwi.testkit.StrategyContract;

class AutoContractTest extends StrategyContract {
  @Override
  protected Strategy provider() {
    return new Auto();
  }
}
