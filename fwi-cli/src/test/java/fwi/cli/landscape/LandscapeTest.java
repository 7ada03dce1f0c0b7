package fwi.cli.landscape;

import static fwi.cli.Fixtures.csv;
import static fwi.cli.Fixtures.fwi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fwi.cli.Fixtures;
import fwi.cli.Fixtures.Odd;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LandscapeTest {
  @TempDir Path folder;

  @Test
  void theShiftStudyAgreesWithTheExactValues() throws IOException {
    Path example = Path.of(System.getProperty("fwi.root"), "examples", "shift-study.properties");
    var ran = fwi("landscape", example, "output=" + folder);
    assertThat(ran.code()).as(ran.err()).isZero();
    // A Ricker's autocorrelation is least at sqrt(5 - sqrt(10)) / pi = 0.4315 periods.
    assertThat(ran.out())
        .containsPattern("(?m)^l2 +0.086\\d +0.86\\d +no")
        .containsPattern("w2-trace, linear +0.1\\d+ +1.\\d+ +no")
        .containsPattern("w2-trace, split +>= 0.8 +>= 8 +yes")
        .containsPattern("w2-trace, square +>= 0.8 +>= 8 +yes")
        .containsPattern("w2-trace, envelope +>= 0.8 +>= 8 +yes");
    assertThat(folder.resolve("landscape.png")).exists();

    double energy = 3 / (4 * 10 * Math.sqrt(2 * Math.PI));
    int checked = 0;
    for (Map<String, String> row : csv(folder.resolve("landscape.csv"))) {
      double p = Double.parseDouble(row.get("parameter"));
      double u = Math.pow(Math.PI * 10 * p, 2);
      double exact =
          switch (row.get("name") + " " + row.get("sweep")) {
            case "l2 shift" -> energy * (1 - (1 - 2 * u + u * u / 3) * Math.exp(-u / 2));
            case "l2 amplitude" -> energy * (p - 1) * (p - 1) / 2;
            case "l2 dilation" ->
                energy * ((1 + p) / 2 - p * p * p * Math.pow(2 / (1 + p * p), 2.5));
            case "w2-trace, square shift" -> p * p;
            default -> Double.NaN;
          };
      if (!Double.isNaN(exact)) {
        assertThat(Double.parseDouble(row.get("value")))
            .as("%s", row)
            .isCloseTo(exact, within(1e-6 + 1e-3 * exact));
        checked++;
      }
    }
    assertThat(checked).isEqualTo(2 * 201 + 2 * 41);
    for (Map<String, String> row : csv(folder.resolve("adjoint-sources.csv"))) {
      double residual =
          Double.parseDouble(row.get("synthetic")) - Double.parseDouble(row.get("observed"));
      assertThat(Double.parseDouble(row.get("l2"))).isCloseTo(0.002 * residual, within(1e-12));
    }
  }

  @Test
  void aPluginIsPlottedAndOneThatRefusesStopsNoOther() throws IOException {
    var ran =
        fwi(
            "landscape",
            "plugins=" + Fixtures.plugin(folder),
            "misfit=w2-trace|" + Odd.NAME,
            "normalizer=mass",
            "output=" + folder);
    assertThat(ran.code()).isEqualTo(1);
    assertThat(ran.out()).containsPattern(Odd.NAME + " +0.086").containsPattern("mass .* failed");
    assertThat(ran.err()).contains("negative");
  }

  @ParameterizedTest
  @CsvSource({
    "landscape.shfit=1, landscape.shift",
    "misfit=l2|w2-trase, w2-trace",
    "wavelet.frequency=5|10, varies only",
    "record.length=0.1, no room",
    "landscape.shift=-1, > 0"
  })
  void badInputIsNamed(String argument, String message) {
    var ran = fwi("landscape", argument, "output=" + folder);
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void basinsOfKnownShapes() {
    assertThat(basin(s -> s * s * s * s)).isEqualTo(new Basin(-1, 1, 0, true, true, 2));
    assertThat(basin(s -> Math.abs(s - 0.25) - 7)).isEqualTo(new Basin(-1, 1, 0.25, true, true, 2));
    assertThat(basin(s -> Math.log1p(s * s * 2))).isEqualTo(new Basin(-1, 1, 0, true, false, 2));
    assertThat(basin(s -> Math.min(s * s, 0.25)))
        .isEqualTo(new Basin(-0.5, 0.5, 0, false, false, 1));
    assertThat(basin(s -> -Math.cos(7 * s)).width()).isCloseTo(2 * Math.PI / 7, within(1e-4));
    assertThat(basin(s -> 3).width()).isZero();
    assertThat(basin(s -> Math.min(s * s, 0.25) + 1e-5 * Math.abs(s)).width()).isEqualTo(1);
    Basin rippled = basin(s -> Math.abs(s) - (Math.abs(s) > 0.105 ? 0.015 : 0));
    assertThat(rippled.width()).isCloseTo(0.2, within(0.01));
    assertThat(rippled.roughWidth()).isEqualTo(2);
  }

  private static Basin basin(DoubleUnaryOperator misfit) {
    double[] shifts = IntStream.rangeClosed(-100, 100).mapToDouble(i -> i / 100.0).toArray();
    return Basin.of(shifts, Arrays.stream(shifts).map(misfit).toArray());
  }
}
