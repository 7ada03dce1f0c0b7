package fwi.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "windows-1252"})
  void readsWhatNotepadSaves(String encoding) throws IOException {
    String text =
        "# Modèle\r\n\r\nModel.True = données\\new\\true.npy  \r\noutput=out\\\r\nRECORD.interval:0,02 # s\r\n";
    Settings settings = read(text.getBytes(Charset.forName(encoding)));
    assertThat(settings.require(Keys.MODEL_TRUE).value()).isEqualTo("données\\new\\true.npy");
    assertThat(settings.require(Keys.OUTPUT).path()).isEqualTo(folder.resolve("out"));
    assertThat(settings.get(Keys.RECORD_INTERVAL)).isEqualTo(0.02);
  }

  @Test
  void pathsStartFromTheFileOrFromTheWorkingFolder() throws IOException {
    Settings settings =
        read("model.true = \"my models\\true.npy\"\nmodel.mask = a.npy")
            .withArguments(List.of("model.mask=b.npy"));
    assertThat(settings.require(Keys.MODEL_TRUE).path())
        .isEqualTo(folder.resolve("my models/true.npy"));
    assertThat(settings.require(Keys.MODEL_MASK).path())
        .isEqualTo(Path.of("b.npy").toAbsolutePath());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "10, 20 | 10 | 20",
        "10,20 | 10 | 20",
        "12,5; 7,5 | 12.5 | 7.5",
        "25,25 | 25 | 25",
        "1e1 | 10 | 10"
      })
  void readsPairs(String text, double z, double x) throws IOException {
    assertThat(NumberLists.axes(read("model.spacing = " + text).require(Keys.MODEL_SPACING)))
        .containsExactly(z, x);
  }

  @ParameterizedTest
  @ValueSource(strings = {"12,5", "30,0", "1,25", "1,500"})
  void refusesWhatMayBeOneNumberOrTwo(String text) throws IOException {
    Setting spacing = read("\nmodel.spacing = " + text).require(Keys.MODEL_SPACING);
    assertThatThrownBy(() -> NumberLists.axes(spacing))
        .hasMessageContainingAll("line 2", text, "one number or two");
  }

  @Test
  void aListContinuesOverLines() throws IOException {
    assertThat(NumberLists.list(read("sources.x = 1, \\\n   2, 3").require(Keys.SOURCES_X)))
        .containsExactly(1, 2, 3);
  }

  @Test
  void aKeyGivenTwiceIsReportedWithBothLines() {
    assertThatThrownBy(() -> read("seed = 1\n\nSEED = 2"))
        .hasMessageContainingAll("twice", "line 1", "line 3");
  }

  @Test
  void aStageInheritsFromTheRunAndNotFromTheStageBefore() throws IOException {
    Settings settings =
        read(
            "data.lowpass = 9\nstage.1.data.lowpass = 3\nstage.2.iterations = 1\nstage.3.data.lowpass = none");
    assertThat(settings.stageCount()).isEqualTo(3);
    assertThat(settings.ofStage(1).find(Keys.DATA_LOWPASS)).contains(3.0);
    assertThat(settings.ofStage(2).find(Keys.DATA_LOWPASS)).contains(9.0);
    assertThat(settings.ofStage(3).find(Keys.DATA_LOWPASS)).isEmpty();
  }

  @Test
  void anyValueSurvivesWritingAndAgreesWithJavaProperties() throws IOException {
    Random random = new Random(11);
    String alphabet = "ab \\:=#!\"'é\u4e2d\n/u0";
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder value = new StringBuilder();
      random
          .ints(1 + random.nextInt(8), 0, alphabet.length())
          .forEach(i -> value.append(alphabet.charAt(i)));
      String text = SettingsFile.format(Map.of("output", value.toString())) + "seed = 1\n";
      Properties java = new Properties();
      java.load(new StringReader(text));
      assertThat(java.getProperty("output")).isEqualTo(value.toString());
      assertThat(read(text).setting("output").orElseThrow().value()).isEqualTo(value.toString());
    }
  }

  @Test
  void readsWhatJavaPropertiesStores() throws IOException {
    Properties java = new Properties();
    java.setProperty("output", "C:\\runs\\#1");
    StringWriter text = new StringWriter();
    java.store(text, "saved");
    assertThat(read(text.toString()).require(Keys.OUTPUT).value()).isEqualTo("C:\\runs\\#1");
  }

  private Settings read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private Settings read(byte[] bytes) throws IOException {
    return Settings.read(Files.write(folder.resolve("a.properties"), bytes));
  }
}
