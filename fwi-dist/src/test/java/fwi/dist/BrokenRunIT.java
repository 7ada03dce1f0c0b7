package fwi.dist;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, signalled or refused a write. */
class BrokenRunIT {
  private static final String SETTINGS =
      """
      model.true = camembert
      model.initial = 3000
      model.spacing = 100
      propagator.pml = 8
      propagator.order = 2
      sources.x = 600, 1500
      sources.z = 50
      receivers.x = 0..2000
      receivers.count = 7
      receivers.z = 1500
      wavelet.frequency = 2
      record.length = 1.4
      record.interval = 0.02
      iterations = 20
      report = false
      stage.1.misfit = w2-trace
      stage.2.optimizer = cg
      stage.3.data.offset.power = 1
      """;

  private static final Path ENV = Path.of("env");

  /** The checkpoint, the model and the history are each begun under one name, and then renamed. */
  private static final int STEPS = 6;

  @TempDir static Path folder;

  /** One run suffers everything in turn, because each whole run takes seconds. */
  @Test
  void aFailedWriteASignalAndAKillAtEachStepOfWritingChangeNothing() throws Exception {
    Files.writeString(folder.resolve("a.properties"), SETTINGS);
    failAWrite();
    signal();
    for (int steps = 0; steps <= STEPS; steps++) {
      killAfter(steps);
    }
    new Shell(folder).run(ENV, resume("broken")).succeeded();
    new Shell(folder).run(ENV, resume("whole")).succeeded();
    assertThat(folder.resolve("broken/model.npy"))
        .hasSameBinaryContentAs(folder.resolve("whole/model.npy"));
    assertThat(history("broken")).isEqualTo(history("whole"));
  }

  /** A limit on file size fails a write as a full disk does: the second checkpoint exceeds it. */
  private static void failAWrite() throws IOException {
    List<String> limited =
        new ArrayList<>(List.of("-c", "ulimit -f 12 && exec \"$@\"", "bash", "env"));
    limited.addAll(List.of(resume("broken")));
    Shell.Finished failed = new Shell(folder).run(Path.of("bash"), limited.toArray(String[]::new));
    assertThat(failed.code()).as(failed.err()).isEqualTo(1);
    assertThat(failed.err()).contains("Cannot write", "--resume").doesNotContain("\tat ");
    assertThat(history("broken")).hasSizeGreaterThan(1);
  }

  private static void killAfter(int steps) throws IOException, InterruptedException {
    Shell.Started run = startAndAwaitProgress(1);
    try (WatchService files = FileSystems.getDefault().newWatchService()) {
      folder.resolve("broken").register(files, ENTRY_CREATE);
      folder.resolve("broken/checkpoints").register(files, ENTRY_CREATE);
      for (int seen = 0; seen < steps && run.process().isAlive(); ) {
        WatchKey key = files.poll(1, TimeUnit.SECONDS);
        if (key != null) {
          seen += key.pollEvents().size();
          key.reset();
        }
      }
      run.process().destroyForcibly();
    }
    assertThat(run.await().code()).as("killed while it ran").isEqualTo(137);
  }

  private static void signal() throws IOException {
    Shell.Started run = startAndAwaitProgress(2);
    run.process().destroy();
    Shell.Finished stopped = run.await();
    assertThat(stopped.code()).isEqualTo(143);
    assertThat(stopped.err()).contains("--resume").doesNotContain("\tat ");
    assertThat(folder.resolve("broken/summary.json")).content().contains("interrupted");
  }

  private static Shell.Started startAndAwaitProgress(int rows) throws IOException {
    int target = history("broken").size() + rows;
    Shell.Started run = new Shell(folder).start(ENV, resume("broken"));
    while (run.process().isAlive() && history("broken").size() < target) {
      LockSupport.parkNanos(3_000_000);
    }
    return run;
  }

  private static String[] resume(String output) {
    return new String[] {
      "JAVA_OPTS=" + Shell.QUICK_START,
      Shell.FWI.toString(),
      "run",
      "a.properties",
      "--resume",
      "output=" + output
    };
  }

  private static List<String> history(String output) throws IOException {
    Path file = folder.resolve(output).resolve("history.csv");
    return Files.exists(file)
        ? Files.readAllLines(file).stream()
            .map(line -> line.substring(0, line.lastIndexOf(',')))
            .toList()
        : List.of();
  }
}
