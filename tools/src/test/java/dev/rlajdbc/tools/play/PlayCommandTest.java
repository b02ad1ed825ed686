package dev.rlajdbc.tools.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rlajdbc.tools.RlaRun;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The player must fail when it should, or the scenarios that it passes prove nothing. */
class PlayCommandTest {
  /** Five lines, after which A holds record 1. */
  private static final String START =
      """
      file STOCK (ITEM int, QTY packed(5,2), NOTE char(4) null) key (ITEM) unique
      rows STOCK (1, 10, 'é #'), (2, 20, null)
      A: open STOCK update
      B: open STOCK update
      A: chain STOCK (1) => QTY=10.000 NOTE='é # ' *rrn=1 # a comment => none
      """;

  @TempDir Path folder;

  @AfterEach
  void leavesNoThread() {
    await()
        .pollDelay(Duration.ZERO)
        .untilAsserted(
            () ->
                assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().startsWith("rla-job-")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          B: chain STOCK (2) => QTY=21                     | ITEM=2 QTY=20.00 NOTE=null *rrn=2
          B: chain STOCK (2) => ITEM=2 QTY=20.001          | ITEM=2
          B: chain STOCK (2) => QTY='20'                   | ITEM=2
          B: chain STOCK (2) => NOTE=''                    | ITEM=2
          B: chain STOCK (2) => COLOUR=null                | ITEM=2
          B: chain STOCK (2) => *rrn=1                     | ITEM=2
          B: chain STOCK (2) => none                       | ITEM=2
          B: chain STOCK (2) => waits                      | ITEM=2
          B: chain STOCK (2) => error record-locked        | ITEM=2
          B: chain STOCK (2) => status 00                  | ITEM=2
          A: chain STOCK (1) => NOTE='é # x'               | ITEM=1
          A: chain STOCK (1) => NOTE='É #'                 | ITEM=1
          A: chain STOCK (3) => QTY=10                     | none
          B: chain STOCK (1)                               | waits
          B: chain STOCK (1) => error record-locked        | waits
          B: setll STOCK (1) => found                      | equal
          B: setll STOCK (0) => equal                      | found
          B: setgt STOCK (2) => found                      | none
          B: delete STOCK (3) => found                     | none
          B: delete STOCK (2) => none                      | found
          B: unlock STOCK => none                          | ok
          B: deleterange STOCK (2) (9) => count=2          | count=1
          B: update STOCK                                  | error no-record-held (01221:
          B: update STOCK => error not-open                | error no-record-held
          B: update STOCK => error 01218                   | error no-record-held
          B: sql SELECT QTY FROM NOWHERE                   | error no-such-file
          B: sql SELECT QTY FROM STOCK WHERE 1 = 0 => QTY=1 | none
          B: sql DELETE FROM STOCK WHERE ITEM = 2 => count=0 | count=1
          """)
  void aWrongOutcomeIsReportedWithWhatHappened(String step, String actual) throws IOException {
    Path file = write("wrong.rla", START + step);

    RlaRun run = RlaRun.of("play", file);

    String[] parts = (step + " => ok").split(" => ");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(file + ":6: [ibmi] " + parts[0], "expected: " + parts[1], "actual:   " + actual)
        .endsWith("0 passed, 1 failed" + System.lineSeparator());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          A: chian STOCK (1)                         | 6 | At position 4: expected one of open
          A: chain STOCK (?)                         | 6 | only through JDBC
          A: read STOCK =>                           | 6 | expected an outcome
          A: read STOCK => nothing                   | 6 | nothing is not an outcome
          A: read STOCK => error locked              | 6 | one of record-locked, deadlock
          A: read STOCK => waits none                | 6 | waits stands alone
          A: sql                                     | 6 | SQL
          read STOCK => none                         | 6 | 'JOB:' to start a step
          read STOCK                                 | 6 | 'JOB:' to start a step
          A [db2]: read STOCK                        | 6 | one of ibmi, dgl, dss
          ` dgl => ok; dgl => none`                  | 7 | already has an outcome for dgl
          rows STOCK (3, 0, null); dgl => ok         | 7 | straight under its step
          modes dgl;modes dss                        | 7 | already has a modes line
          option rla.updateKeepLock=true             | 6 | Did you mean rla.updateKeepsLock?
          option rla.mode=db2                        | 6 | must be one of
          option SCHEMA=PUBLIC                       | 6 | scratch database
          file F (A blob)                            | 6 | one of char, varchar
          file F (A int, a int)                      | 6 | already a field A
          file F (A int) key (B)                     | 6 | no field B
          file F (A int) unique                      | 6 | unique needs a key
          file STOCK (A int)                         | 6 | STOCK
          logical L over F key (A)                   | 6 | physical file F
          rows STOCK (2, 0, null)                    | 6 | STOCK
          rows STOCK (3, 0)                          | 6 | takes 3 values
          A: autocommit off;A: delete STOCK (2);rows STOCK (2, 0, null) | 8 | kept waiting
          B: resume                                  | 6 | no waiting step
          B: chain STOCK (1) => waits;B: close STOCK | 7 | takes only resume or kill
          B: disconnect;b: read STOCK                | 7 | has ended
          """)
  void aWrongFileIsReportedAndTheRestStillPlay(String lines, int line, String cause)
      throws IOException {
    Path wrong = write("a.rla", START + lines.replace(';', '\n'));
    write("b/good.RLA", START);

    RlaRun run = RlaRun.of("play", folder);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith(wrong + ":" + line + ": ").contains(cause);
    assertThat(run.out()).isEqualToIgnoringNewLines("1 passed, 1 failed");
  }

  @Test
  void goesOnAfterAWrongStepButNotAfterOneThatWaits() throws IOException {
    String steps =
        """
        B: chain STOCK (2) => none
        B: chain STOCK (1) => QTY=10
        A: read STOCK => none
        """;

    RlaRun run = RlaRun.of("play", write("s.rla", START + steps));

    assertThat(run.out()).contains("s.rla:6:", "s.rla:7:").doesNotContain("s.rla:8:");
  }

  @Test
  void resumeHasTheOutcomeOfTheWaitingStep() throws IOException {
    String steps =
        """
        B: chain STOCK (1) => waits
        A: update STOCK set QTY=11
        B: resume => QTY=10
        """;

    RlaRun run = RlaRun.of("play", write("s.rla", START + steps));

    assertThat(run.out()).contains("s.rla:8: [ibmi] B: resume", "actual:   ITEM=1 QTY=11");
  }

  /** H2 fails the job that closes the circle. A server may choose either. */
  @Test
  void aDeadlockIsNeitherAWaitNorATimeout() throws IOException {
    String circle =
        START
            + """
            B: chain STOCK (2) => ITEM=2
            A: open STOCK as MORE update
            B: open STOCK as MORE update
            A: chain MORE (2) => waits
            B: chain MORE (1) => error %s
            B: unlock STOCK
            A: resume => ITEM=2
            """;
    write("right.rla", circle.formatted("deadlock"));
    write("wrong.rla", circle.formatted("record-locked"));

    assertThat(RlaRun.of("play", folder).out())
        .contains("wrong.rla:10:", "actual:   error deadlock (01218", "1 passed, 1 failed");
  }

  @Test
  void endsThoughJobsWouldWaitForEver() throws IOException {
    String steps =
        """
        C: open STOCK update wait=nomax
        C: chain STOCK (1) => waits
        B: begin chg
        B: sql UPDATE STOCK SET QTY = 0 WHERE ITEM = 2
        A: sql UPDATE STOCK SET QTY = 1 WHERE ITEM = 2 => waits
        """;

    assertThat(RlaRun.of("play", write("s.rla", START + steps)).status()).isZero();
  }

  @Test
  void countsEachModeAndPlaysOnlyTheOneAskedFor() throws IOException {
    String steps = "A: unlock STOCK\nA: read STOCK => ITEM=2\n";
    write("all.rla", "modes ibmi dgl dss\n" + START + steps + "  dgl => error position-lost\n");
    Path plain = write("plain.rla", START + steps);

    assertThat(RlaRun.of("play", folder).out())
        .contains("all.rla:8: [dss]", "3 passed, 1 failed")
        .doesNotContain("[dgl]");
    assertThat(RlaRun.of("play", "--mode", "DGL", folder).out())
        .contains("1 left out", "1 passed, 0 failed");
    assertThat(RlaRun.of("play", "--mode", "dgl", plain).out())
        .contains("plain.rla:7: [dgl]", "0 passed, 1 failed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void playsFilesAsEditorsSaveThem(String encoding) throws IOException {
    String text =
        (START + "A: sql select note from stock where item = 1 => NOTE='É #'\n")
            .toLowerCase(Locale.ROOT)
            .replaceAll(" (?=[a-z=(])", "\t");
    Charset charset = Charset.forName(encoding);
    String mark = encoding.startsWith("UTF") ? "\uFEFF" : "";
    Files.writeString(folder.resolve("marked.rla"), mark + text.replace("\n", " \r\n"), charset);
    Files.writeString(folder.resolve("bare.rla"), text.replace('\n', '\r').strip(), charset);

    RlaRun run = RlaRun.of("play", folder);

    assertThat(run.out() + run.err()).isEqualToIgnoringNewLines("2 passed, 0 failed");
  }

  @Test
  void nothingToPlayIsAWrongCall() throws IOException {
    assertThat(RlaRun.of("play", folder).status()).isEqualTo(2);
    assertThat(RlaRun.of("play", folder.resolve("x.rla")).err()).contains("no such file");
    assertThat(RlaRun.of("play", write("e.rla", "# later\n")).err()).contains("has no steps");
  }

  @Test
  void aScenarioOfSetUpLinesAloneDoesNotPass() throws IOException {
    RlaRun run = RlaRun.of("play", write("set-up.rla", "file F (K int)\nrows F (1)\n"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("set-up.rla:1: the scenario has no steps");
    assertThat(run.out()).isEqualToIgnoringNewLines("0 passed, 1 failed");
  }

  @Test
  void aScenarioDoesNotPassInAModeInWhichItHasNoSteps() throws IOException {
    Path file = write("dgl.rla", "modes ibmi dgl\nfile F (K int)\nA [dgl]: open F input\n");

    RlaRun run = RlaRun.of("play", file);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("dgl.rla:1: [ibmi] the scenario has no steps in this mode");
    assertThat(run.out()).isEqualToIgnoringNewLines("1 passed, 1 failed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:rla:h2:mem:",
        "jdbc:h2:mem:;MODE=DB2",
        "jdbc:h2:mem:manual;AUTOCOMMIT=FALSE"
      })
  void theJobsShareTheSetUpWhateverTheUrl(String url) throws IOException {
    Path file = Files.writeString(folder.resolve("url.rla"), START + "B: chain STOCK (1) => waits");
    assertThat(RlaRun.of("play", "--url", url, file.toString()).out())
        .contains("1 passed, 0 failed");
  }

  @Test
  void leavesTheDatabaseOfAUrlAsItWas() throws Exception {
    String url = "jdbc:h2:" + folder.resolve("erp");
    try (Connection own = DriverManager.getConnection(url);
        Statement statement = own.createStatement()) {
      statement.execute("CREATE TABLE STOCK AS SELECT 7 AS ITEM; CREATE TABLE MINE (ID int)");
      String steps = "A: delete STOCK\nA: open MINE input => error no-such-file\nA: unlock STOCK\n";
      Path file = write("s.rla", START + steps + "A: read STOCK => ITEM=2");

      RlaRun run = RlaRun.of("play", "--url", url + ";rla.mode=dgl", file);

      assertThat(run.out() + run.err()).isEqualToIgnoringNewLines("1 passed, 0 failed");
      ResultSet left =
          statement.executeQuery(
              "SELECT ITEM, (SELECT COUNT(*) FROM INFORMATION_SCHEMA.SCHEMATA) FROM STOCK");
      assertThat(left.next()).isTrue();
      assertThat(List.of(left.getInt(1), left.getInt(2))).containsExactly(7, 2);
    }
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
