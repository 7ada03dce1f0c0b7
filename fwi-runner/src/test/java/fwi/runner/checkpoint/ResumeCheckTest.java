package fwi.runner.checkpoint;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.engine.Snapshot;
import fwi.settings.plan.Fingerprint;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Format 1 spelled as keys what are options of providers now. */
class ResumeCheckTest {
  private static final Header FIRST =
      header(
          Map.of(
              "model.max",
              "1200",
              "stage.1.regularization.epsilon",
              "0.0005",
              "stage.1.precondition.smoothing",
              "100;12,5"));

  @Test
  void anotherSpellingIsNoChangeButAnotherFirstStepIs() {
    assertThatCode(() -> ResumeCheck.require(FIRST, today("40"))).doesNotThrowAnyException();
    assertThatThrownBy(() -> ResumeCheck.require(FIRST, today("900")))
        .hasMessageContaining("step.first was 40");
  }

  private static Fingerprint today(String firstStep) {
    return new Fingerprint(
        Map.of(
            "model.max",
            "1200",
            "stage.1.regularization.epsilon",
            "5.0E-4",
            "stage.1.precondition.smoothing",
            "[100.0, 12.5]",
            "stage.1.step.first",
            firstStep),
        Map.of("stage.1.optimizer", "lbfgs"));
  }

  private static Header header(Map<String, String> fingerprint) {
    var array = new Header.Stored(1, 0, 0, 0);
    return new Header(
        1,
        fingerprint,
        Map.of(),
        new Snapshot.StageProgress(1, 0, 1, ""),
        1,
        1,
        1,
        0,
        List.of(),
        List.of(),
        array,
        array,
        Map.of(),
        Map.of());
  }
}
