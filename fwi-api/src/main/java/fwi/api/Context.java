package fwi.api;

import fwi.api.Normalizer.Mapping;
import fwi.api.Normalizer.UnitMass;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a provider gets from the run: its options, the normalizer that the user chose, and the
 * stage. It is immutable and safe across threads. In a test, make one like this:
 *
 * <pre>{@code
 * Context.of(misfit).with("width", "0.2").withNormalizer(linear, Context.of(linear))
 * }</pre>
 */
public final class Context {
  private record Chosen(Normalizer normalizer, Context context) {}

  private record Moment(int stage, int iteration, Optional<Band> band, int threads) {}

  private final Plugin plugin;
  private final Map<String, String> values;
  private final @Nullable Chosen chosen;
  private final ObjLongConsumer<String> tally;
  private final Moment moment;

  private Context(
      Plugin plugin,
      Map<String, String> values,
      @Nullable Chosen chosen,
      ObjLongConsumer<String> tally,
      Moment moment) {
    this.plugin = plugin;
    this.values = values;
    this.chosen = chosen;
    this.tally = tally;
    this.moment = moment;
  }

  /** Returns a context with the provider's default options and no normalizer. */
  public static Context of(Plugin plugin) {
    return new Context(
        plugin, Map.of(), null, (event, count) -> {}, new Moment(1, 0, Optional.empty(), 1));
  }

  /**
   * Returns this context with one option set.
   *
   * @throws InputException if the provider has no such option, or the value is not allowed
   */
  public Context with(String name, String value) {
    List<String> names = plugin.options().stream().map(Option::name).toList();
    if (!names.contains(name)) {
      throw new InputException(plugin.name() + " has no option '" + name + "', only " + names);
    }
    try {
      plugin.options().get(names.indexOf(name)).parse(value);
    } catch (InputException e) {
      throw new InputException(name + " = " + value + ": " + e.getMessage(), e);
    }
    Map<String, String> grown = new HashMap<>(values);
    grown.put(name, value);
    return new Context(plugin, Map.copyOf(grown), chosen, tally, moment);
  }

  /** Returns this context with a normalizer, which gets its options from its own context. */
  public Context withNormalizer(Normalizer normalizer, Context context) {
    return new Context(plugin, values, new Chosen(normalizer, context), tally, moment);
  }

  /** Returns this context with a receiver for {@link #tally}, its normalizer's included. */
  public Context withTally(ObjLongConsumer<String> receiver) {
    return new Context(plugin, values, chosen, receiver, moment);
  }

  /** Returns this context with a {@link #stage} and an {@link #iteration}. */
  public Context withStage(int stage, int iteration) {
    Require.that(stage > 0 && iteration >= 0, "Stages count from 1, and iterations from 0");
    return new Context(
        plugin, values, chosen, tally, new Moment(stage, iteration, band(), threads()));
  }

  /** Returns this context with a {@link #band}. */
  public Context withBand(Band band) {
    return new Context(
        plugin,
        values,
        chosen,
        tally,
        new Moment(stage(), iteration(), Optional.of(band), threads()));
  }

  /** Returns this context with a number of {@link #threads}. */
  public Context withThreads(int threads) {
    Require.that(threads > 0, "There must be a thread");
    return new Context(
        plugin, values, chosen, tally, new Moment(stage(), iteration(), band(), threads));
  }

  /**
   * Returns how many threads one call may use, its own included. It is 1 for a provider that works
   * on shots, because those run side by side. No result may depend on it.
   */
  public int threads() {
    return moment.threads();
  }

  /** Returns the stage for which the provider is set up, from 1. */
  public int stage() {
    return moment.stage();
  }

  /**
   * Returns the run's iterations before this stage. An objective stays the same within a stage, so
   * a provider anneals from one stage to the next.
   */
  public int iteration() {
    return moment.iteration();
  }

  /** Returns the band in use. The commands always know it; a test may not. */
  public Optional<Band> band() {
    return moment.band();
  }

  /** Returns the value of one of {@link Plugin#options}. It parses text: call it outside loops. */
  public <T> T get(Option<T> option) {
    if (plugin.options().stream().noneMatch(declared -> declared.name().equals(option.name()))) {
      throw new IllegalArgumentException(
          plugin.name() + " reads the option '" + option.name() + "', which options() omits");
    }
    return option.parse(values.getOrDefault(option.name(), option.defaultText()));
  }

  /** Returns the user's normalizer, fitted to the observed gather. */
  public Mapping normalizer(Gather observed, UnitMass unitMass) {
    if (chosen == null) {
      throw new IllegalStateException(
          plugin.name() + " needs a normalizer: add one with Context.withNormalizer");
    }
    Context own = chosen.context();
    return chosen
        .normalizer()
        .fit(observed, unitMass, new Context(own.plugin, own.values, own.chosen, tally, moment));
  }

  /**
   * Counts events that are too many to log one by one, such as "samples below the floor". The run
   * logs the totals of each stage.
   */
  public void tally(String event, long count) {
    if (count != 0) {
      tally.accept(event, count);
    }
  }
}
