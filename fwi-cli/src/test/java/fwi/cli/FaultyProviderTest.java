package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Normalizer;
import fwi.api.Optimizer;
import fwi.api.Plugin;
import fwi.api.Problem;
import fwi.api.Step;
import fwi.misfit.l2.LeastSquares;
import fwi.runner.Inversion;
import fwi.runner.Result;
import fwi.runner.RunException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultyProviderTest {
  private Bench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  private interface Faulty extends Plugin {
    @Override
    default String name() {
      return "faulty";
    }

    @Override
    default String description() {
      return "Fails on cue";
    }
  }

  /** Least squares, spoilt on the second shot in the evaluations that a predicate picks. */
  private record Spoilt(IntPredicate when, UnaryOperator<Evaluation> fault, AtomicInteger calls)
      implements Misfit, Faulty {
    @Override
    public Comparison against(Gather observed, Context context) {
      Comparison good = new LeastSquares().against(observed, context);
      return synthetic ->
          observed.shot().source().x() == 1020 && when.test(calls.incrementAndGet())
              ? fault.apply(good.evaluate(synthetic))
              : good.evaluate(synthetic);
    }
  }

  private static final class Throwing implements Normalizer, Faulty {
    @Override
    public Mapping fit(Gather observed, UnitMass unitMass, Context context) {
      throw new ArithmeticException("no mass");
    }
  }

  private static final class Unbounded implements Optimizer, Faulty {
    @Override
    public Search start(Problem problem, Context context) {
      return current -> Step.to(problem.evaluate(new double[current.point().length]));
    }
  }

  @Test
  void oneTrialThatIsNotFiniteIsBackedAwayFrom() throws IOException {
    Result result = spoilt(call -> call == 2, FaultyProviderTest::notANumber).run();
    assertThat(result.last().number()).isEqualTo(8);
    assertThat(result.warnings())
        .anyMatch(text -> text.contains("faulty") && text.contains("shot 2"));
  }

  @Test
  void lastingNanIsNamedAndTheLastGoodModelKept() throws IOException {
    assertFailsAndKeepsModel(FaultyProviderTest::notANumber, "NaN");
  }

  @Test
  void anExceptionIsNamedAndTheLastGoodModelKept() throws IOException {
    assertFailsAndKeepsModel(
        good -> {
          throw new IllegalStateException("boom");
        },
        "boom");
  }

  @Test
  void anAdjointSourceOfAnotherShapeIsNamed() throws IOException {
    assertFailsAndKeepsModel(good -> Evaluation.of(1, new double[2][2]), "[23 traces][88 samples]");
  }

  @Test
  void aNormalizerIsBlamedAndNotTheMisfitThatCallsIt() throws IOException {
    Inversion inversion = bench.inversion().provide(new Throwing()).set("normalizer", "faulty");
    assertThatThrownBy(inversion::run)
        .hasMessageStartingWith("The normalizer faulty")
        .hasMessageContainingAll("shot 1", "no mass");
  }

  @Test
  void anOptimizerCannotTakeTheSolverOutOfBounds() throws IOException {
    Inversion inversion = bench.inversion().provide(new Unbounded()).set("optimizer", "faulty");
    assertThatThrownBy(inversion::run)
        .hasMessageContainingAll("optimizer faulty", "outside its bounds");
  }

  private void assertFailsAndKeepsModel(UnaryOperator<Evaluation> fault, String words)
      throws IOException {
    Inversion inversion =
        spoilt(call -> call > 5, fault).set("output", bench.folder().resolve("out"));
    assertThatThrownBy(inversion::run)
        .isInstanceOf(RunException.class)
        .hasMessageContainingAll("misfit faulty", "shot 2", words);
    int done = bench.summary("out").get("iterations").asInt();
    assertThat(done).isPositive();
    assertThat(bench.summary("out").get("stop_reason").asText()).contains(words);
    bench.fwi("run", "good", "misfit=l2", "iterations=" + done).succeeded();
    assertThat(bench.array("out/model.npy")).isEqualTo(bench.array("good/model.npy"));
  }

  private static Evaluation notANumber(Evaluation good) {
    return Evaluation.of(Double.NaN, good.adjointSource());
  }

  private Inversion spoilt(IntPredicate when, UnaryOperator<Evaluation> fault) throws IOException {
    return bench
        .inversion()
        .provide(new Spoilt(when, fault, new AtomicInteger()))
        .set("misfit", "faulty")
        .set("iterations", 8);
  }
}
