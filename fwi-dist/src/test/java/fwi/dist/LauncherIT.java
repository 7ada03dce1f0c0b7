package fwi.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How bin/fwi starts Java. */
class LauncherIT {
  private static final Path ENV = Path.of("env");
  private static final String SHARED = "fwi.runner.cli.Main source: shared objects file";

  @TempDir Path folder;

  @Test
  void theVectorKernelRunsAndJavaWarnsOfNothing() {
    Path tiny = Shell.ROOT.resolve("fwi-dist/src/test/resources/release-0.1.0/tiny.properties");
    var finished = new Shell(folder).fwi("run", tiny.toString(), "--dry-run").succeeded();
    assertThat(finished.out()).containsPattern("vector, \\d+ bits");
    assertThat(finished.err()).doesNotContain("WARNING", "incubator", "scalar");
  }

  @Test
  void bothLaunchersReadOneOptionsFile() {
    var flags = launch(Shell.FWI, "JAVA_OPTS=-XX:+PrintCommandLineFlags").await().succeeded();
    assertThat(flags.out()).contains("-XX:+UseG1GC", "-XX:G1HeapRegionSize=1048576");
    assertThat(Shell.HOME.resolve("bin/fwi.cmd")).content().contains("conf\\jvm.options");
  }

  @Test
  void aUserMayChooseAnotherCollector() {
    var flags = launch(Shell.FWI, "JAVA_OPTS=-XX:+UseSerialGC -XX:+PrintCommandLineFlags").await();
    assertThat(flags.succeeded().out()).contains("-XX:+UseSerialGC");
  }

  @Test
  void aCacheThatCannotBeWrittenIsNoError() throws IOException {
    Path file = Files.createFile(folder.resolve("a file"));
    var finished = launch(Shell.FWI, "FWI_CLASS_DATA=" + file.resolve("cache")).await().succeeded();
    assertThat(finished.err()).isEmpty();
  }

  @Test
  @Timeout(600)
  void classDataAreMadeOnceAndNeverOutliveTheirJars() throws IOException, InterruptedException {
    new Shell(folder).run(Path.of("cp"), "-Rp", Shell.HOME.toString(), "copy").succeeded();
    Path fwi = folder.resolve("copy/bin/fwi");
    String[] settings = {
      "FWI_CLASS_DATA=my cache", "JAVA_OPTS=-Xlog:class+load -XX:TieredStopAtLevel=1"
    };
    for (Shell.Started early : List.of(launch(fwi, settings), launch(fwi, settings))) {
      assertThat(early.await().succeeded().out()).doesNotContain(SHARED);
    }
    Path cache = folder.resolve("my cache");
    while (names(cache).stream().anyMatch(name -> name.endsWith(".making"))) {
      Thread.sleep(200);
    }
    assertThat(names(cache)).singleElement().asString().endsWith(".jsa");
    var warm = launch(fwi, settings).await().succeeded();
    assertThat(warm.out()).contains(SHARED);
    assertThat(warm.err()).isEmpty();

    // An archive that Java refuses, as it does one of another JDK, is passed over in silence.
    Path archive = cache.resolve(names(cache).get(0));
    Path kept = Files.move(archive, folder.resolve("kept"));
    Files.write(archive, new byte[1 << 16]);
    var refused = launch(fwi, settings[0]).await().succeeded();
    assertThat(refused.out() + refused.err()).startsWith("fwi ").hasLineCount(1);
    Files.delete(archive);
    Files.move(kept, archive);

    // Another build can have the same size and date, which is all that Java looks at.
    Path jar =
        folder.resolve("copy/lib/fwi-misfit-l2-" + System.getProperty("fwi.version") + ".jar");
    FileTime date = Files.getLastModifiedTime(jar);
    byte[] bytes = Files.readAllBytes(jar);
    bytes[10] ^= 1;
    Files.setLastModifiedTime(Files.write(jar, bytes), date);
    String script =
        "source conf/class-data.sh; make_class_data() { :; }; class_data \"$(pwd -P)\" \"$JAVA_HOME/bin/java\"";
    var asked =
        new Shell(folder.resolve("copy")).run(ENV, "FWI_CLASS_DATA=" + cache, "bash", "-c", script);
    assertThat(asked.succeeded().out()).isEmpty();
    assertThat(names(cache))
        .anyMatch(name -> name.startsWith(prefix(archive)) && name.endsWith(".making"));
  }

  private static String prefix(Path archive) {
    return archive.getFileName().toString().replaceFirst("-.*", "-");
  }

  private Shell.Started launch(Path fwi, String... variables) {
    Stream<String> command = Stream.of(fwi.toString(), "--version");
    return new Shell(folder)
        .start(ENV, Stream.concat(Stream.of(variables), command).toArray(String[]::new));
  }

  private static List<String> names(Path cache) throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
