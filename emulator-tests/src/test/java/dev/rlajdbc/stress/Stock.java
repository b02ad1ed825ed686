package dev.rlajdbc.stress;

import dev.rlajdbc.testing.TestDatabase;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * The file of a stress run. Its stable records are never deleted or given another key, so every
 * loop must meet each of them once. The others come, go and move between them.
 *
 * <p>Each group's first record is stable. SETGT stands before that one (SET-7), so a record added
 * in front of it would rightly end the READPE loop of the group before.
 */
final class Stock {
  static final int GROUPS = 12;
  static final int STABLE_IN_GROUP = 5;
  static final int STABLE = GROUPS * STABLE_IN_GROUP;
  static final int UNSTABLE = 48;

  /** The groups below this are also updated by plain SQL. */
  static final int PLAIN_SQL_GROUPS = 2;

  /** A record outside the groups, which one job holds throughout. */
  static final int NEVER_FREE = 1000;

  private Stock() {}

  /** DOOMED names the job whose change is never to be committed, or is 0. */
  static void create(TestDatabase database, Tally tally) throws SQLException {
    StringJoiner rows = new StringJoiner(", ", "INSERT INTO STOCK VALUES ", "");
    for (int id = 0; id < STABLE; id++) {
      rows.add("(%s, %s, %s, 0, 0)".formatted(id, id / STABLE_IN_GROUP, id % STABLE_IN_GROUP / 2));
      tally.commit(new Tally.Change(id, 1, 0));
    }
    rows.add("(%s, %s, 0, 0, 0)".formatted(NEVER_FREE, GROUPS + 1));
    tally.commit(new Tally.Change(NEVER_FREE, 1, 0));
    database.execute(
        "CREATE TABLE STOCK (ID int PRIMARY KEY, GRP int NOT NULL, BIN int NOT NULL,"
            + " QTY int NOT NULL, DOOMED int NOT NULL)",
        "CREATE INDEX BYBIN ON STOCK (GRP, BIN, ID)",
        "CREATE TABLE ROUNDS (JOB int NOT NULL)",
        "CREATE TABLE JOURNAL (ENTRY varchar(36) PRIMARY KEY)",
        rows.toString());
  }

  /** The ids of a group's stable records, in the order of a loop. */
  static List<Integer> stableIn(int group, boolean forward) {
    return IntStream.range(0, STABLE_IN_GROUP)
        .mapToObj(i -> group * STABLE_IN_GROUP + (forward ? i : STABLE_IN_GROUP - 1 - i))
        .toList();
  }
}
