package dev.rlajdbc.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.rlajdbc.Surroundings;
import dev.rlajdbc.testing.EngineTest;
import dev.rlajdbc.testing.StoredObjects;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;

class NightJobTest {
  private static final String STOCK = "SELECT QTY FROM STOCK ORDER BY ITEM";

  @EngineTest
  void postsTheDayWholeOrNotAtAllAndLeavesNoWorkFile(TestDatabase db) throws SQLException {
    db.execute(
        "CREATE TABLE STOCK (ITEM int NOT NULL PRIMARY KEY, QTY int NOT NULL)",
        "CREATE TABLE MOVES (MOVED char(8) NOT NULL, SEQ int NOT NULL, ITEM int NOT NULL, QTY int NOT NULL, PRIMARY KEY (MOVED, SEQ))",
        "INSERT INTO STOCK VALUES (1, 100)",
        "INSERT INTO MOVES VALUES ('20240301', 1, 1, 50), ('20240302', 1, 1, -7), ('20240302', 2, 2, 5), ('20240303', 1, 2, 9)");
    Connection connection = db.connect();
    Surroundings cl = connection.unwrap(Surroundings.class);
    cl.createDataArea("CONTROL", 14, "20240302");

    assertThatIllegalStateException().isThrownBy(() -> NightJob.run(connection));
    assertThat(db.column(STOCK)).containsExactly(100);

    db.execute("INSERT INTO STOCK VALUES (2, 0)");
    assertThat(NightJob.run(connection)).isEqualTo(2);
    assertThat(db.column(STOCK)).containsExactly(93, 5);
    assertThat(cl.dataArea("CONTROL").in().getString()).isEqualTo("20240302POSTED");
    assertThat(StoredObjects.inAnyQtemp(db)).isEmpty();
  }
}
