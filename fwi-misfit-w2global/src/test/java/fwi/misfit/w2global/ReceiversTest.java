package fwi.misfit.w2global;

import static fwi.misfit.w2global.Cases.compare;
import static fwi.misfit.w2global.Cases.context;
import static fwi.misfit.w2global.Cases.events;
import static fwi.misfit.w2global.Cases.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.dsp.Lines;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReceiversTest {
  private static final int TRACES = 40;
  private static final int SAMPLES = 60;
  private static final Context LINEAR = context("linear");
  private static final double[] REGULAR =
      IntStream.range(0, TRACES).mapToDouble(r -> (r + 0.5) / TRACES).toArray();
  private static final Evaluation REFERENCE =
      compare(sample(TRACES, SAMPLES, events(1.1)), sample(TRACES, SAMPLES, events(1)), LINEAR);

  private static Position surface(double x) {
    return Position.ofXz(300 + 1000 * x, 10);
  }

  private static Gather record(
      double[] places, DoubleFunction<Position> line, DoubleBinaryOperator wave) {
    double[][] traces = new double[places.length][];
    Arrays.setAll(
        traces, r -> sample(1, SAMPLES, (x, t) -> wave.applyAsDouble(places[r], t)).trace(0));
    return Gather.of(
        Shot.of(Position.ofXz(0, 0), Arrays.stream(places).mapToObj(line).toList()), 0.004, traces);
  }

  private static Evaluation at(double[] places, DoubleFunction<Position> line) {
    return compare(record(places, line, events(1.1)), record(places, line, events(1)), LINEAR);
  }

  @Test
  void aLineMayRunAlongY() {
    assertThat(at(REGULAR, y -> Position.ofXyz(5 - y, 1000 * y, 10)).value())
        .isCloseTo(REFERENCE.value(), withinPercentage(1e-6));
  }

  @Test
  void everyStripOfScatteredReceiversCountsAsALine() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Shot shot =
          Shot.of(
              Position.ofXz(0, 0),
              Stream.generate(() -> Position.ofXyz(random.nextDouble(), random.nextDouble(), 0))
                  .limit(2 + trial)
                  .toList());
      for (int[] strip : Lines.of(shot)) {
        assertThat(ReceiverBins.of(shot.select(strip))).isNotNull();
      }
    }
  }

  @Test
  void theOrderOfTracesDoesNotMatter() {
    double[] shuffled =
        IntStream.range(0, TRACES).mapToDouble(r -> REGULAR[7 * r % TRACES]).toArray();
    Evaluation result = at(shuffled, ReceiversTest::surface);
    assertThat(result.value()).isCloseTo(REFERENCE.value(), withinPercentage(1e-6));
    for (int r = 0; r < TRACES; r++) {
      assertThat(result.adjointSource()[r])
          .containsExactly(
              REFERENCE.adjointSource()[7 * r % TRACES], within(1e-8 * REFERENCE.value()));
    }
  }

  @Test
  void aWellIsALineToo() {
    assertThat(at(REGULAR, z -> Position.ofXz(500, 800 * z)).value())
        .isCloseTo(REFERENCE.value(), withinPercentage(1e-6));
  }

  @Test
  void receiversAtOnePlaceShareIt() {
    double[] repeated =
        DoubleStream.concat(Arrays.stream(REGULAR), Arrays.stream(REGULAR, 5, 20)).toArray();
    assertThat(at(repeated, ReceiversTest::surface).value())
        .isCloseTo(REFERENCE.value(), withinPercentage(1e-6));
  }

  /** Counting traces instead of metres would give the dense third three fifths of the line. */
  @Test
  void irregularReceiversGiveTheDistanceOfTheFieldThatTheySample() {
    double[] places =
        IntStream.range(0, 120)
            .filter(r -> r < 40 || r % 3 == 1)
            .mapToDouble(r -> (r + 0.5) / 120)
            .toArray();
    Gather f = record(places, ReceiversTest::surface, Cases.bump(0.3, 0.5, 0.08));
    Gather g = record(places, ReceiversTest::surface, Cases.bump(0.6, 0.4, 0.08));
    assertThat(compare(f, g, context("mass")).value()).isCloseTo(0.1, withinPercentage(1));
    AdjointTest.assertDerivative(
        record(places, ReceiversTest::surface, events(1.1)),
        record(places, ReceiversTest::surface, events(1)),
        LINEAR);
  }

  @Test
  void theSyntheticIsIgnoredWhereATraceIsDead() {
    Gather whole = sample(TRACES, SAMPLES, events(1));
    double[][] holed = whole.copyOfTraces();
    Arrays.fill(holed[0], 0);
    Arrays.fill(holed[17], 0);
    Gather observed = whole.withTraces(holed);
    assertThat(compare(whole, observed, LINEAR).value()).isZero();
    Gather slow = sample(TRACES, SAMPLES, events(1.1));
    assertThat(compare(slow, observed, LINEAR).adjointSource()[17]).containsOnly(0);
    AdjointTest.assertDerivative(slow, observed, LINEAR);
  }

  @Test
  void twoLinesAreRefusedWithTheCause() {
    assertThatThrownBy(
            () -> at(REGULAR, x -> Position.ofXz(1000 * x, (int) (x * TRACES) % 2 * 500)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("one line", "w2-trace");
  }
}
