package fwi.cli;

import static fwi.cli.Fixtures.fwi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.runner.Inversion;
import fwi.runner.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the strategy auto on a small earth, from a start that is far too slow. */
class AutoTest {
  @TempDir static Path folder;

  private static List<Gather> data;
  private static Result result;

  private static Model earth(double scale, double rise, double bed) {
    Grid grid = Grid.of(16, 49, 100 * scale, 100 * scale);
    double[] velocity = new double[grid.size()];
    Arrays.setAll(
        velocity,
        i -> {
          int row = i / grid.nx();
          boolean inBed = Math.abs(row - 6 - (i % grid.nx()) / 24.0) < 1.5;
          return 1800 + rise * row + (inBed ? bed : 0);
        });
    return Model.of(grid, velocity);
  }

  /** Returns the survey, with all lengths and times multiplied by a scale. */
  private static Inversion survey(double scale) {
    return Inversion.create()
        .initialModel(earth(scale, 30, 0))
        .set("model.min", 1500)
        .set("model.max", 4000)
        .set("sources.x", 200 * scale + ".." + 4600 * scale)
        .set("sources.count", 4)
        .set("sources.z", 100 * scale)
        .set("receivers.x", "0.." + 4800 * scale)
        .set("receivers.count", 33)
        .set("receivers.z", 100 * scale)
        .set("wavelet.frequency", 3 / scale)
        .set("wavelet.highpass", 2 / scale)
        .set("wavelet.lowpass", 3.5 / scale)
        .set("record.length", 4 * scale)
        .set("record.interval", 0.064 * scale)
        .set("propagator.pml", 8)
        .set("threads", 1)
        .set("report", false)
        .set("iterations", 60);
  }

  private static Inversion auto(double scale) {
    return survey(scale).set("strategy", "auto");
  }

  @BeforeAll
  static void invert() {
    try (Inversion run = auto(1).trueModel(earth(1, 100, 300))) {
      data = run.simulate(earth(1, 100, 300));
      result = run.observed(data).set("output", folder.resolve("auto")).run();
    }
  }

  @Test
  void itRecoversWhatLeastSquaresCannotAndOnlyTheFailureIsFlagged() throws IOException {
    assertThat(result.last().modelError().orElseThrow()).isLessThan(0.2);
    assertThat(Files.readString(folder.resolve("auto/summary.json")))
        .contains("\"cycle_skipped\" : false");
    try (Inversion plain = survey(1).trueModel(earth(1, 100, 300)).set("iterations", 15)) {
      Result stuck = plain.set("output", folder.resolve("plain")).run();
      assertThat(stuck.last().modelError().orElseThrow()).isGreaterThan(0.7);
      assertThat(stuck.warnings()).anyMatch(warning -> warning.contains("cycle-skipped"));
    }
    assertThat(Files.readString(folder.resolve("plain/summary.json")))
        .contains("\"cycle_skipped\" : true");
  }

  @Test
  void itResumesToTheSameBitsWithoutTheTrueModel() {
    Path output = folder.resolve("blind");
    try (Inversion first = auto(1).observed(data).set("output", output)) {
      first.onIteration(
          it -> {
            if (it.number() == 14) {
              throw new IllegalStateException("cut off");
            }
          });
      assertThatThrownBy(first::run).hasMessageContaining("cut off");
    }
    try (Inversion second = auto(1).observed(data).set("output", output).resume()) {
      assertThat(second.run().model().velocity()).isEqualTo(result.model().velocity());
    }
  }

  @Test
  void itHoldsNoLengthOrTime() {
    try (Inversion small = auto(0.001).trueModel(earth(0.001, 100, 300))) {
      assertThat(small.run().last().modelError().orElseThrow())
          .isCloseTo(result.last().modelError().orElseThrow(), within(0.02));
    }
  }

  @Test
  void itsPlainStagesRepeatARunThroughABody() throws IOException {
    Path settings = Fixtures.experiment(Files.createDirectory(folder.resolve("body")));
    Path first = settings.resolveSibling("out");
    Path again = settings.resolveSibling("again");
    assertThat(fwi("run", settings, "strategy=auto", "iterations=60", "report=false").code())
        .isZero();
    assertThat(fwi("run", first.resolve("stages.properties"), "output=" + again).code()).isZero();
    assertThat(again.resolve("model.npy")).hasSameBinaryContentAs(first.resolve("model.npy"));
  }
}
