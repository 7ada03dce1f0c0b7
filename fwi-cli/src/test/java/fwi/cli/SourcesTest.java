package fwi.cli;

import static fwi.cli.Fixtures.fwi;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fwi.api.Context;
import fwi.api.InputException;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Propagator;
import fwi.api.Sampling;
import fwi.api.Setup;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.arrays.Format;
import fwi.arrays.Npy;
import fwi.io.GatherWriter;
import fwi.io.Geometry;
import fwi.runner.Inversion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Delays, wavelets and simultaneous sources, from the geometry file to the outputs. */
class SourcesTest {
  private static final String BLENDED =
      "1,50,20,20,200,0.05,/1,50,20,200,200/1,170,30,20,200,,w.csv/1,170,30,200,200";
  private static final int SAMPLES = 46;

  @TempDir Path folder;
  private Path settings;

  @BeforeEach
  void writeSettings() throws IOException {
    settings = Fixtures.experiment(folder);
    writeWavelet(-2);
  }

  @Test
  void sourcesOfOneShotAddUp() throws IOException {
    double[] first = simulate("sources.x=50", "receivers.count=2", "wavelet.delay=0.2375");
    double[] second =
        simulate("sources.x=170", "sources.z=30", "receivers.count=2", "wavelet.frequency=6");
    double[] sum =
        IntStream.range(0, 2 * SAMPLES).mapToDouble(i -> first[i] - 2 * second[i]).toArray();
    double tolerance = 0.003 * Arrays.stream(sum).map(Math::abs).max().orElseThrow();
    assertThat(simulate(geometry(BLENDED))).containsExactly(sum, within(tolerance));
    String byFrequency = geometry("1,170,30,20,200,,6/1,170,30,200,200");
    assertThat(simulate(byFrequency, "wavelet.frequency=none")).containsExactly(second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {BLENDED, "1,50,20,20,200,0.05/1,50,20,200,200/2,50,20,20,200/2,50,20,200,200"})
  void dataThatWereWrittenAsSegyFitTheTrueModel(String rows) throws IOException {
    Path data = folder.resolve("data");
    var ran = fwi("simulate", settings, geometry(rows), "output=" + data, "output.format=segy");
    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(
            GatherWriter.of(Geometry.read(folder.resolve("g.csv")).shots(), SAMPLES, 0.01)
                .warnings(Format.SEGY))
        .anyMatch(text -> text.contains("first source"));
    try (Inversion inversion =
        Inversion.of(settings)
            .set("geometry", folder.resolve("g.csv"))
            .set("data.observed", data.resolve("data.sgy"))) {
      var start = inversion.space().initial();
      double wrong = inversion.gradient(start).value();
      double[] truth = Arrays.stream(start.velocity()).map(v -> 2100).toArray();
      assertThat(inversion.gradient(start.withVelocity(truth)).value()).isLessThan(1e-6 * wrong);
    }
  }

  @Test
  void aMuteCountsFromEachSourcesDelay() throws IOException {
    geometry("1,50,20,20,200,0.07/1,50,20,200,200");
    double delayed =
        misfit(
            Inversion.of(settings)
                .set("geometry", folder.resolve("g.csv"))
                .set("data.mute.before", 0.25));
    Inversion late =
        Inversion.of(settings)
            .set("sources.x", 50)
            .set("receivers.count", 2)
            .set("wavelet.delay", 0.2575);
    assertThat(delayed)
        .isCloseTo(misfit(late.set("data.mute.before", 0.32)), within(0.005 * delayed));
  }

  @Test
  void aLowPassReachesASourcesOwnWavelet() throws IOException {
    geometry("1,50,20,20,200,,12/1,170,30,200,200");
    double[] values = new double[2];
    for (int coarse = 0; coarse < 2; coarse++) {
      values[coarse] =
          misfit(
              Inversion.of(settings)
                  .set("geometry", folder.resolve("g.csv"))
                  .set("model.size", 40)
                  .set("model.spacing", 6)
                  .set("data.lowpass", 4)
                  .set("grid.coarsening", coarse == 1));
    }
    assertThat(values[1]).isEqualTo(values[0]);
  }

  @Test
  void resumingRefusesAnotherDelayOrWavelet() throws IOException {
    assertThat(fwi("run", settings, geometry(BLENDED), "report=false").code()).isZero();
    assertThat(resume(BLENDED.replace("0.05", "0.06")).err()).contains("geometry");
    assertThat(resume(BLENDED).code()).isZero();
    writeWavelet(2);
    assertThat(resume(BLENDED).err()).contains("geometry");
  }

  @Test
  void aProgramsSourcesAreStoredSoThatTheCommandLineResumes() {
    List<PointSource> sources =
        List.of(
            PointSource.at(Position.ofXz(50, 20)).withDelay(1 / 30.0),
            PointSource.at(Position.ofXz(170, 30)).withWavelet(Wavelet.ricker(7, 0.22)));
    Shot shot = Shot.ofSources(sources, List.of(Position.ofXz(20, 200)));
    Inversion.of(settings)
        .survey(List.of(shot), Sampling.of(SAMPLES, 0.01))
        .set("report", false)
        .run();
    var ran = fwi("run", folder.resolve("out/run.properties"), "--resume", "iterations=3");
    assertThat(ran.code()).as(ran.err()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,50,20,20,200,50|seed=1|would fire after the record ends",
        "1,50,20,20,200,,lost.csv|seed=1|lost.csv",
        "1,50,20,20,200,,-3|seed=1|wavelet.frequency = -3",
        "1,50,20,20,200/1,950,20,20,200|seed=1|outside the model",
        "1,50,20,20,200,,7|wavelet=estimate|has a wavelet of its own"
      })
  void whatCannotWorkIsRefused(String rows, String setting, String message) throws IOException {
    var ran = fwi("run", settings, geometry(rows), setting);
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.err()).contains(message);
  }

