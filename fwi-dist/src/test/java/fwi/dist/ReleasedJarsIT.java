package fwi.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The artifacts, modules and main classes of release 0.1.0 are where programs look for them. */
class ReleasedJarsIT {
  private static final ModuleFinder LIB = ModuleFinder.of(Shell.HOME.resolve("lib"));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "api", "devtools", "io", "misfit.catalog", "misfit.l2", "misfit.w2global",
        "misfit.w2trace", "normalize", "opt", "runner", "testkit", "wave"
      })
  void aModuleIsInItsArtifact(String name) {
    ModuleReference module = LIB.find("fwi." + name).orElseThrow();
    assertThat(Path.of(module.location().orElseThrow()))
        .hasFileName(
            "fwi-" + name.replace('.', '-') + "-" + System.getProperty("fwi.version") + ".jar");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fwi.api", "fwi.runner", "fwi.testkit"})
  void aModuleExportsItsPackageAndPassesTheApiOn(String name) {
    ModuleDescriptor module = LIB.find(name).orElseThrow().descriptor();
    assertThat(module.exports()).anyMatch(to -> to.source().equals(name) && !to.isQualified());
    if (!name.equals("fwi.api")) {
      assertThat(module.requires())
          .filteredOn(required -> required.modifiers().contains(Requires.Modifier.TRANSITIVE))
          .anyMatch(required -> required.name().equals("fwi.api"));
    }
  }

  @Test
  void theCommandLineStartsFromTheClassPathWithItsExitCodes() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Shell shell = new Shell(Shell.HOME);
    String main = "fwi.runner.cli.Main";
    shell.run(java, "-cp", "lib/*", main, "--version").succeeded();
    assertThat(shell.run(java, "-cp", "lib/*", main, "run", "absent").code()).isEqualTo(2);
    assertThat(shell.briefly("run", "absent").code()).isEqualTo(2);
  }

  @Test
  void sparkSubmitFindsItsMainClass() throws Exception {
    assumeFalse(Shell.HOME.getParent().endsWith("quick"), "A quick build leaves Spark out");
    URL jar = Shell.HOME.resolve("spark/fwi-spark.jar").toUri().toURL();
    try (var loader = new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader())) {
      Class<?> submit = Class.forName("fwi.spark.Submit", false, loader);
      assertThat(Modifier.isStatic(submit.getMethod("main", String[].class).getModifiers()))
          .isTrue();
    }
  }
}
