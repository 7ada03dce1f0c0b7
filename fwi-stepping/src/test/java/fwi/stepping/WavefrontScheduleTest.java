package fwi.stepping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavefrontScheduleTest {
  private static final int STEPS = 50;

  /** Counts the steps of each strip, and demands what the stencil does of its neighbours. */
  private record Counter(AtomicIntegerArray done) implements WavefrontSchedule.Stepper {
    @Override
    public void begin(int step, int level) {
      assertThat(level).isLessThan(WavefrontSchedule.DEPTH);
    }

    @Override
    public void advance(int step, int level, int strip) {
      assertThat(done.get(strip)).isEqualTo(step);
      for (int near = Math.max(0, strip - 1); near < Math.min(done.length(), strip + 2); near++) {
        assertThat(done.get(near)).isBetween(step, step + 1);
      }
      done.incrementAndGet(strip);
    }

    /** Uneven and changing, so that the bands move. */
    @Override
    public long cost(int step, int strip) {
      return (7L * step + 3L * strip) % 5;
    }
  }

  @ParameterizedTest
  @CsvSource({"12, 1, 100", "12, 2, 100", "12, 2, 9000000", "12, 5, 9000000", "3, 4, 100"})
  void aStripAdvancesOnlyBesideNeighboursThatAreReady(int strips, int threads, long nodes) {
    var done = new AtomicIntegerArray(strips);
    new WavefrontSchedule(strips, threads, nodes)
        .run(0, STEPS, 1, () -> new Counter(done), work -> new Thread(work).start());
    assertThat(IntStream.range(0, strips).map(done::get)).containsOnly(STEPS);
  }
}
