package dev.rlajdbc.languages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.multivalue.MultiValueFile;
import dev.rlajdbc.openinsight.OpenInsight;
import dev.rlajdbc.openinsight.OpenInsightTable;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The ported programs of docs/cobol.md, docs/multivalue.md and docs/openinsight.md. */
class PortedExamplesTest {
  private static final String BALANCES = "SELECT BAL FROM ACCTS ORDER BY ID";

  @EngineTest
  void cobolChargesABranchAndPassesOverNoLockedAccount(TestDatabase db) throws SQLException {
    createAccounts(db);
    RecordFile holder = Jobs.job(db).open("ACCTS", OpenMode.UPDATE);

    assertThat(chargeBranch(db.connect(), "N", 5)).isEqualTo(FileStatus.AT_END);
    assertThat(chargeBranch(db.connect(), "E", 5)).isEqualTo(FileStatus.NOT_FOUND);
    holder.chain(2);
    assertThat(chargeBranch(db.connect(), "S", 5)).isEqualTo(FileStatus.RECORD_LOCKED);
    assertThat(db.column(BALANCES)).containsExactly(5, 20, 25);
  }

  @EngineTest
  void multiValueTransfersAllOrNothing(TestDatabase db) throws SQLException {
    createAccounts(db);
    Connection connection = db.connect();

    assertThat(transfer(connection, 2, 1, 7)).isTrue();
    assertThat(transfer(connection, 2, 9, 7)).isFalse();
    db.connect().unwrap(MultiValue.class).open("ACCTS").readl(3);
    assertThat(transfer(connection, 2, 3, 7)).isFalse();
    assertThat(db.column(BALANCES)).containsExactly(17, 13, 30);
  }

  @EngineTest
  void openInsightCreditsOnlyUnderItsLock(TestDatabase db) throws SQLException {
    createAccounts(db);
    Connection connection = db.connect();
    db.connect().unwrap(OpenInsight.class).open("ACCTS").lock(2);

    assertThat(credit(connection, 1, 5)).isEqualTo("done");
    assertThat(credit(connection, 1, 5)).isEqualTo("done");
    assertThat(credit(connection, 2, 5)).isEqualTo("in use at another station");
    assertThat(db.column(BALANCES)).containsExactly(20, 20, 30);
  }

  @Test
  void thePagesShowThisCode() throws IOException {
    String source =
        words(
            Files.readString(
                Path.of("src/test/java/dev/rlajdbc/languages/PortedExamplesTest.java")));
    for (String page : List.of("cobol", "multivalue", "openinsight")) {
      Matcher example =
          Pattern.compile("(?s)```java(.*?)```")
              .matcher(Files.readString(Path.of("../docs", page + ".md")));
      assertThat(example.find()).as(page).isTrue();
      assertThat(source).as(page).contains(words(example.group(1)));
    }
  }

  static FileStatus chargeBranch(Connection connection, String branch, int fee)
      throws SQLException {
    CobolFile accts = connection.unwrap(Cobol.class).select("ACCTS").alternateKey("BRANCH").file();
    accts.open(OpenPhrase.I_O);
    FileStatus status = accts.set("BRANCH", branch).start(Relation.EQUAL, "BRANCH");
    while (status.isSuccess()) {
      status = accts.readNext();
      if (status.isSuccess() && !accts.is("BRANCH", branch)) {
        status = FileStatus.AT_END;
      } else if (status.isSuccess()) {
        status = accts.set("BAL", accts.getInt("BAL") - fee).rewrite();
      }
    }
    accts.close();
    return status;
  }

  static boolean transfer(Connection connection, int from, int to, int amount) throws SQLException {
    MultiValue mv = connection.unwrap(MultiValue.class);
    MultiValueFile accts = mv.open("ACCTS");
    mv.begin();
    if (accts.readu(from) == Clause.THEN) {
      accts.set("BAL", accts.getInt("BAL") - amount).write(from);
      if (accts.orLocked().readu(to) == Clause.THEN) {
        accts.set("BAL", accts.getInt("BAL") + amount).write(to);
        mv.commit();
        return true;
      }
    }
    mv.rollback();
    return false;
  }

  static String credit(Connection connection, int id, int amount) throws SQLException {
    OpenInsight station = connection.unwrap(OpenInsight.class);
    OpenInsightTable accts = station.open("ACCTS");
    if (!accts.lock(id)) {
      return station.status() == 1 ? "in use in another window" : "in use at another station";
    }
    try (Program program = connection.unwrap(Job.class).program("CREDIT")) {
      RecordFile rows = program.open("ACCTS", OpenMode.UPDATE);
      if (rows.chain(id)) {
        rows.set("BAL", rows.getInt("BAL") + amount).update();
      }
      return "done";
    } finally {
      accts.unlock(id);
    }
  }

  private static void createAccounts(TestDatabase db) throws SQLException {
    db.execute(
        "CREATE TABLE ACCTS (ID int PRIMARY KEY, BRANCH char(1) NOT NULL, BAL int NOT NULL)",
        "INSERT INTO ACCTS VALUES (1, 'N', 10), (2, 'S', 20), (3, 'N', 30)");
  }

  private static String words(String code) {
    return code.replaceAll("\\s+", "");
  }
}
