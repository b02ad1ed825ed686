package dev.rlajdbc.observing;

import dev.rlajdbc.Job;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.job.RecordJob;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/**
 * A one-job program over three opens of one table: two for update, by different keys, and input.
 */
record RandomProgram(LockLevel level, List<Step> steps) {
  static final String[] FILES = {
    "CREATE TABLE T (ID int PRIMARY KEY, ALT int NOT NULL, QTY int NOT NULL)",
    "CREATE INDEX BYALT ON T (ALT)"
  };

  enum Op {
    CHAIN(10),
    CHAIN_N(1),
    READ(5),
    READ_N(1),
    READP(1),
    READE(1),
    READE_KEY(1),
    READPE_N(1),
    SETLL(3),
    SETGT(1),
    SETRANGE(1),
    READRANGE(1),
    UPDATE(9),
    REKEY(1),
    UPDATE_AND_READ(1),
    DELETE(1),
    DELETE_KEY(1),
    DELETERANGE(1),
    WRITE(1),
    UNLOCK(3),
    FEOD(1),
    REOPEN(1),
    AUTOCOMMIT_OFF(2),
    AUTOCOMMIT_ON(1),
    COMMIT(1),
    ROLBK(2),
    UNDO_PART(1),
    SQL(1);

    private final int weight;

    Op(int weight) {
      this.weight = weight;
    }
  }

  record Step(int open, Op op, int key) {}

  /** What a step gave, and how many locks the job had after it. */
  record Result(String outcome, int locks) {
    boolean failed() {
      return outcome.startsWith("error");
    }
  }

  static Arbitrary<RandomProgram> any() {
    Arbitrary<Integer> opens =
        Arbitraries.frequency(Tuple.of(6, 0), Tuple.of(3, 1), Tuple.of(1, 2));
    Arbitrary<Op> ops =
        Arbitraries.frequency(Stream.of(Op.values()).map(op -> Tuple.of(op.weight, op)).toList());
    Arbitrary<Integer> keys = Arbitraries.of(1, 1, 1, 2, 2, 3, 9);
    return Combinators.combine(
            Arbitraries.of(LockLevel.class),
            Combinators.combine(opens, ops, keys).as(Step::new).list().ofMinSize(8).ofMaxSize(24))
        .as(RandomProgram::new);
  }

  /** Runs it on fresh records. The last result is what the table then holds. */
  List<Result> run(Connection connection, Runnable afterEachStep) throws SQLException {
    List<Result> results = new ArrayList<>();
    RecordJob job = connection.unwrap(RecordJob.class);
    try (Statement sql = connection.createStatement()) {
      sql.execute("DELETE FROM T");
      sql.execute("INSERT INTO T VALUES (1, 1, 0), (2, 1, 0), (3, 2, 0), (4, 3, 0)");
      List<RecordFile> files =
          List.of(
              connection.unwrap(Job.class).open("T", OpenMode.UPDATE),
              connection.unwrap(Job.class).open("BYALT", OpenMode.UPDATE),
              connection.unwrap(Job.class).open("T", OpenMode.INPUT));
      for (Step step : steps) {
        String outcome;
        try {
          RecordFile file = files.get(step.open());
          outcome = perform(step, file, connection) + " " + file + file.found() + file.eof();
        } catch (RecordException e) {
          outcome = "error " + e.condition();
        } catch (SQLException e) {
          outcome = "error " + e.getSQLState();
        }
        results.add(new Result(outcome, job.link().ledger().size()));
        afterEachStep.run();
      }
      StringJoiner table = new StringJoiner(" ");
      try (ResultSet rows = sql.executeQuery("SELECT ID, ALT, QTY FROM T ORDER BY ID")) {
        while (rows.next()) {
          table.add(List.of(rows.getInt(1), rows.getInt(2), rows.getInt(3)).toString());
        }
      }
      results.add(new Result(table.toString(), 0));
    }
    return results;
  }

  private static Object perform(Step step, RecordFile file, Connection connection)
      throws SQLException {
    int key = step.key();
    return switch (step.op()) {
      case CHAIN -> file.chain(key);
      case CHAIN_N -> file.noLock().chain(key);
      case READ -> file.read();
      case READ_N -> file.noLock().read();
      case READP -> file.readp();
      case READE -> file.reade(key);
      case READE_KEY -> file.reade();
      case READPE_N -> file.noLock().readpe(key);
      case SETLL -> file.setll(key);
      case SETGT -> file.setgt(key);
      case SETRANGE -> file.setRange(KeyRange.of(key).to(key + 1));
      case READRANGE -> file.readRange(KeyRange.of(key).to(key + 1));
      case UPDATE_AND_READ -> file.set("QTY", file.getInt("QTY") + 1).updateAndRead();
      case DELETE_KEY -> file.delete(key);
      case DELETERANGE -> file.deleteRange(KeyRange.of(key));
      default -> act(step, file, connection);
    };
  }

  private static String act(Step step, RecordFile file, Connection connection) throws SQLException {
    switch (step.op()) {
      case UPDATE -> file.set("QTY", file.getInt("QTY") + 1).update();
      case REKEY -> file.set("ID", step.key()).update();
      case DELETE -> file.delete();
      case WRITE -> file.set("ID", step.key()).write();
      case UNLOCK -> file.unlock();
      case FEOD -> file.feod();
      case REOPEN -> {
        file.close();
        file.open();
      }
      case AUTOCOMMIT_OFF -> connection.setAutoCommit(false);
      case AUTOCOMMIT_ON -> connection.setAutoCommit(true);
      case COMMIT -> connection.unwrap(Job.class).commit();
      case ROLBK -> connection.unwrap(Job.class).rollback();
      case UNDO_PART -> connection.rollback(connection.setSavepoint());
      case SQL -> {
        try (Statement sql = connection.createStatement()) {
          sql.executeUpdate("UPDATE T SET QTY = QTY + 100 WHERE ID = " + step.key());
        }
      }
      default -> throw new IllegalArgumentException(step.toString());
    }
    return "ok";
  }
}
