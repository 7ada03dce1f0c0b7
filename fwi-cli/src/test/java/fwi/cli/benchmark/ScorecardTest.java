package fwi.cli.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Grid;
import fwi.report.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScorecardTest {
  private final List<Score> scores = new ArrayList<>();

  @Test
  void aSteadyGainIsMeritAndOneLargeGainIsLuck() {
    add("plain", Case.LAYERS, 0.2, 1, 4);
    add("steady", Case.LAYERS, 0.18, 0.91, 3.5);
    assertThat(card().verdict()).startsWith("steady leads").contains("more than twice");
    add("lucky", Case.LAYERS, 0.25, 1.1, 0.1);
    assertThat(card().verdict())
        .startsWith("lucky leads")
        .contains("over 'steady' and 'plain' may be luck");
  }

  @Test
  void theNoiseLossPairsEachSeedWithItself() {
    add("plain", Case.LAYERS, 0.25, 0.5, 1);
    add("plain", Case.NOISE, 2, 0.5, 2);
    assertThat(card().byCase(Score::error).get(1))
        .containsExactly("plain", "0.50 (0.25-1.00)", "2.00 (0.50-2.00)");
    // The losses are 1.75, 0 and 1, and the product of the six errors is 1 / 4.
    assertThat(card().ranking().get(1)).startsWith("plain", "0.79", "3 of 6").contains("1.00");
  }

  @Test
  void similarityIsThatOfAnotherProgram() {
    Grid grid = Grid.of(20, 30, 10, 25);
    double[] truth = new double[grid.size()];
    double[] other = new double[grid.size()];
    Arrays.setAll(truth, i -> 2000 + 40 * Math.floorDiv(i, 30) + 300 * Math.sin(0.7 * i));
    Arrays.setAll(other, i -> 2100 + 30 * Math.floorDiv(i, 30) + 200 * Math.sin(0.7 * i + 0.5));
    assertThat(Similarity.of(grid, truth, truth)).isCloseTo(1, within(1e-9));
    // By the definition, with the moments from SciPy's gaussian_filter and its mode "nearest".
    assertThat(Similarity.of(grid, other, truth)).isCloseTo(0.82393, within(1e-4));
  }

  private void add(String name, Case trial, double... errors) {
    for (int seed = 0; seed < errors.length; seed++) {
      scores.add(
          new Score(name, trial, seed, Status.FINISHED, "", errors[seed], 0, 0, 1, 1, 1, ""));
    }
  }

  private Scorecard card() {
    return new Scorecard(scores, Map.of());
  }
}
