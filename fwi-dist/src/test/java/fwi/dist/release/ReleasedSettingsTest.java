package fwi.dist.release;

import static fwi.dist.release.Release.TINY;
import static fwi.dist.release.Release.fwi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A settings file written against the release means the same. */
class ReleasedSettingsTest {
  private static final String GENERAL = "The experiment";

  /** These follow the wavelet, and have their released values for a Ricker wavelet of 5 Hz. */
  private static final Set<String> DERIVED = Set.of("data.mute.taper", "regularization.epsilon");

  /** A value for each key of a stage that had no default. */
  private static final Map<String, String> SAMPLES =
      Map.of(
          "data.highpass", "1",
          "data.lowpass", "9",
          "data.offset.max", "900",
          "data.mute.before", "0.1",
          "data.mute.before.velocity", "3000",
          "data.mute.after", "1",
          "data.mute.after.velocity", "1500",
          "precondition.smoothing", "40, 80");

  private record Key(String section, String name, boolean staged, String byDefault, String values) {
    static Key of(String section, String row) {
      String[] cells = row.replace("`", "").split(" \\| ", -1);
      String name = cells[0].replace(" *", "");
      return new Key(section, name, cells[0].endsWith("*"), cells[1], cells[2]);
    }

    /** Tells whether this is a released key with its default, its unit and all its choices. */
    boolean keeps(Key released) {
      boolean sameDefault =
          byDefault.equals(released.byDefault)
              || DERIVED.contains(name)
              || (name.equals("precondition.smoothing") && byDefault.equals("0"));
      boolean sameChoices =
          !released.values.startsWith("one of ")
              || values.equals("text")
              || choices().containsAll(released.choices());
      return name.equals(released.name)
          && (released.section.equals(GENERAL) || section.equals(released.section))
          && (!released.values.contains(";") || values.endsWith(released.unit()))
          && sameDefault
          && sameChoices;
    }

    List<String> choices() {
      return List.of(values.replace("one of ", "").split(", "));
    }

    String unit() {
      return values.substring(values.indexOf(';'));
    }
  }

  @TempDir Path folder;

  @Test
  void everyProviderKeyAndDefaultIsStillListed() throws IOException {
    String reference = fwi("settings");
    List<Key> current = new ArrayList<>();
    String section = "";
    for (String line : reference.lines().toList()) {
      if (line.startsWith("## ")) {
        section = line.substring(3).replace("`", "");
      } else if (line.startsWith("| `")) {
        current.add(Key.of(section, line.substring(2)));
      }
    }
    assertThat(released().stream().filter(old -> current.stream().noneMatch(k -> k.keeps(old))))
        .as("released keys that are gone or changed")
        .isEmpty();
    for (String line : Release.lines("keys.txt")) {
      if (line.startsWith("[") && line.contains(" = ")) {
        assertThat(reference).contains("## `" + line.substring(1, line.length() - 1) + "`");
      }
    }
  }

  @Test
  void aStageStillTakesItsKeys() throws IOException {
    List<String> settings = new ArrayList<>();
    for (Key key : released()) {
      if (key.staged()) {
        settings.add(
            "stage.2." + key.name() + "=" + SAMPLES.getOrDefault(key.name(), key.byDefault()));
      }
    }
    fwi("run", TINY, "--dry-run", "stage.1.iterations=1", settings);
  }

  @Test
  void aKeyWithNoDefaultCanStillBeSetToNone() throws IOException {
    String given = "\n" + Files.readString(TINY);
    List<String> settings =
        released().stream()
            .filter(key -> key.byDefault().isEmpty() && !given.contains("\n" + key.name() + " "))
            .map(key -> key.name() + "=none")
            .toList();
    fwi("run", TINY, "--dry-run", settings);
  }

  @Test
  void theReleasedDefaultsChangeNoMisfit() throws IOException {
    Set<String> selected = Set.of(GENERAL, "propagator = acoustic", "normalizer = linear");
    List<String> chosen = List.of("misfit=w2-trace", "regularization=tv", "data.mute.before=0.3");
    List<String> explicit = new ArrayList<>(chosen);
    released().stream()
        .filter(key -> selected.contains(key.section()) && !key.byDefault().isEmpty())
        .filter(key -> !Set.of("misfit", "regularization").contains(key.name()))
        .forEach(key -> explicit.add(key.name() + "=" + key.byDefault()));
    assertThat(misfit(explicit)).isCloseTo(misfit(chosen), withinPercentage(0.1));
  }

  @Test
  void theDerivedDefaultsAreTheReleasedOnesAtFiveHertz() throws IOException {
    assertDefault("data.mute.taper", "data.mute.before=0.3");
    assertDefault("regularization.epsilon", "regularization=tv");
  }

  @Test
  void everyPenaltyStillAddsToTheMisfit() throws IOException {
    double plain = misfit("regularization=none");
    assertThat(misfit("regularization=tv")).isGreaterThan(plain);
    assertThat(misfit("regularization=tikhonov")).isGreaterThan(plain);
    String falling = "model.initial=0:2500, 800:1800";
    assertThat(misfit(falling, "regularization.decrease=1")).isGreaterThan(misfit(falling));
  }

  /** The default acts as 0.1, in a case that can tell 0.1 from 0.13. */
  private void assertDefault(String key, String use) throws IOException {
    double implicit = misfit(use);
    assertThat(misfit(use, key + "=0.1")).as(key).isCloseTo(implicit, withinPercentage(0.1));
    assertThat(misfit(use, key + "=0.13")).as(key).isNotCloseTo(implicit, withinPercentage(0.1));
  }

  private double misfit(Object... settings) throws IOException {
    Path output = Files.createTempDirectory(folder, "gradient").resolve("out");
    List<Object> arguments = new ArrayList<>(List.of("gradient", TINY, "output=" + output));
    arguments.addAll(List.of(settings));
    fwi(arguments.toArray());
    String summary = Files.readString(output.resolve("summary.json"));
    return Double.parseDouble(summary.replaceFirst("(?s).*\"misfit\" *: *([^,\\s]+).*", "$1"));
  }

  private static List<Key> released() throws IOException {
    List<Key> keys = new ArrayList<>();
    String section = "";
    for (String line : Release.lines("keys.txt")) {
      if (line.startsWith("[")) {
        section = line.substring(1, line.length() - 1);
      } else {
        keys.add(Key.of(section, line));
      }
    }
    return keys;
  }
}
