package fwi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.Context;
import fwi.api.Gather;
import fwi.api.InputException;
import fwi.api.Misfit;
import fwi.api.Option;
import fwi.engine.Snapshot;
import fwi.runner.Inversion;
import fwi.runner.checkpoint.Recovery;
import fwi.runner.experiment.Experiment;
import fwi.runner.experiment.Purpose;
import fwi.settings.Settings;
import fwi.settings.plan.Fingerprint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a resume does with checkpoints that are damaged, unreadable or not its own. */
class RecoveryTest {
  private Bench bench;
  private Path out;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Bench(folder);
    out = folder.resolve("out");
  }

  @Test
  void aFileThatCannotBeReadStopsTheResumeAndNothingChanges() throws IOException {
    bench.fwi("run", "out").succeeded();
    Path newest = out.resolve("checkpoints/000004.ckpt");
    Path away = Files.move(newest, bench.folder().resolve("away"));
    Files.createDirectory(newest);
    Map<String, String> before = contents();
    Bench.Printed failure = bench.fwi("run", "out", "--resume", "iterations=4");
    assertThat(failure.code()).isEqualTo(1);
    assertThat(failure.err()).contains("000004.ckpt", "Nothing was changed");
    assertThat(contents()).isEqualTo(before);

    Files.delete(newest);
    Files.move(away, newest);
    bench.fwi("run", "out", "--resume", "iterations=4").succeeded();
    assertThat(out.resolve("run.log")).content().contains("Resuming after iteration 3");
  }

  @Test
  void aSoundHeaderWithAnUnknownFieldIsRefusedAndNothingChanges() throws IOException {
    bench.fwi("run", "out").succeeded();
    Path newest = out.resolve("checkpoints/000004.ckpt");
    ByteBuffer old = ByteBuffer.wrap(Files.readAllBytes(newest)).order(ByteOrder.LITTLE_ENDIAN);
    byte[] field = "{\"fromTheFuture\":1,".getBytes(UTF_8);
    int length = old.getInt(12);
    ByteBuffer grown =
        ByteBuffer.allocate(old.capacity() + field.length - 1).order(ByteOrder.LITTLE_ENDIAN);
    grown
        .put(old.array(), 0, 12)
        .putInt(length + field.length - 1)
        .put(field)
        .put(old.array(), 17, length - 1);
    CRC32C crc = new CRC32C();
    crc.update(grown.array(), 0, grown.position());
    grown.putInt((int) crc.getValue()).put(old.position(20 + length));
    Files.write(newest, grown.array());

    Map<String, String> before = contents();
    Bench.Printed refusal = bench.fwi("run", "out", "--resume", "iterations=4");
    assertThat(refusal.code()).isEqualTo(2);
    assertThat(refusal.err()).contains("fromTheFuture");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void corruptCheckpointsAreKeptEvenThroughAnOverwrite() throws IOException {
    bench.fwi("run", "out").succeeded();
    Map<String, byte[]> cut = new TreeMap<>();
    try (Stream<Path> files = Files.list(out.resolve("checkpoints"))) {
      for (Path file : files.toList()) {
        byte[] bytes = Arrays.copyOf(Files.readAllBytes(file), 3000);
        cut.put(Files.write(file, bytes).getFileName().toString(), bytes);
      }
    }
    bench.fwi("run", "out", "--resume").succeeded();
    bench.fwi("run", "out", "--overwrite", "iterations=0").succeeded();
    assertThat(cut).hasSize(3);
    cut.forEach(
        (name, bytes) ->
            assertThat(out.resolve("damaged-checkpoints/" + name)).hasBinaryContent(bytes));
  }

  @Test
  void anyCutOrFlippedByteGivesAnEarlierCheckpointOrTheRightOne() throws IOException {
    List<double[]> models = new ArrayList<>();
    bench.inversion().set("output", out).onIteration(it -> models.add(it.model().velocity())).run();
    Fingerprint fingerprint;
    try (Experiment experiment = Experiment.of(Settings.read(bench.settings()), Purpose.INVERT)) {
      fingerprint = experiment.get(Fingerprint.class);
    }
    Path newest = out.resolve("checkpoints/000004.ckpt");
    byte[] whole = Files.readAllBytes(newest);
    Random random = new Random(13);
    for (int trial = 0; trial < 300; trial++) {
      // Every byte before the header's text, then the header and the arrays alike.
      int at = trial < 32 ? trial / 2 : random.nextInt(trial % 4 < 2 ? 4000 : whole.length);
      byte[] bytes = Arrays.copyOf(whole, trial % 2 == 0 ? at : whole.length);
      if (trial % 2 == 1) {
        bytes[at] = (byte) (bytes[at] ^ (1 + random.nextInt(255)));
      }
      Files.write(newest, bytes);
      Snapshot found = Recovery.search(out, fingerprint, 3).snapshot().orElseThrow();
      assertThat(found.last().iteration()).as("trial %d at byte %d", trial, at).isEqualTo(2);
      assertThat(found.current().point()).isEqualTo(models.get(2));
    }
  }

  @Test
  void aPluginWhoseDefaultOrWhoseOwnInputHasChangedIsRefused() throws IOException {
    weighted(1, 1).set("iterations", 1).run();
    Map<String, String> before = contents();
    assertThatThrownBy(weighted(2, 1)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("misfit.weight was 1.0, and is now 2.0");
    assertThatThrownBy(weighted(1, 1.01)::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("something that it reads");
    assertThat(contents()).isEqualTo(before);
    assertThat(weighted(2, 1).set("misfit.weight", 1).run().last().number()).isEqualTo(3);
  }

  private Inversion weighted(double byDefault, double unseen) throws IOException {
    Misfit misfit =
        new Misfit() {
          private final Option<Double> weight = Option.real("weight", byDefault, "", "A factor");

          @Override
          public String name() {
            return "weighted";
          }

          @Override
          public String description() {
            return "Least squares times an option, and times a number from elsewhere";
          }

          @Override
          public List<Option<?>> options() {
            return List.of(weight);
          }

          @Override
          public Comparison against(Gather observed, Context context) {
            return Bench.leastSquares(observed, unseen * context.get(weight));
          }
        };
    return bench.inversion().provide(misfit).set("misfit", "weighted").set("output", out).resume();
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            file.toString(), Files.size(file) + "/" + Arrays.hashCode(Files.readAllBytes(file)));
      }
    }
    return contents;
  }
}
