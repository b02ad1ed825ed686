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

  /**
   * DCL-DS: lays a data structure over these fields. A subfield is the field of its name, whichever
   * file brings that, before or after; one that is here already keeps its value.
   *
   * @throws RecordException {@code NOT_ALLOWED} if a field of that name has another size, or is in
   *     another data structure; {@code BAD_VALUE} if its value has no bytes of the subfield's type
   */
  DataStructure structure(Layout layout);
}
