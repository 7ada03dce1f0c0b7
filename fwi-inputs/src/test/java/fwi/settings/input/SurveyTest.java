package fwi.settings.input;

import static fwi.api.Component.PRESSURE;
import static fwi.api.Component.VX;
import static fwi.api.Component.VZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Grid;
import fwi.api.InputException;
import fwi.api.Position;
import fwi.api.Shot;
import fwi.api.SourceType;
import fwi.arrays.Format;
import fwi.engine.Notices;
import fwi.engine.Recording;
import fwi.io.GatherWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Surveys with components, forces, a surface or a y. */
class SurveyTest {
  private static final Grid SECTION = Grid.of(11, 11, 10, 10);
  private static final Grid CUBE = Grid.of(11, 11, 11, 10, 10, 10);
  private static final String LINE =
      "sources.x=20, 80|sources.z=10|receivers.x=0..100|receivers.count=3|receivers.z=50|record.length=0.012|record.interval=0.004";

  @TempDir Path folder;

  private Survey load(Grid grid, String... texts) {
    return Survey.load(ModelsTest.settings(folder, texts), Supplied.NOTHING, grid, new Notices());
  }

  /** Each sample is 100 * sx + rx, plus a quarter for vx and a half for vz. */
  private void save(String name, List<Shot> shots, int samples) throws IOException {
    Path file = folder.resolve(name);
    GatherWriter.of(shots, samples, 0.004)
        .write(
            file,
            Format.byExtension(file).orElseThrow(),
            s -> {
              Shot shot = shots.get(s);
              double[][] traces = new double[shot.receivers().size()][samples];
              for (int r = 0; r < traces.length; r++) {
                double part = shot.component(r) == VX ? 0.25 : shot.component(r) == VZ ? 0.5 : 0;
                Arrays.fill(
                    traces[r], 100 * shot.source().x() + shot.receivers().get(r).x() + part);
              }
              return traces;
            });
  }

  private List<Shot> shots(String components) {
    return load(SECTION, LINE, "receivers.component=" + components).shots();
  }

  private static double[] firstSamples(Survey survey, int shot) {
    return Arrays.stream(survey.recording().orElseThrow().gather(shot).traces())
        .mapToDouble(trace -> trace[0])
        .toArray();
  }

