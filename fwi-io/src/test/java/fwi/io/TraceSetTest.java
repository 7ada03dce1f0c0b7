package fwi.io;

import static fwi.io.Fixtures.hints;
import static fwi.io.Fixtures.shot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Shot;
import fwi.arrays.NdArray;
import fwi.arrays.Npy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Geometry from trace headers, and the matching of traces to a geometry that is given. */
class TraceSetTest {
  private static final List<Shot> MOVING =
      List.of(shot(10, 0, 20, 0, 30, 0, 40, 0), shot(20, 0, 30, 0, 50, 0));

  @TempDir Path folder;

  private static HandMade moving(int secondRecord) {
    return new HandMade(2)
        .placed(1, 10, 20)
        .placed(1, 10, 30)
        .placed(1, 10, 40)
        .placed(secondRecord, 20, 30)
        .placed(secondRecord, 20, 50);
  }

  private TraceSet open(HandMade made, String... hints) {
    return TraceSet.open(List.of(made.in(folder)), hints(hints), 0);
  }

  private List<Shot> shots(HandMade made, String... hints) {
    try (TraceSet survey = open(made, hints)) {
      return Fixtures.shots(survey.records());
    }
  }

  /** The samples of these files are the x of their source and receiver. */
  private static void assertTracesBelong(TraceSet survey, List<ShotRecord> records) {
    for (ShotRecord record : records) {
      double[][] traces = survey.read(record.traces());
      for (int r = 0; r < traces.length; r++) {
        assertThat(traces[r])
            .containsExactly(record.shot().source().x(), record.shot().receivers().get(r).x());
      }
    }
  }

  @Test
  void tracesInAnyOrderWithAnyRecordNumbersFindTheirShots() {
    for (int seed = 0; seed < 20; seed++) {
      HandMade made = moving(1 + seed % 2);
      Collections.shuffle(made.traces, new Random(seed));
      try (TraceSet survey = open(made)) {
        assertThat(survey.records())
            .extracting(record -> record.traces().length)
            .containsExactly(3, 2);
        assertTracesBelong(survey, survey.records());
        assertTracesBelong(survey, survey.records(Geometry.of(MOVING)));
      }
    }
  }

  @Test
  void aShotThatIsRepeatedStaysTwoShots() {
    assertThat(
            shots(
                new HandMade(2)
                    .placed(1, 5, 20)
                    .placed(2, 5, 20)
                    .placed(1, 5, 30)
                    .placed(2, 5, 30)))
        .containsExactly(shot(5, 0, 20, 0, 30, 0), shot(5, 0, 20, 0, 30, 0));
  }

  @Test
  void aFilePerShot() {
    Path first =
        Fixtures.write(
            folder.resolve("1.su"),
            new HandMade(2).placed(1, 10, 20).placed(1, 10, 30).placed(1, 10, 40).su());
    Path second = new HandMade(2).placed(1, 20, 30).placed(1, 20, 50).in(folder);
    try (TraceSet survey = TraceSet.open(List.of(first, second), hints(), 0)) {
      assertThat(Fixtures.shots(survey.records())).isEqualTo(MOVING);
      assertTracesBelong(survey, survey.records());
    }
  }

  @Test
  void scalarsFeetAndElevations() {
    HandMade made =
        new HandMade(2)
            .placed(1, 1000, 3000)
            .short16(71, -10)
            .short16(69, 10)
            .int32(41, -2)
            .int32(45, 1)
            .int32(49, 4);
    assertThat(shots(made)).containsExactly(shot(100, 30, 300, 20));
    assertThat(shots(made, "coordinate-scalar", "1", "elevation-scalar", "1"))
        .containsExactly(shot(1000, 3, 3000, 2));
    made.file16(3255, 2);
    assertThat(shots(made))
        .containsExactly(shot(100 * 0.3048, 30 * 0.3048, 300 * 0.3048, 20 * 0.3048));
    assertThat(shots(made, "units", "m")).containsExactly(shot(100, 30, 300, 20));
  }

  @Test
  void aSourceDepthThatIsGivenTwiceCountsOnce() {
    assertThat(shots(new HandMade(2).placed(1, 1, 2).int32(45, -6).int32(49, 6)))
        .containsExactly(shot(1, 6, 2, 0));
  }

