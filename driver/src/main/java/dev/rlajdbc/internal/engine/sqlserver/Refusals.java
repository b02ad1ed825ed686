package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.FileDefinition;
import java.sql.SQLException;
import java.sql.SQLNonTransientException;
import java.util.List;

/** Errors for tables on which an operation cannot work. Each names the cause and a remedy. */
final class Refusals {
  private Refusals() {}

  static SQLException insteadOfTrigger(FileDefinition file) {
    return of(
        file,
        "has an INSTEAD OF trigger, which hides whether a record was changed, so it can only be read");
  }

  static SQLException noRowLocks(FileDefinition file) {
    return of(
        file,
        "is a clustered columnstore or has ALLOW_ROW_LOCKS off, so a held record would be open to plain SQL. rla.fence=false accepts that");
  }

  static SQLException masked(FileSql file, List<Integer> columns, String remedy) {
    String names = FileSql.list(columns, i -> file.definition().column(i).column());
    return of(
        file.definition(),
        "masks %s from this user, so a record as it was read never matches its row. %s"
            .formatted(names, remedy));
  }

  private static SQLException of(FileDefinition file, String reason) {
    return new SQLNonTransientException("Table " + file.table().name() + " " + reason, "HY000");
  }
}
