package fwi.testkit;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit.Comparison;
import fwi.api.Plugin;
import fwi.api.Position;
import fwi.api.Shot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The laws that misfits, normalizers and data operators share. */
final class GatherLaws {
  private static final int[][] ODD_SHAPES = {{1, 97}, {2, 64}, {13, 7}, {3, 2}, {4, 1}, {1, 1}};

  private GatherLaws() {}

  /** Returns laws that must hold for all the functions. A kind may begin two with its own tests. */
  static <P extends Plugin> List<Rule> rules(
      List<GatherFunction<P>> functions, Runnable untouched, Runnable repeatable) {
    return List.of(
        rule("dead-traces", "finite where traces are zero", functions, GatherLaws::deadTraces),
        rule(
            "extreme-scales",
            "finite for amplitudes of 1e-15 and 1e15",
            functions,
            GatherLaws::scales),
        rule("odd-shapes", "takes any shape, or refuses it clearly", functions, GatherLaws::shapes),
        Rule.plain(
            "inputs-untouched",
            "never writes to a gather",
            () -> {
              untouched.run();
              functions.forEach(GatherLaws::untouched);
            }),
        new Rule(
            "repeatable",
            "earlier calls change nothing",
            () -> {
              repeatable.run();
              functions.forEach(GatherLaws::repeatable);
              return keptState(functions);
            }),
        rule(
            "thread-safe",
            "several threads get the same bits as one",
            functions,
            GatherLaws::threads));
  }

  private static Rule rule(
      String name,
      String statement,
      List<? extends GatherFunction<?>> functions,
      Consumer<GatherFunction<?>> test) {
    return Rule.plain(name, statement, () -> functions.forEach(test));
  }

  static Map<String, GatherPair> deadCases(GatherPair pair) {
    double[] g = pair.g();
    double[] f = pair.f();
    double[] zeros = new double[g.length];
    Map<String, GatherPair> cases = new LinkedHashMap<>();
    cases.put(
        "With a dead trace in both gathers", pair.with(pair.silenced(g, 2), pair.silenced(f, 2)));
    cases.put("With a dead observed trace", pair.with(pair.silenced(g, 0), f));
    cases.put("With a dead synthetic trace", pair.with(g, pair.silenced(f, pair.traces() - 1)));
    cases.put("With a silent synthetic gather", pair.with(g, zeros));
    cases.put("With a silent observed gather", pair.with(zeros, f));
    cases.put("With two silent gathers", pair.with(zeros, zeros));
    return cases;
  }

  private static void deadTraces(GatherFunction<?> function) {
    deadCases(function.pair())
        .forEach((name, pair) -> Violation.during(name, () -> function.evaluate(pair)));
  }

  private static void scales(GatherFunction<?> function) {
    GatherPair pair = function.pair();
    for (double scale : new double[] {1e-15, 1e15}) {
      Violation.during(
          "With both gathers times " + Numbers.text(scale),
          () -> function.evaluate(pair.scaled(scale)));
    }
  }

  private static void shapes(GatherFunction<?> function) {
    for (int[] shape : ODD_SHAPES) {
      GatherPair pair =
          function.accepted(
              GatherPair.random(function.seed(), shape[0], shape[1], 0.008, GatherFunction.LAG));
      Violation.unlessRefused("On " + pair.shape(), () -> function.evaluate(pair));
    }
    withoutBand(function);
  }

  private static <P extends Plugin> void withoutBand(GatherFunction<P> function) {
    GatherPair pair = function.pair();
    Violation.unlessRefused(
        "Without a band, as when two files are compared",
        () ->
            GatherFunction.evaluate(
                function.binder().bind(function.provider(), pair.observed(), function.context()),
                pair,
                pair.f()));
  }

  private static <P extends Plugin> void untouched(GatherFunction<P> function) {
    GatherPair pair = function.pair();
    Gather observed = pair.observed();
    Gather synthetic = pair.synthetic();
    Evaluation evaluation =
        function
            .binder()
            .bind(function.provider(), observed, pair.withBand(function.context()))
            .evaluate(synthetic);
    unchanged("observed", observed, pair.g(), pair);
    unchanged("synthetic", synthetic, pair.f(), pair);
    for (double[] row : evaluation.adjointSource()) {
      Arrays.fill(row, Double.NaN);
    }
    Violation.unless(
        Arrays.equals(Numbers.flat(observed.traces()), pair.g())
            && Arrays.equals(Numbers.flat(synthetic.traces()), pair.f()),
        "The derivative shares an array with a gather. Start from synthetic.zeros().");
  }

  private static void unchanged(String which, Gather gather, double[] before, GatherPair pair) {
    double[] after = Numbers.flat(gather.traces());
    int i = Arrays.mismatch(before, after);
    if (i >= 0) {
      throw new Violation(
          "The %s gather was changed: %s went from %s to %s. Work on copyOfTraces(), since trace() gives the caller's own array."
              .formatted(which, pair.place(i), Numbers.text(before[i]), Numbers.text(after[i])));
    }
  }

