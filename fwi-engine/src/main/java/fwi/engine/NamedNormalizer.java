package fwi.engine;

import fwi.api.Context;
import fwi.api.Densities;
import fwi.api.Gather;
import fwi.api.Normalizer;
import java.util.stream.IntStream;

/** Puts a normalizer's own name on its faults, which the misfit would otherwise be blamed for. */
public record NamedNormalizer(Configured<Normalizer> provider, String where) implements Normalizer {
  @Override
  public String name() {
    return provider.name();
  }

  @Override
  public String description() {
    return provider.plugin().description();
  }

  @Override
  public Mapping fit(Gather observed, UnitMass unitMass, Context context) {
    Mapping mapping =
        provider.call(where, () -> provider.plugin().fit(observed, unitMass, context));
    return signal ->
        provider.call(
            where,
            () -> {
              Densities densities = mapping.apply(signal);
              return Densities.of(
                  IntStream.range(0, densities.count()).mapToObj(densities::get).toList(),
                  derivatives -> provider.call(where, () -> densities.pullBack(derivatives)));
            });
  }
}
