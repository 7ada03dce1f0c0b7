package fwi.testkit;

import fwi.api.Context;
import fwi.api.DataOperator;
import fwi.api.InputException;
import fwi.api.Misfit;
import fwi.api.Normalizer;
import fwi.api.Optimizer;
import fwi.api.Option;
import fwi.api.Plugin;
import fwi.api.Preconditioner;
import fwi.api.Propagator;
import fwi.api.Regularizer;
import fwi.api.Stage;
import fwi.api.Strategy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The laws of each service interface, for use without JUnit. The seed chooses their inputs, and a
 * context without a band gets that of those inputs.
 */
public final class Laws {
  /** The seed that the contracts use unless they are given another. */
  public static final long DEFAULT_SEED = 1;

  private static final String DECLARATION = "declaration";

  private Laws() {}

  /** Returns the laws of a misfit. If it uses a normalizer, the context must hold one. */
  public static List<Law> ofMisfit(Misfit misfit, Context context, long seed) {
    return bind(misfit, new MisfitLaws(misfit, context, seed).rules(), seed);
  }

  /** Returns the laws of a normalizer. */
  public static List<Law> ofNormalizer(Normalizer normalizer, Context context, long seed) {
    return bind(normalizer, new NormalizerLaws(normalizer, context, seed).rules(), seed);
  }

  /** Returns the laws of a propagator. */
  public static List<Law> ofPropagator(Propagator propagator, Context context, long seed) {
    return bind(
        propagator,
        new PropagatorLaws(propagator, withBand(context, TestSurvey.FREQUENCY), seed).rules(),
        seed);
  }

  /** Returns the laws of an optimizer. */
  public static List<Law> ofOptimizer(Optimizer optimizer, Context context, long seed) {
    return bind(optimizer, new OptimizerLaws(optimizer, withBand(context), seed).rules(), seed);
  }

  /** Returns the laws of a regularizer. */
  public static List<Law> ofRegularizer(Regularizer regularizer, Context context, long seed) {
    return bind(
        regularizer, new RegularizerLaws(regularizer, withBand(context), seed).rules(), seed);
  }

  /** Returns the laws of a preconditioner. */
  public static List<Law> ofPreconditioner(
      Preconditioner preconditioner, Context context, long seed) {
    return bind(
        preconditioner,
        new PreconditionerLaws(preconditioner, withBand(context), seed).rules(),
        seed);
  }

  /** Returns the laws of a data operator. */
  public static List<Law> ofDataOperator(DataOperator operator, Context context, long seed) {
    return bind(operator, new DataOperatorLaws(operator, context, seed).rules(), seed);
  }

  /** Returns the laws of a strategy. They take any key in a stage, since only a run knows them. */
  public static List<Law> ofStrategy(Strategy strategy, Context context, long seed) {
    return ofStrategy(strategy, context, seed, stage -> {});
  }

  /**
   * Returns the laws of a strategy.
   *
   * @param keyCheck throws {@link InputException} for a stage whose settings a run would refuse
   */
  public static List<Law> ofStrategy(
      Strategy strategy, Context context, long seed, Consumer<Stage> keyCheck) {
    return bind(
        strategy, new StrategyLaws(strategy, withBand(context), seed, keyCheck).rules(), seed);
  }

  /**
   * Returns a misfit's context with the kit's own normalizer, which lifts the signal by one and a
   * half times the observed peak and keeps it smoothly above zero.
   */
  public static Context withPlainNormalizer(Context context) {
    Normalizer plain = new PlainNormalizer();
    return context.withNormalizer(plain, Context.of(plain));
  }

  private static Context withBand(Context context) {
    return withBand(context, TestProgress.FREQUENCY);
  }

  /** Returns a context with the band of a Ricker wavelet, unless it has one. */
  static Context withBand(Context context, double frequency) {
    return context.withBand(context.band().orElse(Numbers.rickerBand(frequency)));
  }

  private static List<Law> bind(Plugin provider, List<Rule> ofKind, long seed) {
    List<Rule> rules = new ArrayList<>(ofKind);
    List<String> names = ofKind.stream().map(Rule::name).toList();
    String statement = "its name, options and exemptions are well formed";
    rules.add(0, Rule.plain(DECLARATION, statement, () -> declaration(provider, names)));
    return rules.stream().map(rule -> new Law(rule, provider, seed)).toList();
  }

  private static void declaration(Plugin provider, List<String> laws) {
    Violation.unless(
        provider.name().matches("[a-z0-9]+([.-][a-z0-9]+)*"),
        "The name is '" + provider.name() + "'. Use lower case and hyphens, like 'my-idea'.");
    Violation.unless(
        !provider.description().isBlank() && provider.description().lines().count() == 1,
        "The description must be one line of text.");
    Set<String> seen = new HashSet<>();
    for (Option<?> option : provider.options()) {
      String which = "The option '" + option.name() + "'";
      Violation.unless(seen.add(option.name()), which + " is declared twice.");
      try {
        option.parse(option.defaultText());
      } catch (InputException e) {
        throw new Violation(
            which
                + " refuses its own default, "
                + option.defaultText()
                + ": "
                + e.getMessage()
                + ".");
      }
    }
    provider
        .exemptions()
        .forEach(
            (law, reason) -> {
              Violation.unless(
                  laws.contains(law),
                  "It claims exemption from '" + law + "', but the laws are " + laws + ".");
              Violation.unless(
                  !reason.isBlank(), "The exemption from '" + law + "' needs a reason.");
            });
  }
}
