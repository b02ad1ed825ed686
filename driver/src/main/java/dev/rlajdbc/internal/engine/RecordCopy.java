package dev.rlajdbc.internal.engine;

import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records to add to a table in one transaction of their own.
 *
 * @param into the target's columns that take values from the sources
 * @param constants the values of further columns, the same in every record
 * @param replace whether the table is first emptied, as by {@link Librarian#clear}
 * @param mayWait whether a moment's wait for a transaction is worth while
 */
public record RecordCopy(
    List<Source> sources,
    FileDefinition target,
    List<Integer> into,
    List<Assignment> constants,
    boolean replace,
    boolean mayWait) {

  /**
   * A file to read, committed or not.
   *
   * @param range the bounds that a record must be within
   * @param from the columns whose values go, as they are, into {@link #into}
   * @param converter gives those values instead; null if the database can copy them by itself
   */
  public record Source(
      FileDefinition file,
      List<Bound> range,
      List<KeyPart> order,
      List<Integer> from,
      @Nullable Function<Row, List<@Nullable Object>> converter) {}

  /** {@link #into}, and then the columns of the constants. */
  public List<Integer> columns() {
    return Stream.concat(into.stream(), constants.stream().map(Assignment::column)).toList();
  }
}
