package dev.rlajdbc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] API = {
    "dev.rlajdbc", "dev.rlajdbc.cobol", "dev.rlajdbc.multivalue", "dev.rlajdbc.openinsight"
  };

  /** From the top down. */
  private static final List<String> LAYERS =
      List.of(
          "dev.rlajdbc.jdbc..",
          "dev.rlajdbc.internal.statement..",
          "dev.rlajdbc.internal.(cobol|multivalue|openinsight|surroundings)..",
          "dev.rlajdbc.internal.idlock..",
          "dev.rlajdbc.internal.(rpg|job|record|transaction|position|buffer|naming|link|observe)..",
          "dev.rlajdbc.internal.lock..",
          "dev.rlajdbc.internal.engine..",
          "dev.rlajdbc.internal.ddl..",
          "dev.rlajdbc.internal.file..",
          "dev.rlajdbc.internal.config..");

  private static final JavaClasses DRIVER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.rlajdbc");

  @Test
  void everyClassIsInTheApiOrInALayer() {
    classes()
        .should()
        .resideInAnyPackage(API)
        .orShould()
        .resideInAnyPackage(LAYERS.toArray(String[]::new))
        .check(DRIVER);
  }

  @Test
  void theApiImportsNothingOfOurs() {
    noClasses()
        .that()
        .resideInAnyPackage(API)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(LAYERS.toArray(String[]::new))
        .check(DRIVER);
  }

  @Test
  void importsPointDown() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      String[] lower = LAYERS.subList(layer + 1, LAYERS.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAnyPackage(lower)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(LAYERS.get(layer))
          .check(DRIVER);
    }
  }

  @Test
  void onlyTheJdbcLayerKnowsWhichEnginesThereAre() {
    for (String engine : List.of("..engine.h2..", "..engine.sqlserver..")) {
      noClasses()
          .that()
          .resideOutsideOfPackages(engine, "dev.rlajdbc.jdbc")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(engine)
          .check(DRIVER);
    }
  }

  @Test
  void h2IsNeededOnlyByItsEngine() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..engine.h2..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.h2..")
        .check(DRIVER);
  }
}
