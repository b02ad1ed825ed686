package dev.rlajdbc.pools;

import static org.awaitility.Awaitility.await;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The two ways to work on a stock file, so that a test is written once for both. */
enum Surface {
  TYPED {
    @Override
    Stock open(Connection connection, int waitSeconds) throws SQLException {
      RecordFile file =
          connection
              .unwrap(Job.class)
              .file("STOCK")
              .waitFor(Duration.ofSeconds(waitSeconds))
              .open(OpenMode.UPDATE);
      return new Stock() {
        @Override
        public Integer chain(int item) {
          return file.chain(item) ? file.getInt("QTY") : null;
        }

        @Override
        public void update(int quantity) {
          file.set("QTY", quantity).update();
        }

        @Override
        public void write(int item, int quantity) {
          file.set("ITEM", item).set("QTY", quantity).write();
        }
      };
    }

    @Override
    void startCommitmentControl(Connection connection) throws SQLException {
      connection.unwrap(Job.class).startCommitmentControl(LockLevel.CHG);
    }
  },

  ESCAPES {
    @Override
    Stock open(Connection connection, int waitSeconds) throws SQLException {
      connection.createStatement().execute("{rla open STOCK update wait=" + waitSeconds + "}");
      PreparedStatement chain = connection.prepareStatement("{rla chain STOCK (?)}");
      PreparedStatement update = connection.prepareStatement("{rla update STOCK set QTY=?}");
      PreparedStatement write = connection.prepareStatement("{rla write STOCK (?, ?)}");
      return new Stock() {
        @Override
        public Integer chain(int item) throws SQLException {
          chain.setInt(1, item);
          ResultSet record = chain.executeQuery();
          return record.next() ? record.getInt("QTY") : null;
        }

        @Override
        public void update(int quantity) throws SQLException {
          update.setInt(1, quantity);
          update.executeUpdate();
        }

        @Override
        public void write(int item, int quantity) throws SQLException {
          write.setInt(1, item);
          write.setInt(2, quantity);
          write.executeUpdate();
        }
      };
    }

    @Override
    void startCommitmentControl(Connection connection) throws SQLException {
      connection.createStatement().execute("{rla begin chg}");
    }
  };

  interface Stock {
    /** The quantity of the record, which is now held; null if there is none. */
    Integer chain(int item) throws SQLException;

    void update(int quantity) throws SQLException;

    void write(int item, int quantity) throws SQLException;

    default void change(int item, int quantity) throws SQLException {
      chain(item);
      update(quantity);
    }
  }

  abstract Stock open(Connection connection, int waitSeconds) throws SQLException;

  abstract void startCommitmentControl(Connection connection) throws SQLException;

  Stock open(Connection connection) throws SQLException {
    return open(connection, 0);
  }

  /** Items 1, 2 and 3, with the quantities 10, 20 and 30. */
  static void createStock(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE STOCK (ITEM INT PRIMARY KEY, QTY INT NOT NULL)",
        "INSERT INTO STOCK VALUES (1, 10), (2, 20), (3, 30)");
  }

  /** The quantities as another job finds them, which fails if any record is locked. */
  static List<Integer> seenByAnotherJob(TestDatabase database) throws SQLException {
    try (Connection other = database.connect("rla.recordWait=0")) {
      RecordFile file = other.unwrap(Job.class).open("STOCK", OpenMode.UPDATE);
      List<Integer> quantities = new ArrayList<>();
      while (file.read()) {
        quantities.add(file.getInt("QTY"));
      }
      return quantities;
    }
  }

  /** The server ends a session a moment after its socket closes. */
  static void awaitSeenByAnotherJob(TestDatabase database, Integer... quantities) {
    await()
        .pollDelay(Duration.ZERO)
        .atMost(Duration.ofMinutes(1))
        .ignoreException(RecordException.class)
        .until(() -> seenByAnotherJob(database).equals(List.of(quantities)));
  }

  /** Writes items, with ten times their number as the quantity, and does not send them yet. */
  static void holdBack(Connection connection, int... items) throws SQLException {
    RecordFile file = connection.unwrap(Job.class).file("STOCK").block(100).open(OpenMode.OUTPUT);
    for (int item : items) {
      file.set("ITEM", item).set("QTY", item * 10).write();
    }
  }

  /** The condition of an error from either surface. */
  static Condition conditionOf(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof RecordException error) {
        return error.condition();
      }
    }
    throw new AssertionError("A record error was expected", failure);
  }

  static Stream<Object[]> inEachPlacement() {
    return Stream.of(Placement.values())
        .flatMap(place -> Stream.of(values()).map(surface -> new Object[] {place, surface}));
  }
}
