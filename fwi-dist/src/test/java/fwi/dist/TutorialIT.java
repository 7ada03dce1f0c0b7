package fwi.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import fwi.dist.Shell.Finished;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does what each code block of the tutorial says, in order, outside the checkout. */
class TutorialIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+)\n(.*?)^```$");
  private static final String SOURCE = "src/main/java/mymisfit/MyMisfit.java";
  private static final String BRIEF =
      "JAVA_OPTS='%s' MAVEN_OPTS=\"$MAVEN_OPTS -DargLine=-XX:TieredStopAtLevel=1\" "
          .formatted(Shell.QUICK_START);

  private Path folder;
  private String lastOutput = "";

  @Test
  void theReadersMisfitBeatsLeastSquares(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("my first plugin"));
    String tutorial = Files.readString(Shell.ROOT.resolve("docs/tutorial.md"));
    assertThat(tutorial).contains("Replace `" + SOURCE + "`");
    for (MatchResult block : BLOCK.matcher(tutorial).results().toList()) {
      String body = block.group(2);
      switch (block.group(1)) {
        case "sh" -> body.lines().forEach(this::type);
        case "java" -> Files.writeString(folder.resolve(SOURCE), body);
        case "diff" -> edit(body.lines().map(line -> line.substring(1)).toList());
        case "text" -> assertThat(lastOutput).contains(body.strip());
        default -> throw new AssertionError("Nothing runs this block: " + block.group());
      }
    }
    assertThat(modelError("l2")).isGreaterThan(1);
    assertThat(modelError("my-misfit")).isLessThan(0.7);
    for (String misfit : List.of("l2", "my-misfit")) {
      MatchResult row =
          Pattern.compile("\\| `" + misfit + "` \\| ([0-9.]+) \\|")
              .matcher(tutorial)
              .results()
              .findFirst()
              .orElseThrow();
      assertThat(modelError(misfit))
          .isCloseTo(Double.parseDouble(row.group(1)), withinPercentage(15));
    }
  }

  private void type(String line) {
    if (line.startsWith("cd ")) {
      folder = folder.resolve(line.substring(3));
      return;
    }
    // Only an inversion needs the optimizing compiler.
    String options = line.startsWith("fwi run") ? "" : BRIEF;
    Finished finished =
        new Shell(folder)
            .run(
                Path.of("bash"),
                "-c",
                "PATH=\"$0:$1:$PATH\"; " + options + line,
                Shell.FWI.getParent().toString(),
                Shell.MAVEN.getParent().toString());
    lastOutput = finished.out() + finished.err();
    assertThat(finished.code())
        .as("%s%n%s", line, lastOutput)
        .isEqualTo(line.endsWith("# fails") ? 1 : 0);
    if (finished.code() != 0) {
      assertThat(folder.resolve("target/my-misfit.jar")).as("a stale jar").doesNotExist();
    }
  }

  private void edit(List<String> beforeAndAfter) throws IOException {
    String source = Files.readString(folder.resolve(SOURCE));
    assertThat(source).containsOnlyOnce(beforeAndAfter.get(0));
    Files.writeString(
        folder.resolve(SOURCE), source.replace(beforeAndAfter.get(0), beforeAndAfter.get(1)));
  }

  private double modelError(String misfit) throws IOException {
    Path summary = folder.resolve("out").resolve(misfit).resolve("summary.json");
    return new ObjectMapper().readTree(summary.toFile()).get("model_error").asDouble();
  }
}
