package fwi.cli;

import static fwi.cli.Bench.NODES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.runner.Inversion;
import fwi.runner.Iteration;
import fwi.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InversionTest {
  private Bench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @Test
  void recoversASlowInclusionOffTheCentre() throws IOException {
    double[] truth = new double[NODES * NODES];
    Arrays.setAll(
        truth, i -> Math.hypot(Math.floorDiv(i, NODES) - 16, i % NODES - 26) <= 8 ? 2500 : 3000);
    List<Iteration> seen = new ArrayList<>();
    Result result =
        bench
            .inversion()
            .trueModel(Model.of(Grid.of(NODES, NODES, 50, 50), truth))
            .set("sources.x", "100..1900")
            .set("sources.count", 7)
            .set("iterations", 20)
            .onIteration(seen::add)
            .run();
    assertThat(result.last().modelError().orElseThrow()).isLessThan(0.5);
    assertThat(result.model().velocity()[16 * NODES + 26]).isCloseTo(2500, within(150.0));
    assertThat(seen)
        .extracting(Iteration::number)
        .containsExactlyElementsOf(IntStream.rangeClosed(0, 20).boxed().toList());
    assertThat(seen).extracting(it -> -it.misfit()).isSorted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"l2", "w2-trace"})
  void theWaveletsScaleDoesNotMatter(String misfit) throws IOException {
    Inversion inversion = bench.inversion().set("misfit", misfit).set("regularization", "tv");
    double[] plain = inversion.run().model().velocity();
    for (double scale : new double[] {1e10, 1e-10}) {
      assertThat(inversion.set("wavelet.amplitude", scale).run().model().velocity())
          .containsExactly(plain, within(0.01));
    }
  }

  @Test
  void threadsDoNotChangeABit() throws IOException {
    Inversion inversion =
        bench.inversion().set("data.noise.snr", 10).set("precondition.illumination", true);
    double[] one = inversion.set("threads", 1).run().model().velocity();
    assertThat(inversion.set("threads", 2).run().model().velocity()).isEqualTo(one);
    assertThat(inversion.set("threads", 6).run().model().velocity()).isEqualTo(one);
  }

  @ParameterizedTest
  @ValueSource(strings = {"model.initial=camembert", "record.length=0.1", "record.length=0.5"})
  void endsNormallyWithNothingToFit(String setting) throws IOException {
    for (String misfit : List.of("l2", "w2-trace")) {
      bench.fwi("run", misfit, setting, "misfit=" + misfit).succeeded();
      assertThat(Arrays.stream(bench.array(misfit + "/model.npy")))
          .allMatch(v -> v >= 2000 && v <= 5000);
      assertThat(bench.summary(misfit).get("stop_reason").asText()).isNotBlank();
      assertThat(bench.history(misfit)).noneMatch(line -> line.contains("NaN"));
    }
  }

  @Test
  void boundsAndFrozenNodesHold() throws IOException {
    double[] model =
        bench
            .inversion()
            .set("model.max", 3080)
            .set("model.fixed.depth", 150)
            .set("precondition.smoothing", "100, 200")
            .run()
            .model()
            .velocity();
    assertThat(Arrays.stream(model).max().orElseThrow()).isEqualTo(3080);
    assertThat(Arrays.copyOf(model, 4 * NODES)).containsOnly(3000);
    assertThat(model[4 * NODES + 20]).isNotEqualTo(3000);
  }

  @Test
  void aStageStartsAsANewRunWould() throws IOException {
    Inversion first = bench.inversion().set("data.lowpass", 4);
    Result second = bench.inversion().initialModel(first.run().model()).set("misfit", "l2").run();
    Result both =
        bench.inversion().set("stage.1.data.lowpass", 4).set("stage.2.misfit", "l2").run();
    assertThat(both.model().velocity()).isEqualTo(second.model().velocity());
    assertThat(both.last().number()).isEqualTo(6);
    assertThat(both.last().relativeMisfit()).isEqualTo(second.last().relativeMisfit());
  }

  @Test
  void resolvedSettingsRepeatTheRun() throws IOException {
    bench
        .fwi(
            "run",
            "a",
            "stage.1.precondition.smoothing=60,5",
            "stage.2.normalizer=softplus",
            "normalizer.factor=1,5",
            "model.min=none",
            "sources.x=500,75")
        .succeeded();
    Path resolved = bench.folder().resolve("a/run.properties");
    Bench.execute("run", resolved.toString(), "output=" + bench.folder().resolve("b")).succeeded();
    assertThat(bench.history("b")).hasSize(8).isEqualTo(bench.history("a"));
    assertThat(Bench.execute("run", resolved.toString(), "--resume").code()).isZero();
    assertThat(Files.readAllLines(resolved))
        .contains("model.min = 2000.0", "stage.1.normalizer.factor = 1.5");
  }

  @Test
  void noiseIsUniformSeededAndAsStrongAsAsked() throws IOException {
    bench.fwi("simulate", "clean").succeeded();
    bench.fwi("simulate", "a", "data.noise.snr=-3.5", "seed=1").succeeded();
    bench.fwi("simulate", "b", "data.noise.snr=-3.5", "seed=1", "threads=1").succeeded();
    bench.fwi("simulate", "c", "data.noise.snr=-3.5", "seed=2").succeeded();
    double[] clean = bench.array("clean/data.npy");
    double[] noisy = bench.array("a/data.npy");
    assertThat(noisy).isEqualTo(bench.array("b/data.npy")).isNotEqualTo(bench.array("c/data.npy"));
    double[] noise =
        IntStream.range(0, clean.length).mapToDouble(k -> noisy[k] - clean[k]).toArray();
    assertThat(10 * Math.log10(power(clean) / power(noise))).isCloseTo(-3.5, within(1e-4));
    assertThat(Arrays.stream(noise).max().orElseThrow() / Math.sqrt(power(noise)))
        .isCloseTo(Math.sqrt(3), within(0.05));
  }

  @Test
  void aDryRunWritesNothing() throws IOException {
    String out = bench.fwi("run", "out", "--dry-run").succeeded().out();
    assertThat(out)
        .contains("41 x 41", "step", "points per wavelength", "memory", "estimated time");
    assertThat(bench.folder().resolve("out")).doesNotExist();
  }

  private static double power(double[] signal) {
    return Arrays.stream(signal).map(x -> x * x).average().orElseThrow();
  }
}
