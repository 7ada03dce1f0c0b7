package fwi.wave;

import static fwi.wave.Cases.ENERGY;
import static fwi.wave.Cases.GRID;
import static fwi.wave.Cases.MODEL;
import static fwi.wave.Cases.SETUP;
import static fwi.wave.Cases.SHOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.stepping.FieldScale;
import fwi.stepping.OffGridPoints;
import fwi.stepping.RecordFilter;
import fwi.stepping.Recorder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTest {
  /** Returns the misfit whose adjoint source is one given trace at every receiver. */
  private static Misfit.Comparison weighted(IntToDoubleFunction weight) {
    return gather -> {
      double[][] source = gather.zeros();
      Arrays.stream(source).forEach(trace -> Arrays.setAll(trace, weight));
      return Evaluation.of(
          Cases.dot(Cases.flat(gather), Cases.flat(gather.withTraces(source))), source);
    };
  }

  /** Half the energy of the running sums, which is what W2 is close to. Its source has a mean. */
  private static Evaluation integrated(Gather gather) {
    double[][] sums = gather.copyOfTraces();
    Arrays.stream(sums).forEach(trace -> Arrays.parallelPrefix(trace, Double::sum));
    double value = ENERGY.evaluate(gather.withTraces(sums)).value();
    for (double[] trace : sums) {
      for (int k = trace.length - 2; k >= 0; k--) {
        trace[k] += trace[k + 1];
      }
    }
    return Evaluation.of(value, sums);
  }

  /** The noise is white up to the record's Nyquist frequency, and ends abruptly. */
  private static List<Misfit.Comparison> misfits() {
    double[] noise = new Random(3).doubles(SETUP.record().count(), -1, 1).toArray();
    return List.of(ENERGY, weighted(k -> noise[k]), GradientTest::integrated);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "free-surface=true",
        "order=2",
        "order=10",
        "boundary=sponge",
        "boundary=sponge free-surface=true",
        "pml=21"
      })
  void matchesCentralDifferencesInsideAndOnTheEdges(String options) {
    double[] edges = Cases.field(GRID, (x, z) -> x == 0 || x == 1 || z == 0 || z == 1 ? 1 : 0);
    double[] inside = Arrays.stream(edges).map(edge -> 1 - edge).toArray();
    try (var solver = Cases.solver(SETUP, options)) {
      for (Misfit.Comparison misfit : misfits()) {
        double[] gradient = solver.gradient(MODEL, SHOT, misfit).byVelocity();
        for (double[] mask : List.of(edges, inside)) {
          double[] direction = new double[mask.length];
          Arrays.setAll(direction, i -> mask[i] * Math.signum(gradient[i]));
          double[] values = new double[2];
          for (int side = 0; side < 2; side++) {
            Model moved =
                MODEL.withVelocity(Cases.plus(MODEL.velocity(), 10 * side - 5, direction));
            values[side] = misfit.evaluate(solver.simulate(moved, SHOT)).value();
          }
          assertThat(Cases.dot(gradient, direction))
              .isCloseTo((values[1] - values[0]) / 10, withinPercentage(0.5));
        }
      }
    }
  }

  @Test
  void skippingStepsAndQuietNodesChangesLittle() {
    double[] data = Cases.flat(Cases.simulate(SETUP, "", MODEL, SHOT));
    assertThat(Cases.error(data, Cases.flat(Cases.simulate(SETUP, "exhaustive=true", MODEL, SHOT))))
        .isLessThan(3e-4);
    for (Misfit.Comparison misfit : misfits()) {
      double[] exact = Cases.gradient(SETUP, "exhaustive=true", misfit);
      assertThat(Cases.error(Cases.gradient(SETUP, "", misfit), exact)).isLessThan(2e-3);
    }
  }

  /** A ramp lies almost wholly below the band: differences of its misfit drown in rounding. */
  @Test
  void aSourceBelowTheWaveletsBandDoesNotAlias() {
    Misfit.Comparison ramp = weighted(k -> 1 + 0.02 * k);
    double[] exact = Cases.gradient(SETUP, "exhaustive=true", ramp);
    assertThat(Cases.error(Cases.gradient(SETUP, "", ramp), exact)).isLessThan(0.01);
  }

  /** A thin, fast, dipping layer brings the first arrival, and the wavelet may start abruptly. */
  @ParameterizedTest
  @CsvSource({"0.1, 10", "0.04, 10", "0.1, 25"})
  void regionKeepsEveryArrival(double delay, double dx) {
    Grid grid = Grid.of(120, 200, 10, dx);
    Model model =
        Model.of(
            grid, Cases.field(grid, (x, z) -> Math.abs(z - 0.8 * x - 0.05) < 0.012 ? 5000 : 1800));
    Setup setup =
        Setup.of(
            grid,
            1800,
            5000,
            Wavelet.ricker(10 * 15 / dx, delay * dx / 10),
            Sampling.of(150, 0.0004 * dx));
    Shot shot = Cases.line(Position.ofXz(10 * dx, 100), 90 * dx, 5 * dx, 6, 640);
    try (var fast = Cases.solver(setup, "");
        var exact = Cases.solver(setup, "exhaustive=true")) {
      assertThat(
              Cases.error(
                  Cases.flat(fast.simulate(model, shot)), Cases.flat(exact.simulate(model, shot))))
          .isLessThan(1e-3);
      assertThat(
              Cases.error(
                  fast.gradient(model, shot, ENERGY).byVelocity(),
                  exact.gradient(model, shot, ENERGY).byVelocity()))
          .isLessThan(1e-3);
    }
  }

  /** From the field at every step to the gather, through both sinc functions and the filter. */
  @ParameterizedTest
  @ValueSource(strings = {"exhaustive=true", "exhaustive=true free-surface=true"})
  void recordingPassesTheDotProductTest(String options) {
    Scheme scheme = Scheme.of(SETUP, Cases.context(options));
    Layout layout = scheme.layout();
    RecordFilter filter = new RecordFilter(scheme.timeAxis(), SETUP.record());
    OffGridPoints receivers = layout.points(SHOT.receivers());
    Recorder traces = new Recorder(filter, new ScalarKernel(scheme)::combine, receivers);
    Random random = new Random(5);
    float[][] fields = new float[scheme.timeAxis().steps()][layout.fieldLength];
    for (int step = 0; step < fields.length; step++) {
      for (int i = 0; i < layout.fieldLength; i++) {
        fields[step][i] = FieldScale.scaled(random.nextFloat() - 0.5);
      }
      for (int strip = 0; strip < layout.strips; strip++) {
        for (OffGridPoints.Run run : receivers.runs(strip)) {
          traces.record(step, run, fields[step], layout.node(run.row(), run.column()));
        }
      }
    }
    var gather = traces.gather(SHOT, 1);
    double[][] source = gather.copyOfTraces();
    Arrays.stream(source)
        .forEach(trace -> Arrays.setAll(trace, k -> trace[k] + random.nextGaussian() / 10));
    double peak = traces.setAdjointSource(source);
    float[] line = new float[receivers.length()];
    double sum = 0;
    for (int step = 0; step < fields.length; step++) {
      traces.emit(step, line);
      for (int strip = 0; strip < layout.strips; strip++) {
        for (OffGridPoints.Run run : receivers.runs(strip)) {
          for (int i = 0; i < run.length(); i++) {
            double field = fields[step][layout.node(run.row(), run.column() + i)];
            sum += field * run.weight() * line[run.offset() + i];
          }
        }
      }
    }
    assertThat(sum * peak / (FieldScale.SCALE * FieldScale.SCALE))
        .isCloseTo(
            Cases.dot(Cases.flat(gather), Cases.flat(gather.withTraces(source))),
            withinPercentage(1e-3));
  }

  /** The dot-product test of the time stepping, whose transpose is itself run backwards. */
  @ParameterizedTest
  @ValueSource(strings = {"", "free-surface=true", "order=14"})
  void sourceAndReceiverMayChangePlaces(String options) {
    Position a = SHOT.source();
    Position b = Position.ofXz(879, 377);
    double[] there = Cases.simulate(SETUP, options, MODEL, Shot.of(a, List.of(b))).trace(0);
    double[] back = Cases.simulate(SETUP, options, MODEL, Shot.of(b, List.of(a))).trace(0);
    assertThat(Cases.error(there, back)).isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-10, 1e10})
  void scalesDoNotMatter(double scale) {
    Wavelet wavelet = SETUP.wavelet();
    double[] samples = Arrays.stream(wavelet.samples()).map(w -> w * scale).toArray();
    Setup scaled =
        Setup.of(
            GRID, 1500, 3200, Wavelet.of(wavelet.sampling().interval(), samples), SETUP.record());
    double[] expected =
        Arrays.stream(Cases.gradient(SETUP, "", ENERGY)).map(g -> g * scale * scale).toArray();
    assertThat(Cases.error(Cases.gradient(scaled, "", ENERGY), expected)).isLessThan(1e-9);
  }

  @Test
  void silenceGivesZeros() {
    assertThat(Cases.gradient(SETUP, "", weighted(k -> 0))).containsOnly(0);
    Setup mute =
        Setup.of(GRID, 1500, 3200, Wavelet.of(0.004, new double[9]), Sampling.of(9, 0.004));
    assertThat(Cases.gradient(mute, "", ENERGY)).containsOnly(0);
    Shot onSurface = Shot.of(Position.ofXz(0, 20), SHOT.receivers());
    assertThat(Cases.simulate(SETUP, "free-surface=true", MODEL, onSurface).peak()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1, 5, 2", "3, 1, 40", "2, 2, 3"})
  void tinyGridsAndRecordsWork(int nz, int nx, int samples) {
    Grid grid = Grid.of(nz, nx, 10, 10);
    Setup setup = Setup.of(grid, 2000, 2000, Wavelet.ricker(10, 0.15), Sampling.of(samples, 0.1));
    Shot shot = Cases.line(Position.ofXz(0, 0), grid.x(nx - 1), 0, 1, grid.z(nz - 1));
    try (var solver = Cases.solver(setup, "")) {
      var gradient = solver.gradient(Model.constant(grid, 2000), shot, ENERGY);
      assertThat(Arrays.stream(gradient.byVelocity())).allMatch(Double::isFinite);
      assertThat(gradient.value() > 1e-9).isEqualTo(samples > 1);
    }
  }
}
