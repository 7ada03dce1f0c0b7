package fwi.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Misfit;
import fwi.api.Model;
import fwi.api.ModelSpace;
import fwi.api.Parameter;
import fwi.api.PointSource;
import fwi.api.Position;
import fwi.api.Sampling;
import fwi.api.Shot;
import fwi.api.Wavelet;
import fwi.engine.LocalExecutor;
import fwi.engine.Recording;
import fwi.engine.ShotExecutor;
import fwi.engine.ShotResult;
import fwi.runner.Inversion;
import fwi.runner.Result;
import fwi.runner.experiment.ExecutorChoice;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Purpose;
import fwi.settings.Settings;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.SparkEnv;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.jdk.javaapi.CollectionConverters;

/** With a local master. The tests of fwi-dist use a cluster. */
@Timeout(600)
class SparkShotsTest {
  private static final List<String> TINY =
      List.of(
          ("model.true=2100 model.initial=2000 model.size=16,21 model.spacing=20 model.origin=0,-40"
                  + " sources.x=0..300 sources.count=7 sources.z=30 receivers.x=-40..360"
                  + " receivers.count=9 receivers.z=270 wavelet.frequency=10 record.length=0.4"
                  + " record.interval=0.01 iterations=2 spark.master=local[2]")
              .split(" "));

  private static Inversion inversion(String... more) {
    Inversion inversion = Inversion.create();
    settings(more).all().forEach(given -> inversion.set(given.key(), given.value()));
    return inversion;
  }

  private static Settings settings(String... more) {
    return Settings.empty().withArguments(TINY).withArguments(List.of(more));
  }

  @Test
  void stagesNoiseIlluminationAndRegularizationGiveTheLocalModelExactly() {
    Inversion inversion =
        inversion(
            "data.noise.snr=10",
            "seed=5",
            "stage.1.misfit=w2-trace",
            "stage.1.precondition.illumination=true",
            "stage.2.regularization=tv",
            "stage.2.shots.batch=3",
            "stage.2.data.lowpass=4");
    double[] local = inversion.run().model().velocity();
    assertThat(Arrays.stream(local).average().orElseThrow()).isGreaterThan(2010);
    assertThat(inversion.set("executor", "spark").run().model().velocity()).containsExactly(local);
  }

  @Test
  void refinedDataAndANoiseLevelGiveTheLocalModelExactly() {
    Inversion inversion = inversion("data.refinement=2", "data.noise.level=0.3", "iterations=1");
    double[] local = inversion.run().model().velocity();
    assertThat(inversion.set("executor", "spark").run().model().velocity()).containsExactly(local);
    inversion.set("executor", "local").set("data.refinement", 1);
    assertThat(inversion.run().model().velocity()).isNotEqualTo(local);
  }

