package fwi.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchesTest {
  @ParameterizedTest
  @CsvSource({"12, 4", "11, 5", "7, 1", "96, 12"})
  void overWholeRoundsEveryShotCountsOnce(int shots, int size) {
    Batches batches = new Batches(shots, size, 3);
    int halves = 2 * 7 * 8 * 9 * 5;
    double[] weights = new double[shots];
    for (int number = 0; number < halves; number++) {
      Batches.Sample half = batches.half(number);
      assertThat(half.shots()).isSorted().doesNotHaveDuplicates();
      assertThat(half.shots().size() + (size > 1 ? batches.half(number + 1).shots().size() : 0))
          .isEqualTo(size);
      for (int i = 0; i < half.weights().length; i++) {
        weights[half.shots().get(i)] += half.weights()[i];
      }
    }
    assertThat(weights).containsOnly(halves);
  }
}
