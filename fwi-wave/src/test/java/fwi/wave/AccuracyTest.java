package fwi.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.stepping.Padding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccuracyTest {
  private static final Wavelet RICKER = Wavelet.ricker(10, 0.15);
  private static final Grid LARGE = Grid.of(101, 201, 10, 10);
  private static final Sampling LONG = Sampling.of(751, 0.002);
  private static final Shot ACROSS = Cases.line(Position.ofXz(505, 55), 55, 50, 39, 955);
  private static final double[] EXACT_ACROSS = Cases.exact(ACROSS, 2000, 10, LONG);

  @ParameterizedTest
  @CsvSource({"2000, 2600, ''", "300, 8000, ''", "2000, 2600, dt=0.001"})
  void matchesTheExactSolutionAcrossALargeModel(double least, double most, String options) {
    assertMatches(EXACT_ACROSS, Model.constant(LARGE, 2000), least, most, options);
  }

  /** A smooth model has no exact solution, so this gather comes from Devito at order 16. */
  @ParameterizedTest
  @CsvSource({"2000, 2600, ''", "1000, 5500, ''", "2000, 2600, dt=0.001"})
  void matchesTheReferenceGather(double least, double most, String options) throws IOException {
    assertMatches(
        reference("r1_gather"), Model.of(LARGE, reference("r1_vp")), least, most, options);
  }

  private static void assertMatches(
      double[] expected, Model model, double least, double most, String options) {
    Setup setup = Setup.of(LARGE, least, most, RICKER, LONG);
    assertThat(Cases.error(Cases.flat(Cases.simulate(setup, options, model, ACROSS)), expected))
        .isLessThan(0.002);
  }

  /** The records end in the midst of an arrival. */
  @ParameterizedTest
  @CsvSource({
    "0.0007, 700, '', 0.003",
    "0.013, 38, '', 0.003",
    "0.11, 5, '', 0.003",
    "0.004, 120, dt=0.00037, 0.003",
    "0.004, 120, order=2, 0.15",
    "0.004, 120, order=4, 0.005",
    "0.004, 120, order=6, 0.003",
    "0.004, 120, order=12, 0.003"
  })
  void matchesTheExactSolution(double interval, int count, String options, double tolerance) {
    Sampling record = Sampling.of(count, interval);
    Setup setup = Setup.of(Cases.GRID, 2000, 2000, RICKER, record);
    Shot shot = Cases.line(Position.ofXz(-71, 33), 3, 141, 7, 371);
    Gather gather = Cases.simulate(setup, options, Model.constant(Cases.GRID, 2000), shot);
    assertThat(Cases.error(Cases.flat(gather), Cases.exact(shot, 2000, 10, record)))
        .isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({"4, 7, ''", "10, 20, ''", "26, 333, ''", "13, 3, order=12"})
  void freeSurfaceMatchesTheImageSource(double source, double receivers, String options) {
    Sampling record = Sampling.of(150, 0.005);
    Setup setup = Setup.of(Cases.GRID, 2000, 2500, RICKER, record);
    Shot shot = Cases.line(Position.ofXz(-71, 20 + source), 103, 101, 7, 20 + receivers);
    Shot image = Shot.of(Position.ofXz(-71, 20 - source), shot.receivers());
    double[] expected =
        Cases.plus(Cases.exact(shot, 2000, 10, record), -1, Cases.exact(image, 2000, 10, record));
    Gather gather =
        Cases.simulate(
            setup, "free-surface=true " + options, Model.constant(Cases.GRID, 2000), shot);
    assertThat(Cases.error(Cases.flat(gather), expected)).isLessThan(0.01);
  }

  /** Each trace's worst sample counts against that trace's own direct wave. */
  @ParameterizedTest
  @CsvSource({
    "30, 400, 10, 2000, 2000, 10",
    "300, 26, 10, 4000, 4000, 5",
    "30, 200, 10, 1500, 5500, 5",
    "1, 1000, 10, 2000, 2000, 8"
  })
  void echoesAlongAnEdgeAreFaint(
      int nz, int nx, double h, double velocity, double most, double frequency) {
    Grid grid = Grid.of(nz, nx, h, h);
    double length = Math.max(nz, nx) * h / velocity + 5 / frequency;
    Sampling record = Sampling.of((int) (10 * frequency * length), 0.1 / frequency);
    Setup setup =
        Setup.of(grid, velocity, most, Wavelet.ricker(frequency, 1.5 / frequency), record);
    Position corner = Position.ofXz(grid.x(nx - 1), grid.z(nz - 1));
    List<Position> others =
        List.of(
            corner,
            Position.ofXz(corner.x(), 0),
            nz > nx ? Position.ofXz(0, corner.z()) : Position.ofXz(grid.x(nx / 2), 0));
    Position source = Position.ofXz(0, 0);
    Gather gather =
        Cases.simulate(setup, "", Model.constant(grid, velocity), Shot.of(source, others));
    for (int r = 0; r < others.size(); r++) {
      double[] direct =
          Cases.exact(Shot.of(source, others.subList(r, r + 1)), velocity, frequency, record);
      assertThat(peak(Cases.plus(gather.trace(r), -1, direct)) / peak(direct)).isLessThan(0.005);
    }
  }

  /** The layer is thinned where the shots keep away, and the echoes must stay as faint. */
  @ParameterizedTest
  @CsvSource({"1500, 5500, 4", "4000, 4000, 4", "4000, 4000, 55", "2000, 2000, 15"})
  void aTrimmedLayerEchoesNoMore(double velocity, double most, int row) {
    Grid grid = Grid.of(60, 250, 10, 10);
    double frequency = most / 360;
    Sampling record = Sampling.of((int) (25_000 * frequency / velocity) + 50, 0.1 / frequency);
    Shot shot = Cases.line(Position.ofXz(0, grid.z(row)), 415, 415, 6, grid.z(row));
    Setup setup =
        Setup.of(grid, velocity, most, Wavelet.ricker(frequency, 1.5 / frequency), record)
            .withShots(List.of(shot));
    Padding padding = Padding.trimmed(setup);
    assertThat(row < 30 ? padding.bottom() : padding.top()).isEqualTo(8);
    Gather gather = Cases.simulate(setup, "", Model.constant(grid, velocity), shot);
    Gather padded = Cases.simulate(setup, "pml=40", Model.constant(grid, velocity), shot);
    for (int r = 0; r < gather.traceCount(); r++) {
      double[] direct = padded.trace(r);
      assertThat(peak(Cases.plus(gather.trace(r), -1, direct)) / peak(direct)).isLessThan(0.005);
    }
  }

  @Test
  void spongeAbsorbsMostOfAWave() {
    Sampling record = Sampling.of(200, 0.005);
    Setup setup = Setup.of(Cases.GRID, 2000, 2000, RICKER, record);
    Shot shot = Cases.line(Position.ofXz(400, 200), 200, 100, 5, 300);
    Gather gather =
        Cases.simulate(setup, "boundary=sponge pml=40", Model.constant(Cases.GRID, 2000), shot);
    assertThat(Cases.error(Cases.flat(gather), Cases.exact(shot, 2000, 10, record)))
        .isLessThan(0.05);
  }

  /** A pulse with a mean, in a rough model, for 20,000 steps just under the limit. */
  @ParameterizedTest
  @CsvSource({"free-surface=false", "free-surface=true"})
  void staysStable(String options) {
    Grid grid = Grid.of(12, 20, 10, 10);
    double[] pulse = new double[60];
    Arrays.setAll(pulse, k -> Math.exp(-Math.pow((k - 30) / 6.0, 2)));
    Setup setup = Setup.of(grid, 1500, 5500, Wavelet.of(0.004, pulse), Sampling.of(1000, 0.02));
    Model model =
        Model.of(grid, Cases.field(grid, (x, z) -> Math.sin(40 * x + 23 * z) > 0 ? 5500 : 1500));
    double[] trace =
        Cases.simulate(setup, options, model, Cases.line(Position.ofXz(5, 15), 190, 0, 1, 110))
            .trace(0);
    assertThat(peak(Arrays.copyOfRange(trace, 900, 1000))).isLessThan(0.005 * peak(trace));
  }

  @Test
  void illuminationFallsWithDistance() {
    Grid grid = Grid.of(21, 101, 10, 10);
    try (var solver =
        Cases.solver(Setup.of(grid, 2000, 2000, RICKER, Sampling.of(200, 0.005)), "")) {
      double[] energy =
          solver.illumination(
              Model.constant(grid, 2000), Cases.line(Position.ofXz(0, 100), 0, 0, 1, 0));
      assertThat(energy[10 * 101 + 50] / energy[10 * 101 + 100]).isBetween(1.97, 2.03);
    }
  }

  private static double peak(double[] samples) {
    return Arrays.stream(samples).map(Math::abs).max().orElseThrow();
  }

  /** Reads the samples of a little-endian NPY file of version 1. */
  private static double[] reference(String name) throws IOException {
    Path file = Path.of(System.getProperty("fwi.data", ""), "reference", name + ".npy");
    assumeTrue(Files.exists(file), "The reference data are absent: " + file);
    byte[] content = Files.readAllBytes(file);
    ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    int start = 10 + bytes.getShort(8);
    int size = new String(content, 0, start, StandardCharsets.ISO_8859_1).contains("<f8") ? 8 : 4;
    double[] samples = new double[(content.length - start) / size];
    Arrays.setAll(
        samples, i -> size == 8 ? bytes.getDouble(start + 8 * i) : bytes.getFloat(start + 4 * i));
    return samples;
  }
}
