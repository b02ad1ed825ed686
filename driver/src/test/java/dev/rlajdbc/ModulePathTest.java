package dev.rlajdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a program with the driver and H2 on the module path. */
class ModulePathTest {
  private static final String PROGRAM =
      """
      package shop;

      import dev.rlajdbc.*;
      import java.sql.*;

      public class Main {
        public static void main(String[] arguments) throws Exception {
          try (Connection connection = DriverManager.getConnection("jdbc:rla:h2:mem:")) {
            connection.createStatement().execute(
                "CREATE TABLE STOCK (ITEM INT PRIMARY KEY, QTY INT); INSERT INTO STOCK VALUES (1, 10)");
            RecordFile stock = connection.unwrap(Job.class).open("STOCK", OpenMode.UPDATE);
            stock.chain(1);
            stock.set("QTY", 7).update();
            stock.chain(1);
            System.out.print(Job.class.getModule().getName() + " " + stock.getInt("QTY"));
          }
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void aProgramFindsTheDriverAndChangesARecord() throws Exception {
    assertThat(compile(PROGRAM)).isEmpty();

    ProcessBuilder jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--module-path",
                modulePath() + File.pathSeparator + folder.resolve("classes"),
                "--module",
                "shop/shop.Main")
            .redirectErrorStream(true);
    // The JVM would announce each of these in its output.
    jvm.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    Process java = jvm.start();

    assertThat(java.getInputStream()).hasContent("dev.rlajdbc 7");
    assertThat(java.waitFor()).isZero();
  }

  @Test
  void theInternalsAreHidden() throws Exception {
    assertThat(compile("package shop; class Main { dev.rlajdbc.internal.job.RecordJob job; }"))
        .contains("compiler.err.package.not.visible");
  }

  /** Returns the compiler's complaints. */
  private String compile(String source) throws Exception {
    Path module =
        Files.writeString(
            folder.resolve("module-info.java"), "module shop { requires dev.rlajdbc; }");
    Path main = Files.writeString(folder.resolve("Main.java"), source);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            errors,
            errors,
            "-XDrawDiagnostics",
            "-nowarn",
            "--module-path",
            modulePath(),
            "-d",
            folder.resolve("classes").toString(),
            module.toString(),
            main.toString());
    return errors.toString(StandardCharsets.UTF_8);
  }

  private static String modulePath() throws Exception {
    return placeOf(Job.class) + File.pathSeparator + placeOf(org.h2.Driver.class);
  }

  private static Path placeOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
