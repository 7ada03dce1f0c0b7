package fwi.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.api.Context;
import fwi.api.Propagator;
import fwi.settings.plugins.Kind;
import fwi.testkit.Laws;
import fwi.testkit.Verdict;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row plants one fault in the source of the template, and reads what the kit says. */
class PropagatorFaultsTest {
  private static final String KEPT =
      "class Kept { static double x; static double first(double y) { return x = x == 0 ? y : x; } }";

  @ParameterizedTest(name = "{2}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ' / (grid.dx() * grid.dz())' | ''                | waveform         | divided by dx dz (80)
          at(n * dt)         | at((n + 2) * dt)            | travel-times     | s early
          12 * grid.dz() * grid.dz() | 12 * grid.dx() * grid.dx() | travel-times | dx and dz
          *= 2 / velocity[i] | *= 2.04 / velocity[i]       | gradient         | 1.02 times the true slope
          *= 2 / velocity[i] | *= -velocity[i] * velocity[i] | gradient       | not by slowness
          += adjoint[i]      | += damping[i] < 1 ? 0 : adjoint[i] | gradient  | absorbing layer go to the edge nodes
          rate = 6           | rate = 0                    | quiet-boundaries | absorbing layer missing
          stable = 0.8       | stable = 1.8                | waveform         | stability limit
          at(n * dt)         | at(n * dt) / Math.abs(setup.wavelet().at(0.11)) | linearity | wavelet normalized
          at(n * dt)         | at(n * dt) * (1 + shot.source().z() / 2000) | reciprocity | v^2 where it stands
          at(n * dt)         | at(n * dt) * Kept.first(setup.wavelet().at(0.1)) | repeatable | only in the wavelet
          *= 2 / velocity[i] | *= 2 / velocity[i]++        | inputs-untouched | The model was changed
          """)
  void isCaught(String right, String wrong, String law, String hint, @TempDir Path folder)
      throws Exception {
    Scaffold scaffold = new Scaffold(Kind.PROPAGATOR, "planted");
    assertThat(scaffold.source()).containsOnlyOnce(right);
    Propagator planted =
        (Propagator)
            Compiled.provider(scaffold, scaffold.source().replace(right, wrong) + KEPT, folder);
    // A thin sponge saves time where echoes are not the point.
    Context context = Context.of(planted).with("sponge", law.equals("waveform") ? "40" : "12");
    Verdict verdict =
        Laws.ofPropagator(
                planted, law.equals("quiet-boundaries") ? Context.of(planted) : context, 1)
            .stream()
            .filter(found -> found.name().equals(law))
            .findFirst()
            .orElseThrow()
            .check();
    assertThat(verdict.status()).isEqualTo(Verdict.Status.FAILED);
    assertThat(verdict.message()).contains(hint);
  }
}