  private static void repeatable(GatherFunction<?> function) {
    GatherPair pair = function.pair();
    GatherPair other = function.pair(1, -0.05).scaled(1.3);
    Comparison comparison = function.against(pair);
    Evaluation held = comparison.evaluate(pair.synthetic());
    double[] first = GatherFunction.checked(held, pair).all();
    comparison.evaluate(pair.gather(Numbers.times(0.7, other.f())));
    Violation.unless(
        Arrays.equals(first, GatherFunction.checked(held, pair).all()),
        "A later call overwrote the derivative of an earlier one. Shared scratch space? Return a new array each time.");
    for (double[] row : held.adjointSource()) {
      Arrays.fill(row, 1);
    }
    same(
        first,
        comparison,
        pair,
        "a second call",
        "Does it keep a sum, a warm start or a random generator between calls?");
    function.evaluate(other);
    same(
        first,
        comparison,
        pair,
        "after another shot was prepared, a call",
        "Does the provider keep one shot's data in a field? One instance serves all shots.");
    same(
        first,
        function.against(pair),
        pair,
        "prepared afresh, a call",
        "An unseeded random generator?");
  }

  /** Changes one thing after another about the gathers. Further functions differ in UnitMass. */
  private static <P extends Plugin> String keptState(List<GatherFunction<P>> functions) {
    GatherFunction<P> function = functions.get(0);
    GatherPair pair = function.pair();
    GatherPair other = function.pair(1, -0.05).scaled(1.3);
    Gather first = pair.observed();
    Shot moved = Shot.of(Position.ofXz(310, 30), first.shot().receivers());
    List<Position> line =
        IntStream.range(0, pair.traces()).mapToObj(r -> Position.ofXz(70 + 40 * r, 35)).toList();
    Shot spread = Shot.of(moved.source(), line);
    double dt = pair.interval();
    double[][] g = other.observed().traces();
    // The peak and the first and last traces stay, which a careless fingerprint would go by.
    double[][] edited = Numbers.copy(g);
    Arrays.setAll(edited[3], k -> (k % 5 == 0 ? 1 : 0.6) * g[3][k]);
    double[][] shorter =
        Arrays.stream(edited).map(trace -> Arrays.copyOf(trace, 140)).toArray(double[][]::new);
    Shot fewer = Shot.of(moved.source(), line.subList(0, 5));
    Gather last = Gather.of(fewer, 1.25 * dt, Arrays.copyOf(shorter, 5));
    Map<String, Gather> changes = new LinkedHashMap<>();
    changes.put("the observed samples", first.withTraces(g));
    changes.put("some samples of one observed trace", first.withTraces(edited));
    changes.put("the source's position", Gather.of(moved, dt, edited));
    changes.put("the receivers' positions", Gather.of(spread, dt, edited));
    changes.put("the sample interval", Gather.of(spread, 1.25 * dt, edited));
    changes.put("the number of samples", Gather.of(spread, 1.25 * dt, shorter));
    changes.put("the number of traces", last);
    Context context = pair.withBand(function.context());
    KeptState<P, Comparison> state =
        new KeptState<>(
                function.kind(),
                function.provider(),
                context,
                binding(function, first),
                evaluating(first, pair))
            .using("the synthetic samples", evaluating(first, other));
    changes.forEach(
        (change, observed) ->
            state.preparing(change, binding(function, observed), evaluating(observed, other)));
    for (GatherFunction<P> further : functions.subList(1, functions.size())) {
      state.preparing("the UnitMass", binding(further, last), evaluating(last, other));
    }
    return state.check();
  }

  private static <P extends Plugin> BiFunction<P, Context, Comparison> binding(
      GatherFunction<P> function, Gather observed) {
    return (provider, context) ->
        function.binder().bind(provider, observed.withTraces(observed.copyOfTraces()), context);
  }

  /** Returns a call with the pair's synthetic samples, cut to the shape of an observed gather. */
  private static Function<Comparison, double[][]> evaluating(Gather observed, GatherPair pair) {
    return comparison -> {
      double[][] whole = pair.synthetic().traces();
      double[][] traces = observed.zeros();
      Arrays.setAll(traces, r -> Arrays.copyOf(whole[r], observed.sampleCount()));
      Evaluation result = comparison.evaluate(observed.withTraces(traces));
      return new double[][] {{result.value()}, Numbers.flat(result.adjointSource())};
    };
  }

  private static void same(
      double[] first, Comparison comparison, GatherPair pair, String call, String hint) {
    double[] again = GatherFunction.evaluate(comparison, pair, pair.f()).all();
    if (!Arrays.equals(first, again)) {
      throw new Violation(
          "Kept state: %s with the same input gave a result that differs by %s. %s"
              .formatted(call, Numbers.rough(Numbers.error(again, first)), hint));
    }
  }

  private static void threads(GatherFunction<?> function) {
    GatherPair pair = function.pair();
    Comparison shared = function.against(pair);
    List<Supplier<double[]>> calls = new ArrayList<>();
    for (int variant = 1; variant <= 2; variant++) {
      GatherPair own = function.pair(variant, 0.01 * variant);
      calls.add(() -> GatherFunction.evaluate(shared, pair, own.f()).all());
      calls.add(() -> function.evaluate(own).all());
    }
    Race.run(calls);
  }
}
