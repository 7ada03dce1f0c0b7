package fwi.terms;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.ModelSpace;
import fwi.api.Option;
import fwi.api.Regularizer;
import java.util.List;
import java.util.Set;

/** The mean size of the velocity's gradient, which favours blocks with sharp edges. */
public final class TotalVariation implements Regularizer {
  /** Called by the service loader. */
  public TotalVariation() {}

  @Override
  public String name() {
    return "tv";
  }

  @Override
  public String description() {
    return "The mean size of the velocity's gradient, which favours blocks with sharp edges.";
  }

  @Override
  public List<Option<?>> options() {
    return Roughness.OPTIONS;
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.THREE_DIMENSIONS);
  }

  @Override
  public Penalty prepare(ModelSpace space, Context context) {
    return new Roughness(Roughness.Norm.TOTAL_VARIATION, space, context);
  }
}
