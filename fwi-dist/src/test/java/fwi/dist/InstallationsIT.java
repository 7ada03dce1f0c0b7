package fwi.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Camembert by each way of getting fwi: the archive, a clone, and a Maven dependency. */
class InstallationsIT {
  private static final String VERSION = System.getProperty("fwi.version");

  @TempDir Path temporary;

  @Test
  void theArchiveInvertsTheCamembertWhereLeastSquaresFails() throws IOException {
    Shell shell = new Shell(Files.createDirectory(temporary.resolve("my tools")));
    shell
        .run(
            Path.of("tar"),
            "xzf",
            Shell.HOME.resolveSibling("fwi-" + VERSION + ".tar.gz").toString())
        .succeeded();
    Path home = shell.folder().resolve("fwi-" + VERSION);
    String example = home.resolve("examples/camembert.properties").toString();
    String first =
        Files.readAllLines(home.resolve("README.md")).stream()
            .dropWhile(line -> !line.equals("```sh"))
            .skip(1)
            .findFirst()
            .orElseThrow();
    new Shell(home).run(Path.of("bash"), "-c", first).succeeded();
    shell
        .run(
            home.resolve("bin/fwi"),
            "run",
            example,
            "misfit=l2",
            "model.spacing=20",
            "sources.count=4",
            "report=false")
        .succeeded();
    List<Double> transport = errors(home.resolve("out/camembert-w2-trace"));
    assertThat(transport.get(10)).isLessThanOrEqualTo(0.55);
    assertThat(transport.get(20)).isLessThanOrEqualTo(0.42);
    assertThat(errors(shell.folder().resolve("out/camembert-l2")).get(20)).isGreaterThan(1);
    assertThat(
            Stream.of("bin/fwi.cmd", "docs/running.md", "CITATION.cff", "mvnw", ".mvn/wrapper")
                .map(home::resolve))
        .allMatch(Files::exists);
    for (String page : List.of("api/Misfit", "runner/Inversion", "testkit/MisfitContract")) {
      assertThat(home.resolve("docs/api/fwi/" + page + ".html")).exists();
    }
    String notices = Files.readString(home.resolve("THIRD-PARTY.txt"));
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      assertThat(jars.map(jar -> jar.getFileName().toString()))
          .filteredOn(jar -> !jar.startsWith("fwi-"))
          .allMatch(jar -> notices.contains(jar.replaceFirst("(.*?)-(\\d.*)\\.jar", ":$1:$2)")));
    }
  }

  @Test
  void aCloneBuildsItselfOnce() throws IOException {
    assumeTrue(Files.exists(Shell.ROOT.resolve(".git")), "This is not a git checkout");
    Shell shell = new Shell(temporary);
    shell
        .run(Path.of("git"), "clone", "--quiet", Shell.ROOT.toUri().toString(), "a clone")
        .succeeded();
    Path launcher = temporary.resolve("a clone/fwi");
    assertThat(
            shell
                .startBriefly(
                    launcher,
                    "run",
                    "a clone/examples/camembert.properties",
                    "model.spacing=100",
                    "wavelet.frequency=3",
                    "sources.count=2",
                    "iterations=1",
                    "report=false")
                .await()
                .succeeded()
                .err())
        .contains("Building");
    assertThat(errors(temporary.resolve("out/camembert-w2-trace")).get(1)).isLessThan(1);
    assertThat(shell.startBriefly(launcher, "--help").await().succeeded().err()).isEmpty();
  }

  /** A repository of its own stands in for {@code mvn install}, which would touch the user's. */
  @Test
  void aSeparateMavenProjectUsesTheJavaEntryPoint() throws IOException {
    Path repository = Files.createDirectories(temporary.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("fwi.repository")))) {
      for (Path group : groups.filter(path -> !path.endsWith("fwi")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    install(repository, "fwi-parent", Shell.ROOT.resolve("pom.xml"));
    try (Stream<Path> jars = Files.list(Shell.HOME.resolve("lib"))) {
      for (Path jar :
          jars.filter(path -> path.getFileName().toString().startsWith("fwi-")).toList()) {
        String module = jar.getFileName().toString().replace("-" + VERSION + ".jar", "");
        Files.copy(
            jar,
            install(repository, module, Shell.ROOT.resolve(module + "/pom.xml"))
                .resolve(jar.getFileName()));
      }
    }
    new Shell(temporary)
        .run(Path.of("cp"), "-R", Shell.ROOT.resolve("examples/embedding").toString(), "my project")
        .succeeded();
    String out =
        new Shell(temporary.resolve("my project"))
            .run(
                Shell.MAVEN,
                "--batch-mode",
                "--quiet",
                "-Dmaven.repo.local=" + repository,
                "compile",
                "exec:exec")
            .succeeded()
            .out();
    unlink(repository);
    assertThat(out)
        .contains("Iteration 0", "Iteration 6")
        .containsPattern("At the centre: 3[3-7]\\d\\d m/s");
  }

  /**
   * The lib folder brings Logback along, which would print everything if it were left to itself.
   */
  @Test
  void aProgramOnTheArchivesClassPathKeepsItsOwnOutput() throws IOException {
    Path settings =
        Files.writeString(
            temporary.resolve("small.properties"),
            "include = "
                + Shell.ROOT.resolve("examples/camembert.properties")
                + "\nmodel.spacing = 100\nwavelet.frequency = 3\nsources.count = 2\n");
    Shell.Finished loop =
        new Shell(temporary)
            .run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "--class-path",
                Shell.HOME.resolve("lib") + "/*",
                Shell.ROOT
                    .resolve("examples/embedding/src/main/java/example/OwnLoop.java")
                    .toString(),
                settings.toString())
            .succeeded();
    assertThat(loop.out().lines().map(Double::valueOf))
        .hasSize(4)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  /** JUnit would warn of each link as it cleans up. */
  private static void unlink(Path repository) throws IOException {
    try (Stream<Path> groups = Files.list(repository)) {
      for (Path link : groups.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  private static Path install(Path repository, String module, Path pom) throws IOException {
    Path folder = Files.createDirectories(repository.resolve("fwi/" + module + "/" + VERSION));
    Files.copy(pom, folder.resolve(module + "-" + VERSION + ".pom"));
    return folder;
  }

  private static List<Double> errors(Path run) throws IOException {
    return Files.readAllLines(run.resolve("history.csv")).stream()
        .skip(1)
        .map(line -> Double.valueOf(line.split(",", -1)[5]))
        .toList();
  }
}
