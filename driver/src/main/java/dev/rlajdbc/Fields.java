package dev.rlajdbc;

import org.jspecify.annotations.Nullable;

/** The fields of one program. Files that share it share each field of equal name, as in RPG. */
public interface Fields extends FieldValues {
  /**
   * Assigns a field that one of the files has brought, converting as {@link RecordFile#set}.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} or {@code OVERFLOW} if the
   *     value does not suit the field
   */
  Fields set(String field, @Nullable Object value);

  /** Returns every field to its default. */
  Fields clear();
}
