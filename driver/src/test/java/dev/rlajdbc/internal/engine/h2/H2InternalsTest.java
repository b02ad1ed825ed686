package dev.rlajdbc.internal.engine.h2;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class H2InternalsTest {
  @Test
  void noOtherClassUsesWhatH2MayChangeBetweenVersions() {
    noClasses()
        .that()
        .haveNameNotMatching(".*Internals(\\$.*)?")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.h2..").and(resideOutsideOfPackages("org.h2.api", "org.h2.jdbc")))
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackagesOf(H2Internals.class));
  }
}
