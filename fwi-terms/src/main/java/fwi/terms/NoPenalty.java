package fwi.terms;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.Gradient;
import fwi.api.ModelSpace;
import fwi.api.Option;
import fwi.api.Regularizer;
import java.util.List;
import java.util.Set;

/** No penalty. It takes the options of the others, so that a stage can switch them off. */
public final class NoPenalty implements Regularizer {
  /** Called by the service loader. */
  public NoPenalty() {}

  @Override
  public String name() {
    return "none";
  }

  @Override
  public String description() {
    return "No penalty. It takes the options of the others, so that a stage can switch them off.";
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
    return model -> Gradient.of(0, new double[model.velocity().length]);
  }
}
