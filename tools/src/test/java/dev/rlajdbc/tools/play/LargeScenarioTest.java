package dev.rlajdbc.tools.play;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.tools.Rla;
import dev.rlajdbc.tools.RlaRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small heap stands for a large scenario: neither steps nor records may pile up in it. */
class LargeScenarioTest {
  private static final String START =
      "file F (K int, T char(400)) key (K)\nrows F (1, 'a')\nA: open F input\n";

  @TempDir Path folder;

  @Test
  void manyStepsAreNotKept() throws Exception {
    assertThat(playInSmallHeap(START + "A:setll F (1)\n".repeat(100_000)))
        .isEqualTo("1 passed, 0 failed");
  }

  @Test
  void manyRowsInLongLinesAreNotKept() throws Exception {
    String rows = "rows F " + String.join(",", Collections.nCopies(10_000, "(2, 'bbbb')")) + "\n";

    assertThat(
            playInSmallHeap(
                START + rows.repeat(12) + "A: sql select count(*) N from F => N=120001"))
        .isEqualTo("1 passed, 0 failed");
  }

  @Test
  void whatStillDoesNotFitIsTold() throws Exception {
    assertThat(playInSmallHeap("#".repeat(15_000_000) + "€\n" + START))
        .contains("there is not enough memory")
        .endsWith("0 passed, 1 failed");
  }

  @Test
  void reportsAndDrawingsAreCutShortAndSaySo() throws Exception {
    Path file = write(START + "A: chain F (1) => K=2\n".repeat(20_000));

    RlaRun run = RlaRun.of("play", "--compare", file.toString());

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("Further wrong steps: ", "The drawing ends here")
        .doesNotContain("not reached");
  }

  private Path write(String scenario) throws Exception {
    return Files.writeString(folder.resolve("large.rla"), scenario);
  }

  private String playInSmallHeap(String scenario) throws Exception {
    Path output = folder.resolve("output");
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    ProcessBuilder jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx56m",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                Rla.class.getName(),
                "play",
                write(scenario).toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    // The JVM would announce each, and one might set another heap size.
    jvm.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    Process java = jvm.start();
    try {
      assertThat(java.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      java.destroyForcibly();
    }
    assertThat(temporary).isEmptyDirectory();
    return Files.readString(output).strip();
  }
}
