package fwi.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublishedTest {
  @TempDir Path folder;

  @Test
  void marmousi2IsThePublishersFile() {
    Path data = Path.of(System.getProperty("fwi.data", "../shared/data"));
    assumeTrue(Files.isDirectory(data), "There are no public data in " + data);
    ModelCache cache = offline();
    cache.add(Published.MARMOUSI2.download(), data.resolve("segy/vp_marmousi-ii.segy.gz"));
    Earth earth = Published.MARMOUSI2.earth(cache);
    double[] expected = Npy.read(data.resolve("models/marmousi2_10m.npy")).values();
    assertThat(Arrays.mismatch(earth.truth(earth.grid(10, 10)).velocity(), expected)).isEqualTo(-1);
  }

  @Test
  void marmousiHasTheUsualGridAndStart() {
    Earth earth = Published.MARMOUSI.earth(offline());
    Earth scaled = Published.named("Marmousi-scaled").orElseThrow().earth(offline());
    assertThat(earth.grid(30, 30)).isEqualTo(Grid.of(107, 307, 30, 30));
    assertThat(scaled.grid(10, 10)).isEqualTo(Grid.of(107, 307, 10, 10));
    double[] start = earth.start(Grid.of(107, 1, 30, 30)).velocity();
    assertThat(new double[] {start[6], start[7], start[106]})
        .containsExactly(new double[] {1500, 1600, 3900}, within(4.0));
  }

  @Test
  void anArchiveIsInterpolatedUnderItsAddedWater() throws IOException {
    Path array = folder.resolve("a.npy");
    Npy.writeFloats(array, new NdArray(new int[] {2, 2}, new double[] {1500, 1500, 2000, 3000}));
    Path archive = folder.resolve("a.npz");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      zip.putNextEntry(new ZipEntry("a.npy"));
      Files.copy(array, zip);
    }
    Earth earth =
        new PublishedEarth(
            () -> archive,
            new PublishedEarth.Lengths(2, 2, 8, 4, 5, 8),
            new PublishedEarth.Velocities(1400, 3000, 1600, 2500));
    assertThat(earth.truth(earth.grid(4, 4)).velocity())
        .containsExactly(1500, 1500, 1500, 1500, 1500, 1500, 1750, 2000, 2250, 2000, 2500, 3000);
  }

  @Test
  void interpolationKeepsAPlane() {
    Model coarse = Model.of(Grid.of(2, 3, 10, 20), new double[] {0, 2, 4, 10, 12, 14});
    assertThat(Linear.onto(coarse, Grid.of(3, 5, 5, 10)).velocity())
        .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
  }

  private ModelCache offline() {
    return new ModelCache(folder, Optional.of("none"), part -> {});
  }
}
