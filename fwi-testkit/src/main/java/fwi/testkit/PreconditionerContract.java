package fwi.testkit;

import fwi.api.Context;
import fwi.api.Preconditioner;
import java.util.List;

/** The tests that a preconditioner inherits: see {@link Contract}. */
public abstract class PreconditionerContract extends Contract<Preconditioner> {
  /** For subclasses. */
  protected PreconditionerContract() {}

  @Override
  final List<Law> laws(Preconditioner provider, long seed) {
    return Laws.ofPreconditioner(provider, context(Context.of(provider)), seed);
  }

  @Override
  final Class<Preconditioner> kind() {
    return Preconditioner.class;
  }
}
