package fwi.testkit;

import fwi.api.Context;
import fwi.api.Strategy;
import java.util.List;

/** The tests that a strategy inherits: see {@link Contract}. */
public abstract class StrategyContract extends Contract<Strategy> {
  /** For subclasses. */
  protected StrategyContract() {}

  @Override
  final List<Law> laws(Strategy provider, long seed) {
    return Laws.ofStrategy(provider, context(Context.of(provider)), seed);
  }

  @Override
  final Class<Strategy> kind() {
    return Strategy.class;
  }
}
