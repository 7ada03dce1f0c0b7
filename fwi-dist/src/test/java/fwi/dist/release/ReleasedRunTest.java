package fwi.dist.release;

import static fwi.dist.release.Release.FROZEN;
import static fwi.dist.release.Release.fwi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run that the release left unfinished ends as the release's unbroken run did. */
class ReleasedRunTest {
  /** The scalar and the vector kernels differ by up to 0.01% on this run. */
  private static final double ROUNDING_PERCENT = 0.1;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"unfinished.properties", "unfinished/run.properties"})
  void itResumesWithItsHistoryWhole(String settings) throws IOException {
    try (Stream<Path> files = Files.walk(FROZEN)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(FROZEN.relativize(file)));
      }
    }
    Path run = folder.resolve("unfinished");
    fwi("run", folder.resolve(settings), "--resume", "output=" + run);

    List<String> history = Files.readAllLines(run.resolve("history.csv"));
    List<String> before = Release.lines("unfinished/history.csv");
    List<String> unbroken = Release.lines("unbroken-history.csv");
    assertThat(history).hasSameSizeAs(unbroken);
    for (int row = 0; row < before.size(); row++) {
      assertThat(history.get(row) + ",").startsWith(before.get(row) + ",");
    }
    for (int row = before.size(); row < history.size(); row++) {
      String[] now = history.get(row).split(",", -1);
      String[] then = unbroken.get(row).split(",", -1);
      assertThat(now).as("stage, iteration, evaluations").startsWith(then[0], then[1], then[2]);
      for (int column = 3; column <= 5; column++) {
        assertThat(Double.parseDouble(now[column]))
            .as("column %d of %s", column + 1, history.get(row))
            .isCloseTo(Double.parseDouble(then[column]), withinPercentage(ROUNDING_PERCENT));
      }
    }
    assertThat(run.resolve("summary.json")).content().contains("\"complete\"");
  }
}