  @Test
  void keysGiveShotsAndShotsGiveKeys() {
    List<Shot> shots =
        load(SECTION, LINE, "receivers.component=vz vx|sources.type=force-x").shots();
    assertThat(shots.get(1).receiversOf(VZ)).containsExactly(3, 4, 5);
    assertThat(shots.get(1).sources().get(0).type()).isEqualTo(SourceType.FORCE_X);
    assertThat(Recorded.keys(shots))
        .isEqualTo(Map.of("receivers.component", "vx, vz", "sources.type", "force-x"));
    assertThat(Recorded.stations(shots)).isEqualTo(shots("pressure"));
    assertThatThrownBy(() -> Recorded.keys(List.of(shots.get(0).select(new int[] {0, 4}))))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"NPY", "SEGY", "SU", "RSF", "RAW", "TEXT"})
  void componentsAreJoinedFromAnyFormat(Format format) throws IOException {
    save("p.npy", shots("pressure"), 4);
    save("z." + format.extension(), shots("vz"), 4);
    try (Survey survey =
        load(
            SECTION,
            LINE,
            "receivers.component=vz, pressure|data.observed=p.npy|data.observed.vz=z."
                + format.extension())) {
      assertThat(survey.shots()).isEqualTo(shots("pressure, vz"));
      assertThat(firstSamples(survey, 1)).containsExactly(8000, 8050, 8100, 8000.5, 8050.5, 8100.5);
    }
  }

  @Test
  void eachComponentHasItsOwnReceiversOrderLengthAndDroppedTraces() throws IOException {
    List<Shot> geophones = shots("vx");
    save("p.sgy", shots("pressure"), 4);
    save("x.su", List.of(geophones.get(1).select(new int[] {1, 2}), geophones.get(0)), 3);
    String keys = "receivers.component=pressure, vx|data.observed=p.sgy|data.observed.vx=x.su";
    assertThatThrownBy(() -> load(SECTION, keys)).hasMessageContaining("Set record.length");
    try (Survey survey =
        load(SECTION, keys, "record.length=0.012|data.drop=component = vx and gx = 100; gx = 0")) {
      Recording data = survey.recording().orElseThrow();
      assertThat(survey.components()).containsExactly(PRESSURE, VX);
      assertThat(data.gather(0).shot().receiversOf(VX)).hasSize(1);
      assertThat(firstSamples(survey, 1)).containsExactly(8050, 8100, 8050.25);
      assertThat(data.coverage(1).end()).containsExactly(4, 4, 3);
    }
    try (Survey survey =
        load(SECTION, keys, "record.length=0.008|data.drop=component = vx and receiver = 2")) {
      assertThat(survey.recording().orElseThrow().dead(1).stream()).containsExactly(4);
    }
  }

  @Test
  void oneFileMayHoldAllComponents() throws IOException {
    save("all.sgy", shots("vx, vz"), 4);
    try (Survey survey =
        load(
            SECTION,
            "receivers.component=vx, vz|data.observed.vx=all.sgy|data.observed.vz=all.sgy")) {
      assertThat(survey.shots()).isEqualTo(shots("vx, vz"));
      assertThat(firstSamples(survey, 0))
          .containsExactly(2000.25, 2050.25, 2100.25, 2000.5, 2050.5, 2100.5);
    }
  }

  @Test
  void stationsFollowTheSurface() throws IOException {
    String hill = "model.topography=0:30, 100:10|sources.z=surface + 2|receivers.z=surface";
    List<Shot> shots = load(SECTION, LINE, hill).shots();
    assertThat(shots.get(0).source()).isEqualTo(Position.ofXz(20, 28));
    assertThat(shots.get(0).receivers()).extracting(Position::z).containsExactly(30.0, 20.0, 10.0);
    save("p.sgy", shots("pressure"), 4);
    try (Survey byHeaders = load(SECTION, hill, "data.observed=p.sgy")) {
      assertThat(byHeaders.shots()).isEqualTo(shots);
    }
  }

  @Test
  void aGridOfStationsRunsAlongXFirstAndComesBackFromHeaders() throws IOException {
    String grid =
        "sources.y=30, 60|receivers.count=none|receivers.x.count=3|receivers.y=10..90|receivers.y.count=2";
    List<Shot> shots = load(CUBE, LINE, grid).shots();
    assertThat(shots)
        .extracting(Shot::source)
        .containsExactly(Position.ofXyz(20, 30, 10), Position.ofXyz(80, 60, 10));
    assertThat(shots.get(0).receivers())
        .isEqualTo(
            IntStream.range(0, 6)
                .mapToObj(r -> Position.ofXyz(50 * (r % 3), r < 3 ? 10 : 90, 50))
                .toList())
        .isSameAs(shots.get(1).receivers());
    save("p.sgy", shots, 4);
    try (Survey byHeaders = load(CUBE, "data.observed=p.sgy")) {
      assertThat(byHeaders.shots()).isEqualTo(shots);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2; receivers.component=vy; expected one or more of pressure, vx, vz
          2; receivers.component=pressure, vz|data.observed=p.npy; no data for it. Set data.observed.vz
          2; data.observed.vx=x.npy; do not record vx
          2; receivers.z=surface; no model.topography
          2; model.topography=0:20; x = 20, z = 10 is in the air
          2; receivers.y=0; the model is 2D
          3; sources.z=10; Set sources.y and receivers.y
          3; sources.y=0; receivers.y is missing
          3; sources.y=0|receivers.y=101; receivers.y = 101 (test): the point x = 0, y = 101
          3; sources.y=0, 1, 2|receivers.y=0; it has 3 values, but sources.x has 2
          3; sources.y=0|receivers.y=0, 9|receivers.x.count=3; the grid has 6
          """)
  void faultsAreNamed(int dimensions, String texts, String words) {
    assertThatThrownBy(() -> load(dimensions == 3 ? CUBE : SECTION, LINE, texts))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
