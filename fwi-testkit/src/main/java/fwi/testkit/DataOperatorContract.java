package fwi.testkit;

import fwi.api.Context;
import fwi.api.DataOperator;
import java.util.List;

/** The tests that a data operator inherits: see {@link Contract}. */
public abstract class DataOperatorContract extends Contract<DataOperator> {
  /** For subclasses. */
  protected DataOperatorContract() {}

  @Override
  final List<Law> laws(DataOperator provider, long seed) {
    return Laws.ofDataOperator(provider, context(Context.of(provider)), seed);
  }

  @Override
  final Class<DataOperator> kind() {
    return DataOperator.class;
  }
}
