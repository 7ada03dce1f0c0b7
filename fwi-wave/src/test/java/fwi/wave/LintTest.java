package fwi.wave;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Before JDK 22 the warning of an incubating module has no switch, so the compiler cannot make
 * warnings errors in a module that uses one. This test does, for all of them, with Error Prone
 * unless the build is a quick one.
 */
class LintTest {
  @Test
  void nothingWarnsButTheIncubator(@TempDir Path classes) throws IOException, InterruptedException {
    List<String> javac = new ArrayList<>();
    javac.add(Path.of(System.getProperty("java.home"), "bin", "javac").toString());
    Files.readAllLines(Path.of(System.getProperty("fwi.root"), ".mvn", "jvm.config"))
        .forEach(option -> javac.add("-J" + option));
    javac.addAll(List.of("-Xlint:all,-path", "-proc:none", "-XDrawDiagnostics", "-implicit:none"));
    javac.addAll(List.of("--add-modules=jdk.incubator.vector", "-encoding", "UTF-8"));
    javac.addAll(List.of("-d", classes.toString(), "-cp", System.getProperty("java.class.path")));
    String errorProne = System.getProperty("fwi.errorprone");
    if (errorProne != null) {
      javac.addAll(List.of("-XDcompilePolicy=simple", "--should-stop=ifError=FLOW", errorProne));
    }
    for (Path module : modulesOnVectors()) {
      try (Stream<Path> files = Files.walk(module.resolve("src/main/java/fwi"))) {
        files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(javac::add);
      }
    }
    Process process = new ProcessBuilder(javac).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    assertThat(printed.lines().filter(line -> line.contains("compiler.warn.")))
        .as(printed)
        .singleElement()
        .asString()
        .contains("jdk.incubator.vector");
  }

  private static List<Path> modulesOnVectors() throws IOException {
    List<Path> modules = new ArrayList<>();
    try (var all = Files.newDirectoryStream(Path.of(System.getProperty("fwi.root")), "fwi-*")) {
      for (Path module : all) {
        if (Files.readString(module.resolve("pom.xml")).contains("<lint.main.fails>false")) {
          modules.add(module);
        }
      }
    }
    return modules;
  }
}
