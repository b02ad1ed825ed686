package dev.rlajdbc.tools;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Besides the door itself, these hold only values and their text forms. */
  private static final String ALLOWED =
      "dev.rlajdbc.internal.(tooling|statement|ddl|image|file|config|observe)";

  @Test
  void toolsReachTheDriversInsidesOnlyThroughTooling() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.rlajdbc.internal..").and(resideOutsideOfPackage(ALLOWED)))
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.rlajdbc.tools"));
  }
}
