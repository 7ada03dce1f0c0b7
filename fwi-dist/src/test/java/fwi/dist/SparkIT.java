package fwi.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import fwi.dist.Shell.Finished;
import fwi.dist.Shell.Started;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inversions on a real standalone cluster of two workers, with a misfit from a plugin jar. */
@Timeout(900)
class SparkIT {
  private static final Path SPARK = Shell.HOME.resolve("spark");
  private static final Path ENV = Path.of("/usr/bin/env");
  private static final List<String> OWN_SPARK =
      List.of("SPARK_HOME=", "XDG_CACHE_HOME=" + Shell.HOME.resolveSibling("cache"));
  private static final String SETTINGS =
      """
      model.initial = 2000
      model.size = 20, 24
      model.spacing = 20
      model.min = 1500
      model.max = 2600
      sources.x = 20..440
      sources.count = 6
      sources.z = 30
      receivers.x = 0..460
      receivers.count = 12
      receivers.z = 350
      wavelet.frequency = 10
      record.length = 0.48
      record.interval = 0.008
      propagator.pml = 8
      propagator.order = 4
      data.observed = data/data.npy
      data.noise.snr = 20
      plugins = my plugins
      misfit = fuse
      iterations = 8
      report = false
      executor = spark
      spark.executor.memory = 512m
      spark.network.timeout = 600s
      """;

  @TempDir static Path folder;
  private static SparkCluster cluster;
  private static final List<Process> drivers = new ArrayList<>();

  @BeforeAll
  @Timeout(900)
  static void startClusterAndModelData() throws IOException, InterruptedException {
    assumeTrue(
        Files.exists(SPARK.resolve("fwi-spark.jar")) || !Shell.HOME.getParent().endsWith("quick"),
        "A quick build leaves Spark out");
    Files.writeString(folder.resolve("tiny.properties"), SETTINGS);
    writePlugin(Files.createDirectory(folder.resolve("my plugins")).resolve("fuse.jar"));
    String jars = launcher("spark_jars \"$1\"", SPARK + "/pom.xml").succeeded().out().strip();
    Path work = Files.createDirectory(folder.resolve("cluster"));
    cluster = new SparkCluster(Path.of(jars).getParent(), work);
    cluster.start(2);
    briefly("simulate", "model.true=2100", "data.observed=", "data.noise.snr=", "output=data")
        .await()
        .succeeded();
  }

