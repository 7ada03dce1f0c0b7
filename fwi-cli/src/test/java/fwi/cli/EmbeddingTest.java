package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.Gradient;
import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Optimizer;
import fwi.api.Propagator;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Step;
import fwi.api.Wavelet;
import fwi.runner.Inversion;
import fwi.runner.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An inversion inside someone else's program. */
class EmbeddingTest {
  private static final Grid GRID = Grid.of(Bench.NODES, Bench.NODES, 50, 50);

  private Bench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @Test
  void inputsFromMemoryGiveTheCommandsGradientAndItsRun() throws IOException {
    bench.fwi("gradient", "g").succeeded();
    List<Gather> observed;
    try (Inversion truth = bench.inversion().set("model.initial", "camembert")) {
      observed = truth.simulate(truth.space().initial());
    }
    try (Inversion inversion =
        Inversion.create()
            .observed(observed)
            .wavelet(Wavelet.ricker(4, 1.5 / 4))
            .set("model.min", 2000)
            .set("model.max", 5000)
            .set("misfit", "w2-trace")
            .set("iterations", 3)
            .set("report", false)) {
      Gradient gradient = inversion.gradient(Model.constant(GRID, 3000));
      assertThat(gradient.byVelocity()).isEqualTo(bench.array("g/gradient.npy"));
      assertThat(gradient.value()).isEqualTo(bench.summary("g").get("misfit").asDouble());
      assertThatThrownBy(inversion::run).hasMessageContaining("no starting model");
      double[] model = inversion.initialModel(Model.constant(GRID, 3000)).run().model().velocity();
      assertThat(model).isEqualTo(bench.inversion().run().model().velocity());

      Path kept = bench.folder().resolve("kept");
      assertThat(inversion.set("output", kept).run().model().velocity()).isEqualTo(model);
      Bench.execute("run", kept.resolve("run.properties").toString(), "--resume", "iterations=4")
          .succeeded();
      assertThat(bench.history("kept")).hasSize(6);
    }
  }

  @Test
  void manyGradientsPrepareNothingTwice() throws IOException {
    AtomicInteger bound = new AtomicInteger();
    Misfit counted =
        Bench.misfit(
            "counted",
            (observed, context) -> {
              bound.incrementAndGet();
              return Bench.leastSquares(observed, 1);
            });
    Counting solvers = new Counting();
    try (Inversion inversion =
        solvers.into(bench.inversion()).provide(counted).set("misfit", "counted")) {
      for (int velocity = 3000; velocity < 3400; velocity += 100) {
        inversion.simulate(Model.constant(GRID, velocity));
        inversion.gradient(Model.constant(GRID, velocity));
      }
      assertThat(List.of(bound.get(), solvers.opened.get(), solvers.closed.get()))
          .containsExactly(3, 1, 0);
    }
    assertThat(solvers.closed).hasValue(1);
  }

