package fwi.dist.release;

import static fwi.dist.release.Release.TINY;
import static fwi.dist.release.Release.execute;
import static fwi.dist.release.Release.fwi;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A script written against the release finds its commands, flags, codes, files and columns. */
class ReleasedCommandsTest {
  private static final Path OUT = Path.of("out");

  @TempDir Path folder;

  @Test
  void everyCommandTakesItsFlags() throws IOException {
    for (String line : Release.lines("flags.txt")) {
      List<String> words = List.of(line.split(" "));
      String help = fwi(words.get(0), "--help");
      for (String flag : words.subList(1, words.size())) {
        assertThat(help).containsPattern("(?m)^ +(-\\w, )?" + Pattern.quote(flag) + "[ ,=]");
      }
      assertThat(fwi("--help")).containsPattern("(?m)^ +" + words.get(0) + "\\b");
    }
    assertThat(fwi("--version")).startsWith("fwi ");
    assertThat(fwi("-v", "plugins")).contains("misfit = w2-trace");
  }

  @Test
  void theExitCodesAreTheSame() throws IOException {
    List<Object> run = List.of("run", TINY, "report=false", "output=" + folder.resolve("run"));
    fwi(run, "--dry-run");
    assertThat(folder).isEmptyDirectory();
    fwi(run, "iterations=0");
    assertThat(execute(run).code()).as("a folder that holds a run").isEqualTo(2);
    assertThat(execute(run, "--resume", "misfit=huber").code()).isEqualTo(2);
    fwi(run, "--resume", "iterations=1");
    fwi(run, "--overwrite", "iterations=0");
    assertThat(execute(run, "--overwrite", "no.such.key=1").code()).isEqualTo(2);
    assertThat(execute("run", folder.resolve("absent.properties")).code()).isEqualTo(2);
    assertThat(execute("run", TINY, "--no-such-flag").code()).isEqualTo(2);
    assertThat(execute("no-such-command").code()).isEqualTo(2);
    List<Object> compare = List.of("compare", TINY, "output=" + folder.resolve("compare"));
    List<String> brief = List.of("iterations=0", "report=false", "misfit=w2-trace");
    assertThat(execute(compare, brief, "normalizer=linear|mass").code())
        .as("a comparison in which one run fails")
        .isEqualTo(1);
    fwi("check", "misfit", "l2");
  }

  /** The results go where they do by default, under the working folder. */
  @Test
  void everyFileAndColumnIsStillWritten() throws IOException {
    clear();
    Path data = OUT.resolve("tiny-data/data.npy");
    String interval = "record.interval=0.01";
    fwi("run", TINY);
    fwi("simulate", TINY);
    assertThat(fwi("gradient", TINY)).containsPattern("(?m)^Misfit \\d");
    fwi("compare", TINY, "misfit=l2|w2-trace", "iterations=1|2", "report=false");
    fwi("landscape", "landscape.steps=5", "landscape.shift=auto", "landscape.dilation=2");
    assertThat(Double.valueOf(fwi("misfit", data, data, interval).strip())).isZero();
    fwi("new-plugin", "misfit", "my-idea", folder.resolve("plugin"));
    assertThat(fwi("info", OUT.resolve("tiny-l2/model.npy"), "--as=model")).contains("20 x 26");
    fwi(
        List.of("convert", data, folder.resolve("d.sgy"), "--geometry=" + folder.resolve("g.csv")),
        List.of(interval, "sources.x=200,800", "sources.z=50"),
        List.of("receivers.x=20..980", "receivers.count=8", "receivers.z=60"));

    for (String line : Release.lines("files.txt")) {
      String[] parts = line.split(" ", 2);
      Path file = line.startsWith("out/") ? Path.of(parts[0]) : folder.resolve(parts[0]);
      assertThat(file).isNotEmptyFile();
      if (parts[0].endsWith(".csv")) {
        assertThat(Files.readAllLines(file).get(0) + ",").as(parts[0]).startsWith(parts[1] + ",");
      } else if (parts[0].endsWith(".json")) {
        for (String field : parts[1].split(",", -1)) {
          assertThat(file).content().containsPattern('"' + field + "\" *:");
        }
      }
    }
    assertThat(OUT.resolve("tiny-l2/checkpoints")).isDirectoryContaining("glob:**.ckpt");
    assertThat(OUT.resolve("tiny-l2/summary.json")).content().contains("\"complete\"");
    assertThat(OUT.resolve("tiny-compare/comparison.csv")).content().contains(",finished,");
    assertArray("tiny-l2/model.npy", "<f4", "20, 26");
    assertArray("tiny-gradient/gradient.npy", "<f8", "20, 26");
    assertArray("tiny-data/data.npy", "<f4", "2, 8, 141");
    assertArray("misfit/adjoint.npy", "<f8", "2, 8, 141");
    clear();
  }

  private static void assertArray(String name, String type, String shape) throws IOException {
    String header = new String(Files.readAllBytes(OUT.resolve(name)), 10, 110, ISO_8859_1);
    assertThat(header).as(name).contains("'" + type + "'", "(" + shape, "'fortran_order': False");
  }

  private static void clear() throws IOException {
    if (Files.exists(OUT)) {
      MoreFiles.deleteRecursively(OUT, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }
}