  @AfterAll
  static void stopAll() {
    drivers.forEach(Process::destroyForcibly);
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void anExecutorThatIsKilledHalfWayChangesNothing() throws IOException, InterruptedException {
    Path fuse = folder.resolve("fuse");
    briefly("run", "executor=local", "output=scalar").await().succeeded();
    Started run =
        briefly(
            "run",
            "spark.master=" + cluster.url(),
            "spark.cores.max=2",
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.scheduler.maxRegisteredResourcesWaitingTime=600s",
            "spark.executor.extraJavaOptions=" + Shell.QUICK_START + " \"-Dfuse=" + fuse + "\"",
            "output=killed");
    SparkCluster.await(run.process(), run.err(), "(Iteration [1-8])/");
    Files.createDirectory(fuse);
    long pid = Long.parseLong(SparkCluster.await(run.process(), fuse.resolve("pid"), "(\\d+)\n"));
    cluster.executors().filter(ours -> ours.pid() == pid).findAny().orElseThrow().destroyForcibly();

    String err = run.await().succeeded().err();
    assertThat(err).contains("Spark lost executor", "On an executor: Mind the fuse.");
    assertThat(err.lines()).as("no flood of Spark's own").hasSizeLessThan(25);
    assertAlike("killed", "scalar", 8);
    assertThat(executors("killed"))
        .hasSizeGreaterThanOrEqualTo(2)
        .allSatisfy(line -> assertThat(line).contains("shots at a time: 1;"));
  }

  @Test
  void sparkSubmitGivesTheLocalResultOnTheVectorKernel() throws IOException, InterruptedException {
    new Shell(folder)
        .fwi("run", "tiny.properties", "executor=local", "iterations=1", "output=vector")
        .succeeded();
    Path log = folder.resolve("submit.log");
    List<String> arguments =
        List.of(
            "--master",
            cluster.url(),
            "--total-executor-cores",
            "1",
            SPARK.resolve("fwi-spark.jar").toString(),
            "run",
            "tiny.properties",
            "iterations=1",
            "output=submitted");
    Process submit =
        cluster
            .program(List.of(Shell.QUICK_START.split(" ")), "SparkSubmit", arguments)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    drivers.add(submit);
    assertThat(submit.waitFor()).as(Files.readString(log)).isZero();
    assertThat(Files.readString(log)).contains("at " + cluster.url()).doesNotContain(" INFO ");
    assertAlike("submitted", "vector", 1);
    assertThat(executors("submitted")).singleElement().asString().contains("kernel: vector");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          yes; run FILE;                            UTF-8;  executor = spark
          yes; -v run --resume FILE;                UTF-16; a = b~EXECUTOR: Spark~
          yes; gradient FILE;                       UTF-16; executor spark
          yes; compare FILE executor=local|spark;   UTF-8;  a = b
          yes; benchmark executor=spark --quick;    UTF-8;  a = b
          yes; benchmark include=FILE;              UTF-8;  executor = spark
          yes; run FILE;                            UTF-16; include = cluster file~a = b
          no;  run FILE;                            UTF-8;  include = cluster file~executor = local
          no;  run FILE;                            UTF-8;  include = a file
          no;  run FILE executor=local;             UTF-8;  executor = spark
          no;  run FILE --dry-run;                  UTF-8;  executor = spark
          no;  simulate FILE;                       UTF-8;  executor = spark
          no;  run FILE;                            UTF-8;  a = b~ # executor = spark
          no;  run FILE;                            UTF-8;  executor = local # or spark
          no;  run FILE output=spark;               UTF-8;  spark.executor.memory = 1g
          """)
  void onlyThoseWhoAskGetSpark(String wanted, String command, Charset charset, String text)
      throws IOException {
    Files.writeString(folder.resolve("cluster file"), "executor = spark");
    Path file = Files.writeString(folder.resolve("a file"), text.replace('~', '\r'), charset);
    String[] words =
        Stream.of(command.split(" ")).map(w -> w.replace("FILE", "" + file)).toArray(String[]::new);
    assertThat(launcher("wants_spark \"$@\" && echo yes || echo no", words).out().strip())
        .isEqualTo(wanted);
  }

  @Test
  void theInstallationCarriesNoneOfSparksJars() throws IOException {
    try (Stream<Path> files = Files.walk(Shell.HOME)) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .contains("fwi-spark.jar")
          .noneMatch(name -> name.matches("(spark|scala|hadoop)-.*jar"));
    }
  }

  private static void assertAlike(String output, String local, int iterations) throws IOException {
    assertThat(folder.resolve(output + "/model.npy"))
        .hasSameBinaryContentAs(folder.resolve(local + "/model.npy"));
    assertThat(history(output)).hasSize(iterations + 2).isEqualTo(history(local));
  }

  private static List<String> executors(String output) throws IOException {
    return Files.readAllLines(folder.resolve(output + "/run.log")).stream()
        .filter(line -> line.contains("DEBUG Executor "))
        .toList();
  }

  /** Leaves out the seconds. */
  private static List<String> history(String output) throws IOException {
    return Files.readAllLines(folder.resolve(output + "/history.csv")).stream()
        .map(row -> row.substring(0, row.lastIndexOf(',')))
        .toList();
  }

  private static Started briefly(String command, String... settings) {
    String options = "JAVA_OPTS=" + Shell.QUICK_START;
    Started started = start(List.of(options, "" + Shell.FWI, command, "tiny.properties"), settings);
    drivers.add(started.process());
    return started;
  }

  private static Finished launcher(String script, String... arguments) {
    String library = SPARK.resolve("launcher.sh").toString();
    return start(List.of("bash", "-c", "source \"$0\"; " + script, library), arguments).await();
  }

  private static Started start(List<String> command, String... arguments) {
    Stream<String> words = Stream.of(OWN_SPARK, command, List.of(arguments)).flatMap(List::stream);
    return new Shell(folder).start(ENV, words.toArray(String[]::new));
  }

  private static void writePlugin(Path path) throws IOException {
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(path));
        InputStream code = Fuse.class.getResourceAsStream("Fuse.class")) {
      jar.putNextEntry(new JarEntry("fwi/dist/Fuse.class"));
      code.transferTo(jar);
      jar.putNextEntry(new JarEntry("META-INF/services/fwi.api.Misfit"));
      jar.write(Fuse.class.getName().getBytes(UTF_8));
    }
  }
}
