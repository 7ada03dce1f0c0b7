package fwi.terms;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.ModelSpace;
import fwi.api.Option;
import fwi.api.Regularizer;
import java.util.List;
import java.util.Set;

/** The total variation of velocity that falls with depth, which fills in salt. */
public final class Decrease implements Regularizer {
  /** Called by the service loader. */
  public Decrease() {}

  @Override
  public String name() {
    return "decrease";
  }

  @Override
  public String description() {
    return "The total variation of velocity that falls with depth, which fills in salt.";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Roughness.EPSILON, Roughness.UNIT);
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.THREE_DIMENSIONS);
  }

  @Override
  public Penalty prepare(ModelSpace space, Context context) {
    return new Roughness(Roughness.Norm.DECREASE, space, context);
  }
}
