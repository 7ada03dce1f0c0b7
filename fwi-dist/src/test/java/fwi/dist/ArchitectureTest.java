package fwi.dist;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import fwi.api.InputException;
import fwi.api.Plugin;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/architecture.md that can be read off the classes. */
class ArchitectureTest {
  private static final String[] PROVIDERS = {
    "fwi.wave..",
    "fwi.elastic..",
    "fwi.stepping..",
    "fwi.normalize..",
    "fwi.misfit..",
    "fwi.opt..",
    "fwi.terms..",
    "fwi.strategy.."
  };
  private static final Path ROOT = Path.of(System.getProperty("fwi.root"));
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("test-classes"))
          .importPackages("fwi");

  @Test
  void theApiNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("fwi.api")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("fwi.api", "java..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void theApisValuesCanGrow() {
    classes()
        .that()
        .resideInAPackage("fwi.api")
        .and()
        .arePublic()
        .and()
        .areNotInterfaces()
        .and()
        .areNotEnums()
        .and()
        .doNotBelongToAnyOf(InputException.class)
        .should()
        .haveModifier(JavaModifier.FINAL)
        .andShould()
        .notBeRecords()
        .andShould()
        .haveOnlyPrivateConstructors()
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fwi.stepping",
        "fwi.normalize",
        "fwi.misfit.l2",
        "fwi.misfit.w2trace",
        "fwi.misfit.w2global",
        "fwi.misfit.catalog",
        "fwi.opt",
        "fwi.terms",
        "fwi.engine",
        "fwi.report",
        "fwi.arrays",
        "fwi.testkit"
      })
  void aModuleKnowsNoOtherOfOursThanTheApiAndSignalProcessing(String module) {
    requireToKnowOnly(module, "fwi.api", "fwi.dsp");
  }

  /** The acoustic propagator takes the staggered grid for a density or topography. */
  @Test
  void theSolversAlsoKnowWhatTheyShare() {
    requireToKnowOnly("fwi.elastic", "fwi.api", "fwi.dsp", "fwi.stepping");
    requireToKnowOnly("fwi.wave", "fwi.api", "fwi.dsp", "fwi.stepping", "fwi.elastic");
  }

  private static void requireToKnowOnly(String module, String... others) {
    assertThat(CLASSES.containPackage(module)).isTrue();
    classes()
        .that()
        .resideInAPackage(module + "..")
        .should()
        .onlyDependOnClassesThat(
            resideOutsideOfPackage("fwi..")
                .or(resideInAnyPackage(others))
                .or(resideInAnyPackage(module + "..")))
        .check(CLASSES);
  }

  @Test
  void theRunnerNamesNoProviderAndNeitherTheKitNorSpark() {
    noClasses()
        .that()
        .resideInAnyPackage("fwi.settings..", "fwi.runner..", "fwi.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(PROVIDERS)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("fwi.testkit..", "fwi.spark..", "org.apache.spark..", "org.junit..")
        .check(CLASSES);
  }

  @Test
  void guiceStaysInTheRunner() {
    noClasses()
        .that()
        .resideOutsideOfPackage("fwi.runner..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.inject..")
        .check(CLASSES);
  }

  @Test
  void providersHoldNoMutableState() {
    fields()
        .that()
        .areDeclaredInClassesThat()
        .implement(Plugin.class)
        .should()
        .beFinal()
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("fwi.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theEngineKnowsNoFile() {
    noClasses()
        .that()
        .resideInAnyPackage("fwi.engine..", "fwi.dsp..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(nio\\.(file|channels)\\..*|io\\.(?!Serializable).*|util\\.Properties)")
        .check(CLASSES);
  }

  @Test
  void noModuleHasOverSixThousandLinesOfSource() throws IOException {
    Map<Path, Integer> lines = new TreeMap<>();
    try (DirectoryStream<Path> modules = Files.newDirectoryStream(ROOT, "fwi-*")) {
      for (Path module : modules) {
        Path source = module.resolve("src/main/java");
        try (Stream<Path> files = Files.exists(source) ? Files.walk(source) : Stream.empty()) {
          for (Path file : files.filter(Files::isRegularFile).toList()) {
            lines.merge(module.getFileName(), Files.readAllLines(file).size(), Integer::sum);
          }
        }
      }
    }
    assertThat(lines)
        .containsKey(Path.of("fwi-engine"))
        .allSatisfy(
            (module, count) -> assertThat(count).as("%s", module).isLessThanOrEqualTo(6000));
  }
}
