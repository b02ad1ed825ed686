package dev.rlajdbc;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Release;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the layout that docs/architecture.md describes. */
class ArchitectureTest {
  private static final String INTERNAL = "dev.rlajdbc.internal.";
  private static final String JDBC = "dev.rlajdbc.jdbc";
  private static final String[] API = {
    "dev.rlajdbc", "dev.rlajdbc.cobol", "dev.rlajdbc.multivalue", "dev.rlajdbc.openinsight"
  };

  /** What each package may import, besides the API, file and config. */
  private static final String MAY_IMPORT =
      """
      jdbc: statement rpg cobol multivalue openinsight surroundings job observe engine engine.h2 engine.sqlserver
      tooling: statement rpg surroundings job naming link engine engine.h2 engine.sqlserver ddl image
      statement: rpg cobol multivalue openinsight surroundings job buffer naming
      cobol: clearing job record transaction position buffer link engine image
      multivalue: idlock job record transaction buffer link lock engine
      openinsight: idlock rpg job link engine
      surroundings: clearing idlock job transaction position naming link observe lock engine ddl image
      clearing: idlock job record transaction link observe lock engine
      rpg: surroundings job record transaction position buffer naming link observe lock engine image
      idlock: job link observe lock engine
      job: record transaction position buffer naming link observe lock engine
      record: transaction buffer link observe lock engine ddl
      transaction: link observe lock engine
      position: link engine ddl
      buffer: engine image
      naming: engine ddl
      link: observe lock engine
      observe: lock engine
      lock: engine
      engine.h2: engine ddl
      engine.sqlserver: engine ddl
      engine: ddl
      ddl:
      image:
      file:
      config:
      """;

  private static final JavaClasses DRIVER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.rlajdbc");

  static Stream<Arguments> layout() {
    return MAY_IMPORT
        .lines()
        .map(line -> line.split(":", -1))
        .map(line -> Arguments.of(line[0], line[1]));
  }

  @Test
  void everyClassIsInTheApiOrInAListedPackage() {
    String[] listed =
        MAY_IMPORT.lines().map(line -> packageOf(line.split(":")[0])).toArray(String[]::new);
    classes().should().resideInAnyPackage(API).orShould().resideInAnyPackage(listed).check(DRIVER);
  }

  @Test
  void theApiImportsNothingOfOurs() {
    noClasses()
        .that()
        .resideInAnyPackage(API)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(INTERNAL + ".", JDBC)
        .check(DRIVER);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("layout")
  void eachPackageImportsOnlyWhatItMay(String name, String others) {
    String always = name.equals("config") ? "" : " file config";
    String[] allowed =
        Stream.concat(
                Stream.of(API),
                Stream.of((name + others + always).split(" ")).map(ArchitectureTest::packageOf))
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(packageOf(name))
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(allowed).or(resideOutsideOfPackage("dev.rlajdbc..")))
        .check(DRIVER);
  }

  @Test
  void noLockIsTakenOrFreedOutsideTheLedgersKeepers() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packageOf("link"), packageOf("idlock"), packageOf("engine.."))
        .should()
        .callMethod(Engine.class, "lock", Release.class, LockName.class, LockMode.class, long.class)
        .orShould()
        .callMethod(Engine.class, "release", Release.class)
        .check(DRIVER);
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

  private static String packageOf(String name) {
    return name.equals("jdbc") ? JDBC : INTERNAL + name;
  }
}