  @Test
  void aModelMovesOnlyTheBoundsThatTheUserLeftOpen() throws IOException {
    try (Inversion inversion = bench.inversion()) {
      assertThatThrownBy(() -> inversion.simulate(Model.constant(GRID, 6000)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("outside the bounds");
      assertThat(inversion.set("model.max", "none").simulate(Model.constant(GRID, 6000)))
          .hasSize(3);
      assertThatThrownBy(() -> inversion.simulate(Model.constant(GRID, Double.NaN)))
          .hasMessageContaining("positive and finite");
      assertThatThrownBy(() -> inversion.gradient(Model.constant(Grid.of(41, 41, 25, 25), 3000)))
          .hasMessageContainingAll("25 x 25 m", "50 x 50 m");
    }
  }

  @Test
  void modelsWithDifferentSpacingsAreRefused() throws IOException {
    Inversion inversion =
        bench
            .inversion()
            .trueModel(Model.constant(Grid.of(41, 41, 60, 60), 3100))
            .initialModel(Model.constant(GRID, 3000));
    assertThatThrownBy(inversion::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("60 x 60 m", "50 x 50 m");
    assertThatThrownBy(inversion.set("output", bench.folder().resolve("out"))::run)
        .hasMessageContaining("60 x 60 m");
  }

  @Test
  void aModelFromMemoryDoesNotStretchAFileOrReplaceAnEarlierRunsInput() throws IOException {
    Inversion inversion =
        bench
            .inversion()
            .set("model.true", bench.model("true.npy", Model.constant(GRID, 3100).velocity()));
    assertThatThrownBy(inversion.initialModel(Model.constant(Grid.of(41, 41, 60, 60), 3000))::run)
        .hasMessageContainingAll("model.spacing = 50", "60 x 60 m");

    // These two have one Arrays.hashCode.
    Grid grid = Grid.of(256, 256, 8, 8);
    inversion =
        bench
            .inversion()
            .set("iterations", 0)
            .set("sources.x", 500)
            .set("record.length", 0.1)
            .set("output", bench.folder().resolve("out"));
    inversion.initialModel(Model.constant(grid, 3000)).run();
    assertThatThrownBy(inversion.initialModel(Model.constant(grid, 3200))::run)
        .hasMessageContaining("already holds a run");
    try (Inversion first = Inversion.of(bench.folder().resolve("out/run.properties"))) {
      assertThat(first.space().initial().velocity()[0]).isEqualTo(3000);
    }
  }

  @Test
  void aUsersProviderKeepsANameThatALaterBuiltInHasToo() throws IOException {
    Optimizer own = Bench.optimizer("adam", (problem, current) -> Step.stop("mine"));
    assertThat(bench.inversion().provide(own).set("optimizer", "adam").run().stopReason())
        .isEqualTo("mine");
  }

  @Test
  void twoRunsAtOnceKeepTheirOwnLogsAndWarnings() throws Exception {
    CountDownLatch both = new CountDownLatch(2);
    List<CompletableFuture<Result>> runs = new ArrayList<>();
    for (String name : List.of("left", "right")) {
      Misfit talker =
          Bench.misfit(
              name,
              (observed, context) -> {
                both.countDown();
                await(both);
                System.getLogger("plugin").log(System.Logger.Level.WARNING, "from the " + name);
                return Bench.leastSquares(observed, 1);
              });
      Inversion inversion =
          bench
              .inversion()
              .provide(talker)
              .set("misfit", name)
              .set("threads", 1)
              .set("iterations", 1)
              .set("output", bench.folder().resolve(name));
      runs.add(CompletableFuture.supplyAsync(inversion::run, work -> new Thread(work).start()));
    }
    assertThat(runs.get(0).get().warnings()).containsExactly("from the left");
    assertThat(runs.get(1).get().warnings()).containsExactly("from the right");
    assertThat(bench.folder().resolve("left/run.log"))
        .content()
        .contains("left with lbfgs")
        .doesNotContain("right");
  }

  @Test
  void aFailedSetUpClosesItsSolver() throws IOException {
    Counting solvers = new Counting();
    solvers.doubting =
        () -> {
          throw new InputException("late");
        };
    assertThatThrownBy(solvers.into(bench.inversion())::run).hasMessageContaining("late");
    assertThat(List.of(solvers.opened.get(), solvers.closed.get())).containsExactly(1, 1);
  }

  @Test
  void theSolverOutlivesAShotThatIgnoresTheInterrupt() throws Exception {
    Counting solvers = new Counting();
    Semaphore running = new Semaphore(0);
    Semaphore release = new Semaphore(0);
    solvers.modelling =
        () -> {
          running.release();
          release.acquireUninterruptibly();
        };
    Inversion inversion = solvers.into(bench.inversion()).set("threads", 1);
    CompletableFuture<Throwable> ending = new CompletableFuture<>();
    Thread driver = new Thread(() -> ending.complete(catchThrowable(inversion::run)));
    driver.start();
    running.acquire();
    driver.interrupt();
    assertThat(ending.get()).isInstanceOf(CancellationException.class);
    assertThat(solvers.closed).hasValue(0);
    release.release(100);
    solvers.firstClose.await();
    assertThat(solvers.closed).hasValue(1);
  }

  private static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
  }

  /** A propagator that models silence, and counts its solvers. */
  private static final class Counting implements Propagator {
    final AtomicInteger opened = new AtomicInteger();
    final AtomicInteger closed = new AtomicInteger();
    final CountDownLatch firstClose = new CountDownLatch(1);
    Runnable doubting = () -> {};
    Runnable modelling = () -> {};

    Inversion into(Inversion inversion) {
      return inversion.provide(this).set("propagator", name());
    }

    @Override
    public String name() {
      return "counting";
    }

    @Override
    public String description() {
      return "Silent";
    }

    @Override
    public Solver prepare(Setup setup, Context context) {
      opened.incrementAndGet();
      return new Solver() {
        @Override
        public Gather simulate(Model model, Shot shot) {
          modelling.run();
          return Gather.of(
              shot,
              setup.record().interval(),
              new double[shot.receivers().size()][setup.record().count()]);
        }

        @Override
        public Gradient gradient(Model model, Shot shot, Misfit.Comparison misfit) {
          return Gradient.of(
              misfit.evaluate(simulate(model, shot)).value(), new double[setup.grid().size()]);
        }

        @Override
        public List<String> warnings(Model model) {
          doubting.run();
          return List.of();
        }

        @Override
        public void close() {
          closed.incrementAndGet();
          firstClose.countDown();
        }
      };
    }
  }
}