  @Test
  void delaysWaveletsAndSimultaneousSourcesReachTheExecutors() {
    PointSource late = PointSource.at(Position.ofXz(20, 30)).withDelay(0.03);
    PointSource own = PointSource.at(Position.ofXz(250, 40)).withWavelet(Wavelet.ricker(8, 0.19));
    Shot shot = Shot.ofSources(List.of(late, own), List.of(Position.ofXz(100, 270)));
    Inversion inversion = inversion().survey(List.of(shot), Sampling.of(41, 0.01));
    double[] local = inversion.run().model().velocity();
    assertThat(inversion.set("executor", "spark").run().model().velocity()).containsExactly(local);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "propagator=elastic propagator.free-surface=true model.topography=-40:0,360:25"
            + " model.true.vs=1300 model.initial.vs=1200 model.initial.density=gardner invert=vp,vs"
            + " sources.type=force-z receivers.component=vx,vz data.noise.snr=20"
            + " precondition.illumination=true",
        "model.size=16,6,21 model.origin=0,-20,-40 sources.y=15 receivers.y=60 data.lowpass=5",
        "strategy=auto iterations=6"
      })
  void elasticWavesThreeDimensionsAndAutoGiveTheLocalModelExactly(String settings) {
    String small = "sources.count=2 propagator.pml=8 propagator.order=4 wavelet.frequency=7 ";
    Inversion inversion = inversion((small + settings).split(" "));
    Result local = inversion.run();
    assertThat(local.last().modelError().orElseThrow()).isLessThan(1);
    Model spark = inversion.set("executor", "spark").run().model();
    for (Parameter parameter : local.model().parameters()) {
      assertThat(spark.get(parameter)).containsExactly(local.model().get(parameter));
    }
  }

  @Test
  void aSmallDriverGetsOnlyTheSumAndOldModelsAndShufflesAreDropped() {
    try (Experiment experiment = Experiment.of(settings("executor=spark"), Purpose.INVERT);
        ShotExecutor local = experiment.get(LocalExecutor.class);
        ShotExecutor spark =
            new SparkShots(
                experiment.get(ExecutorChoice.class).job(),
                Cluster.join(Map.of("spark.master", "local[2]"), 0),
                16_000)) {
      List<ShotResult> expected = new ArrayList<>();
      List<ShotResult> got = new ArrayList<>();
      assertThat(sum(experiment, spark, got)).containsExactly(sum(experiment, local, expected));
      assertThat(got)
          .allMatch(shot -> shot.gradient().length == 0)
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("gradient")
          .isEqualTo(expected);
      Model start = experiment.get(ModelSpace.class).initial();
      assertThat(spark.illuminate(start)).containsExactly(local.illuminate(start));
      assertThat(blocks().stream().filter(BlockId::isRDD)).hasSize(7);
      for (int again = 0; again < 5; again++) {
        spark.evaluate(start, List.of(1, 4), new double[] {1, 1}, shot -> {});
      }
      // Removal is asynchronous, so the last ones may linger.
      assertThat(blocks().stream().filter(SparkShotsTest::holdsModel)).hasSizeLessThan(3);
      assertThat(blocks()).noneMatch(block -> block.name().startsWith("shuffle"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "refuse, fwi.api.InputException, on shot 5",
    "throw, fwi.runner.RunException, no luck"
  })
  void aProvidersFaultReadsAsItDoesLocally(String fault, Class<?> type, String words) {
    Inversion inversion = inversion("misfit=touchy", "misfit.fault=" + fault);
    Throwable local = catchThrowable(inversion::run);
    assertThatThrownBy(inversion.set("executor", "spark")::run)
        .isInstanceOf(type)
        .hasMessageContaining(words)
        .hasMessage(local.getMessage());
  }

  @Test
  void anInterruptDoesNotWaitForTheShots() throws Exception {
    Inversion inversion = inversion("executor=spark", "misfit=touchy", "misfit.fault=hang");
    CompletableFuture<Throwable> ending = new CompletableFuture<>();
    Thread driver = new Thread(() -> ending.complete(catchThrowable(inversion::run)));
    driver.start();
    Touchy.HANGING.acquire();
    driver.interrupt();
    assertThat(ending.get()).isInstanceOf(CancellationException.class);
    assertThat(SparkEnv.get()).as("Spark, once stopped").isNull();
  }

  @Test
  void aMasterThatIsNotThereIsNamed() throws IOException {
    // The port is ours, and nothing listens on it.
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String master = "spark://127.0.0.1:" + reserved.getLocalPort();
      assertThatThrownBy(inversion("executor=spark", "spark.master=" + master)::run)
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(master, "no master answers");
    }
  }

  @Test
  void aMalformedMasterIsBadInput() {
    assertThatThrownBy(inversion("executor=spark", "spark.master=local[two]")::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("local[two]");
  }

  @Test
  void aProviderThatCannotTravelIsRefused() {
    Misfit own =
        new Misfit() {
          @Override
          public String name() {
            return "own";
          }

          @Override
          public String description() {
            return "Known only to this program";
          }

          @Override
          public Comparison against(Gather observed, Context context) {
            throw new AssertionError("It must not get this far");
          }
        };
    assertThatThrownBy(inversion("executor=spark", "misfit=own").provide(own)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Put it in a jar");
  }

  @Test
  void executorsInheritNoDefaultOfARecording() throws NoSuchMethodException {
    for (Method method : Recording.class.getMethods()) {
      assertThat(Host.class.getMethod(method.getName(), method.getParameterTypes()).isDefault())
          .as("%s, which Traces must carry", method)
          .isFalse();
    }
  }

  private static double[] sum(Experiment experiment, ShotExecutor executor, List<ShotResult> each) {
    executor.begin(experiment.get(fwi.engine.Schedule.class).planned().get(0));
    return executor.evaluate(
        experiment.get(ModelSpace.class).initial(),
        List.of(0, 1, 2, 3, 4, 5, 6),
        new double[] {1, 0.3, 7, 1e-3, 1.1, 2, 5},
        each::add);
  }

  private static List<BlockId> blocks() {
    return CollectionConverters.asJava(
        SparkEnv.get().blockManager().getMatchingBlockIds(id -> true));
  }

  private static boolean holdsModel(BlockId block) {
    var values = SparkEnv.get().blockManager().memoryStore();
    return block.name().matches("broadcast_\\d+")
        && values.getValues(block).exists(all -> all.next() instanceof double[]);
  }
}
