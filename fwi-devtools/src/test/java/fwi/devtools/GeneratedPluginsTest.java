package fwi.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.runner.cli.Main;
import fwi.settings.Settings;
import fwi.settings.plugins.Providers;
import fwi.testkit.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds the templates into jars, sound or with one fault, and gives them to the commands. */
class GeneratedPluginsTest {
  /** Each template gets these two places to keep something in. */
  private static final String FIELDS =
      """
      double kept;
      static final java.util.Map<Object, Double> CACHE = new java.util.concurrent.ConcurrentHashMap<>();
      double first(double value) { return kept = kept == 0 ? value : kept; }
      static double cached(Object key, double value) { return CACHE.computeIfAbsent(key, unused -> value); }
      """;

  private final StringWriter out = new StringWriter();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "regularizer, regularization=none",
    "preconditioner, precondition=gaussian",
    "data-operator, data.operators=none",
    "strategy, strategy=stages"
  })
  void itPassesTheCheckAndChangesARun(String kind, String without) throws IOException {
    Scaffold scaffold = new Scaffold(Kinds.named(kind), "mine");
    scaffold.write(folder);
    Path plugins = Compiled.plugins(scaffold, scaffold.source(), folder);
    assertThat(fwi("check", kind, "mine", "plugins=" + plugins)).as("%s", out).isZero();
    assertThat(out.toString()).contains(" passed, 0 failed, 0 exempt").doesNotContain("in part");
    assertThat(invertedModel("seed=1")).isNotEqualTo(invertedModel(without));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          regularizer    | u * u) / 2 /        | u * u) /                | derivative       | 0.5 times the true one: a missing half
          regularizer    | [i] -= slope        | [i] -= 0                | derivative       | add to both of its nodes
          regularizer    | [j] += slope        | [j] += j + grid.nx() < v.length ? slope : 0 | derivative | only on the edges
          regularizer    | value += Math       | value -= Math           | non-negative     | flipped sign
          regularizer    | u / (1 + u * u)     | u * u / u / (1 + u * u) | flat-models      | NaN at row
          regularizer    | value = 0;          | value = 0 * v[0]++;     | inputs-untouched | argument was changed
          regularizer    | STEP) * mean        | STEP) * first(mean)     | repeatable       | only in the starting model
          regularizer    | double jump = context.get(STEP) | double jump = cached(grid, context.get(STEP)) | repeatable | only in the option step
          preconditioner | weigh(field, weights) | weigh(field, space.illumination()) | symmetric        | on one side of a smoother
          preconditioner | / (2 * reach + 1)   | / (last - first + 1)    | symmetric        | renormalize at the edges
          preconditioner | average(average(result, grid.nx(), reach), | average(result, | positive | spectrum that dips below zero
          preconditioner | += field[i + lag]   | += Math.abs(field[i + lag]) | linear       | normalized, clipped
          preconditioner | return weigh(result, weights) | return java.util.Arrays.stream(weigh(result, weights)).map(x -> -x).toArray() | positive | supplies the minus sign
          preconditioner | Math.pow(i / grid.nx() + 1, power) | 1 / space.illumination()[i] | unlit-nodes | division by zero
          preconditioner | = weights[i] * field[i] | = field[i] *= weights[i] | inputs-untouched | argument was changed
          preconditioner | Math.pow(i / grid.nx() + 1, power) | cached(i, space.illumination()[i]) | repeatable | only in the illumination
          data-operator  | k = x[r].length - 1; k >= 0; k-- | k = 0; k < x[r].length; k++ | transpose | does what apply does
          data-operator  | + w * y[r][k]       | + y[r][k]               | transpose        | a factor that only one method has
          data-operator  | k >= 0; k--         | k > 0; k--              | transpose        | sample 0 the transpose gives 0
          data-operator  | w * x[r][k]         | w * Math.min(2, x[r][k]) | linear          | In apply:
          data-operator  | x = observed.zeros() | x = y                  | inputs-untouched | In applyTranspose: The argument was changed
          data-operator  | observed.peak() > 0 ? | true ?                | dead-traces      | silent observed gather
          data-operator  | 1 / observed.peak() | 1 / cached(observed.shot(), observed.peak()) | repeatable | the static field MineDataOperator.CACHE
          strategy       | Math.max(1, iterationsLeft / stagesLeft) | progress.budget() / 2 | budget | were left
          strategy       | iterationsLeft <= 0 | false | budget           | a budget of 0
          strategy       | - progress.stages() | ''                      | ends             | optimizer gives up at once
          strategy       | stagesLeft <= 0     | progress.relativeMisfit() >= 1 | begins    | asked for no iteration
          strategy       | Stage.create()      | Stage.create().startingFrom(progress.model().withVelocity(java.util.Arrays.stream(progress.model().velocity()).map(v -> v > 2300 ? 2 * v : v).toArray())) | bounds | leaves the bounds
          strategy       | Stage.create()      | Stage.create().startingFrom(fwi.api.Model.constant(progress.space().grid(), 2000)) | bounds | moves the frozen node
          strategy       | data.lowpass        | data.lowpas             | settings         | Did you mean data.lowpass
          strategy       | data.lowpass        | record.length           | settings         | no stage can set this key
          strategy       | Stage.create()      | Stage.create().with("misfit", "w2") | settings | no such misfit
          strategy       | - progress.stages() | - (int) kept++ % 4      | repeatable       | Stage.remembering
          strategy       | progress.wavelet().peakFrequency() | first(progress.wavelet().peakFrequency()) | repeatable | only in the wavelet
          strategy       | double cut =        | double cut = progress.observed(0).trace(0)[0]++ + | inputs-untouched | observed data of shot 0
          misfit         | context.get(DECAY)  | context.get(DECAY) * first(observed.peak()) / 1e3 | repeatable | the field MineMisfit.kept
          normalizer     | / observed.peak()   | / cached(observed.sampleCount(), observed.peak()) | repeatable | only in the observed samples
          optimizer      | context.get(GROWTH) | context.get(GROWTH) + first(problem.lower().length) / 100 | repeatable | the field MineOptimizer.kept
          """)
  void aPlantedFaultIsCaughtByName(String kind, String right, String wrong, String law, String hint)
      throws IOException {
    Verdict verdict = check(kind, right, wrong, law);
    assertThat(verdict.status()).isEqualTo(Verdict.Status.FAILED);
    assertThat(verdict.message()).contains(hint);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          regularizer   | STEP) * mean        | STEP) * cached(mean, mean)
          data-operator | 1 / observed.peak() | 1 / cached(observed, observed.peak())
          """)
  void aCacheWithAWholeKeyIsNoFault(String kind, String right, String cached) throws IOException {
    Verdict verdict = check(kind, right, cached, "repeatable");
    assertThat(verdict.message()).isEmpty();
    assertThat(verdict.status()).isEqualTo(Verdict.Status.PASSED);
  }

  /** Checks one law of what fwi check would run. */
  private Verdict check(String kind, String right, String wrong, String law) throws IOException {
    Scaffold scaffold = new Scaffold(Kinds.named(kind), "mine");
    assertThat(scaffold.source()).containsOnlyOnce(right);
    String source = scaffold.source().replace(right, wrong).replaceFirst("}\\s*$", FIELDS + "}");
    Settings settings =
        Settings.empty()
            .withArguments(
                List.of(
                    "plugins=" + Compiled.plugins(scaffold, source, folder),
                    scaffold.kind().key().name() + "=mine",
                    "seed=1"));
    Providers providers = Providers.discover(settings);
    return CheckCommand.laws(providers.selected(scaffold.kind(), settings), providers, settings)
        .stream()
        .filter(found -> found.name().equals(law))
        .findFirst()
        .orElseThrow()
        .check();
  }

  private byte[] invertedModel(String setting) throws IOException {
    Path output = Files.createTempDirectory(folder, "out");
    String[] arguments = {
      "run",
      folder.resolve("try.properties").toString(),
      "output=" + output,
      "model.spacing=50",
      "receivers.count=11",
      "wavelet.frequency=5",
      "sources.count=2",
      "iterations=2",
      "report=false",
      setting
    };
    assertThat(fwi(arguments)).as("%s", out).isZero();
    return Files.readAllBytes(output.resolve("model.npy"));
  }

  private int fwi(String... arguments) {
    return Main.execute(new PrintWriter(out), new PrintWriter(out), arguments);
  }
}
