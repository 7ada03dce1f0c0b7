package fwi.misfit.catalog;

import static fwi.misfit.catalog.Signals.DT;
import static fwi.misfit.catalog.Signals.context;
import static fwi.misfit.catalog.Signals.ricker;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import fwi.api.Context;
import fwi.api.Evaluation;
import fwi.api.Gather;
import fwi.api.Misfit;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.testkit.MisfitContract;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobalKantorovichRubinsteinTest {
  private static final double[] PLACES = {70, 0, 100, 20, 30};

  private final Misfit misfit = new GlobalKantorovichRubinstein();

  /** The contract's six traces lie too far apart to be coupled at the default aspect. */
  @Nested
  class WithCloseTraces extends MisfitContract {
    @Override
    protected Misfit provider() {
      return misfit;
    }

    @Override
    protected Context context(Context defaults) {
      return defaults.with("aspect", "0.02");
    }
  }

  /** The values are from scipy.optimize.linprog, with one variable for each sample. */
  @ParameterizedTest
  @CsvSource({"0.05, 0.005341371985153481, 1, 0", "0.2, 0.0054425444046846995, 0, 1"})
  void withLittleSmoothingItIsTheLinearProgram(String aspect, double expected, int byX, int byY) {
    List<Position> line =
        Arrays.stream(PLACES).mapToObj(x -> Position.ofXyz(byX * x, byY * x, 0)).toList();
    double[][] g = new double[PLACES.length][40];
    double[][] f = new double[PLACES.length][40];
    for (int r = 0; r < PLACES.length; r++) {
      double x = PLACES[r];
      double gain = r % 2 == 0 ? 1.3 : 0.7;
      Arrays.setAll(g[r], k -> ricker(k * DT - 0.12 - 0.0004 * x, 10));
      Arrays.setAll(f[r], k -> gain * ricker(k * DT - 0.15 - 0.0002 * x, 10));
    }
    Gather observed = Gather.of(Shot.of(Position.ofXz(0, 0), line), DT, g);
    Context context =
        context(
            misfit, "aspect", aspect, "bound", "0.05", "smoothing", "1e-4", "tolerance", "1e-7");
    // The smoothing takes away at most dt e bound^2 / 2 for each sample.
    double loss = PLACES.length * 40 * DT * 1e-4 * 0.05 / 2;
    assertThat(misfit.against(observed, context).evaluate(observed.withTraces(f)).value())
        .isBetween(expected - loss, expected);
  }

  @Test
  void massGoesToTheNextLiveTraceAtThePriceOfTheDistance() {
    double[][] g = new double[3][100];
    g[0][50] = 3;
    g[2][10] = 3;
    double[][] f = new double[3][100];
    f[2][50] = 3;
    f[2][10] = 3;
    f[1][70] = 99;
    Gather observed = Gather.of(DT, g);
    Context context =
        context(misfit, "aspect", "0.04", "bound", "0.2", "smoothing", "1e-4", "tolerance", "1e-7");
    Evaluation result = misfit.against(observed, context).evaluate(observed.withTraces(f));
    assertThat(result.value()).isCloseTo(3 * DT * 0.04 * 100 * DT, withinPercentage(0.01));
    assertThat(result.adjointSource()[1]).containsOnly(0);
  }
}
