package fwi.testkit;

import fwi.api.Misfit.Comparison;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Taylor tests of a derivative by the samples, along directions that each expose some slip. */
final class DerivativeLaw {
  private static final double TOLERANCE = 1e-3;

  /** What is forgiven at most where the value is too rough for differences to tell more. */
  private static final double ROUGH_TOLERANCE = 1e-2;

  /** In units of the signal's peak. */
  private static final double[] STEPS = {3e-2, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7};

  private DerivativeLaw() {}

  /** Returns the largest relative error. The second gather exposes constants that were assumed. */
  static double check(GatherFunction<?> function) {
    GatherPair other =
        function.accepted(GatherPair.random(function.seed() + 1, 3, 64, 0.011, -0.02)).scaled(0.02);
    double first = check(function, function.pair());
    return Math.max(first, Violation.during("On " + other.shape(), () -> check(function, other)));
  }

  private static double check(GatherFunction<?> function, GatherPair pair) {
    Comparison comparison = function.against(pair);
    double[] claimed = GatherFunction.evaluate(comparison, pair, pair.f()).derivative();
    Map<String, Taylor> results = new LinkedHashMap<>();
    for (var named : directions(pair, new Random(function.seed())).entrySet()) {
      double[] direction = named.getValue();
      double[] d = Numbers.times(Numbers.peak(pair.f()) / Numbers.peak(direction), direction);
      Taylor taylor =
          Taylor.test(
              h -> GatherFunction.evaluate(comparison, pair, Numbers.plus(pair.f(), h, d)).value(),
              Numbers.dot(claimed, d),
              Numbers.norm(claimed) * Numbers.norm(d) / Math.sqrt(d.length),
              STEPS,
              1e-6);
      results.put(named.getKey(), taylor);
    }
    // One direction alone may look steady by chance.
    boolean noisy =
        2 * results.values().stream().filter(t -> t.spread() > ROUGH_TOLERANCE).count()
            > results.size();
    double worst = 0;
    for (var named : results.entrySet()) {
      Taylor taylor = named.getValue();
      if (!(taylor.error() <= Math.min(ROUGH_TOLERANCE, TOLERANCE + taylor.spread()))) {
        String cause =
            noisy || taylor.spread() > ROUGH_TOLERANCE
                ? "The differences themselves do not settle as the step shrinks: is the value"
                    + " noisy, from a loose tolerance, or does it jump?"
                : commonFactor(results.values(), pair)
                    .orElseGet(() -> diagnose(comparison, pair, claimed, taylor.step()));
        throw new Violation(taylor.numbers(named.getKey()) + " " + cause);
      }
      worst = Math.max(worst, taylor.error());
    }
    return worst;
  }

  private static Map<String, double[]> directions(GatherPair pair, Random random) {
    int n = pair.samples();
    double[] phases = random.doubles(pair.traces(), 0, 2 * Math.PI).toArray();
    Map<String, IntToDoubleFunction> shapes = new LinkedHashMap<>();
    shapes.put("the residual", i -> pair.f()[i] - pair.g()[i]);
    shapes.put("a smooth change", i -> Math.sin(phases[i / n] + 25.0 * (i % n) / n));
    shapes.put("white noise", i -> random.nextGaussian());
    shapes.put("a change of amplitude", i -> pair.f()[i]);
    shapes.put("a constant offset", i -> 1 + (double) (i - i % n) / pair.f().length);
    shapes.put("the first samples", i -> i % n == 0 ? 1 : 0);
    shapes.put("the last samples", i -> i % n == n - 1 ? 1 : 0);
    Map<String, double[]> directions = new LinkedHashMap<>();
    shapes.forEach(
        (name, shape) ->
            directions.put(name, IntStream.range(0, pair.f().length).mapToDouble(shape).toArray()));
    return directions;
  }

  /** Explains slopes that are all wrong by one factor. This works on a noisy value too. */
  private static Optional<String> commonFactor(Collection<Taylor> results, GatherPair pair) {
    List<Taylor> steady = results.stream().filter(t -> t.spread() < TOLERANCE).toList();
    double[] claimed = steady.stream().mapToDouble(t -> t.claimed() / t.scale()).toArray();
    double[] measured = steady.stream().mapToDouble(t -> t.measured() / t.scale()).toArray();
    double ratio = Numbers.fit(claimed, measured);
    double unexplained = Numbers.error(Numbers.times(ratio, measured), claimed);
    return steady.size() >= 4 && unexplained < Math.min(TOLERANCE, Math.abs(ratio - 1) / 10)
        ? Optional.of(Diagnosis.factor(ratio, pair))
        : Optional.empty();
  }

  /** Differences every sample of the first and last traces, which is too slow to do always. */
  private static String diagnose(
      Comparison comparison, GatherPair pair, double[] claimed, double step) {
    int n = pair.samples();
    int size = claimed.length;
    int[] chosen = IntStream.range(0, size).filter(i -> i < n || i >= size - n).toArray();
    double h = Math.min(step, 1e-4) * Numbers.peak(pair.f());
    IntToDoubleFunction difference =
        i -> {
          double[] moved = pair.f().clone();
          moved[i] += h;
          double above = GatherFunction.evaluate(comparison, pair, moved).value();
          moved[i] -= 2 * h;
          return (above - GatherFunction.evaluate(comparison, pair, moved).value()) / (2 * h);
        };
    return Diagnosis.of(
        Arrays.stream(chosen).mapToDouble(i -> claimed[i]).toArray(),
        Arrays.stream(chosen).mapToDouble(difference).toArray(),
        Arrays.stream(chosen).mapToDouble(i -> pair.f()[i]).toArray(),
        pair);
  }
}
