package fwi.testkit;

import fwi.api.Band;
import fwi.api.Context;
import fwi.api.InputException;
import fwi.api.Option;
import fwi.api.Plugin;
import fwi.api.Propagator.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Finds what a provider carries from one call to another, in a field or a static cache.
 *
 * <p>The calls form a chain, and each changes one more input than the one before. One new {@link
 * ProviderCopy} runs the chain forwards and another backwards. If a cache's key omits an input, the
 * two calls on either side of that input's change share an entry, and the two copies fill it from
 * opposite sides. A cache whose key is whole gives the same results in either order.
 *
 * @param <P> the service interface
 * @param <B> what the provider prepares, such as a comparison or a solver
 */
final class KeptState<P extends Plugin, B> {
  /** Rounding may differ between two copies, for instance with the order of a hash map. */
  private static final double TOLERANCE = 1e-6;

  private static final int MOST_NAMES = 3;

  private record Setup<P, B>(BiFunction<P, Context, B> prepare, Context context) {}

  private record Call<P, B>(String change, Setup<P, B> setup, Function<B, double[][]> use) {}

  private final Class<P> kind;
  private final P provider;
  private final List<Call<P, B>> chain = new ArrayList<>();

  /** What the provider itself gives for the chain, forwards. */
  private final List<double[][]> given = new ArrayList<>();

  /** Begins the chain. A use returns rows of numbers, and each row may have a scale of its own. */
  KeptState(
      Class<P> kind,
      P provider,
      Context context,
      BiFunction<P, Context, B> prepare,
      Function<B, double[][]> use) {
    this.kind = kind;
    this.provider = provider;
    chain.add(new Call<>("", new Setup<>(prepare, context), use));
  }

  /** Adds another use of what was last prepared. */
  KeptState<P, B> using(String change, Function<B, double[][]> use) {
    chain.add(new Call<>(change, last().setup(), use));
    return this;
  }

  /** Adds a call that is prepared from other input. */
  KeptState<P, B> preparing(
      String change, BiFunction<P, Context, B> prepare, Function<B, double[][]> use) {
    chain.add(new Call<>(change, new Setup<>(prepare, context()), use));
    return this;
  }

  /** Ends the chain with changes of the context, and returns a remark if it could not see all. */
  String check() {
    given.addAll(run(provider, chain));
    changeContext();
    String remark = compareOrders();
    List<Call<P, B>> first = chain.subList(0, 1);
    double effect =
        difference(run(provider, first), run(provider, List.of(chain.get(0), last()), first));
    Violation.unless(
        effect <= TOLERANCE,
        "Kept state: results %s when the provider is prepared for other input in between. Does it keep what it prepared in a field? %s"
            .formatted(effect(effect), remedy("")));
    return remark;
  }

  private String compareOrders() {
    for (boolean withLibraries : new boolean[] {true, false}) {
      try {
        List<double[][]> copied =
            backwards(instance(new ProviderCopy(provider, withLibraries)), chain);
        if (copied.stream().allMatch(rows -> rows.length == 0)) {
          continue;
        }
        // The given provider may differ from a copy by its constructor alone, so copies decide.
        if (difference(given, copied) > TOLERANCE) {
          explain(withLibraries);
        }
        return "";
      } catch (ReflectiveOperationException | LinkageError | SecurityException uncopied) {
        // Native libraries load only once, and a test's stand-in may need arguments.
      }
    }
    double difference = difference(given, backwards(provider, chain));
    Violation.unless(
        difference <= TOLERANCE,
        "Kept state: the same calls in the reverse order gave other results. " + remedy(""));
    return "in part: what its very first call keeps shows only in a class that can be loaded again"
        + " and made without arguments";
  }

  private void changeContext() {
    Band band = context().band().orElse(Band.of(1, 5, 11));
    tryContext(
        "the band",
        context()
            .withBand(
                Band.of(
                    band.lowest(),
                    0.8 * band.dominant() + 0.2 * band.lowest(),
                    0.8 * band.highest() + 0.2 * band.lowest())));
    tryContext("the stage", context().withStage(context().stage() + 2, context().iteration() + 17));
    for (Option<?> option : provider.options()) {
      Optional<String> other =
          option.affectsResult() ? other(context().get(option)) : Optional.empty();
      try {
        other.ifPresent(
            text -> tryContext("the option " + option.name(), context().with(option.name(), text)));
      } catch (InputException outOfRange) {
        // The other options are still tried.
      }
    }
  }

  /** Switches and words stay as they are, since they may turn on files or devices. */
  private static Optional<String> other(Object value) {
    if (value instanceof Optional<?> chosen) {
      return chosen.flatMap(KeptState::other);
    } else if (value instanceof Double real) {
      return Optional.of(String.valueOf(real == 0 ? 0.1 : 0.9 * real));
    } else if (value instanceof List<?> lengths && lengths.get(0) instanceof Double z) {
      return Optional.of(String.valueOf(z + 60));
    }
    return value instanceof Integer whole
        ? Optional.of(String.valueOf(whole + 1))
        : Optional.empty();
  }

