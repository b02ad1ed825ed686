package dev.rlajdbc.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rlajdbc.manual.ManualPage.Block;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows the README and each guide from top to bottom in one shell, as a reader would. It saves
 * the blocks that the page says to save, and runs those marked {@code sh}. A block marked {@code
 * text} is what the commands before it print.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The examples are for a POSIX shell")
class ShellExamplesTest {
  @TempDir Path scratch;

  static Stream<ManualPage> pagesWithCommands() {
    return ManualPage.readmeAndGuides().stream()
        .filter(page -> page.blocks().stream().anyMatch(block -> block.language().equals("sh")));
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void theCommandsPrintWhatThePageSays(ManualPage page) throws Exception {
    follow(page);
  }

  @ParameterizedTest
  @MethodSource("wrongPages")
  void aWrongPageIsFound(String text, String complaint) {
    assertThatThrownBy(() -> follow(new ManualPage(ManualPage.ROOT.resolve("sample.md"), text)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(complaint);
  }

  static Stream<String[]> wrongPages() {
    return Stream.of(
        new String[] {"```sh\nfalse\ntrue\n```", "exit status"},
        new String[] {"```sh\necho 1\n```\n```text\n2\n```", "sample.md:5"},
        new String[] {"```sh\n: jdbc:rla:sqlserver:\n```", "server"});
  }

  /** Maven does not read these poms here, so their versions are compared with the build's. */
  @Test
  void theDependenciesHaveTheVersionsOfThisBuild() {
    String pom = ManualPage.read(ManualPage.ROOT.resolve("pom.xml"));
    String manual = String.join("", ManualPage.all().stream().map(ManualPage::text).toList());

    assertThat(versions("<artifactId>rla-[\\w-]+</artifactId>\\s*<version>", manual))
        .containsOnly(versions("rla-jdbc-parent</artifactId>\\s*<version>", pom).get(0));
    assertThat(versions("<artifactId>h2</artifactId>\\s*<version>", manual))
        .containsOnly(versions("<h2.version>", pom).get(0));
  }

  private void follow(ManualPage page) throws IOException, InterruptedException {
    Path log = scratch.resolve("log");
    ProcessBuilder shell = new Checkout(scratch).shell(script(page));
    shell.environment().put("PRINTED", scratch.toString());
    Process process = shell.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor())
          .as("exit status of %s%n%s", page, ManualPage.read(log))
          .isZero();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }

    List<Block> blocks = page.blocks();
    for (int i = 1; i < blocks.size(); i++) {
      Block commands = blocks.get(i - 1);
      Block shown = blocks.get(i);
      if (commands.language().equals("sh") && shown.language().equals("text")) {
        assertThat(ManualPage.read(scratch.resolve("line" + commands.line())))
            .as("%s:%d", page, shown.line())
            .isEqualTo(shown.code());
      }
    }
  }

  private static String script(ManualPage page) {
    StringBuilder script = new StringBuilder();
    for (Block block : page.blocks()) {
      if (block.saveAs() != null) {
        script.append("cat >'%s' <<'SAVED'\n%sSAVED\n".formatted(block.saveAs(), block.code()));
      } else if (block.language().equals("sh")) {
        assertThat(block.code())
            .as("%s:%d is run, so it cannot name a server", page, block.line())
            .doesNotContain("sqlserver:");
        script.append(
            "echo 'line %1$d:'\n{\n%2$s} >\"$PRINTED/line%1$d\"\n"
                .formatted(block.line(), block.code()));
      }
    }
    return script.toString();
  }

  private static List<String> versions(String prefix, String text) {
    return Pattern.compile(prefix + "([^<]+)")
        .matcher(text)
        .results()
        .map(m -> m.group(1))
        .toList();
  }
}
