package fwi.elastic;

import static fwi.api.Component.PRESSURE;
import static fwi.api.Component.VX;
import static fwi.api.Component.VZ;
import static fwi.elastic.Cases.ALL;
import static fwi.elastic.Cases.FREQUENCY;
import static fwi.elastic.Cases.ROCK;
import static fwi.elastic.Cases.WATER;
import static fwi.elastic.Cases.error;
import static fwi.elastic.Cases.flat;
import static fwi.elastic.Cases.model;
import static fwi.elastic.Cases.plus;
import static fwi.elastic.Cases.setup;
import static fwi.elastic.Cases.shot;
import static fwi.elastic.Cases.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fwi.api.Grid;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.api.Topography;
import fwi.api.Wavelet;
import fwi.elastic.HalfSpaces.Rock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Against exact solutions, at 8 nodes to the shortest S wavelength, with no fitted scale or shift.
 */
class AccuracyTest {
  private static final Grid GRID = Grid.of(40, 70, 10, 10);

  @ParameterizedTest
  @CsvSource({"PRESSURE, 2800, 2300", "FORCE_X, 4800, 1900", "FORCE_Z, 1900, 2700"})
  void anUnboundedSolidInAllDirections(SourceType type, double vp, double density) {
    HalfSpaces earth = HalfSpaces.unbounded(new Rock(vp, 1600, density));
    Shot shot = shot(type, ALL, 103, 147, 653, 22, 505, 385, 20, 300, 8, 4);
    assertThat(max(errors(earth, Grid.of(45, 70, 9, 10), shot, ""))).isLessThan(0.005);
  }

  @Test
  void aLineForceAsInSpecfem() throws IOException {
    Path file = Path.of(System.getProperty("fwi.data", ""), "reference/elastic_displacement.npy");
    assumeTrue(Files.exists(file), "The reference data are absent: " + file);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    double[] displacement = new double[2 * 3000];
    bytes.position(10 + bytes.getShort(8)).asDoubleBuffer().get(displacement);
    double[][] expected = new double[2][250];
    for (int i = 0; i < 2 * 250; i++) {
      int at = 12 * i;
      expected[i / 250][i % 250] =
          i % 250 == 0 ? 0 : 1500 * (displacement[at + 1] - displacement[at - 1]);
    }
    Model model = model(Grid.of(42, 42, 10.8, 10.8), at -> new Rock(3000, 1732.05, 2700));
    Wavelet wavelet = Wavelet.ricker(8, 0.15 - 1 / 3000.0);
    Setup setup = Setup.of(model.grid(), Cases.medium(model), wavelet, Sampling.of(250, 0.004));
    Shot shot = shot(SourceType.FORCE_Z, List.of(VX, VZ), 15, 13, 415, 413);
    assertThat(error(flat(simulate(setup, "", model, shot)), flat(expected))).isLessThan(0.005);
  }

  /** The delay between two stations comes from the phase of their records at each frequency. */
  @Test
  void aRayleighWaveHasItsSpeed() {
    Model model = model(Grid.of(40, 170, 10, 10), at -> ROCK);
    Setup setup = setup(model, 1.5);
    Shot shot = shot(SourceType.FORCE_Z, List.of(VZ), 23, 0, 1023, 0, 1623, 0);
    double[][] traces = simulate(setup, "free-surface=true", model, shot);
    double speed = 0.9194 * ROCK.vs();
    for (double frequency : new double[] {FREQUENCY, 2.5 * FREQUENCY}) {
      double late =
          phase(traces[1], 1600 / speed, frequency) - phase(traces[0], 1000 / speed, frequency);
      double delay =
          600 / speed + Math.IEEEremainder(late, 2 * Math.PI) / (2 * Math.PI * frequency);
      assertThat(600 / delay).isCloseTo(speed, withinPercentage(0.6));
    }
  }

  @ParameterizedTest
  @CsvSource({"PRESSURE, 13", "FORCE_X, 3", "FORCE_Z, 0"})
  void onAndUnderAFreeSurface(SourceType type, double depth) {
    HalfSpaces earth = new HalfSpaces(Rock.AIR, ROCK, 0);
    double[] errors =
        errors(
            earth,
            GRID,
            shot(type, ALL, 103, depth, 453, 0, 405, 6, 600, 300),
            "free-surface=true");
    assertThat(max(errors)).isLessThan(0.025);
    assertThat(errors[errors.length - 1]).isLessThan(0.01);
  }

