package fwi.dist.release;

import static org.assertj.core.api.Assertions.assertThat;

import fwi.runner.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What release 0.1.0 wrote, and today's command line. The tests of this package use nothing else of
 * fwi, so they hold however its inside changes. Never edit the frozen files to make one pass.
 */
final class Release {
  static final Path FROZEN =
      Path.of(System.getProperty("fwi.root"), "fwi-dist/src/test/resources/release-0.1.0");
  static final Path TINY = FROZEN.resolve("tiny.properties");

  record Printed(int code, String out, String err) {}

  private Release() {}

  static List<String> lines(String name) throws IOException {
    return Files.readAllLines(FROZEN.resolve(name));
  }

  /** Runs a command, and returns what it printed. */
  static Printed execute(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words =
        Stream.of(arguments)
            .flatMap(word -> word instanceof List<?> several ? several.stream() : Stream.of(word))
            .map(String::valueOf)
            .toArray(String[]::new);
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
    return new Printed(code, out.toString(), err.toString());
  }

  /** Runs a command that must succeed, and returns its standard output. */
  static String fwi(Object... arguments) {
    Printed printed = execute(arguments);
    assertThat(printed.code()).as("%s: %s", List.of(arguments), printed.err()).isZero();
    return printed.out();
  }
}
