package dev.rlajdbc.tools.play;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.tools.RlaRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --timeline} and {@code --compare}. */
class DrawingTest {
  private static final String START =
      """
      file F (ID int) key (ID) unique
      rows F (1), (2)
      A: open F update
      B: open F update
      A: chain F (1)
      """;

  @TempDir private Path folder;

  @Test
  void theManualsDrawingsAreWhatItsScenarioGives() throws IOException {
    String[] blocks =
        Files.readString(Path.of("..", "docs", "scenarios.md"))
            .split("## Seeing a scenario")[1]
            .split("```\\R");
    assertThat(drawing(play(blocks[1], "--timeline", "--mode=dgl"))).isEqualTo(drawing(blocks[3]));
    assertThat(drawing(play(blocks[1], "--compare"))).isEqualTo(drawing(blocks[5]));
  }

  @Test
  void aTimelineShowsSharedLocksKillsAndWrongSteps() throws IOException {
    RlaRun run =
        play(
            START
                + """
                A: kill
                C: begin all
                C: open F input commit
                C: chain F (1) => none
                """,
            "--timeline");
    assertThat(run.out())
        .contains("[holds nothing]", "[holds F (1) shared]")
        .containsPattern("! 9 +\\| chain F");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void aWaitForPlainSqlIsDrawnAsOne() throws IOException {
    String steps =
        """
        A: autocommit off
        A: sql UPDATE F SET ID = 2 WHERE ID = 2
        B: chain F (2) => waits
        """;
    assertThat(play(START + steps, "--timeline").out())
        .contains(": [waits for a lock of the database's]");
  }

  @Test
  void aModeThatTheFileDoesNotListIsComparedButNotJudged() throws IOException {
    RlaRun run = play(START + "A: update F\nB: chain F (1) => ID=1\nB: unlock F\n", "--compare");
    assertThat(run.out())
        .containsPattern("\\* +7 +B: chain F \\(1\\) +ID=1 \\*rrn=1 +waits +waits")
        .containsPattern("\n +8 +B: unlock F +ok +\\(not reached\\)")
        .contains("* 1 step differs.", "1 passed, 0 failed");
    assertThat(run.status()).isZero();
  }

  private RlaRun play(String scenario, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("s.rla"), scenario);
    return RlaRun.of(
        Stream.of(List.of("play", file), List.of(options)).flatMap(List::stream).toArray());
  }

  private static List<String> drawing(RlaRun run) {
    return drawing(run.out());
  }

  /** From the table's heading to the next empty line. */
  private static List<String> drawing(String text) {
    List<String> lines =
        text.lines()
            .dropWhile(line -> !line.contains("Line"))
            .takeWhile(line -> !line.isEmpty())
            .toList();
    assertThat(lines).isNotEmpty();
    return lines;
  }
}
