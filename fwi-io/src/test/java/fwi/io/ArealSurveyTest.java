package fwi.io;

import static fwi.io.Fixtures.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Position;
import fwi.api.Shot;
import fwi.arrays.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shot records and geometry files with a y. */
class ArealSurveyTest {
  /** Three cables that drift sideways, so that an order by y would mix them. */
  private static final List<Position> CABLES =
      IntStream.range(0, 30)
          .mapToObj(
              r ->
                  Position.ofXyz(
                      5e5 + 25 * (r % 10), 6e6 + 50 * Math.floorDiv(r, 10) - 7.25 * (r % 10), 8))
          .toList();

  private static final List<Shot> SHOTS =
      List.of(
          Shot.of(Position.ofXyz(5e5, 6e6 + 90, 5), CABLES),
          Shot.of(Position.ofXyz(5e5, 6e6, 5), CABLES));

  @TempDir Path folder;

  private TraceSet written(Format format, Hints hints) throws IOException {
    Path path = folder.resolve("d." + format.extension());
    GatherWriter.of(SHOTS, 2, 0.004)
        .write(
            path,
            format,
            s ->
                IntStream.range(0, 30).mapToObj(r -> new double[] {s, r}).toArray(double[][]::new));
    return TraceSet.open(List.of(path), hints, 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"SEGY", "SU"})
  void headersCarryTheMapAndShotsShareTheirSpread(Format format) throws IOException {
    try (TraceSet traces = written(format, NONE.in3d(true))) {
      List<ShotRecord> records = traces.records();
      assertThat(Fixtures.shots(records)).isEqualTo(SHOTS);
      assertThat(traces.read(records.get(1).traces())[17]).containsExactly(1, 17);
      assertThat(records.get(1).shot().receivers()).isSameAs(records.get(0).shot().receivers());
      assertThat(Fixtures.shots(traces.records(Geometry.of(SHOTS)))).isEqualTo(SHOTS);
      assertThat(traces.notes()).isEmpty();
    }
  }

  @Test
  void aSectionHasNoUseForThem() throws IOException {
    try (TraceSet traces = written(Format.SEGY, NONE)) {
      assertThatThrownBy(traces::records).hasMessageContainingAll("not a 2D line", "3D model");
    }
  }

  @Test
  void aTurnedGeometryReplacesTheHeadersButAShuffledOneIsRefused() throws IOException {
    List<Shot> turned =
        SHOTS.stream()
            .map(
                s ->
                    Shot.of(
                        turned(s.source()),
                        s.receivers().stream().map(ArealSurveyTest::turned).toList()))
            .toList();
    List<Position> shuffled = new ArrayList<>(turned.get(0).receivers());
    Collections.shuffle(shuffled, new Random(1));
    try (TraceSet traces = written(Format.SEGY, NONE.in3d(true))) {
      assertThat(Fixtures.shots(traces.records(Geometry.of(turned)))).isEqualTo(turned);
      Geometry wrong =
          Geometry.of(turned.stream().map(shot -> shot.withReceivers(shuffled)).toList());
      assertThatThrownBy(() -> traces.records(wrong)).hasMessageContaining("shuffled");
    }
  }

  private static Position turned(Position at) {
    return Position.ofXyz(at.y() - 6e6, 5e5 - at.x(), at.z());
  }

  @Test
  void aTableKeepsItsYOnlyFor3d() throws IOException {
    Path csv = Files.writeString(folder.resolve("g.csv"), Geometry.csv(SHOTS));
    List<String> warnings = new ArrayList<>();
    assertThat(Geometry.read(csv, true, warnings::add).shots()).isEqualTo(SHOTS);
    assertThat(warnings).isEmpty();
    assertThat(Geometry.hasY(Geometry.read(csv, false, warnings::add).shots())).isFalse();
    assertThat(warnings).singleElement().asString().contains("sy and ry are ignored");
    Files.writeString(csv, "shot,delay,ry,sx,sy,sz,rx,rz\n1,0.5,5,1,2,3,4,6\n");
    Shot shot = Geometry.read(csv, true, warnings::add).shots().get(0);
    assertThat(shot.sources().get(0)).hasToString("x = 1, y = 2, z = 3, delayed by 0.5 s");
    assertThat(shot.receivers()).containsExactly(Position.ofXyz(4, 5, 6));
    Files.writeString(csv, "shot,sx,sy,sz,rx,rz\n1,1,2,3,4,6\n");
    assertThatThrownBy(() -> Geometry.read(csv, true, warnings::add))
        .hasMessageContaining("ry is missing");
  }

  @Test
  void packingHeadersLosesNothing() {
    Random random = new Random(2);
    double[] divisors = {1, 100, 1e4, Math.PI};
    List<TraceHeader> headers = new ArrayList<>();
    for (int trace = 0; trace < 2100; trace++) {
      headers.add(
          TraceHeader.ofFields(
              field ->
                  (field < 8 ? random.nextInt() : 77777 + random.nextInt(1 << 16))
                      / divisors[field % 4]));
    }
    assertThat(new HeaderList(headers.size(), headers::get)).isEqualTo(headers);
  }
}
