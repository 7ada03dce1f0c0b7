package fwi.io;

import static fwi.io.Fixtures.NONE;
import static fwi.io.Fixtures.hints;
import static fwi.io.Fixtures.stored;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.arrays.Format;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layout of SEG-Y and SU files, and what is taken where their headers disagree. */
class SegyTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1, c276a000, -118.625",
    "7, fffffe, -2",
    "9, fffffffffffffffe, -2",
    "10, fffffffe, 4294967294",
    "11, fffe, 65534",
    "12, 8000000000000000, 9223372036854775808",
    "15, fffffe, 16777214",
    "16, fe, 254"
  })
  void sampleCodesInBothOrders(int code, String hex, double value) {
    byte[] big = HexFormat.of().parseHex(hex);
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      HandMade made = new HandMade(order, 1).file16(3225, code).trace().short16(115, 1);
      made.afterTraces = new byte[big.length];
      for (int i = 0; i < big.length; i++) {
        made.afterTraces[i] = big[order.equals(ByteOrder.BIG_ENDIAN) ? i : big.length - 1 - i];
      }
      assertThat(stored(made.in(folder), NONE).values()).containsExactly(value);
    }
  }

  @Test
  void aWrongSampleCountThatFitsTheSizeLosesToTheTraceHeaders() {
    // Two traces of 2 samples are as long as one of 64.
    HandMade made = new HandMade(64).trace(1, 2).trace(3, 4);
    assertThat(stored(made.in(folder), NONE).shape()).containsExactly(2, 2);
    assertThat(stored(made.in(folder), hints("samples", "64")).shape()).containsExactly(1, 64);
  }

  @Test
  void aStaleTraceCountThatFitsTheSizeLosesToTheFileHeader() {
    HandMade made = new HandMade(2).trace(1, 2).short16(115, 64).trace(3, 4).short16(115, 64);
    assertThat(stored(made.in(folder), NONE).values()).containsExactly(1, 2, 3, 4);
  }

  @Test
  void tracesOfDifferentLengthsAreFilledUpEvenIfTheirMeanFits() {
    HandMade made = new HandMade(2).trace(1, 2).trace(3).trace(4, 5, 6);
    assertThat(stored(made.in(folder), NONE).values()).containsExactly(1, 2, 0, 3, 0, 0, 4, 5, 6);
    assertThat(stored(Fixtures.write(folder.resolve("a.su"), made.su()), NONE).values()).hasSize(9);
  }

  @Test
  void textHeadersEndAtTheirStanzaAndTrailersAreSkipped() {
    HandMade made = new HandMade(2).revision2().file16(3505, -1).trace(1, 2);
    made.afterHeader =
        "%-3200s%-3200s".formatted("((A: B))", "((SEG: EndText))").getBytes(US_ASCII);
    made.afterTraces = new byte[3200];
    made.file.putInt(3528, 1);
    assertThat(stored(made.in(folder), NONE).values()).containsExactly(1, 2);
  }

  @Test
  void noiseInFieldsThatRevisionZeroLeavesFreeIsIgnored() {
    HandMade made = new HandMade(2).file16(3505, 777).file16(3507, 9).file16(3269, 5).trace(1, 2);
    assertThat(stored(made.in(folder), NONE).values()).containsExactly(1, 2);
  }

  @Test
  void theFirstHeaderExtensionOverridesCoordinates() {
    HandMade made = new HandMade(1).revision2().trace(new float[61]).short16(115, 1).int32(73, 7);
    made.file.putInt(3506, 1);
    ByteBuffer trace = made.traces.get(0).putDouble(240 + 96, 7.25).putDouble(240 + 112, 9.5);
    trace.put(472, "SEG00001".getBytes(US_ASCII)).putFloat(480, 3);
    try (TraceSet survey = TraceSet.open(List.of(made.in(folder)), NONE, 0)) {
      assertThat(Fixtures.shots(survey.records())).containsExactly(Fixtures.shot(7.25, 0, 9.5, 0));
      assertThat(survey.read(0)[0]).containsExactly(3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "sgy, 70000, 0.004",
    "sgy, 3, 0.0000625",
    "sgy, 3, 0.1",
    "su, 40000, 0.05",
    "su, 3, 0.1"
  })
  void timeAxesBeyondTwoSignedBytesSurvive(String extension, int samples, double interval)
      throws IOException {
    Path file = folder.resolve("a." + extension);
    GatherWriter.of(List.of(Fixtures.shot(0, 0, 1, 0, 2, 0)), samples, interval)
        .write(file, Format.named(file).orElseThrow(), s -> new double[2][samples]);
    try (TraceSet survey = TraceSet.open(List.of(file), NONE, 0)) {
      assertThat(survey.sampleCount()).isEqualTo(samples);
      assertThat(survey.interval(OptionalDouble.empty())).hasValue(interval);
    }
  }

  @Test
  void disagreeingIntervalsAreReportedAndCanBeOverruled() {
    List<Path> file = List.of(new HandMade(1).trace(1).short16(117, 2000).in(folder));
    try (TraceSet survey = TraceSet.open(file, NONE, 0);
        TraceSet told = TraceSet.open(file, hints("interval", "0.003"), 0)) {
      assertThat(survey.interval(OptionalDouble.empty())).hasValue(0.004);
      assertThat(survey.notes().toString()).contains("0.002 s. Took 0.004 s; data.file.interval");
      assertThat(survey.interval(OptionalDouble.of(0.002))).hasValue(0.002);
      assertThat(told.interval(OptionalDouble.of(0.002))).hasValue(0.003);
    }
  }

  @Test
  void aCutBetweenTracesIsSuspectedFromTheRecordSize() {
    try (DataFile file =
        DataFile.open(
            new HandMade(1).file16(3213, 2).trace(1).trace(2).trace(3).in(folder), NONE)) {
      assertThat(file.notes().toString()).contains("2 traces a record, and there are 3");
    }
  }

  @Test
  void floatsUnderTheWrongLabelAreCaught() {
    Random random = new Random(1);
    float[] ieee = new float[2000];
    float[] ibm = new float[2000];
    for (int k = 0; k < ieee.length; k++) {
      ieee[k] = (float) random.nextGaussian();
      ibm[k] =
          Float.intBitsToFloat(
              (k % 2) << 31 | (64 + k % 3) << 24 | random.nextInt(1 << 20, 1 << 24));
    }
    Path file = new HandMade(2000).file16(3225, 1).trace(ieee).in(folder);
    assertThatThrownBy(() -> stored(file, NONE))
        .hasMessageContaining("look like IEEE floats. Set data.file.type");
    assertThat(stored(file, hints("type", "float32")).values()[0]).isEqualTo(ieee[0]);
    assertThatThrownBy(() -> stored(new HandMade(2000).trace(ibm).in(folder), NONE))
        .hasMessageContaining("look like IBM");
  }

  @Test
  void suWhoseSampleCountReadsTheSameBothWaysIsToldByItsSamples() {
    float[] samples = new float[514];
    Arrays.fill(samples, 0.37f);
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      Path file =
          Fixtures.write(
              folder.resolve("shot"), new HandMade(order, 514).trace(samples).trace(samples).su());
      assertThat(stored(file, NONE).values()).containsOnly(0.37f);
    }
  }
}
