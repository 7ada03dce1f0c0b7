package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Band;
import fwi.api.Context;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Progress;
import fwi.api.Stage;
import fwi.api.State;
import fwi.api.Strategy;
import fwi.runner.Inversion;
import fwi.runner.Result;
import fwi.runner.RunException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The run's side of a strategy. */
class StrategyTest {
  private Bench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  /** Goes on, tries something, goes back on it, and then edits the model. */
  private static Optional<Stage> wander(Progress progress) {
    Model model = progress.model();
    Stage stage =
        Stage.create().withIterations(2).with("misfit", "l2").remembering(progress.state());
    return Optional.ofNullable(
        switch (progress.stages()) {
          case 0 ->
              stage.with("precondition.smoothing", "100, 400").because("First\nmisfit = none");
          case 1 ->
              stage
                  .with("data.lowpass", 3)
                  .remembering(State.empty().with("kept", model.velocity()));
          case 2 ->
              stage
                  .with("misfit", "correlation")
                  .startingFrom(model.withVelocity(progress.state().get("kept")));
          case 3 ->
              stage.startingFrom(
                  model.withVelocity(Arrays.stream(model.velocity()).map(v -> v + 1.1).toArray()));
          default -> null;
        });
  }

  @Test
  void aBrokenRunAndThePlainStagesBothEndInTheSameModel() throws IOException {
    Inversion inversion = with(StrategyTest::wander).set("iterations", 10).resume();
    Result whole = inversion.set("output", bench.folder().resolve("whole")).run();
    assertThat(whole.last().number()).isEqualTo(10);

    inversion
        .set("output", bench.folder().resolve("broken"))
        .onIteration(
            it -> {
              throw new CancellationException();
            });
    for (int row = 0; row <= 10; row++) {
      assertThatThrownBy(inversion::run).isInstanceOf(CancellationException.class);
    }
    assertThat(inversion.run().model().velocity()).isEqualTo(whole.model().velocity());
    assertThat(bench.history("broken")).isEqualTo(bench.history("whole"));
    assertThat(bench.summary("broken").get("shot_gradients").asInt())
        .isEqualTo(3 * whole.last().evaluations());

    Path plain = bench.folder().resolve("broken/stages.properties");
    assertThat(plain)
        .content()
        .contains("stage.2.misfit = correlation", "stage.3.model.start")
        .doesNotContain("lowpass", "stage.4");
    assertThat(Inversion.of(plain).run().model().velocity()).isEqualTo(whole.model().velocity());
    Inversion again =
        Inversion.of(plain.resolveSibling("run.properties"))
            .provide(strategy(StrategyTest::wander))
            .set("output", "none");
    assertThat(again.run().model().velocity()).isEqualTo(whole.model().velocity());
  }

  @Test
  void aKeyThatTheUserSetsWins() throws IOException {
    Inversion chosen =
        with(
            progress ->
                Optional.of(Stage.create().with("misfit", "correlation"))
                    .filter(stage -> progress.stages() == 0));
    assertThat(chosen.set("misfit", "l2").run().model().velocity())
        .isEqualTo(bench.inversion().set("misfit", "l2").run().model().velocity());
  }

  @Test
  void aStrategysMistakesBearItsName() throws IOException {
    assertThatThrownBy(
            with(progress -> Optional.of(Stage.create().with("wavelet.frequency", 3)))::run)
        .hasMessageContainingAll("wavelet.frequency", "strategy mine", "no stage can set");
    assertThatThrownBy(
            with(
                    progress ->
                        Optional.of(
                            Stage.create()
                                .startingFrom(Model.constant(progress.space().grid(), 10))))
                ::run)
        .isInstanceOf(RunException.class)
        .hasMessageContainingAll("strategy mine", "outside its bounds");
    assertThatThrownBy(with(progress -> Optional.empty())::run)
        .hasMessageContaining("no stage at all");
  }

  @Test
  void aMisfitLearnsItsStageIterationAndBand() throws IOException {
    Map<Integer, Context> seen = new ConcurrentHashMap<>();
    Misfit watcher =
        Bench.misfit(
            "watcher",
            (observed, context) -> {
              seen.put(context.stage(), context);
              return Bench.leastSquares(observed, 1);
            });
    bench
        .inversion()
        .provide(watcher)
        .set("misfit", "watcher")
        .set("stage.1.data.lowpass", 2)
        .set("stage.2.iterations", 1)
        .run();
    assertThat(seen.get(2).iteration()).isEqualTo(3);
    // A Ricker's spectrum is a tenth of its peak at 0.196 and 2.21 times its frequency.
    Band whole = seen.get(2).band().orElseThrow();
    assertThat(new double[] {whole.lowest(), whole.dominant(), whole.highest()})
        .containsExactly(new double[] {0.78, 4, 8.85}, within(0.07));
    assertThat(seen.get(1).band().orElseThrow().dominant()).isBetween(1.6, 2.0);
    assertThat(seen.get(1).band().orElseThrow().wavelet()).isEqualTo(whole.dominant());
  }

  private Inversion with(Function<Progress, Optional<Stage>> next) throws IOException {
    Path file =
        Files.writeString(
            bench.folder().resolve("open.properties"),
            Bench.SETTINGS.replace("misfit = w2-trace", "strategy = mine"));
    return Inversion.of(file).provide(strategy(next));
  }

  private static Strategy strategy(Function<Progress, Optional<Stage>> next) {
    return new Strategy() {
      @Override
      public String name() {
        return "mine";
      }

      @Override
      public String description() {
        return "A test's";
      }

      @Override
      public Optional<Stage> next(Progress progress, Context context) {
        return next.apply(progress);
      }
    };
  }
}
