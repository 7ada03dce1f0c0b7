package fwi.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Grid;
import fwi.api.Position;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FamilyTest {

  /** Published scores rest on these earths, so a change needs a new version of the benchmark. */
  @Test
  void membersStayAsTheyWerePublished() {
    Grid grid = Grid.of(10, 10, 280, 870);
    assertThat(
            Arrays.stream(Family.values())
                .map(family -> family.member(1))
                .map(
                    earth ->
                        Arrays.hashCode(earth.truth(grid).velocity())
                            ^ Arrays.hashCode(earth.start(grid).velocity())))
        .containsExactly(271021583, -594410289, -741172377, -53320023, -798626231);
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void aCoarseCellIsTheMeanOfTheFineCellsInIt(Family family) {
    Earth earth = family.member(3);
    Grid coarse = Grid.of(40, 8, 60, 60).withOrigin(Position.ofXz(3630, 60));
    Grid fine = Grid.of(80, 16, 30, 30).withOrigin(Position.ofXz(3615, 45));
    double[] whole = earth.truth(coarse).velocity();
    double[] parts = earth.truth(fine).velocity();
    for (int i = 0; i < whole.length; i++) {
      int corner = i / 8 * 32 + i % 8 * 2;
      double mean = 0;
      for (int step : new int[] {0, 1, 16, 17}) {
        mean += Math.pow(parts[corner + step], -2) / 4;
      }
      assertThat(Math.pow(whole[i], -2)).isCloseTo(mean, withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void membersKeepTheirBoundsAndTheirStartsKnowOnlyTheWater(Family family) {
    for (int seed = -1; seed < 7; seed++) {
      Earth earth = family.member(seed);
      Grid grid = Grid.of(46, 3, 60, 3000).withOrigin(Position.ofXz(1200, 0));
      double[] truth = earth.truth(grid).velocity();
      double[] start = earth.start(grid).velocity();
      assertThat(earth.waterDepth() > 0).isEqualTo(seed % 2 != 0);
      for (int i = 0; i < truth.length; i++) {
        assertThat(truth[i]).isBetween(earth.minVelocity(), earth.maxVelocity());
        assertThat(start[i]).isBetween(earth.minVelocity(), earth.maxVelocity());
        assertThat(start[i]).isEqualTo(start[i - i % 3]);
        boolean water = grid.z(i / 3) < earth.waterDepth();
        assertThat(start[i] == 1500 && truth[i] == 1500).isEqualTo(water);
      }
      assertThat(Arrays.equals(truth, family.member(seed).truth(grid).velocity())).isTrue();
      assertThat(Arrays.equals(truth, family.member(seed + 2).truth(grid).velocity())).isFalse();
    }
  }
}
