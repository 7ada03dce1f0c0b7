package fwi.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs programs in a folder as a user would, on the Java that runs the tests. */
record Shell(Path folder) {
  static final Path ROOT = Path.of(System.getProperty("fwi.root"));
  static final Path HOME = Path.of(System.getProperty("fwi.build"), "fwi");
  static final Path FWI = HOME.resolve("bin/fwi");
  static final Path MAVEN = Path.of(System.getProperty("fwi.maven"), "bin", "mvn");
  private static final String CLASS_DATA = HOME.resolveSibling("class-data").toString();

  /** For a Java that lives too briefly for the optimizing compiler to pay. Its solver is scalar. */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  record Finished(int code, String out, String err) {
    Finished succeeded() {
      assertThat(code).as("exit code, after:%n%s%n%s", out, err).isZero();
      return this;
    }
  }

  /** A program that is still running. */
  record Started(Process process, Path out, Path err) {
    Finished await() {
      try {
        return new Finished(process.waitFor(), Files.readString(out), Files.readString(err));
      } catch (IOException | InterruptedException e) {
        process.destroyForcibly();
        throw new IllegalStateException(e);
      }
    }
  }

  Finished fwi(String... arguments) {
    return run(FWI, arguments);
  }

  Finished briefly(String... arguments) {
    return startBriefly(FWI, arguments).await();
  }

  /** Starts a launcher with {@link #QUICK_START}. */
  Started startBriefly(Path launcher, String... arguments) {
    Stream<String> head = Stream.of("JAVA_OPTS=" + QUICK_START, launcher.toString());
    return start(Path.of("env"), Stream.concat(head, Stream.of(arguments)).toArray(String[]::new));
  }

  Finished run(Path program, String... arguments) {
    return start(program, arguments).await();
  }

  Started start(Path program, String... arguments) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(List.of(arguments));
    try {
      Path out = Files.createTempFile("fwi-test", ".out");
      Path err = Files.createTempFile("fwi-test", ".err");
      out.toFile().deleteOnExit();
      err.toFile().deleteOnExit();
      ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
      builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
      // Only the shared installation gets an archive: the others have a space in their path.
      builder.environment().put("FWI_CLASS_DATA", CLASS_DATA);
      builder.environment().merge("MAVEN_OPTS", QUICK_START, (given, ours) -> given + " " + ours);
      builder.environment().keySet().removeIf(name -> name.startsWith("MAVEN_PROJECTBASEDIR"));
      return new Started(
          builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start(), out, err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
