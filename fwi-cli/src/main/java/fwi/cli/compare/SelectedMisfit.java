package fwi.cli.compare;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Misfit;
import fwi.api.Normalizer;
import fwi.api.Option;
import fwi.engine.Configured;
import fwi.engine.Failure;
import fwi.engine.NamedNormalizer;
import fwi.engine.Samples;
import fwi.engine.ShotMisfit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** The misfit that some settings select. It learns by use whether the normalizer matters. */
public final class SelectedMisfit {
  private final Configured<Misfit> misfit;
  private final Configured<Normalizer> normalizer;
  private volatile boolean normalizes;

  /** Takes a misfit, and the normalizer that it may ask for. */
  public SelectedMisfit(Configured<Misfit> misfit, Configured<Normalizer> normalizer) {
    this.misfit = misfit;
    this.normalizer = normalizer;
  }

  /** Binds the misfit to a gather. Whatever goes wrong bears the provider's name. */
  public Misfit.Comparison against(Gather observed) {
    Misfit.Comparison bound =
        ShotMisfit.bind(
            misfit.with(c -> c.withNormalizer(new Watched(), normalizer.context())), observed, "");
    return synthetic -> misfit.call("", () -> finite(bound.evaluate(synthetic)));
  }

  /** Uses the misfit once, to see if it asks for the normalizer. Returns whether that worked. */
  public boolean tryOn(Gather gather) {
    try {
      Misfit.Comparison bound = against(gather);
      if (!normalizes) {
        bound.evaluate(gather);
      }
      return true;
    } catch (InputException | Failure e) {
      LoggerFactory.getLogger(SelectedMisfit.class).debug("On a trial gather: {}", e.getMessage());
      return false;
    }
  }

  /** Returns the misfit's name. */
  public String name() {
    return misfit.name();
  }

  /** Returns the normalizer's name, or nothing if the misfit has not asked for one. */
  public String normalizer() {
    return normalizes ? normalizer.name() : "";
  }

  /** Returns all that decides the values, as far as use has shown. */
  public Map<String, Object> effect() {
    Map<String, Object> effect = new LinkedHashMap<>();
    describe("misfit", misfit, effect);
    if (normalizes) {
      describe("normalizer", normalizer, effect);
    }
    return effect;
  }

  private static void describe(String kind, Configured<?> provider, Map<String, Object> effect) {
    effect.put(kind, provider.name());
    for (Option<?> option : provider.plugin().options()) {
      effect.put(kind + "." + option.name(), provider.context().get(option));
    }
  }

  private static Evaluation finite(Evaluation result) {
    if (!Double.isFinite(result.value()) || !Samples.allFinite(result.adjointSource())) {
      throw new IllegalStateException("its value or adjoint source is not finite");
    }
    return result;
  }

  private final class Watched implements Normalizer {
    @Override
    public String name() {
      return normalizer.name();
    }

    @Override
    public String description() {
      return normalizer.plugin().description();
    }

    @Override
    public Mapping fit(Gather observed, UnitMass unitMass, Context context) {
      normalizes = true;
      return new NamedNormalizer(normalizer, "").fit(observed, unitMass, context);
    }
  }
}
