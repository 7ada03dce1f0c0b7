package fwi.settings.plugins;

import fwi.api.DataOperator;
import fwi.api.Misfit;
import fwi.api.Normalizer;
import fwi.api.Optimizer;
import fwi.api.Plugin;
import fwi.api.Preconditioner;
import fwi.api.Propagator;
import fwi.api.Regularizer;
import fwi.api.Strategy;
import fwi.settings.Key;
import fwi.settings.Keys;
import java.util.List;
import java.util.Locale;

/**
 * One of the service interfaces, with the key that selects its provider.
 *
 * @param name the word for this kind in commands and messages
 * @param <T> the interface
 */
public record Kind<T extends Plugin>(Class<T> type, String name, Key<String> key) {
  public static final Kind<Propagator> PROPAGATOR =
      new Kind<>(Propagator.class, "propagator", Keys.PROPAGATOR);
  public static final Kind<Misfit> MISFIT = new Kind<>(Misfit.class, "misfit", Keys.MISFIT);
  public static final Kind<Normalizer> NORMALIZER =
      new Kind<>(Normalizer.class, "normalizer", Keys.NORMALIZER);
  public static final Kind<Optimizer> OPTIMIZER =
      new Kind<>(Optimizer.class, "optimizer", Keys.OPTIMIZER);
  public static final Kind<Regularizer> REGULARIZER =
      new Kind<>(Regularizer.class, "regularizer", Keys.REGULARIZATION);
  public static final Kind<Preconditioner> PRECONDITIONER =
      new Kind<>(Preconditioner.class, "preconditioner", Keys.PRECONDITION);
  public static final Kind<DataOperator> DATA_OPERATOR =
      new Kind<>(DataOperator.class, "data-operator", Keys.DATA_OPERATORS);
  public static final Kind<Strategy> STRATEGY =
      new Kind<>(Strategy.class, "strategy", Keys.STRATEGY);

  /** Returns all kinds. */
  public static List<Kind<?>> all() {
    return List.of(
        PROPAGATOR,
        MISFIT,
        NORMALIZER,
        OPTIMIZER,
        REGULARIZER,
        PRECONDITIONER,
        DATA_OPERATOR,
        STRATEGY);
  }

  /** Returns whether the key takes a list of providers, rather than one. */
  public boolean isList() {
    return equals(DATA_OPERATOR);
  }

  /** Returns how the keys of a provider's options begin. */
  public String prefix(String provider) {
    return (isList() ? "data." + provider.toLowerCase(Locale.ROOT) : key.name()) + ".";
  }
}
