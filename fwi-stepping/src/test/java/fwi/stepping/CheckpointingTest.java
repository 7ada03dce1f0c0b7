package fwi.stepping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CheckpointingTest {
  private static final int FRAMES = 100;
  private static final int STATE = 30;

  /** Follows the fields' frames, and demands that nothing on the tape is overwritten. */
  private static final class Clock implements Checkpointing.Actions, Checkpointing.Snapshots {
    private final Map<Long, Integer> saved = new HashMap<>();
    private final long capacity;
    private int forward;
    private int adjoint = FRAMES;
    private int computed;

    Clock(long capacity) {
      this.capacity = capacity;
      new Checkpointing(this, STATE, capacity, this).run();
    }

    @Override
    public int frames() {
      return FRAMES;
    }

    @Override
    public long length(int first, int end) {
      return IntStream.range(first, end).map(frame -> 8 + frame % 5).sum();
    }

    @Override
    public void advance(int first, int end) {
      assertThat(first).isEqualTo(forward).isLessThan(end);
      computed += end - first;
      forward = end;
    }

    @Override
    public void storeAndReverse(int first, int end, long position) {
      advance(first, end);
      write(position, length(first, end));
      assertThat(end).isEqualTo(adjoint);
      adjoint = first;
    }

    @Override
    public void save(long position) {
      write(position, STATE);
      saved.put(position, forward);
    }

    @Override
    public void restore(long position) {
      forward = saved.get(position);
    }

    private void write(long position, long length) {
      assertThat(position + length).isLessThanOrEqualTo(capacity);
      saved.keySet().removeIf(at -> at + STATE > position);
    }
  }

  @Test
  void everyCapacityFromTheLeastReversesAllFrames() {
    long least = Checkpointing.leastCapacity(FRAMES, 12, STATE);
    assertThat(least).isLessThan(7 * STATE);
    for (long capacity = least; capacity < 1100; capacity += 13) {
      assertThat(new Clock(capacity).adjoint).isZero();
    }
  }

  @Test
  void onlyWhatDoesNotFitBesideACheckpointIsComputedAgain() {
    assertThat(new Clock(1000).computed).isEqualTo(FRAMES);
    assertThat(new Clock(900 + STATE).computed).isEqualTo(FRAMES + 10);
  }
}