  /** The exact solution is that of a level surface, turned by the slope of 20 degrees. */
  @Test
  void underASlope() {
    double cos = Math.cos(Math.toRadians(20));
    double sin = Math.sin(Math.toRadians(20));
    double[] level = {450, 25, 750, 0, 200, 0, 600, 200};
    double[] turned = new double[level.length];
    for (int i = 0; i < level.length; i += 2) {
      turned[i] = 200 + level[i] * cos - level[i + 1] * sin;
      turned[i + 1] = 200 * sin / cos + level[i] * sin + level[i + 1] * cos;
    }
    Topography slope =
        Topography.through(List.of(Position.ofXz(0, 0), Position.ofXz(2000, 2000 * sin / cos)));
    Model model = model(Grid.of(70, 140, 10, 10), at -> ROCK);
    Setup setup = setup(model.grid(), Cases.medium(model).withTopography(slope), 0.5);
    double[][] actual = simulate(setup, "", model, shot(SourceType.PRESSURE, ALL, turned));
    double[][] exact =
        new HalfSpaces(Rock.AIR, ROCK, 0)
            .record(shot(SourceType.PRESSURE, ALL, level), FREQUENCY, setup.record());
    for (int r = 0; r < 3; r++) {
      double[] none = new double[exact[r].length];
      assertThat(error(actual[r], exact[r])).isLessThan(0.03);
      assertThat(error(actual[3 + r], plus(plus(none, cos, exact[3 + r]), -sin, exact[6 + r])))
          .isLessThan(0.03);
      assertThat(error(actual[6 + r], plus(plus(none, sin, exact[3 + r]), cos, exact[6 + r])))
          .isLessThan(0.03);
    }
  }

  /** The direct wave is taken away, and the angles run from 0 to beyond the critical ones. */
  @ParameterizedTest
  @CsvSource({
    "1600, 0, 1600, 0, 0.02",
    "1600, 0, 2800, 1600, 0.02",
    "2800, 1600, 2800, 1600, 0.04"
  })
  void reflections(double upperVp, double upperVs, double vp, double vs, double bound) {
    Rock upper = new Rock(upperVp, upperVs, 1000);
    HalfSpaces earth = new HalfSpaces(upper, new Rock(vp, vs, 2300), 245);
    Model model = model(GRID, at -> earth.at(at.z()));
    Setup setup = setup(model, 0.8);
    Shot shot = shot(SourceType.PRESSURE, List.of(PRESSURE), 103, 53, 113, 143, 305, 21, 600, 110);
    double[][] whole = simulate(setup, "", model, shot);
    double[][] exact = earth.record(shot, FREQUENCY, setup.record());
    double[][] direct = HalfSpaces.unbounded(upper).record(shot, FREQUENCY, setup.record());
    for (int r = 0; r < whole.length; r++) {
      assertThat(error(plus(whole[r], -1, direct[r]), plus(exact[r], -1, direct[r])))
          .isLessThan(bound);
    }
  }

  /** Across the bed vx and the pressure jump, so each is read from its own side alone. */
  @Test
  void atASeaBed() {
    HalfSpaces earth = new HalfSpaces(WATER, ROCK, 205);
    Shot geophones = shot(SourceType.PRESSURE, List.of(VX, VZ), 103, 53, 200, 205, 400, 211);
    double[] errors = errors(earth, GRID, geophones, "");
    // On the bed itself, vx is extrapolated by half a cell.
    assertThat(errors[0]).isLessThan(0.08);
    assertThat(errors[2]).isLessThan(0.04);
    assertThat(Math.max(errors[1], errors[3])).isLessThan(0.02);
    Shot hydrophones = shot(SourceType.PRESSURE, List.of(PRESSURE), 103, 53, 200, 204.9, 400, 197);
    assertThat(max(errors(earth, GRID, hydrophones, ""))).isLessThan(0.02);
  }

  @ParameterizedTest
  @EnumSource(Cases.Surface.class)
  void sourceAndReceiverMayChangePlaces(Cases.Surface surface) {
    Model model = surface.model();
    Setup setup = surface.setup();
    double[][] there =
        simulate(setup, surface.options, model, shot(SourceType.FORCE_Z, ALL, 103, 88, 431, 143));
    double[][] back =
        simulate(setup, surface.options, model, shot(SourceType.FORCE_X, ALL, 431, 143, 103, 88));
    assertThat(error(back[ALL.indexOf(VZ)], there[ALL.indexOf(VX)])).isLessThan(1e-4);
  }

  private static double[] errors(HalfSpaces earth, Grid grid, Shot shot, String options) {
    Model model = model(grid, at -> earth.at(at.z()));
    Setup setup = setup(model, 0.7);
    double[][] actual = simulate(setup, options, model, shot);
    double[][] exact = earth.record(shot, FREQUENCY, setup.record());
    double[] errors = new double[exact.length];
    Arrays.setAll(errors, r -> error(actual[r], exact[r]));
    return errors;
  }

  private static double max(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** Returns the phase lag of a record at a frequency, in a window round a travel time. */
  private static double phase(double[] trace, double travel, double frequency) {
    double cos = 0;
    double sin = 0;
    for (int k = 0; k < trace.length; k++) {
      double time = k * Cases.INTERVAL - 1.5 / FREQUENCY - travel;
      double windowed = trace[k] * Math.exp(-Math.pow(time * FREQUENCY / 1.3, 6));
      cos += windowed * Math.cos(2 * Math.PI * frequency * time);
      sin += windowed * Math.sin(2 * Math.PI * frequency * time);
    }
    return Math.atan2(sin, cos);
  }
}
