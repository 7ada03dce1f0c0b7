package fwi.spark;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import fwi.runner.cli.Main;
import org.junit.jupiter.api.Test;

class DependenciesTest {
  @Test
  void sparkNeedsOnlyTheEngineAndTheMainClass() {
    classes()
        .should()
        .onlyDependOnClassesThat(
            resideOutsideOfPackage("fwi..")
                .or(resideInAnyPackage("fwi.api", "fwi.engine", "fwi.spark"))
                .or(belongToAnyOf(Main.class)))
        .check(
            new ClassFileImporter()
                .importUrl(Host.class.getProtectionDomain().getCodeSource().getLocation()));
  }
}
