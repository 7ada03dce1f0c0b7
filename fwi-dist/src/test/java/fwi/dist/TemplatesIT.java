package fwi.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import fwi.dist.Shell.Finished;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The projects that new-plugin writes, built by Maven. {@link TutorialIT} builds the misfit, and
 * the tests of fwi-devtools compile the remaining kinds.
 */
class TemplatesIT {
  private static final String VERSION = System.getProperty("fwi.version");
  private static final Path ENV = Path.of("env");

  /** These are written while the local repository lacks fwi, and the others once it has it. */
  private static final List<String> EARLY = List.of("normalizer", "propagator", "optimizer");

  private static final List<String> LATE = List.of("data-operator");

  @TempDir Path temporary;

  private final List<Path> links = new ArrayList<>();

  /** JUnit would warn of each link that leads out of its folder. */
  @AfterEach
  void removeLinks() throws IOException {
    for (Path link : links) {
      Files.delete(link);
    }
  }

  @Test
  void theyBuildKeepTheirContractsAndInvertTogether() throws IOException {
    Path folder = Files.createDirectory(temporary.resolve("four plugins"));
    Shell shell = new Shell(folder);
    Path repository = repositoryWithoutFwi();
    String useIt = "-Dmaven.repo.local=" + repository;
    write(shell, EARLY, useIt);
    install(repository);
    write(shell, LATE, useIt);
    assertThat(LATE).allSatisfy(kind -> assertThat(folder.resolve(kind + "/lib")).doesNotExist());
    addLibrary(folder.resolve("optimizer/pom.xml"));

    // One reactor saves starting Maven four times.
    List<String> kinds = Stream.concat(EARLY.stream(), LATE.stream()).toList();
    Files.move(folder.resolve("optimizer/.mvn"), folder.resolve(".mvn"));
    Files.writeString(
        folder.resolve("pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>all</groupId><artifactId>all</artifactId><version>1</version>
          <packaging>pom</packaging>
          <modules>%s</modules>
        </project>
        """
            .formatted(
                kinds.stream()
                    .map("<module>%s</module>"::formatted)
                    .collect(Collectors.joining())));
    String log = shell.run(Shell.MAVEN, "-B", "-T2", useIt, "package").succeeded().out();
    assertThat(log.lines().filter(line -> line.matches(".*Tests run: \\d\\d, .*Skipped: 0")))
        .hasSameSizeAs(kinds);
    assertThat(
            folder.resolve("optimizer/target").toFile().list((in, name) -> name.endsWith(".jar")))
        .containsExactlyInAnyOrder("my-optimizer.jar", "jspecify-1.0.1.jar");
    assertThat(
            folder
                .resolve("data-operator/target")
                .toFile()
                .list((in, name) -> name.endsWith(".jar")))
        .containsExactly("my-data-operator.jar");
    // A stale fwi-api in the local repository can do no harm if none is read from there.
    assertThat(
            folder.resolve(
                "optimizer/target/surefire-reports/TEST-myoptimizer.MyOptimizerTest.xml"))
        .content()
        .contains(folder.toRealPath().resolve("optimizer/lib/fwi-api.jar").toString())
        .doesNotContain("fwi/fwi-api/");

    Path plugins = Files.createDirectory(folder.resolve("all jars"));
    for (String kind : kinds) {
      String jar = "my-" + kind + ".jar";
      Files.copy(folder.resolve(kind).resolve("target").resolve(jar), plugins.resolve(jar));
    }
    // The module's own tests give the other kinds to this command.
    EARLY.stream()
        .map(kind -> shell.start(Shell.FWI, "check", kind, "my-" + kind, "plugins=all jars"))
        .toList()
        .forEach(
            check ->
                assertThat(check.await().succeeded().out())
                    .contains(" passed, 0 failed, 0 exempt"));
    List<String> run =
        new ArrayList<>(List.of("run", "normalizer/try.properties", "plugins=all jars"));
    run.addAll(List.of("output=out", "iterations=1", "sources.count=2"));
    run.add("data.operators=my-data-operator");
    EARLY.forEach(kind -> run.add(kind + "=my-" + kind));
    shell.fwi(run.toArray(String[]::new)).succeeded();
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    assertThat(summary.get("relative_misfit").asDouble()).isLessThan(1);
    assertThat(summary.get("model_error").asDouble()).isLessThan(1);
  }

  /** Neither module opens or exports anything to fwi, and the cache is not in the provider's. */
  @Test
  void aCacheInALibraryOfAModularPluginIsFound() throws IOException {
    Path plugins = Files.createDirectory(temporary.resolve("plugins"));
    module(
        plugins,
        "store",
        "exports store;",
        """
        public class Store {
          private static final java.util.Map<Object, Double> PEAKS = new java.util.concurrent.ConcurrentHashMap<>();
          public static double peak(Object key, double peak) { return PEAKS.computeIfAbsent(key, k -> peak); }
        }
        """);
    module(
        plugins,
        "keeper",
        "requires fwi.api; requires store; provides fwi.api.Misfit with keeper.Keeper;",
        """
        import fwi.api.*;
        public class Keeper implements Misfit {
          public String name() { return "keeper"; }
          public String description() { return "Keeps the first peak of each geometry"; }
          public Comparison against(Gather g, Context context) {
            java.util.Objects.requireNonNull(Keeper.class.getResource("notes.txt"));
            double peak = store.Store.peak(g.shot(), g.peak());
            return f -> Evaluation.of(peak, f.zeros());
          }
        }
        """);
    Finished check = new Shell(temporary).briefly("check", "misfit", "keeper", "plugins=plugins");
    assertThat(check.code()).isOne();
    assertThat(check.out().replaceAll("\\s+", " "))
        .contains(
            "FAILED repeatable", "only in the observed samples", "the static field Store.PEAKS");
  }

  /** Builds a modular jar with one class, which is named like the module, and one resource. */
  private void module(Path plugins, String name, String declarations, String body)
      throws IOException {
    Path sources = Files.createDirectories(temporary.resolve(name));
    Path classes = temporary.resolve(name + "-classes");
    String type = Character.toUpperCase(name.charAt(0)) + name.substring(1);
    Path descriptor =
        Files.writeString(
            sources.resolve("module-info.java"), "module " + name + " {" + declarations + "}");
    Path source =
        Files.writeString(sources.resolve(type + ".java"), "package " + name + ";" + body);
    tool(
        "javac",
        "-p",
        jar("fwi-api") + File.pathSeparator + plugins,
        "-d",
        classes,
        descriptor,
        source);
    Files.writeString(classes.resolve(name).resolve("notes.txt"), "");
    tool("jar", "-cf", plugins.resolve(name + ".jar"), "-C", classes, ".");
  }

  private static void tool(String name, Object... arguments) {
    String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }

  private static void write(Shell shell, List<String> kinds, String mavenOption) {
    kinds.stream()
        .map(
            kind ->
                shell.start(
                    ENV,
                    "MAVEN_OPTS=" + mavenOption,
                    "JAVA_OPTS=" + Shell.QUICK_START,
                    Shell.FWI.toString(),
                    "new-plugin",
                    kind,
                    "my-" + kind,
                    kind))
        .toList()
        .forEach(started -> started.await().succeeded());
  }

  /**
   * Links to all that the real repository has downloaded, so that the test installs nothing there.
   */
  private Path repositoryWithoutFwi() throws IOException {
    Path repository = Files.createDirectory(temporary.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("fwi.repository")))) {
      for (Path group : groups.filter(group -> !group.endsWith("fwi")).toList()) {
        links.add(Files.createSymbolicLink(repository.resolve(group.getFileName()), group));
      }
    }
    return repository;
  }

  /** Lays out what mvn install would. */
  private static void install(Path repository) throws IOException {
    for (String artifact : List.of("fwi-parent", "fwi-api", "fwi-testkit")) {
      Path home = Files.createDirectories(repository.resolve(Path.of("fwi", artifact, VERSION)));
      String file = artifact + "-" + VERSION;
      boolean parent = artifact.equals("fwi-parent");
      Files.copy(
          Shell.ROOT.resolve(parent ? "" : artifact).resolve("pom.xml"),
          home.resolve(file + ".pom"));
      if (!parent) {
        Files.copy(jar(artifact), home.resolve(file + ".jar"));
      }
    }
  }

  private static Path jar(String artifact) {
    return Shell.HOME.resolve("lib").resolve(artifact + "-" + VERSION + ".jar");
  }

  private static void addLibrary(Path pom) throws IOException {
    String library =
        "<dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version></dependency>";
    Files.writeString(
        pom, Files.readString(pom).replace("</dependencies>", library + "</dependencies>"));
  }
}
