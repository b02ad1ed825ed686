package dev.rlajdbc;

import org.jspecify.annotations.Nullable;

/**
 * Some of a program's fields, laid over the same bytes by {@link Fields#structure}. Whichever
 * subfield is assigned or read from a file, those that overlap it change with it.
 *
 * <p>As in RPG, bytes that are not of a subfield's type are an error only where that subfield is
 * used: a {@link RecordException} with {@code BAD_VALUE}, and status 907 for a number.
 */
public interface DataStructure extends FieldValues {
  /**
   * Assigns a subfield, converting as {@link RecordFile#set} does.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_VALUE} or {@code OVERFLOW} if the
   *     value does not suit the subfield
   */
  DataStructure set(String field, @Nullable Object value);

  /** CLEAR: blanks, then each subfield's blanks or zero in its turn, then the constants. */
  DataStructure clear();

  /** A copy of the bytes. */
  byte[] getImage();

  /**
   * Replaces the bytes.
   *
   * @throws RecordException {@code BAD_VALUE} unless there are as many as {@link Layout#length}
   */
  DataStructure setImage(byte[] image);
}
