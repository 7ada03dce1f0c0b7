package fwi.devtools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fwi.api.InputException;
import fwi.api.Plugin;
import fwi.settings.plugins.Kind;
import fwi.testkit.Laws;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScaffoldTest {
  private final Scaffold scaffold = new Scaffold(Kind.MISFIT, "my-misfit");

  @TempDir Path folder;

  @Test
  void theMisfitTakesAtMostFortyLines() throws IOException {
    assertThat(scaffold.source().lines()).hasSizeLessThanOrEqualTo(40);
  }

  @ParameterizedTest
  @ValueSource(strings = {"misfit", "new", "list", "java", "l1-2d"})
  void awkwardNamesCompile(String name) throws Exception {
    Scaffold awkward = new Scaffold(Kind.MISFIT, name);
    assertThat(Compiled.provider(awkward, awkward.source(), folder).name()).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "My Misfit", "2d", "../up", "a--b", "a-", "a\"b", "null"})
  void impossibleNamesAreRefused(String name) {
    assertThatThrownBy(() -> new Scaffold(Kind.MISFIT, name))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'" + name + "'", "like my-misfit");
  }

  @Test
  void nothingIsWrittenOverOrBesideOtherFiles() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> scaffold.write(folder)).hasMessageContaining("is not empty");
    assertThatThrownBy(() -> scaffold.write(notes)).hasMessageContaining("is a file");
    assertThatThrownBy(() -> scaffold.write(notes.resolve("below")))
        .isInstanceOf(InputException.class);
    assertThat(folder.toFile().list()).containsExactly("notes.txt");
    assertThat(notes).hasContent("mine");
  }

  @Test
  void aFreshRepositoryCountsAsEmpty() throws IOException {
    Files.createDirectory(folder.resolve(".git"));
    scaffold.write(folder);
    assertThat(folder.resolve("src/main/resources/META-INF/services/fwi.api.Misfit"))
        .hasContent("mymisfit.MyMisfit");
  }

  @Test
  void theJarsComeFromTheLocalRepositoryJustWhenItHoldsThisBuild() throws IOException {
    Path repository = folder.resolve("repository");
    Scaffold beside = new Scaffold(Kind.MISFIT, "my-misfit", new LocalRepository(repository));
    install(repository, "fwi-api", Plugin.class);
    install(repository, "fwi-testkit", Test.class);
    beside.write(folder.resolve("stale"));
    assertThat(folder.resolve("stale/lib/fwi-testkit.jar")).exists();
    assertThat(folder.resolve("stale/pom.xml")).content().contains("<scope>system");

    install(repository, "fwi-testkit", Laws.class);
    beside.write(folder.resolve("current"));
    assertThat(folder.resolve("current/lib")).doesNotExist();
    assertThat(folder.resolve("current/pom.xml"))
        .content()
        .contains("<scope>provided")
        .doesNotContain("system");
  }

  private static void install(Path repository, String artifact, Class<?> type) throws IOException {
    Path home =
        Files.createDirectories(repository.resolve(Path.of("fwi", artifact, OwnJars.version())));
    Files.write(home.resolve(artifact + "-" + OwnJars.version() + ".jar"), OwnJars.holding(type));
  }

  /** Whoever built fwi then has next to nothing to download. */
  @Test
  void theProjectUsesTheVersionsThatFwiIsBuiltWith() throws IOException {
    scaffold.write(folder);
    List<String> ours = versions(Path.of(System.getProperty("fwi.root"), "pom.xml"));
    assertThat(
            versions(folder.resolve("pom.xml")).stream()
                .filter(v -> v.matches("(maven|junit|assertj).*")))
        .hasSize(8)
        .allMatch(version -> ours.contains(version.replace("junit-jupiter", "junit-bom")));
  }

  private static List<String> versions(Path pom) throws IOException {
    String text = Files.readString(pom);
    for (var property :
        Pattern.compile("<(\\w+\\.version)>(.*)</").matcher(text).results().toList()) {
      text = text.replace("${" + property.group(1) + "}", property.group(2));
    }
    return Pattern.compile("<artifactId>(.*)</artifactId>\\s*<version>(.*)</version>")
        .matcher(text)
        .results()
        .map(found -> found.group(1) + " " + found.group(2))
        .toList();
  }
}
