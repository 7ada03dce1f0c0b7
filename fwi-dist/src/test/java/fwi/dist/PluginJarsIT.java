package fwi.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jars as strangers build them, in the plugins folder of an installed fwi. */
class PluginJarsIT {
  private static final String MISFIT =
      """
      package %s;
      public class Mine implements fwi.api.Misfit {
        private final String words = %s;
        public String name() { return "%s"; }
        public String description() { return words; }
        public Comparison against(fwi.api.Gather observed, fwi.api.Context context) { return null; }
      }
      """;

  @TempDir Path folder;
  private Path plugins;

  @BeforeEach
  void setUp() throws IOException {
    plugins = Files.createDirectory(folder.resolve("my plugins"));
  }

  @Test
  void modularAndPlainJarsLoadWithTheirLibraries() throws IOException {
    library();
    plugin("one", true, "one", "lib.Words.say(Mine.class)", UnaryOperator.identity());
    plugin("two", false, "two", "lib.Words.say(Mine.class)", UnaryOperator.identity());
    Files.copy(api(), plugins.resolve("fwi-api.jar"));
    Files.writeString(plugins.resolve("one-sources.jar"), "never opened");
    assertThat(list().succeeded().out())
        .contains(
            "misfit = one  (" + plugins.resolve("one.jar"),
            "I live in one",
            "misfit = two  (" + plugins.resolve("two.jar"),
            "I live in null",
            "misfit = l2  (fwi-misfit-l2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPluginCanUseTheVectorApi(boolean modular) throws IOException {
    library();
    String lanes = "\"lanes: \" + jdk.incubator.vector.FloatVector.SPECIES_128.length()";
    plugin("one", modular, "one", lanes, UnaryOperator.identity());
    assertThat(list().succeeded().out()).contains("lanes: 4");
  }

  @Test
  void twoProvidersWithOneNameAreBothNamed() throws IOException {
    plugin("one", false, "L2", "\"\"", UnaryOperator.identity());
    assertRefused("Two providers", "fwi-misfit-l2");
  }

  @Test
  void aCorruptJarIsNamed() throws IOException {
    Files.writeString(plugins.resolve("one.jar"), "PK and no more");
    assertRefused("not a readable jar");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMissingLibraryIsNamed(boolean modular) throws IOException {
    library();
    plugin("one", modular, "one", "lib.Words.say(Mine.class)", UnaryOperator.identity());
    Files.delete(plugins.resolve("lib.jar"));
    assertRefused(modular ? "Module lib not found" : "lib.Words is missing", "beside");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aJarForANewerJavaIsNamed(boolean modular) throws IOException {
    library();
    plugin(
        "one",
        modular,
        "one",
        "\"\"",
        bytes -> {
          bytes[7] = 120;
          return bytes;
        });
    assertRefused("newer Java");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aConstructorThatThrowsIsNamed(boolean modular) throws IOException {
    library();
    plugin("one", modular, "one", "\"\" + Integer.parseInt(\"licence\")", UnaryOperator.identity());
    assertRefused("one.Mine", "licence");
  }

  private void assertRefused(String... words) {
    Shell.Finished refusal = list();
    assertThat(refusal.code()).isEqualTo(2);
    assertThat(refusal.err()).contains("one.jar").contains(words).doesNotContain("\tat ");
  }

  private Shell.Finished list() {
    return new Shell(folder).briefly("plugins", "plugins=my plugins");
  }

  /** A plain jar, which a modular plugin reads as an automatic module. */
  private void library() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Words.java"),
            "package lib; public class Words { public static String say(Class<?> c) { return \"I live in \" + c.getModule().getName(); } }");
    tool("javac", List.of("-d", folder.resolve("lib").toString(), source.toString()));
    pack("lib");
  }

  private void plugin(
      String jar, boolean modular, String name, String words, UnaryOperator<byte[]> patch)
      throws IOException {
    Path classes = folder.resolve(jar);
    String path = api() + ":" + plugins.resolve("lib.jar");
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "--add-modules=jdk.incubator.vector",
                "-nowarn",
                "-d",
                classes.toString(),
                modular ? "--module-path" : "--class-path",
                path));
    arguments.add(
        Files.writeString(folder.resolve("Mine.java"), MISFIT.formatted(jar, words, name))
            .toString());
    if (modular) {
      String module =
          "module one { requires fwi.api; requires lib; requires jdk.incubator.vector; provides fwi.api.Misfit with one.Mine; }";
      arguments.add(Files.writeString(folder.resolve("module-info.java"), module).toString());
    } else {
      Path services = Files.createDirectories(classes.resolve("META-INF/services"));
      Files.writeString(services.resolve("fwi.api.Misfit"), jar + ".Mine\n");
    }
    tool("javac", arguments);
    Path compiled = classes.resolve(jar + "/Mine.class");
    Files.write(compiled, patch.apply(Files.readAllBytes(compiled)));
    pack(jar);
  }

  private void pack(String name) {
    tool(
        "jar",
        List.of(
            "cf",
            plugins.resolve(name + ".jar").toString(),
            "-C",
            folder.resolve(name).toString(),
            "."));
  }

  private static void tool(String name, List<String> arguments) {
    assertThat(
            ToolProvider.findFirst(name)
                .orElseThrow()
                .run(System.out, System.err, arguments.toArray(String[]::new)))
        .isZero();
  }

  private static Path api() {
    return Shell.HOME.resolve("lib/fwi-api-" + System.getProperty("fwi.version") + ".jar");
  }
}
