package fwi.testkit;

import fwi.api.Context;
import fwi.api.Regularizer;
import java.util.List;

/** The tests that a regularizer inherits: see {@link Contract}. */
public abstract class RegularizerContract extends Contract<Regularizer> {
  /** For subclasses. */
  protected RegularizerContract() {}

  @Override
  final List<Law> laws(Regularizer provider, long seed) {
    return Laws.ofRegularizer(provider, context(Context.of(provider)), seed);
  }

  @Override
  final Class<Regularizer> kind() {
    return Regularizer.class;
  }
}
