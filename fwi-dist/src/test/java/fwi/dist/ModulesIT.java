package fwi.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md that can be read off the installed jars. */
class ModulesIT {
  private final List<ModuleReference> ours =
      ModuleFinder.of(Shell.HOME.resolve("lib")).findAll().stream()
          .filter(module -> module.location().orElseThrow().getPath().matches(".*/fwi-[^/]*\\.jar"))
          .toList();

  @Test
  void everyJarIsARealModuleAndOnlyThreeExport() {
    assertThat(ours).hasSizeGreaterThan(10).noneMatch(module -> module.descriptor().isAutomatic());
    assertThat(
            ours.stream()
                .flatMap(module -> module.descriptor().exports().stream())
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source))
        .containsExactlyInAnyOrder("fwi.api", "fwi.runner", "fwi.testkit");
  }

  @Test
  void everyProviderIsAlsoListedForTheClassPath() throws IOException {
    for (ModuleReference module : ours) {
      try (ModuleReader jar = module.open()) {
        for (ModuleDescriptor.Provides provides : module.descriptor().provides()) {
          byte[] listed =
              jar.open("META-INF/services/" + provides.service()).orElseThrow().readAllBytes();
          assertThat(new String(listed, UTF_8).lines())
              .containsExactlyInAnyOrderElementsOf(provides.providers());
        }
      }
    }
  }

  @Test
  void theSettingsReferenceIsCurrent() {
    assertThat(Shell.ROOT.resolve("docs/settings.md"))
        .as("run ./fwi settings > docs/settings.md")
        .hasContent(new Shell(Shell.HOME).briefly("settings").succeeded().out());
  }
}
