package fwi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fwi.models.Published;
import fwi.runner.Inversion;
import fwi.runner.Result;
import fwi.settings.Keys;
import fwi.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a small version of every example inversion: one shot, a short record, a step a stage. */
class ExamplesTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("fwi.root"), "examples");
  private static final Path MODELS = Path.of(System.getProperty("fwi.data"), "models");

  /** The others are no synthetic inversions, and have tests of their own. */
  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLES, 2)) {
      return files
          .filter(file -> file.toString().endsWith(".properties"))
          .filter(file -> !file.startsWith(EXAMPLES.resolve("surveys")))
          .filter(file -> Settings.read(file).setting(Keys.MODEL_TRUE).isPresent())
          .map(file -> EXAMPLES.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  @Test
  void theFirstHoursSettingsFitItsData(@TempDir Path folder) throws IOException {
    String page = Files.readString(EXAMPLES.resolveSibling("docs/first-hour.md"));
    String block = page.replaceFirst("(?s).*```properties(.*?)```.*", "$1");
    Path settings = Files.writeString(folder.resolve("mine.properties"), block);
    String faults = EXAMPLES.resolve("faults.properties").toString();
    Bench.execute(
            "simulate",
            faults,
            "output=" + folder.resolve("survey"),
            "output.format=sgy",
            "sources.count=1")
        .succeeded();
    assertThat(Inversion.of(settings).set("iterations", 2).run().last().relativeMisfit())
        .isLessThan(0.8);
  }

  @ParameterizedTest
  @MethodSource("examples")
  void lowersItsMisfitInEveryStage(String example) {
    Settings settings = Settings.read(EXAMPLES.resolve(example));
    Inversion inversion = Inversion.of(EXAMPLES.resolve(example));
    List<String> files = new ArrayList<>(List.of("model.mask"));
    for (String parameter : List.of("", ".vs", ".density")) {
      files.addAll(List.of("model.true" + parameter, "model.initial" + parameter));
    }
    for (String key : files) {
      settings
          .setting(key)
          .filter(given -> given.value().endsWith(".npy"))
          .ifPresent(
              given -> {
                assumeTrue(Files.isDirectory(MODELS), "There are no models in " + MODELS);
                inversion.set(key, MODELS.resolve(given.path().getFileName()));
              });
    }
    // No test downloads: the public data hold Marmousi on the examples' own nodes.
    if (Published.named(settings.get(Keys.MODEL_TRUE)).isPresent()) {
      assumeTrue(Files.isDirectory(MODELS), "There are no models in " + MODELS);
      assertThat(settings.get(Keys.MODEL_TRUE)).isIn("marmousi", "marmousi-scaled");
      inversion.set("model.true", MODELS.resolve("marmousi_true.npy"));
    }
    for (int stage = 1; stage <= settings.stageCount(); stage++) {
      inversion.set("stage." + stage + ".iterations", 1);
    }
    if (settings.setting("sources.y.count").isPresent()) {
      inversion.set("sources.x.count", 1).set("sources.y.count", 1).set("propagator.pml", 8);
      inversion.set("model.spacing", 100).set("wavelet.frequency", 5).set("wavelet.lowpass", 6);
    } else {
      inversion.set("sources.count", 1).set("receivers.count", 40);
    }
    // A long elastic record would take seconds a shot.
    double length = settings.get(Keys.RECORD_LENGTH);
    boolean elastic = settings.get(Keys.PROPAGATOR).equals("elastic");
    Result result =
        inversion
            .set("iterations", 1)
            .set("record.length", elastic && length > 4 ? 1.5 : 0.75 * length)
            .set("threads", 1)
            .onIteration(it -> assertThat(it.relativeMisfit() < 1).isEqualTo(it.number() > 0))
            .run();
    assertThat(result.last().number()).isEqualTo(settings.stageCount());
  }
}
