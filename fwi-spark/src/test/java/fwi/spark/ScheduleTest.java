package fwi.spark;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.spark.Schedule.Span;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  @Test
  void everyShotComesOnceInOrder() {
    Random random = new Random(7);
    for (int trial = 0; trial < 2000; trial++) {
      int shots = 1 + random.nextInt(trial % 2 == 0 ? 20 : 3000);
      int slots = 1 + random.nextInt(trial % 3 == 0 ? 4 : 800);
      double seconds =
          trial % 7 == 0 ? Double.POSITIVE_INFINITY : Math.pow(10, random.nextInt(6) - 4);
      int next = 0;
      for (Span task : Schedule.tasks(shots, slots, seconds)) {
        assertThat(task.from() == next && task.to() > next)
            .as("%s follows %d", task, next)
            .isTrue();
        next = task.to();
      }
      assertThat(next).isEqualTo(shots);
    }
  }

  @Test
  void quickShotsShareOneTaskForEachCore() {
    assertThat(Schedule.tasks(11, 2, 0.03)).containsExactly(new Span(0, 5), new Span(5, 11));
  }

  @Test
  void slowShotsGetATaskEach() {
    assertThat(Schedule.tasks(1000, 800, 2)).hasSize(1000);
  }
}
