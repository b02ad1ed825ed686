package dev.rlajdbc.jdbc;

import dev.rlajdbc.RecordException;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A batch that may hold escapes. It runs in order, and stops at the first failure. */
final class EscapeBatch {
  private List<Step> steps = new ArrayList<>();

  record Step(SqlText text, List<@Nullable Object> values) {}

  interface Runner {
    long run(Step step) throws SQLException;
  }

  void add(SqlText text, List<@Nullable Object> values) throws SQLException {
    if (text.escape() != null && text.escape().returnsRows()) {
      throw SqlErrors.misuse("This statement gives a result set, so it cannot be part of a batch");
    }
    steps.add(new Step(text, values));
  }

  /** Empties the batch, and gives what it held. */
  List<Step> take() {
    List<Step> taken = steps;
    steps = new ArrayList<>();
    return taken;
  }

  static long[] run(List<Step> steps, Runner runner) throws SQLException {
    long[] counts = new long[steps.size()];
    for (int i = 0; i < counts.length; i++) {
      try {
        counts[i] = runner.run(steps.get(i));
      } catch (SQLException e) {
        throw stopped(e, Arrays.copyOf(counts, i));
      } catch (RecordException e) {
        throw stopped(SqlErrors.of(e), Arrays.copyOf(counts, i));
      }
    }
    return counts;
  }

  static int[] narrow(long[] counts) {
    return Arrays.stream(counts).mapToInt(OwnResult::narrow).toArray();
  }

  private static SQLException stopped(SQLException failure, long[] counts) {
    SQLException stopped =
        new BatchUpdateException(
            failure.getMessage(), failure.getSQLState(), failure.getErrorCode(), counts, failure);
    stopped.setNextException(failure);
    return stopped;
  }
}
