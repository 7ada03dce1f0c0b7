package fwi.wave;

import static fwi.wave.Cases.ENERGY;
import static fwi.wave.Cases.MODEL;
import static fwi.wave.Cases.SETUP;
import static fwi.wave.Cases.SHOT;
import static fwi.wave.Cases.dot;
import static fwi.wave.Cases.error;
import static fwi.wave.Cases.flat;
import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Context;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.Parameter;
import fwi.api.Propagator;
import fwi.api.Propagator.Solver;
import fwi.api.Range;
import fwi.api.Setup;
import fwi.api.Wavelet;
import fwi.elastic.Elastic;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The staggered solver in a fluid of uniform density, against this module's own. */
class DensityTest {
  /** A wavelet with a mean keeps on swelling the fluid, which the displacement must bear. */
  @ParameterizedTest
  @CsvSource({"false, false, 0", "false, true, 0.3", "true, false, 0.3", "true, true, 0"})
  void aUniformDensityAndNoRigidityChangeNothing(boolean elastic, String surface, double mean) {
    double[] samples = SETUP.wavelet().samples().clone();
    double interval = SETUP.wavelet().sampling().interval();
    Arrays.setAll(
        samples, k -> samples[k] + mean * Math.exp(-Math.pow(35 * (k * interval - 0.125), 2)));
    Wavelet wavelet = Wavelet.of(interval, samples);
    Medium medium = SETUP.medium().with(Parameter.DENSITY, Range.of(1700, 2000));
    Model model = MODEL.with(Parameter.DENSITY, Cases.field(Cases.GRID, (x, z) -> 1800));
    if (elastic) {
      medium = medium.with(Parameter.VS, Range.of(1500, 1500));
      model = model.with(Parameter.VS, new double[Cases.GRID.size()]);
    }
    try (Solver plain = solver(new Acoustic(), SETUP.medium(), wavelet, surface);
        Solver staggered =
            solver(elastic ? new Elastic() : new Acoustic(), medium, wavelet, surface)) {
      assertThat(error(flat(staggered.simulate(model, SHOT)), flat(plain.simulate(MODEL, SHOT))))
          .isLessThan(0.005);
      assertThat(
              error(
                  staggered.gradient(model, SHOT, ENERGY).byVelocity(),
                  plain.gradient(MODEL, SHOT, ENERGY).byVelocity()))
          .isLessThan(0.02);
      double[] light = staggered.illumination(model, SHOT);
      double[] expected = plain.illumination(MODEL, SHOT);
      assertThat(dot(light, expected) / Math.sqrt(dot(light, light) * dot(expected, expected)))
          .isGreaterThan(0.999);
    }
  }

  private static Solver solver(
      Propagator propagator, Medium medium, Wavelet wavelet, String surface) {
    return propagator.prepare(
        Setup.of(Cases.GRID, medium, wavelet, SETUP.record()),
        Context.of(propagator).with("free-surface", surface));
  }
}
