package fwi.misfit.w2trace;

import static fwi.misfit.w2trace.Signals.bump;
import static fwi.misfit.w2trace.Signals.gather;
import static fwi.misfit.w2trace.Signals.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Position;
import fwi.api.Shot;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlicedWassersteinTest {
  private static final Misfit MISFIT = new SlicedWasserstein();
  private static final double[] REGULAR = sample(80, x -> x);

  @Test
  void aTranslationCostsItsSquaredLength() {
    Gather observed = blob(REGULAR, 0.3, 0.6);
    Gather moved = blob(REGULAR, 0.6, 0.4);
    assertThat(compare(moved, observed).value()).isCloseTo(0.09 + 0.04, withinPercentage(0.01));
    var stretched = Signals.context(MISFIT, "mass").with("aspect", "2").with("directions", "3");
    assertThat(MISFIT.against(observed, stretched).evaluate(moved).value())
        .isCloseTo(4 * 0.09 + 0.04, withinPercentage(0.01));
  }

  @Test
  void irregularReceiversStandWhereTheyAre() {
    double[] xs = {0.05, 0.15, 0.2, 0.25, 0.65, 0.7, 0.75, 0.85, 0.95};
    double[][] f = new double[xs.length][100];
    double[][] g = new double[xs.length][100];
    f[2] = sample(100, t -> bump(t - 0.5, 0.05));
    g[5] = f[2];
    assertThat(compare(at(xs, f), at(xs, g)).value()).isCloseTo(0.25, withinPercentage(0.01));
  }

  @Test
  void theOrderOfReceiversDoesNotMatter() {
    Random random = new Random(1);
    double[] shuffled =
        random.ints(0, 80).distinct().limit(80).mapToDouble(i -> REGULAR[i]).toArray();
    Evaluation sorted = compare(blob(REGULAR, 0.5, 0.4), blob(REGULAR, 0.3, 0.6));
    Evaluation mixed = compare(blob(shuffled, 0.5, 0.4), blob(shuffled, 0.3, 0.6));
    assertThat(mixed.value()).isCloseTo(sorted.value(), within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0"})
  void aWellOrALineAlongYIsTreatedLikeOneAlongX(int y, int z) {
    Gather f = blob(REGULAR, 0.5, 0.4);
    Gather g = blob(REGULAR, 0.3, 0.6);
    var well = Arrays.stream(REGULAR).mapToObj(at -> Position.ofXyz(7, y * at, z * at)).toList();
    Shot shot = Shot.of(Position.ofXz(0, 0), well);
    assertThat(compare(Gather.of(shot, 1, f.traces()), Gather.of(shot, 1, g.traces())).value())
        .isEqualTo(compare(f, g).value());
  }

  @Test
  void oneTraceOrOnePositionGivesTheDistanceInTime() {
    double[] f = sample(100, t -> 1 + t);
    double[] g = sample(100, t -> bump(t - 0.4, 0.1));
    double expected = Signals.transport(f, g).value();
    assertThat(compare(gather(f), gather(g)).value()).isCloseTo(expected, within(1e-14));
    double[] twice = {5, 5};
    assertThat(compare(at(twice, f, f), at(twice, g, g)).value())
        .isCloseTo(expected, within(1e-14));
  }

  @Test
  void fewReceiversLeaveNoKinkAtAMatch() {
    double[] flat = sample(50, t -> 1);
    Gather observed = gather(flat, flat);
    double far = compare(gather(flat, sample(50, t -> 1.002)), observed).value();
    double near = compare(gather(flat, sample(50, t -> 1.001)), observed).value();
    assertThat(far / near).isCloseTo(4, within(0.02));
  }

  private static Evaluation compare(Gather synthetic, Gather observed) {
    return MISFIT.against(observed, Signals.context(MISFIT, "mass")).evaluate(synthetic);
  }

  private static Gather blob(double[] xs, double x, double time) {
    double[][] traces = new double[xs.length][];
    Arrays.setAll(traces, r -> sample(120, t -> bump(t - time, 0.04) * bump(xs[r] - x, 0.05)));
    return at(xs, traces);
  }

  private static Gather at(double[] xs, double[]... traces) {
    var receivers = Arrays.stream(xs).mapToObj(x -> Position.ofXz(x, 0)).toList();
    return Gather.of(Shot.of(Position.ofXz(0, 0), receivers), 0.01, traces);
  }
}