  @Test
  void aPropagatorThatSaysNothingIsRefusedByName() throws IOException {
    geometry("1,50,20,20,200/2,50,20,20,200,0.1");
    Inversion inversion =
        Inversion.of(settings)
            .provide(new Basic())
            .set("propagator", "basic")
            .set("geometry", folder.resolve("g.csv"));
    assertThatThrownBy(inversion::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("basic", "a delay for each source", "shot 2");
  }

  @Test
  void aWrittenGeometryReadsTheSame() throws IOException {
    geometry("1,5,2,7,9,0.25/2,5,2,7,9/1,6,2,7,9/1,5,2,7,9/1,8,2,3,9");
    Geometry read = Geometry.read(folder.resolve("g.csv"));
    assertThat(read.rows()).containsExactly(new int[] {0, 2, 3}, new int[] {1});
    assertThat(read.shots().get(0).sources()).hasSize(3);
    assertThat(read.shots().get(0).offset(0)).isOne();
    Geometry.write(folder.resolve("again.csv"), read.shots());
    assertThat(Geometry.read(folder.resolve("again.csv")).shots()).isEqualTo(read.shots());
  }

  private static double misfit(Inversion open) {
    try (Inversion inversion = open) {
      return inversion.gradient(inversion.space().initial()).value();
    }
  }

  private Fixtures.Ran resume(String rows) throws IOException {
    return fwi("run", settings, geometry(rows), "report=false", "iterations=3", "--resume");
  }

  private void writeWavelet(double amplitude) throws IOException {
    Wavelet ricker = Wavelet.ricker(6, 0.25);
    Files.write(
        folder.resolve("w.csv"),
        IntStream.range(0, 120)
            .mapToObj(k -> k * 0.005 + "," + amplitude * ricker.at(k * 0.005))
            .toList());
  }

  /** Writes rows, which slashes part, and returns the setting that names them. */
  private String geometry(String rows) throws IOException {
    String table = "shot,sx,sz,rx,rz,delay,wavelet\n" + rows.replace('/', '\n');
    return "geometry=" + Files.writeString(folder.resolve("g.csv"), table);
  }

  private double[] simulate(String... changes) throws IOException {
    Path out = Files.createTempDirectory(folder, "data");
    Object[] words =
        Arrays.copyOf(new Object[] {"simulate", settings, "output=" + out}, 3 + changes.length);
    System.arraycopy(changes, 0, words, 3, changes.length);
    var ran = fwi(words);
    assertThat(ran.code()).as(ran.err()).isZero();
    return Npy.read(out.resolve("data.npy")).values();
  }

  private static final class Basic implements Propagator {
    @Override
    public String name() {
      return "basic";
    }

    @Override
    public String description() {
      return "Written before shots had several sources";
    }

    @Override
    public Solver prepare(Setup setup, Context context) {
      throw new AssertionError("It must be refused before it is prepared");
    }
  }
}
