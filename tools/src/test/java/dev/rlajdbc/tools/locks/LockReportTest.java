package dev.rlajdbc.tools.locks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.RecordLock;
import dev.rlajdbc.tools.RlaRun;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LockReportTest {
  private static final List<JobIdentity> POST = List.of(new JobIdentity("60", "POST\n", "", ""));

  private record Lock(
      String library,
      String file,
      String kind,
      String key,
      long rrn,
      String name,
      boolean exclusive,
      List<JobIdentity> holders,
      List<JobIdentity> waiters)
      implements RecordLock {}

  @Test
  void showsTheKeyElseTheNumberElseTheName() {
    List<JobIdentity> two =
        List.of(new JobIdentity("61", "", "", ""), new JobIdentity("62", "", "", ""));
    assertThat(
            LockReport.lines(
                List.of(
                    new Lock("dbo", "ORD", "record", "(7, 1)", 3, "r77:3", true, POST, two),
                    new Lock("dbo", "ORD", "record", "", 4, "r77:4", false, two, List.of()),
                    new Lock("dbo", "ITEM", "record", "", 0, "r78#-42", true, POST, List.of()),
                    new Lock(
                        "dbo", "ITEM", "multivalue id", "", 0, "m78#0f", true, POST, List.of()),
                    new Lock(
                        "dbo", "ITEM", "multivalue file", "", 0, "f78", false, POST, List.of()))))
        .containsExactly(
            "File      Key                   Lock       Holder                  Waiters",
            "--------  --------------------  ---------  ----------------------  ----------",
            "dbo/ORD   (7, 1) rrn 3          exclusive  job POST· (session 60)  session 61",
            "                                                                   session 62",
            "dbo/ORD   rrn 4                 shared     session 61",
            "                                           session 62",
            "dbo/ITEM  r78#-42               exclusive  job POST· (session 60)",
            "dbo/ITEM  multivalue id m78#0f  exclusive  job POST· (session 60)",
            "dbo/ITEM  multivalue file       shared     job POST· (session 60)");
  }

  @Test
  void aMistypedPathMakesNoDatabase(@TempDir Path folder) {
    RlaRun run = RlaRun.of("locks", "--url", "jdbc:rla:h2:" + folder.resolve("erp"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("not found");
    assertThat(folder).isEmptyDirectory();
  }
}
