package fwi.runner.run;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.report.View;
import fwi.report.plot.Field;
import fwi.runner.output.OutputFolder;
import fwi.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FramesTest {
  @Test
  void framesThinOutAndAResumedRunReadsThoseUpToItsCheckpoint(@TempDir Path folder) {
    Grid grid = Grid.of(8, 3, 12, 10, 10, 10);
    Medium medium = Medium.of(1500, 4500);
    List<View> views = View.of(grid, medium, medium.inverted());
    try (var output =
        OutputFolder.lock(Settings.empty().withArguments(List.of("output=" + folder)))) {
      NavigableMap<Integer, Map<View, Field>> frames = new TreeMap<>();
      for (int i = 0; i <= 60; i++) {
        Frames.add(frames, i, views, Model.constant(grid, 2000 + i), output);
      }
      NavigableMap<Integer, Map<View, Field>> read = Frames.read(folder, views, 51);
      assertThat(read).containsKeys(0, 2, 50).doesNotContainKeys(1, 49, 52).hasSize(26);
      assertThat(read.get(50).keySet()).containsExactlyElementsOf(views);
      assertThat(read.get(50).get(views.get(1)).values()).hasSize(8 * 3).containsOnly(2050);
      assertThat(folder.resolve("frames").toFile().list()).hasSize(3 * 31);
      assertThat(
              Frames.read(
                  folder, View.of(Grid.of(8, 4, 12, 10, 10, 10), medium, medium.inverted()), 51))
          .isEmpty();
    }
  }
}
