package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Grid;
import fwi.api.ModelSpace;
import fwi.models.Earth;
import fwi.models.Family;
import fwi.runner.Inversion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models by name, and the keys that make a synthetic test a fair one. */
class NamedModelsTest {
  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void stayOffline() {
    bench = new Bench(folder);
    System.setProperty("fwi.mirror", "none");
    System.setProperty("fwi.cache", folder.resolve("cache").toString());
  }

  @AfterEach
  void forgetTheCache() {
    System.clearProperty("fwi.cache");
  }

  @ParameterizedTest
  @CsvSource({"3, 60", "3, 30", "4, 60"})
  void aNameBringsItsStartWaterAndBounds(int seed, double spacing) throws IOException {
    Earth earth = Family.THRUST.member(seed);
    Grid grid = earth.grid(spacing, spacing);
    try (Inversion inversion = bench.inversion()) {
      ModelSpace space =
          inversion
              .set("model.true", "Thrust")
              .set("model.seed", seed)
              .set("model.spacing", spacing)
              .set("model.initial", "trend")
              .set("model.fixed.depth", "water")
              .set("model.min", "none")
              .set("model.max", "none")
              .space();
      assertThat(Arrays.mismatch(space.initial().velocity(), earth.start(grid).velocity()))
          .isEqualTo(-1);
      assertThat(new double[] {space.minVelocity(), space.maxVelocity()})
          .containsExactly(1400, 5500);
      assertThat(IntStream.range(0, grid.size()))
          .allMatch(node -> space.isFrozen(node) == (space.initial().velocity()[node] == 1500));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"lens", "'0:2000, 2000:4000'"})
  void refinedDataAreThoseOfTheFinerGrid(String truth) throws IOException {
    String model = "model.true=" + truth;
    bench.fwi("simulate", "refined", model, "model.size=41", "data.refinement=2").succeeded();
    bench.fwi("simulate", "fine", model, "model.size=81", "model.spacing=25").succeeded();
    bench.fwi("simulate", "coarse", model, "model.size=41").succeeded();
    assertThat(bench.array("refined/data.npy"))
        .isEqualTo(bench.array("fine/data.npy"))
        .isNotEqualTo(bench.array("coarse/data.npy"));
  }

  @Test
  void theNoiseLevelIsAPartOfTheMedianTrace() throws IOException {
    bench.fwi("simulate", "clean", "receivers.z=100").succeeded();
    bench.fwi("simulate", "noisy", "receivers.z=100", "data.noise.level=0.5").succeeded();
    double[] clean = bench.array("clean/data.npy");
    double[] noise = bench.array("noisy/data.npy");
    Arrays.setAll(noise, i -> noise[i] - clean[i]);
    int samples = clean.length / 69;
    double[] sorted =
        IntStream.range(0, 69)
            .mapToDouble(r -> rms(Arrays.copyOfRange(clean, r * samples, (r + 1) * samples)))
            .sorted()
            .toArray();
    assertThat(rms(noise)).isCloseTo(0.5 * sorted[34], withinPercentage(2));
  }

  @ParameterizedTest
  @CsvSource({"data.refinement=2", "data.noise.level=0.1", "model.seed=2", "budget=6"})
  void aResumeRefusesAChange(String change) throws IOException {
    bench.fwi("run", "run", "iterations=0").succeeded();
    assertThat(bench.fwi("run", "run", "--resume", change).err())
        .contains(change.split("=", -1)[0]);
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "6, 2", "9, 3", "15, 5"})
  void aBudgetIsSpentExactlyWhateverTheStages(int budget, int evaluations) throws IOException {
    String[] settings = {
      "budget=" + budget,
      "step.first=1e-4",
      "stage.1.iterations=1",
      "stage.2.iterations=9",
      "--resume"
    };
    for (int twice = 0; twice < 2; twice++) {
      bench.fwi("run", "run", settings).succeeded();
      assertThat(bench.summary("run").get("shot_gradients").asInt()).isEqualTo(budget);
      assertThat(bench.summary("run").get("evaluations").asInt()).isEqualTo(evaluations);
      assertThat(bench.summary("run").get("stop_reason").asText()).contains("budget");
    }
  }

  @Test
  void aSmoothedStartIsThatOfTheSmoothingKey() throws IOException {
    bench.fwi("run", "a", "iterations=0", "model.initial=smoothed 200, 300").succeeded();
    bench
        .fwi("run", "b", "iterations=0", "model.initial=none", "model.initial.smoothing=200, 300")
        .succeeded();
    assertThat(bench.array("a/model.npy")).isEqualTo(bench.array("b/model.npy"));
  }

  @Test
  void anIncludedFileKeepsItsOwnFolderAndAFileMayBearAName() throws IOException {
    double[] velocity = new double[Bench.NODES * Bench.NODES];
    Arrays.fill(velocity, 3123);
    Files.createDirectory(folder.resolve("survey"));
    bench.model("survey/salt", velocity);
    Files.writeString(
        folder.resolve("survey/a.properties"),
        "model.initial = salt\niterations = 7\ninclude = ../tiny.properties");
    bench.settings();
    Path own =
        Files.writeString(
            folder.resolve("own.properties"),
            "iterations = 0\ninclude = survey/a.properties\noutput = run");
    Bench.execute("run", own.toString()).succeeded();
    assertThat(bench.array("run/model.npy")).containsOnly(3123);
    assertThat(folder.resolve("run/run.properties")).content().doesNotContain("include =");
    Files.writeString(bench.settings(), "include = own.properties");
    assertThat(Bench.execute("run", own.toString()).err()).contains("include one another");
  }

  @ParameterizedTest
  @CsvSource({
    "model.true=marmousi, fwi models get marmousi --from marmousi.npz",
    "model.true=fault, faults",
    "model.true=3000 model.size=41 model.initial=trend, needs a model.true by name",
    "model.true=3000 model.size=41 model.fixed.depth=water, needs a model.true by name",
    "model.true=salt model.spacing=0.001, model.spacing",
    "data.noise.level=1 data.noise.snr=3, Set one of them to none",
    "include=missing.properties, does not exist"
  })
  void badInputSaysWhatToDo(String settings, String remedy) throws IOException {
    Bench.Printed printed = bench.fwi("run", "run", settings.split(" ", -1));
    assertThat(printed.code()).isEqualTo(2);
    assertThat(printed.err()).contains(remedy);
  }

  @Test
  void theListGivesSourceAndCreditAndGetChecksItsFile() throws IOException {
    assertThat(Bench.execute("models").succeeded().out())
        .contains("salt  (2700 x 8400 m", "Versteeg", "vp_marmousi-ii.segy.gz", "not downloaded");
    Bench.Printed wrong =
        Bench.execute("models", "get", "marmousi2", "--from", bench.settings().toString());
    assertThat(wrong.code()).isEqualTo(2);
    assertThat(folder.resolve("cache")).isEmptyDirectory();
    assertThat(Bench.execute("models", "get", "marmusi").err()).contains("marmousi");
  }

  private static double rms(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(v -> v * v).average().orElseThrow());
  }
}
