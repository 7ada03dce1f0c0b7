package fwi.settings.input;

import static fwi.api.Parameter.DENSITY;
import static fwi.api.Parameter.VP;
import static fwi.api.Parameter.VS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import fwi.engine.Notices;
import fwi.settings.Setting;
import fwi.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models with an S velocity, a density, a surface or a third axis. */
class ModelsTest {
  /** Six rows, of which two are water. */
  private static final String SEA =
      "model.size=6, 3|model.spacing=10|model.true=10:1500, 10:1600, 50:2400";

  @TempDir Path folder;

  /** Returns the settings that bars separate. A later one wins, and paths start from the folder. */
  static Settings settings(Path folder, String... texts) {
    Settings settings = Settings.empty();
    for (String pair : String.join("|", texts).split("\\|", -1)) {
      String[] halves = pair.split("=", 2);
      settings =
          settings.with(
              new Setting(halves[0].strip(), halves[1].strip(), "test", folder.toString(), false));
    }
    return settings;
  }

  private Models load(String... texts) {
    Settings settings = settings(folder, texts);
    Models models = Models.load(settings, Supplied.NOTHING, true, new Notices());
    Media.requireToStart(Media.of(settings, models), models, settings, new Notices());
    return models;
  }

  private static double[] column(Model model, Parameter parameter, int column) {
    Grid grid = model.grid();
    return IntStream.range(0, grid.nz())
        .mapToDouble(row -> model.get(parameter)[grid.node(row, 0, column)])
        .toArray();
  }

  private void save(String name, double value, int... shape) throws IOException {
    double[] values = new double[(int) NdArray.count(shape)];
    Arrays.fill(values, value);
    Npy.writeDoubles(folder.resolve(name), new NdArray(shape, values));
  }

  @Test
  void rulesFollowEachModelsOwnVpAndSpareTheWater() {
    Models models =
        load(SEA, "model.initial=10:1500, 10:2401|model.true.vs=vp / 2|model.true.density=Gardner");
    assertThat(column(models.truth().orElseThrow(), VS, 1))
        .containsExactly(0, 0, 900, 1000, 1100, 1200);
    assertThat(column(models.initial(), VS, 1))
        .containsExactly(0, 0, 1200.5, 1200.5, 1200.5, 1200.5);
    assertThat(column(models.initial(), DENSITY, 1))
        .containsExactly(1000, 1000, 2170, 2170, 2170, 2170);
  }

  @Test
  void aGeneratedEarthHasItsOwnVsButTheStartDoesNotSeeIt() {
    Models models =
        load("model.true=camembert|model.spacing=500|model.initial=2000|model.true.vs=camembert");
    assertThat(column(models.truth().orElseThrow(), VS, 2))
        .containsExactly(new double[] {1732, 2078, 2078, 2078, 1732}, within(0.5));
    assertThat(models.initial().get(VS)).containsOnly(new double[] {1154.7}, within(0.1));
  }

  @Test
  void aRunCountsItsOptimizerAndItsWavefields() {
    Grid grid = Grid.of(100, 100, 100, 10, 10, 10);
    Medium medium = Medium.of(1500, 3000);
    long most = Runtime.getRuntime().maxMemory() - 200_000_000;
    MemoryNeed.ofRun(grid, medium, 7, most);
    assertThatThrownBy(() -> MemoryNeed.ofRun(grid, medium, 9, most))
        .hasMessageContainingAll("optimizer.memory", "propagator.memory", "-Xmx");
  }

  @Test
  void soilAsFastAsWaterIsNoWater() {
    Model land = load(SEA, "model.true=0:1100, 50:1600|model.true.density=gardner").initial();
    assertThat(Bounds.of(land, DENSITY).min()).isGreaterThan(1700);
  }

