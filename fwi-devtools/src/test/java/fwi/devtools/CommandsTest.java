package fwi.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.runner.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void aSoundProviderGetsARowForEachLaw() {
    assertThat(fwi("check", "misfit", "l2")).isZero();
    assertThat(out.toString())
        .startsWith("misfit l2 (")
        .containsPattern("ok +derivative .*\\(error \\de-\\d+\\)")
        .contains("12 passed, 0 failed, 0 exempt");
  }

  @Test
  void optionsAndTheSeedReachTheLawsAndAFailureExitsWithOne() {
    assertThat(fwi("check", "propagator", "acoustic", "propagator.dt=0.5", "seed=7")).isOne();
    assertThat(out.toString())
        .contains("FAILED  travel-times", "7)", "As for travel-times.")
        .doesNotContain("\tat ");
  }

  @Test
  void aMisfitIsCheckedWithTheNormalizerThatIsNamed() {
    assertThat(fwi("check", "misfit", "w2-trace", "normalizer=mass")).isZero();
    assertThat(fwi("check", "misfit", "w2-trace", "normalizer=splt")).isEqualTo(2);
    assertThat(err.toString()).contains("split");
  }

  @ParameterizedTest
  @CsvSource({
    "check misfti l2, Did you mean misfit",
    "check misfit w2-trac, Did you mean w2-trace",
    "check optimizer lbfgs optimizer.memry=3, optimizer.memory",
    "check optimizer lbfgs optimizer.memory=0, >= 1",
    "check misfit l2 plugins=nowhere, there is no folder",
    "check regularizer tv regularization.epsilon=-1, regularization.epsilon",
    "check misfit, NAME"
  })
  void badArgumentsExitWithTwo(String arguments, String remedy) {
    assertThat(fwi(arguments.split(" "))).isEqualTo(2);
    assertThat(err.toString()).contains(remedy);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void aNameThatIsTakenIsRefused(@TempDir Path folder) {
    assertThat(fwi("new-plugin", "misfit", "l2", folder.toString())).isEqualTo(2);
    assertThat(err.toString()).contains("has that name", "my-l2");
    assertThat(folder).isEmptyDirectory();
  }

  private int fwi(String... arguments) {
    return Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
  }
}