  /** A context that is refused would hide all the changes after it. */
  private void tryContext(String change, Context context) {
    Call<P, B> call =
        new Call<>(change, new Setup<>(last().setup().prepare(), context), last().use());
    double[][] result = run(provider, List.of(call)).get(0);
    if (result.length > 0) {
      chain.add(call);
      given.add(result);
    }
  }

  /** Throws for the first change whose two calls depend on their order. */
  private void explain(boolean withLibraries) throws ReflectiveOperationException {
    ProviderCopy whole = new ProviderCopy(provider, withLibraries);
    double overall = orderEffect(whole, chain, withLibraries);
    if (overall <= TOLERANCE) {
      return;
    }
    for (int i = 1; i < chain.size(); i++) {
      ProviderCopy copy = new ProviderCopy(provider, withLibraries);
      double effect = orderEffect(copy, chain.subList(i - 1, i + 1), withLibraries);
      if (effect > TOLERANCE) {
        String change = chain.get(i).change();
        throw new Violation(
            "Kept state: two calls that differ only in %s give results that %s when their order is swapped. %s%s"
                .formatted(
                    change,
                    effect(effect),
                    suspects(copy, withLibraries),
                    remedy(", and so " + change)));
      }
    }
    throw new Violation(
        "Kept state: %s calls give results that %s when their order is reversed. %s%s"
            .formatted(chain.size(), effect(overall), suspects(whole, withLibraries), remedy("")));
  }

  private static String effect(double difference) {
    return Double.isFinite(difference)
        ? "change by " + Numbers.rough(difference)
        : "change or fail";
  }

  private String suspects(ProviderCopy used, boolean withLibraries)
      throws ReflectiveOperationException {
    List<String> fields = used.changedSince(new ProviderCopy(provider, withLibraries));
    return fields.isEmpty()
        ? ""
        : "The calls wrote to "
            + String.join(" and ", fields.subList(0, Math.min(MOST_NAMES, fields.size())))
            + ". ";
  }

  private static String remedy(String missing) {
    return "One instance serves all shots, stages and runs: work the value out in the call that"
        + " gets its input, and keep it in a local variable. A cache's key must hold all that the"
        + " value depends on"
        + missing
        + ".";
  }

  private double orderEffect(ProviderCopy copy, List<Call<P, B>> calls, boolean withLibraries)
      throws ReflectiveOperationException {
    P other = instance(new ProviderCopy(provider, withLibraries));
    return difference(run(instance(copy), calls), backwards(other, calls));
  }

  private List<double[][]> backwards(P instance, List<Call<P, B>> calls) {
    return reversed(run(instance, reversed(calls)));
  }

  private List<double[][]> run(P instance, List<Call<P, B>> calls) {
    return run(instance, List.of(), calls);
  }

  /** Prepares some calls ahead, and each other one when it is due. A failure gives no rows. */
  private List<double[][]> run(P instance, List<Call<P, B>> ahead, List<Call<P, B>> calls) {
    IdentityHashMap<Setup<P, B>, Optional<B>> prepared = new IdentityHashMap<>();
    Function<Setup<P, B>, Optional<B>> prepare =
        setup -> attempt(() -> setup.prepare().apply(instance, setup.context()));
    try {
      ahead.forEach(call -> prepared.computeIfAbsent(call.setup(), prepare));
      List<double[][]> results = new ArrayList<>();
      for (Call<P, B> call : calls) {
        results.add(
            prepared
                .computeIfAbsent(call.setup(), prepare)
                .flatMap(bound -> attempt(() -> Numbers.copy(call.use().apply(bound))))
                .orElse(new double[0][]));
      }
      return results;
    } finally {
      for (Optional<B> bound : prepared.values()) {
        if (bound.orElse(null) instanceof Solver solver) {
          solver.close();
        }
      }
    }
  }

  /** Other laws judge failures. Here it matters only whether one depends on the order. */
  private static <T> Optional<T> attempt(Supplier<T> part) {
    try {
      return Optional.ofNullable(part.get());
    } catch (RuntimeException failure) {
      return Optional.empty();
    }
  }

  private static double difference(List<double[][]> some, List<double[][]> others) {
    double worst = 0;
    for (int i = 0; i < some.size(); i++) {
      double[][] a = some.get(i);
      double[][] b = others.get(i);
      for (int row = 0; row < Math.max(a.length, b.length); row++) {
        if (a.length != b.length || a[row].length != b[row].length) {
          return Double.POSITIVE_INFINITY;
        } else if (!Arrays.equals(a[row], b[row])) {
          double error = Numbers.distance(a[row], b[row]);
          worst = Math.max(worst, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
        }
      }
    }
    return worst;
  }

  private static <T> List<T> reversed(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    return copy;
  }

  private P instance(ProviderCopy copy) {
    return kind.cast(copy.instance());
  }

  private Call<P, B> last() {
    return chain.get(chain.size() - 1);
  }

  private Context context() {
    return last().setup().context();
  }
}
