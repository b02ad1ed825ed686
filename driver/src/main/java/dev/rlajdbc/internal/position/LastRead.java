package dev.rlajdbc.internal.position;

import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The record that a file has read and still stands on, for its bookmarks. */
public final class LastRead {
  private @Nullable Row row;
  private @Nullable SeenRecord resumed;

  /** With null: a read has found nothing, or the file has moved without one. */
  public void set(@Nullable Row read) {
    row = read;
    resumed = null;
  }

  /** A bookmark has brought the record that was read in an earlier request. */
  public void resume(@Nullable SeenRecord record) {
    row = null;
    resumed = record;
  }

  /** The job has rewritten a record, which may be this one. */
  public void changed(FileDefinition file, Row before, Row after) {
    if (row != null
        && Arrays.deepEquals(
            row.valuesOf(file.identity()).toArray(), before.valuesOf(file.identity()).toArray())) {
      row = after;
    }
  }

  public @Nullable SeenRecord in(FileDefinition file) {
    return row == null ? resumed : SeenRecord.of(file, row);
  }
}
