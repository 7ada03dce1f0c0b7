package fwi.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Gather;
import fwi.api.Grid;
import fwi.api.Medium;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.Position;
import fwi.api.Range;
import fwi.api.Sampling;
import fwi.api.Wavelet;
import fwi.dsp.Bilinear;
import fwi.strategy.Tomography.Picks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of an opening that solve no wave equation. */
class OpeningTest {
  private static final Grid GRID = Grid.of(26, 61, 100, 100);

  private static Model rising(double top, double rise) {
    double[] velocity = new double[GRID.size()];
    Arrays.setAll(velocity, i -> top + rise * GRID.z(i / GRID.nx()));
    return Model.of(GRID, velocity);
  }

  @Test
  void aFaintFirstArrivalIsPickedBeforeAStrongOneInNoise() {
    Wavelet wavelet = Wavelet.ricker(5, 0.3);
    Sampling record = Sampling.of(201, 0.02);
    Random random = new Random(1);
    double[][] traces = new double[20][record.count()];
    for (int r = 1; r < traces.length; r++) {
      double first = 0.8 + 0.02 * r;
      Arrays.setAll(
          traces[r],
          k ->
              0.1 * wavelet.at(record.time(k) - first)
                  + wavelet.at(record.time(k) - 2.2)
                  + 0.005 * random.nextGaussian());
    }
    double[] picks =
        new FirstBreaks(wavelet, record, new UsableBand(1.5, 5, 11, 0.1, 0.03))
            .pick(Gather.of(record.interval(), traces));
    assertThat(picks[0]).as("a dead trace").isNaN();
    for (int r = 1; r < picks.length; r++) {
      assertThat(picks[r]).isCloseTo(0.8 + 0.02 * r, within(0.04));
    }
  }

  @Test
  void tomographyFindsATrendFromExactTimesAndKeepsFrozenNodes() {
    List<Position> line = IntStream.range(0, 31).mapToObj(r -> Position.ofXz(200 * r, 0)).toList();
    List<Picks> picks =
        DoubleStream.of(0, 2000, 4000, 6000)
            .mapToObj(x -> diving(Position.ofXz(x, 0), line))
            .toList();

    BitSet top = new BitSet();
    top.set(0, GRID.nx());
    ModelSpace space = ModelSpace.of(rising(1800, 0.4), 1400, 5000).withFrozen(top);
    double[] found = new Tomography(space, picks, 600, 0.2).fit().velocity();
    assertThat(found[30]).isEqualTo(1800);
    // The times are those of 1800 + z, and the start is 600 m/s too slow at 1000 m.
    assertThat(found[10 * GRID.nx() + 30]).isCloseTo(2800, within(150.0));
  }

  @Test
  void tomographyFindsTheTrendOfAVolume() {
    Grid grid = Grid.of(11, 17, 17, 200, 250, 250);
    List<Position> patch =
        IntStream.range(0, 25)
            .mapToObj(r -> Position.ofXyz(1000 * (r % 5), 1000 * Math.floorDiv(r, 5), 0))
            .toList();
    List<Picks> picks =
        Stream.of(0, 9, 22).map(patch::get).map(source -> diving(source, patch)).toList();
    double[] start = new double[grid.size()];
    Arrays.setAll(start, i -> 1800 + 0.4 * Bilinear.position(grid, i).z());
    double[] found =
        new Tomography(ModelSpace.of(Model.of(grid, start), 1400, 5000), picks, 600, 0.2)
            .fit()
            .velocity();
    assertThat(found[grid.node(4, 8, 8)]).isCloseTo(2600, within(150.0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void tomographyKeepsEverySolidPossible(boolean vsMoves) {
    Grid grid = Grid.of(9, 21, 300, 300);
    Model start =
        Model.constant(grid, 3000).with(Parameter.VS, Model.constant(grid, 2000).velocity());
    Medium medium =
        Medium.of(1400, 5000)
            .with(Parameter.VS, Range.of(500, 3000))
            .inverting(vsMoves ? List.of(Parameter.VP, Parameter.VS) : List.of(Parameter.VP));
    List<Position> line = IntStream.range(0, 21).mapToObj(r -> Position.ofXz(300 * r, 0)).toList();
    Model found =
        new Tomography(ModelSpace.of(start, medium), List.of(diving(line.get(0), line)), 600, 0.2)
            .fit();
    assertThat(found.velocity()[3]).isLessThan(2500);
    for (int i = 0; i < grid.size(); i++) {
      double vp = found.velocity()[i];
      assertThat(found.get(Parameter.VS)[i])
          .isCloseTo(vsMoves ? vp / 1.5 : 2000, within(1e-9))
          .isLessThanOrEqualTo(Medium.GREATEST_VS_OVER_VP * vp);
    }
  }

  @Test
  void theNearestPicksTellWhenAnUnknownWaveletSetsIn() {
    List<Position> line = IntStream.range(0, 61).mapToObj(r -> Position.ofXz(100 * r, 0)).toList();
    Picks picks = diving(line.get(20), line);
    Arrays.setAll(picks.times(), r -> picks.times()[r] + 0.3);
    assertThat(Arrivals.lateness(picks, rising(1800, 0.4))).isCloseTo(0.3, within(0.001));
  }

  /** Returns the exact times along the surface of 1800 m/s + z / 1 s. */
  private static Picks diving(Position source, List<Position> receivers) {
    return new Picks(
        source,
        receivers,
        receivers.stream()
            .mapToDouble(at -> at.offsetTo(source) / (2 * 1800))
            .map(u -> 2 * Math.log(u + Math.sqrt(u * u + 1)))
            .toArray());
  }

  @Test
  void aFloodFillsTheShadowUnderAFastTopAndNothingElse() {
    Model trend = rising(2000, 0);
    double[] velocity = trend.velocity().clone();
    for (int row = 8; row < 14; row++) {
      int first = row * GRID.nx() + 20;
      Arrays.fill(velocity, first, first + 20, row < 11 ? 3000 : 1600);
    }
    Flood flood =
        new Flood(
            ModelSpace.of(trend, 1400, 5000), trend.withVelocity(velocity), trend.velocity(), 400);
    double[] flooded = flood.flooded().velocity();
    assertThat(flood.excess()).isCloseTo(0.5, within(0.01));
    assertThat(flooded[12 * GRID.nx() + 30]).isCloseTo(2000 + 1000 * Math.exp(-0.5), within(10.0));
    assertThat(flooded[5 * GRID.nx() + 30]).isCloseTo(2000, within(1.0));
    assertThat(flooded[12 * GRID.nx() + 5]).isCloseTo(2000, within(1.0));
  }
}
