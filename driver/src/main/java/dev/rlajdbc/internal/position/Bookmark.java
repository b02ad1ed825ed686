package dev.rlajdbc.internal.position;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.FileDefinition;
import org.jspecify.annotations.Nullable;

/**
 * A position that can leave its connection, and the record that was read there.
 *
 * @param file the member or format that has the position, in the order that it is read in
 * @param ofUpdateOpen whether it is of an RPG update open, to which alone the DataGate modes apply
 * @param record null unless the file stood on a record that it had read
 */
public record Bookmark(
    FileDefinition file,
    Position position,
    boolean ofUpdateOpen,
    Cobol cobol,
    @Nullable SeenRecord record) {
  /** What only COBOL's position can be (COB-15). */
  public enum Cobol {
    ORDINARY,
    /** START has found the record that it stands before, and READ PREVIOUS gives that one too. */
    STARTED,
    NO_NEXT_RECORD
  }

  /** The record to read again. A bookmark that has none is an error. */
  public SeenRecord requireRecord() {
    if (record == null) {
      throw new RecordException(
          Condition.NO_RECORD_HELD,
          file + ": the bookmark was taken with no record read, so there is none to reclaim");
    }
    return record;
  }
}
