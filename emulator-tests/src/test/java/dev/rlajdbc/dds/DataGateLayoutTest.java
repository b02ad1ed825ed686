package dev.rlajdbc.dds;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.job;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.rpg.RpgFile;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.SqlServerTest;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;

/** A database laid out as DataGate does opens as it is (DGL-16, DGL-18). */
class DataGateLayoutTest {
  @BeforeEach
  void layOut(TestDatabase db) throws SQLException {
    db.execute(
        "CREATE TABLE CUST (CNO DECIMAL(5,0) NOT NULL, CNAME CHAR(6) NOT NULL, DUE NUMERIC(7,2) NOT NULL)",
        "CREATE UNIQUE INDEX CUST ON CUST (CNO)",
        "CREATE TABLE CALLS (CNO DECIMAL(5,0) NOT NULL, TOPIC CHAR(1) NOT NULL)",
        "CREATE VIEW BYNAME AS SELECT CNAME, CAST(CNO AS NUMERIC(9,0)) AS CNO, SUBSTRING(C.CNAME, 1, 2) PREFIX,"
            + " DUE, DUE AS AGAIN, DUE * 2 AS TWICE FROM CUST C WHERE DUE > 0",
        "CREATE INDEX BYNAME ON CUST (CNAME DESC)",
        "CREATE VIEW CALLED AS SELECT C.CNAME AS WHO, L.TOPIC FROM CUST C LEFT JOIN CALLS L ON L.CNO = C.CNO",
        "CREATE INDEX CALLED ON CUST (CNAME)",
        "INSERT INTO CUST VALUES (1, 'BAKER', 5), (2, 'ADAMS', 7), (3, 'CLARK', 0)",
        "INSERT INTO CALLS VALUES (1, 'X'), (1, 'Y'), (2, 'Z')");
  }

  @EngineTest
  void aViewWithComputedColumnsLocksAndUpdatesItsTable(TestDatabase db) throws SQLException {
    RecordFile file = job(db).open("BYNAME", OpenMode.UPDATE);
    RecordFile table = job(db).file("CUST").waitFor(Duration.ZERO).open(OpenMode.UPDATE);

    assertThat(readAll(file, file::read, "PREFIX")).containsExactly("BA", "AD");
    assertThat(file.chain("BAKER")).isTrue();
    assertThat(file.feedback().format()).isEqualTo("RBYNAME");
    assertThat(file.getInt("CNO")).isEqualTo(1);
    assertFails(Condition.RECORD_LOCKED, () -> table.chain(1));
    assertFails(Condition.NOT_ALLOWED, () -> file.set("CNO", 9), "read-only");
    file.set("DUE", 6).update();

    assertThat(file.chain("BAKER")).isTrue();
    assertThat(List.of(file.getInt("AGAIN"), file.getInt("TWICE"))).containsExactly(6, 12);
  }

  @EngineTest
  void aJoinIsReadByTheIndexOnItsFirstTable(TestDatabase db) throws SQLException {
    Job job = job(db);
    RecordFile file = job.open("CALLED", OpenMode.INPUT);

    assertThat(readAll(file, file::read, "WHO"))
        .containsExactly("ADAMS ", "BAKER ", "BAKER ", "CLARK ");
    assertThat(file.isNull("TOPIC")).isTrue();
    file.setll("BAKER");
    assertThat(readAll(file, () -> file.reade("BAKER"), "TOPIC"))
        .containsExactlyInAnyOrder("X", "Y");
    assertFails(Condition.NOT_ALLOWED, () -> job.open("CALLED", OpenMode.UPDATE), "read-only");
  }

  @SqlServerTest
  void theRecordWaitIsAnExtendedProperty(TestDatabase db) throws SQLException {
    db.execute(
        "EXEC sp_addextendedproperty 'ASNA_Wait for Record', '7', 'SCHEMA', 'dbo', 'VIEW', 'BYNAME'");

    assertThat(((RpgFile) job(db).open("BYNAME", OpenMode.INPUT)).definition().recordWait())
        .hasSeconds(7);
  }
}
