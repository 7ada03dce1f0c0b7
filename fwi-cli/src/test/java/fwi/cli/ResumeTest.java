package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.runner.Inversion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  private Bench bench;
  private Path out;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Bench(folder);
    out = folder.resolve("out");
  }

  @Test
  void aRunInterruptedAfterEveryIterationEqualsAnUnbrokenOne() throws IOException {
    Inversion inversion =
        bench
            .inversion()
            .set("stage.1.optimizer", "cg")
            .set("stage.2.optimizer.memory", 2)
            .set("stage.2.iterations", 5)
            .resume();
    double[] unbroken =
        inversion.set("output", bench.folder().resolve("whole")).run().model().velocity();
    inversion
        .set("output", out)
        .onIteration(
            it -> {
              throw new CancellationException();
            });
    for (int row = 0; row <= 8; row++) {
      assertThatThrownBy(inversion::run).isInstanceOf(CancellationException.class);
      assertThat(bench.summary("out").get("iterations").asInt()).isEqualTo(row);
    }
    assertThat(inversion.run().model().velocity()).isEqualTo(unbroken);
    assertThat(bench.history("out")).isEqualTo(bench.history("whole"));
  }

  @Test
  void moreIterationsExtendAFinishedRun() throws IOException {
    bench.fwi("run", "out", "--resume").succeeded();
    bench.fwi("run", "out", "--resume").succeeded();
    bench
        .fwi(
            "run",
            "out",
            "--resume",
            "iterations=5",
            "threads=1",
            "model.spacing=50.0",
            "propagator.memory=64m")
        .succeeded();
    assertEqualsUnbroken(5);
  }

  @ParameterizedTest
  @CsvSource({
    "misfit=l2, misfit was w2-trace",
    "normalizer.factor=1.3, normalizer.factor was 1.1",
    "wavelet.frequency=4.1, 'wavelet.frequency was 4, and is now 4.1'",
    "iterations=2, can only grow",
    "data.taper=0.2, data.taper",
    "propagator.order=4, propagator.order"
  })
  void anyOtherChangeIsRefusedByName(String change, String words) throws IOException {
    bench.fwi("run", "out").succeeded();
    String before = Files.readString(out.resolve("run.properties"));
    Bench.Printed refusal = bench.fwi("run", "out", "--resume", change);
    assertThat(refusal.code()).isEqualTo(2);
    assertThat(refusal.err()).contains(words);
    assertThat(out.resolve("run.properties")).hasContent(before);
  }

  @Test
  void aBudgetMayGrowAndAStagesDecimalCommaIsStoredAsAPoint() throws IOException {
    bench.fwi("run", "out", "budget=9", "stage.1.precondition.depth=0,5").succeeded();
    Bench.execute("run", out.resolve("run.properties").toString(), "--resume", "budget=900")
        .succeeded();
    bench.fwi("run", "whole", "precondition.depth=0.5").succeeded();
    assertThat(out.resolve("model.npy"))
        .hasSameBinaryContentAs(bench.folder().resolve("whole/model.npy"));
  }

  @Test
  void anInputMayMoveButNotChange() throws IOException {
    double[] velocity = new double[Bench.NODES * Bench.NODES];
    Arrays.fill(velocity, 3050);
    bench.fwi("run", "out", "model.initial=" + bench.model("a.npy", velocity)).succeeded();
    bench
        .fwi("run", "out", "--resume", "model.initial=" + bench.model("b.npy", velocity))
        .succeeded();
    velocity[900]++;
    assertThat(
            bench
                .fwi("run", "out", "--resume", "model.initial=" + bench.model("a.npy", velocity))
                .err())
        .contains("model.initial has other content");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.0002, 0.01, 0.5, 0.99999})
  void aDamagedCheckpointFallsBackToTheOneBefore(double where) throws IOException {
    bench.fwi("run", "out").succeeded();
    Path newest = checkpoints().get(checkpoints().size() - 1);
    byte[] bytes = Files.readAllBytes(newest);
    bytes[(int) (where * bytes.length)] ^= 4;
    Files.write(newest, bytes);
    bench.fwi("run", "out", "--resume", "iterations=4").succeeded();
    assertThat(out.resolve("run.log"))
        .content()
        .contains("WARN", "damaged", "Resuming after iteration 2");
    assertEqualsUnbroken(4);
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "2, 3", "2, 4"})
  void aCheckpointThatCannotBeWrittenFailsTheRunAtTheOneBefore(int threads, int number)
      throws IOException {
    bench.fwi("run", "out", "iterations=1").succeeded();
    Path obstacle = out.resolve("checkpoints/.part-00000" + number + ".ckpt/file");
    Files.createFile(Files.createDirectories(obstacle.getParent()).resolve("file"));
    Bench.Printed failure = bench.fwi("run", "out", "--resume", "threads=" + threads);
    assertThat(failure.code()).isEqualTo(1);
    assertThat(failure.err()).contains("Cannot write");
    assertThat(bench.summary("out").get("status").asText()).isEqualTo("failed");
    assertThat(bench.summary("out").get("iterations").asInt()).isEqualTo(number - 2);
    assertThat(bench.history("out")).hasSize(number);
    Files.delete(obstacle);
    Files.delete(obstacle.getParent());
    bench.fwi("run", "out", "--resume").succeeded();
    assertEqualsUnbroken(3);
  }

  @Test
  void anOptimizerThatRewritesItsSavedArrayStillResumesExactly() throws IOException {
    Inversion inversion =
        bench.inversion().provide(new InPlaceMomentum()).set("optimizer", "momentum").resume();
    double[] unbroken =
        inversion.set("output", bench.folder().resolve("whole")).run().model().velocity();
    inversion.set("output", out).set("iterations", 2).run();
    assertThat(inversion.set("iterations", 3).run().model().velocity()).isEqualTo(unbroken);
  }

  @Test
  void aLostOptimizerHistoryCostsNoIteration() throws IOException {
    bench.fwi("run", "out").succeeded();
    Files.delete(checkpoints().get(0));
    bench.fwi("run", "out", "--resume", "iterations=4").succeeded();
    assertThat(out.resolve("run.log"))
        .content()
        .contains("history is lost", "Resuming after iteration 3");
  }

  @Test
  void resultsWithoutCheckpointsAreSetAside() throws IOException {
    bench.fwi("run", "out").succeeded();
    double[] model = bench.array("out/model.npy");
    for (Path checkpoint : checkpoints()) {
      Files.write(checkpoint, new byte[0]);
    }
    bench.fwi("run", "out", "--resume", "iterations=1").succeeded();
    assertThat(bench.array("out/earlier-model.npy")).isEqualTo(model);
    assertEqualsUnbroken(1);
  }

  @Test
  void oldCheckpointsAreRemoved() throws IOException {
    bench.fwi("run", "out", "iterations=9", "optimizer.memory=2").succeeded();
    assertThat(checkpoints()).hasSizeBetween(2, 4);
  }

  @Test
  void aFolderWithARunIsLeftAloneOrClearedOfThatRunOnly() throws IOException {
    bench.fwi("simulate", "out").succeeded();
    bench.fwi("run", "out").succeeded();
    Files.writeString(out.resolve("checkpoints/notes.txt"), "mine");
    Bench.Printed refusal = bench.fwi("run", "out", "iterations=1");
    assertThat(refusal.code()).isEqualTo(2);
    assertThat(refusal.err()).contains("--resume", "--overwrite");
    assertThat(bench.fwi("gradient", "out").err()).contains("--overwrite");
    assertThat(
            bench
                .fwi("run", "out", "--overwrite", "model.initial=" + out.resolve("model.npy"))
                .err())
        .contains("would be replaced");
    assertThat(bench.history("out")).hasSize(5);
    bench.fwi("run", "out", "--overwrite", "iterations=1").succeeded();
    assertEqualsUnbroken(1);
    assertThat(out.resolve("data.npy")).exists();
    assertThat(checkpoints())
        .extracting(file -> file.getFileName().toString())
        .containsExactly("000001.ckpt", "000002.ckpt", "notes.txt");
  }

  @Test
  void aGradientReplacesARunOnlyWhenToldTo() throws IOException {
    bench.fwi("run", "out", "iterations=1").succeeded();
    assertThat(bench.fwi("gradient", "out").code()).isEqualTo(2);
    bench.fwi("gradient", "out", "--overwrite").succeeded();
    bench.fwi("gradient", "out", "--overwrite").succeeded();
    assertThat(out.resolve("gradient.npy")).exists();
    assertThat(out.resolve("history.csv")).doesNotExist();
  }

  @Test
  void twoRunsCannotShareAFolder() throws IOException {
    List<Bench.Printed> second = new ArrayList<>();
    String settings = bench.settings().toString();
    bench
        .inversion()
        .set("output", out)
        .onIteration(
            it -> second.add(Bench.execute("run", settings, "--overwrite", "output=" + out)))
        .run();
    assertThat(second)
        .hasSize(4)
        .allMatch(printed -> printed.code() == 2 && printed.err().contains("another run"));
  }

  /** The fixture was written by the first release, and is never to be written again. */
  @Test
  void aCheckpointOfFormatOneResumes() throws IOException {
    Path fixture = Path.of("src/test/resources/checkpoint-v1");
    Files.createDirectories(out.resolve("checkpoints"));
    try (Stream<Path> files = Files.list(fixture.resolve("checkpoints"))) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve("checkpoints").resolve(file.getFileName()));
      }
    }
    Bench.execute(
            "run",
            fixture.resolve("settings.properties").toString(),
            "--resume",
            "iterations=4",
            "output=" + out)
        .succeeded();
    assertThat(out.resolve("run.log"))
        .content()
        .contains("Resuming after iteration 2")
        .doesNotContain("damaged", "is lost");
    assertThat(Files.readAllLines(out.resolve("history.csv")))
        .hasSize(6)
        .startsWith(Files.readAllLines(fixture.resolve("history.csv")).toArray(String[]::new));
  }

  private void assertEqualsUnbroken(int iterations) throws IOException {
    bench.fwi("run", "whole", "iterations=" + iterations).succeeded();
    assertThat(out.resolve("model.npy"))
        .hasSameBinaryContentAs(bench.folder().resolve("whole/model.npy"));
    assertThat(bench.history("out")).isEqualTo(bench.history("whole"));
  }

  private List<Path> checkpoints() throws IOException {
    try (Stream<Path> files = Files.list(out.resolve("checkpoints"))) {
      return files.sorted().toList();
    }
  }
}