  @Test
  void smoothingKeepsTheSeaBedSharp() {
    Models models =
        load(
            SEA,
            "model.true.vs=10:0, 10:1 km/s|model.true.density=2.2 g/cm3|model.initial=smoothed 20|model.fixed.depth=water");
    assertThat(column(models.initial(), VS, 0)).containsExactly(0, 0, 1000, 1000, 1000, 1000);
    assertThat(column(models.initial(), VP, 0)).startsWith(1500, 1500).isSorted();
    assertThat(column(models.initial(), VP, 0)[2]).isBetween(1900.0, 2100.0);
    assertThat(models.initial().get(DENSITY)).containsOnly(2200);
    assertThat(models.frozen().stream()).containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  void boundsLeaveOutTheFluid() {
    Settings settings =
        settings(folder, SEA, "model.true.vs=vp/2|invert=VS, vp|model.vs.min=0|model.vs.max=1300");
    Medium medium =
        Media.of(settings, Models.load(settings, Supplied.NOTHING, true, new Notices()));
    assertThat(medium.inverted()).containsExactly(VP, VS);
    assertThat(Bounds.of(medium, VS)).isEqualTo(new Bounds(625, 1300));
  }

  @Test
  void aFinerGridHasNoSlowSolidAtTheSeaBed() {
    Settings settings = settings(folder, SEA, "model.true.vs=10:0, 10:1000|data.refinement=4");
    Model truth = Models.load(settings, Supplied.NOTHING, false, new Notices()).initial();
    double[] vs = column(Refinement.truth(truth, settings), VS, 3);
    assertThat(Arrays.copyOf(vs, 7)).containsOnly(0);
    assertThat(Arrays.copyOfRange(vs, 7, 21)).containsOnly(1000);
  }

  @Test
  void filesInOtherUnitsAreConvertedOrRefused() throws IOException {
    save("vs.npy", 1.1, 6, 3);
    save("rho.npy", 2.5, 6, 3);
    String files = "model.true.vs=vs.npy|model.true.density=rho.npy";
    assertThatThrownBy(() -> load(SEA, files)).hasMessageContainingAll("rho.npy", "g/cm3", "2500");
    Model model = load(SEA, files, "model.file.density-units=g/cm3").initial();
    assertThat(model.get(VS)).containsOnly(1100);
    assertThat(model.get(DENSITY)).containsOnly(2500);
    save("vs.npy", 900, 3, 6);
    assertThatThrownBy(() -> load(SEA, files, "model.size=6, 3"))
        .hasMessageContaining("Give all models one shape");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          model.true.vs=20:900, 30:1800; row 3, column 0 (x = 0, z = 30), vs is 1800 m/s and vp 2000
          model.true.vs=900|model.initial=1000; vs is 900 m/s and vp 1000
          model.true.vs=0.9; as if in km/s
          model.initial.vs=trend; needs a model.true by name
          model.true.vs=-5; or 0 in a fluid
          model.true.vs=marmousi2; only the P velocity
          model.true.density=0:1, 50:2.4; as if in g/cm3
          model.true.density=gardener; gardner
          model.true.density=2000|model.density.min=1; as if in g/cm3
          invert=vp, rho; expected one or more of vp, vs, density
          invert=vs; the models have no vs
          invert=vs|model.true.vs=0; no solid
          invert=vs|model.initial.vs=900; Set model.true.vs
          model.initial=2000|model.true.vs=0:800, 50:900; Set model.initial.vs
          model.true=none|model.initial=2000|model.true.vs=900; there is no model.true
          invert=vs|model.true.vs=vp/2|model.initial.vs=900; 6 nodes are a fluid in one model
          invert=vs|model.true.vs=900|model.vs.max=800; the starting model has 900.0 m/s
          model.topography=0:5, 20:-5; z points down
          model.topography=0:5, 10:6, 10:7; Give each x once
          model.topography=0:5|model.size=6, 3, 3; topography is for 2D
          model.spacing=10, 10, 10; the model is 2D
          model.size=6, 3, 3|model.origin=0, 5; three as 'z, y, x'
          model.size=1000, 1000, 1000|model.true.density=2000|invert=vp, density; needs at least 134.1 GiB
          """)
  void faultsAreNamed(String texts, String words) {
    assertThatThrownBy(() -> load(SEA, texts))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void whatTheAirHoldsDoesNotMatter() throws IOException {
    Npy.writeDoubles(
        folder.resolve("vp.npy"),
        new NdArray(new int[] {3, 2}, new double[] {500, Double.NaN, 600, 0, 700, 800}));
    Files.writeString(folder.resolve("ground.csv"), "station,elevation (m),x\n7,-15,10\n8,0,0\n");
    Models models =
        load("model.true=vp.npy|model.initial=700|model.spacing=10|model.topography=ground.csv");
    assertThat(models.topography().orElseThrow().points())
        .containsExactly(Position.ofXz(0, 0), Position.ofXz(10, 15));
    assertThat(column(models.truth().orElseThrow(), VP, 1)).containsOnly(800);
    assertThat(models.frozen().stream()).containsExactly(1, 3);
    assertThat(models.error(VP, new double[] {500, 1, 600, 1, 700, 700}))
        .isCloseTo(1 / 6.0, within(1e-12));
  }

  @Test
  void aProgramsModelBringsItsParametersAlong() {
    Grid grid = Grid.of(2, 2, 10, 10);
    Model given = Model.constant(grid, 2000).with(VS, Model.constant(grid, 900).velocity());
    var supplied =
        new Supplied(Map.of("model.true", given), Optional.empty(), List.of(), List.of());
    String keys = "model.spacing=10|model.true=" + Supplied.IN_MEMORY;
    assertThat(
            Models.load(settings(folder, keys), supplied, false, new Notices()).initial().get(VS))
        .containsOnly(900);
    Settings later = settings(folder, keys, "model.true.vs=800");
    assertThat(Models.load(later, supplied, false, new Notices()).initial().get(VS))
        .containsOnly(800);
  }

  @Test
  void aStagesStartKeepsTheRunsFluid() throws IOException {
    save("vs.npy", 950, 6, 3);
    Settings settings = settings(folder, SEA, "model.true.vs=vp/2|invert=vs|model.start.vs=vs.npy");
    Models models = Models.load(settings, Supplied.NOTHING, true, new Notices());
    Model start = models.start(settings, Media.of(settings, models)).orElseThrow();
    assertThat(column(start, VS, 2)).containsExactly(0, 0, 950, 950, 950, 950);
  }

  @ParameterizedTest
  @CsvSource({"model.spacing=none, 51", "model.spacing=80, 26"})
  void theBallHasItsVolumeOnAnyGrid(String spacing, int side) {
    Model ball = load("model.true=ball", spacing).initial();
    assertThat(ball.grid().shape()).containsExactly(side, side, side);
    double volume =
        Arrays.stream(ball.velocity()).filter(v -> v == 3600).count()
            * Math.pow(ball.grid().dx(), 3);
    assertThat(volume).isCloseTo(4 * Math.PI / 3 * 600 * 600 * 600, withinPercentage(3));
  }

  @Test
  void aCubeTakesThreeNumbersAndIsSmoothedFrozenAndRefinedAlongEach() throws IOException {
    double[] alongY =
        IntStream.range(0, 24).mapToDouble(node -> 2000 + 100 * (node / 4 % 3)).toArray();
    Npy.writeDoubles(folder.resolve("vp.npy"), new NdArray(new int[] {2, 3, 4}, alongY));
    String cube =
        "model.true=vp.npy|model.spacing=5, 10, 20|model.origin=1, 2, 3|model.fixed.depth=1";
    Models models = load(cube, "model.initial=smoothed 0, 10, 0");
    assertThat(models.grid())
        .isEqualTo(Grid.of(2, 3, 4, 5, 10, 20).withOrigin(Position.ofXyz(3, 2, 1)));
    assertThat(models.frozen().cardinality()).isEqualTo(12);
    assertThat(models.initial().velocity()[0]).isEqualTo(2000);
    assertThat(models.initial().velocity()[12]).isBetween(2020.0, 2050.0);
    assertThat(load(cube, "model.initial=smoothed 50, 0, 50").initial().velocity())
        .isEqualTo(alongY);
    Model fine =
        Refinement.truth(models.truth().orElseThrow(), settings(folder, cube, "data.refinement=2"));
    assertThat(fine.grid().shape()).containsExactly(3, 5, 7);
    assertThat(fine.velocity()[fine.grid().node(1, 3, 5)]).isEqualTo(2150);
  }

  @Test
  void aNamedSectionIsRepeatedAlongY() {
    Model section = load("model.true=faults|model.spacing=100|model.size=8").initial();
    Model cube = load("model.true=faults|model.spacing=100|model.size=8|sources.y=0").initial();
    assertThat(cube.grid().shape()).containsExactly(8, 8, 8);
    assertThat(cube.velocity()[cube.grid().node(6, 5, 3)]).isEqualTo(section.velocity()[6 * 8 + 3]);
  }
}
