package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Gradient;
import fwi.api.Model;
import fwi.api.Optimizer;
import fwi.api.Step;
import fwi.runner.Inversion;
import fwi.runner.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Coarse grids, batches of shots, and other unknowns than the velocity. */
class EconomyTest {
  private Bench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @Test
  void aCoarseStagesGradientIsItsOwnDerivativeAndCloseToTheFineOne() throws IOException {
    try (Inversion coarse = lowBand();
        Inversion fine = lowBand().set("grid.coarsening", false)) {
      Model start = coarse.space().initial();
      assertThat(coarse.gradient(start).value())
          .isCloseTo(fine.gradient(start).value(), withinPercentage(1e-6));

      double[] change = new Random(5).doubles(start.velocity().length, 0, 100).toArray();
      Gradient there = coarse.gradient(moved(start, change, 1));
      Gradient exact = fine.gradient(moved(start, change, 1));
      assertThat(there.value())
          .isNotEqualTo(exact.value())
          .isCloseTo(exact.value(), withinPercentage(1));
      assertThat(
              dot(there.byVelocity(), exact.byVelocity())
                  / Math.sqrt(
                      dot(there.byVelocity(), there.byVelocity())
                          * dot(exact.byVelocity(), exact.byVelocity())))
          .isGreaterThan(0.99);
      double slope =
          (coarse.gradient(moved(start, change, 1.1)).value()
                  - coarse.gradient(moved(start, change, 0.9)).value())
              / 0.2;
      assertThat(dot(there.byVelocity(), change)).isCloseTo(slope, withinPercentage(0.3));
    }
  }

  @ParameterizedTest
  @CsvSource({"lbfgs, 4, velocity", "lbfgs, 1, log", "adam, 3, slowness"})
  void batchesDescendAndRepeatAcrossThreadsAndResumes(String optimizer, int batch, String unknowns)
      throws IOException {
    Inversion inversion =
        bench
            .inversion()
            .set("sources.x", "100..1900")
            .set("sources.count", 9)
            .set("shots.batch", batch)
            .set("optimizer", optimizer)
            .set("parameterization", unknowns)
            .set("precondition.smoothing", 100)
            .set("iterations", 7)
            .resume();
    Result whole = inversion.set("threads", 1).set("output", bench.folder().resolve("whole")).run();
    assertThat(whole.last().modelError().orElseThrow()).isLessThan(0.85);
    assertThat(bench.summary("whole").get("shot_gradients").asInt())
        .isLessThanOrEqualTo(Math.max(2, batch) * whole.last().evaluations());
    inversion
        .set("threads", 2)
        .set("output", bench.folder().resolve("broken"))
        .set("iterations", 3)
        .run();
    assertThat(inversion.set("iterations", 7).run().model().velocity())
        .isEqualTo(whole.model().velocity());
    assertThat(bench.history("broken")).isEqualTo(bench.history("whole"));
    assertThat(bench.summary("broken").get("shot_gradients"))
        .isEqualTo(bench.summary("whole").get("shot_gradients"));
    assertThatThrownBy(inversion.set("seed", 1)::run).hasMessageContaining("seed");
  }

  /** The first step is along the gradient by the unknown, whose slope by v is a power of v. */
  @ParameterizedTest
  @CsvSource({"log, 2", "slowness, 4", "slowness-squared, 6"})
  void anotherUnknownScalesTheFirstStepByAPowerOfTheVelocity(String unknowns, int power)
      throws IOException {
    List<double[]> trials = new ArrayList<>();
    Optimizer probe =
        Bench.optimizer(
            "probe",
            (problem, current) -> {
              double size = Arrays.stream(current.gradient()).map(Math::abs).max().orElseThrow();
              double[] point = current.point().clone();
              Arrays.setAll(point, i -> point[i] - 0.01 * current.gradient()[i] / size);
              return Step.to(problem.evaluate(point));
            });
    try (Inversion inversion =
        bench
            .inversion()
            .set("model.initial", "0:2500, 2000:4000")
            .provide(probe)
            .set("optimizer", "probe")
            .set("parameterization", unknowns)
            .set("iterations", 1)) {
      double[] gradient = inversion.gradient(inversion.space().initial()).byVelocity();
      inversion.onIteration(it -> trials.add(it.model().velocity())).run();
      IntToDoubleFunction ratio =
          i ->
              (trials.get(0)[i] - trials.get(1)[i])
                  / gradient[i]
                  / Math.pow(trials.get(0)[i], power);
      assertThat(ratio.applyAsDouble(5 * 41 + 20))
          .isPositive()
          .isCloseTo(ratio.applyAsDouble(35 * 41 + 20), withinPercentage(0.01));
    }
  }

  private Inversion lowBand() throws IOException {
    return bench
        .inversion()
        .set("misfit", "l2")
        .set("data.lowpass", 2.5)
        .set("data.highpass", 1)
        .set("model.min", 2800);
  }

  private static Model moved(Model model, double[] change, double length) {
    return model.withVelocity(
        IntStream.range(0, change.length)
            .mapToDouble(i -> model.velocity()[i] + length * change[i])
            .toArray());
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
