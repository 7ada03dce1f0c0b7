package fwi.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Component;
import fwi.api.Position;
import fwi.api.Shot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {
  private static final Position SOURCE = Position.ofXyz(0, 0, 0);

  /** Four lines of nine receivers, 10 m along and 30 m across, turned by an angle. */
  private static List<Position> patch(double degrees, double bend, boolean snaking) {
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    List<Position> points = new ArrayList<>();
    for (int line = 0; line < 4; line++) {
      for (int i = 0; i < 9; i++) {
        double along = 10 * (snaking && line % 2 == 1 ? 8 - i : i);
        double across = 30 * line + bend * along * along;
        points.add(Position.ofXyz(cos * along - sin * across, sin * along + cos * across, line));
      }
    }
    return points;
  }

  /** The depth of a receiver in a patch is the number of its line. */
  private static void assertFindsThePatch(List<Position> points) {
    assertThat(Lines.of(Shot.of(SOURCE, points)))
        .hasSize(4)
        .allSatisfy(
            line -> {
              assertThat(line).hasSize(9);
              assertThat(Arrays.stream(line).mapToDouble(r -> points.get(r).z()).distinct())
                  .hasSize(1);
              assertThat(points.get(line[0]).offsetTo(points.get(line[8]))).isGreaterThan(79);
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 27, 90, 135})
  void linesAreFoundInAnyDirectionAndOrder(double degrees) {
    assertFindsThePatch(patch(degrees, 0.01, false));
    assertFindsThePatch(patch(degrees, 0, true));
    List<Position> shuffled = patch(degrees, 0, false);
    Collections.shuffle(shuffled, new Random(1));
    assertFindsThePatch(shuffled);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 400})
  void scatteredReceiversEachGetOneStrip(int count) {
    Random random = new Random(2);
    List<Position> points =
        Stream.generate(() -> Position.ofXyz(random.nextDouble(), random.nextDouble(), 0))
            .limit(count)
            .toList();
    List<int[]> lines = Lines.of(Shot.of(SOURCE, points));
    assertThat(lines.stream().flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(IntStream.range(0, count).toArray());
    assertThat(lines.size()).isLessThan(40);
  }

  @Test
  void wellsAreLines() {
    List<Position> points =
        IntStream.range(0, 10).mapToObj(r -> Position.ofXyz(0, r < 5 ? 0 : 50, r % 5)).toList();
    assertThat(Lines.of(Shot.of(SOURCE, points)))
        .containsExactly(new int[] {0, 1, 2, 3, 4}, new int[] {5, 6, 7, 8, 9});
  }

  @Test
  void inTwoDimensionsAComponentIsOneLineInItsOwnOrder() {
    List<Position> points = Stream.of(5, 1, 9).map(x -> Position.ofXz(x, x)).toList();
    assertThat(Lines.of(Shot.of(SOURCE, points).recording(List.of(Component.VX, Component.VZ))))
        .containsExactly(new int[] {0, 1, 2}, new int[] {3, 4, 5});
  }
}
