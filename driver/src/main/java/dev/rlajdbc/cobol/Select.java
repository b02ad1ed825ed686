package dev.rlajdbc.cobol;

import dev.rlajdbc.DataType;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.RecordException;
import java.time.Duration;

/**
 * A SELECT clause. By default access is dynamic, and locking is automatic, of a single record, with
 * no wait.
 */
public interface Select {
  /** ACCESS MODE IS SEQUENTIAL. */
  Select accessSequential();

  /**
   * ALTERNATE RECORD KEY. It has duplicates unless the table has a unique index on it.
   *
   * @throws RecordException {@code BAD_KEY} if no field is given
   */
  Select alternateKey(String... fields);

  /** LOCK MODE IS MANUAL: only a READ WITH LOCK locks. */
  Select lockManual();

  /** WITH LOCK ON MULTIPLE RECORDS: locks gather until UNLOCK, CLOSE, COMMIT or ROLLBACK. */
  Select lockMultiple();

  /**
   * How long to wait for a locked record before status 51.
   *
   * @throws RecordException {@code BAD_VALUE} if the wait is negative
   */
  Select waitFor(Duration wait);

  /** Joins the current commitment definition, or stays outside any, whatever autocommit says. */
  Select commit(boolean join);

  /**
   * OPEN OUTPUT empties the file, as the standard has it. Like CLRPFM, that fails while a record is
   * held, and no rollback undoes it.
   */
  Select clearOnOutput();

  /**
   * Gives a field the type that it has in the record area, as {@link FileBuilder#imageType} does.
   */
  Select imageType(String field, DataType type);

  /** A new file connector, not yet open. */
  CobolFile file();
}