  @Test
  void offsetsStandInForReceiverCoordinatesButNotForAWell() {
    assertThat(
            shots(new HandMade(2).placed(1, 100, 0).int32(37, -20).placed(1, 100, 0).int32(37, 30)))
        .containsExactly(shot(100, 0, 80, 0, 130, 0));
    assertThat(
            shots(
                new HandMade(2)
                    .placed(1, 100, 0)
                    .int32(37, 100)
                    .int32(41, -5)
                    .placed(1, 100, 0)
                    .int32(37, 100)
                    .int32(41, -9)))
        .containsExactly(shot(100, 0, 0, 5, 0, 9));
  }

  @Test
  void anObliqueLineKeepsItsTrueOffsets() {
    HandMade made = new HandMade(2);
    for (int step = 1; step <= 3; step++) {
      made.placed(1, 500_000, 500_000 + 30 * step)
          .int32(77, 6_000_000)
          .int32(85, 6_000_000 - 40 * step);
    }
    Shot shot = shots(made).get(0);
    assertThat(shot.source().x()).isCloseTo(500_000, within(1e-6));
    assertThat(shot.offset(2)).isCloseTo(150, within(1e-6));
    assertThat(shots(made, "line", "x").get(0).offset(2)).isEqualTo(90);
  }

  @Test
  void arealSpreadsAndAnglesAreRefused() {
    HandMade areal =
        new HandMade(2).placed(1, 0, 100).placed(1, 0, -100).placed(1, 0, 0).int32(85, 80);
    assertThatThrownBy(() -> shots(areal)).hasMessageContaining("not a 2D line");
    assertThatThrownBy(() -> shots(new HandMade(2).placed(1, 5, 9).short16(89, 2)))
        .hasMessageContaining("data.file.units = m");
  }

  @Test
  void deadTracesWithoutAPlaceAndAuxiliaryOnesAreLeftOut() {
    assertThat(shots(moving(2).placed(2, 20, 40).short16(29, 2)).get(1).receivers()).hasSize(3);
    HandMade made = moving(2).placed(2, 0, 0).short16(29, 2).placed(2, 0, 0).short16(29, 4);
    assertThat(shots(made)).isEqualTo(MOVING);
    try (TraceSet survey = open(made)) {
      Geometry deeper = Geometry.of(List.of(MOVING.get(0), shot(20, 5, 30, 5, 50, 5, 60, 5)));
      assertThat(survey.records(deeper).get(1).shot()).isEqualTo(deeper.shots().get(1));
      assertThat(survey.dead(5)).isTrue();
      assertThat(survey.notes().toString())
          .contains("1 auxiliary", "1 traces are flagged", "Took the settings");
    }
  }

  @Test
  void aGivenGeometryMustNotMixTheShotsOfTheHeaders() {
    HandMade made = moving(2);
    Collections.swap(made.traces, 0, 4);
    try (TraceSet survey = open(made)) {
      Geometry deeper = Geometry.of(List.of(MOVING.get(0), shot(20, 5, 30, 5, 50, 5)));
      assertThatThrownBy(() -> survey.records(deeper)).hasMessageContaining("not in the order");
      assertThatThrownBy(() -> survey.records(Geometry.of(MOVING.subList(0, 1))))
          .hasMessageContaining("holds 5 traces, but the geometry has 3");
    }
  }

  @Test
  void theRowsOfACsvFileGoWithTheTracesInTurn() throws IOException {
    Path csv =
        Files.writeString(
            folder.resolve("g.csv"), "shot,sx,sz,rx,rz\n7,10,0,20,0\n3,20,0,30,0\n7,10,0,40,0\n");
    Path traces = folder.resolve("d.npy");
    Npy.writeFloats(traces, new NdArray(new int[] {3, 2}, new double[] {10, 20, 20, 30, 10, 40}));
    try (TraceSet survey = TraceSet.open(List.of(traces), hints(), 3)) {
      assertThat(survey.records(Geometry.read(csv))).hasSize(2);
      assertTracesBelong(survey, survey.records(Geometry.read(csv)));
    }
  }

  @Test
  void anArrayWithSwappedAxesIsRefused() throws IOException {
    Path file = folder.resolve("d.npy");
    Npy.writeFloats(file, new NdArray(new int[] {3, 2, 1}, new double[6]));
    try (TraceSet survey = TraceSet.open(List.of(file), hints(), 6)) {
      Geometry given = Geometry.of(List.of(MOVING.get(0), MOVING.get(0)));
      assertThatThrownBy(() -> survey.records(given))
          .hasMessageContaining("3 shots of 2 receivers");
    }
  }
}
