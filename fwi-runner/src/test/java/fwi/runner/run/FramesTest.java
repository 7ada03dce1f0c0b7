package fwi.runner.run;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.report.plot.Field;
import fwi.runner.output.OutputFolder;
import fwi.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FramesTest {
  @Test
  void framesThinOutAndAResumedRunReadsThoseUpToItsCheckpoint(@TempDir Path folder) {
    Grid grid = Grid.of(8, 12, 10, 10);
    try (var output =
        OutputFolder.lock(Settings.empty().withArguments(List.of("output=" + folder)))) {
      NavigableMap<Integer, Field> frames = new TreeMap<>();
      for (int i = 0; i <= 60; i++) {
        Frames.add(frames, i, Model.constant(grid, 2000 + i), output);
      }
      NavigableMap<Integer, Field> read = Frames.read(folder, grid, 51);
      assertThat(read).containsKeys(0, 2, 50).doesNotContainKeys(1, 49, 52).hasSize(26);
      assertThat(read.get(50).values()).containsOnly(2050);
      assertThat(Frames.read(folder, Grid.of(8, 13, 10, 10), 51)).isEmpty();
    }
  }
}
