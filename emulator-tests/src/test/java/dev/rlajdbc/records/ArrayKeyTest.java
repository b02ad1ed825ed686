package dev.rlajdbc.records;

import static dev.rlajdbc.testing.Failures.assertFails;
import static dev.rlajdbc.testing.Jobs.readAll;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

/** Only H2 has arrays. One with a null element is neither before nor after another. */
class ArrayKeyTest {
  @Test
  void onlyWhatCouldSkipARecordIsRefused() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:rla:h2:mem:");
        Statement sql = connection.createStatement()) {
      sql.execute("CREATE TABLE T (ID INT PRIMARY KEY, K INT ARRAY)");
      sql.execute("CREATE INDEX BYK ON T (K)");
      sql.execute("INSERT INTO T VALUES (1, ARRAY[NULL]), (2, ARRAY[1, 2]), (3, ARRAY[1, 2])");
      Job job = connection.unwrap(Job.class);
      RecordFile byId = job.open("T", OpenMode.INPUT);
      RecordFile byArray = job.open("BYK", OpenMode.UPDATE);
      Object key = new Object[] {1, 2};

      assertThat(readAll(byId, byId::read, "ID")).containsExactly(1, 2, 3);
      assertFails(Condition.NOT_ALLOWED, () -> readAll(byArray, byArray::read, "ID"), "field K");
      assertFails(Condition.NOT_ALLOWED, () -> byArray.setgt(key), "field K");
      assertFails(Condition.BAD_KEY, () -> byArray.chain((Object) new Object[] {null}), "null");
      assertThat(byArray.chain(key)).isTrue();
      byArray.delete();
      assertThat(readAll(byArray, () -> byArray.reade(key), "ID")).containsExactly(3);
    }
  }
}
