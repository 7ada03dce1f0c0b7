package fwi.terms;

import fwi.api.Capability;
import fwi.api.Context;
import fwi.api.ModelSpace;
import fwi.api.Option;
import fwi.api.Regularizer;
import java.util.List;
import java.util.Set;

/** Half the mean squared gradient of the velocity, which favours smooth models. */
public final class Tikhonov implements Regularizer {
  /** Called by the service loader. */
  public Tikhonov() {}

  @Override
  public String name() {
    return "tikhonov";
  }

  @Override
  public String description() {
    return "Half the mean squared gradient of the velocity, which favours smooth models.";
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
    return new Roughness(Roughness.Norm.QUADRATIC, space, context);
  }
}
