package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.runner.Inversion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems of other scales, and of sizes that cannot work. */
class ScaleTest {
  @ParameterizedTest
  @CsvSource({"l2, tv", "w2-trace, tikhonov"})
  void seismicsUltrasoundAndRadarTakeOneCourse(String misfit, String regularization) {
    double[] seismic = errors(10, 2000, misfit, regularization);
    assertThat(seismic[seismic.length - 1]).isLessThan(0.8);
    assertThat(errors(2e-4, 1500, misfit, regularization)).containsExactly(seismic, within(0.003));
    assertThat(errors(0.02, 1e8, misfit, regularization)).containsExactly(seismic, within(0.003));
  }

  @ParameterizedTest
  @CsvSource({
    "'model.true=3100 model.size=30000,30000', 30000 x 30000 nodes, model.spacing",
    "sources.x=0..2000 sources.count=1000000 receivers.count=1000000, 1.00e+12 traces, sources.count",
    "receivers.count=1000000 record.interval=2e-6, 1000000 traces, record.interval"
  })
  void whatCannotFitIsRefusedWithItsNeedAndTheRemedy(
      String change, String size, String remedy, @TempDir Path folder) throws IOException {
    Bench.Printed refusal = new Bench(folder).fwi("run", "out", change.split(" "));
    assertThat(refusal.code()).as(refusal.err()).isEqualTo(2);
    assertThat(refusal.err()).contains(size, "GiB", remedy);
  }

  /** Lengths are multiples of the spacing, and times of what a wave takes to cross it. */
  private static double[] errors(
      double spacing, double velocity, String misfit, String regularization) {
    double tick = spacing / velocity;
    Grid grid = Grid.of(25, 25, spacing, spacing);
    double[] truth = new double[grid.size()];
    Arrays.setAll(
        truth, i -> velocity * (Math.hypot(Math.floorDiv(i, 25) - 12, i % 25 - 12) < 7 ? 1.08 : 1));
    List<Double> errors = new ArrayList<>();
    Inversion.create()
        .trueModel(Model.of(grid, truth))
        .initialModel(Model.constant(grid, velocity))
        .set("model.min", 0.8 * velocity)
        .set("model.max", 1.3 * velocity)
        .set("sources.x", 3 * spacing + ".." + 21 * spacing)
        .set("sources.count", 3)
        .set("sources.z", spacing)
        .set("receivers.x", "0.." + 24 * spacing)
        .set("receivers.count", 13)
        .set("receivers.z", 23 * spacing)
        .set("wavelet.frequency", 1 / (12 * tick))
        .set("record.length", 70 * tick)
        .set("record.interval", tick)
        .set("data.offset.max", 15 * spacing)
        .set("data.mute.before", 37 * tick)
        .set("misfit", misfit)
        .set("regularization", regularization)
        .set("regularization.decrease", 0.001)
        .set("iterations", 4)
        .onIteration(it -> errors.add(it.modelError().orElseThrow()))
        .run();
    return errors.stream().mapToDouble(error -> error).toArray();
  }
}
