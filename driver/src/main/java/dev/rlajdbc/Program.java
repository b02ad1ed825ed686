package dev.rlajdbc;

import org.jspecify.annotations.Nullable;

/**
 * An RPG program's files and fields. As in RPG, its files share each field of equal name, and the
 * fields start and are cleared as {@link InitialValues#RPG} says. While it runs, lock holders and
 * the audit name it.
 *
 * <pre>{@code
 * try (Program program = job.program("ORD200")) {
 *   RecordFile orders = program.open("ORDERS", OpenMode.INPUT);
 *   RecordFile history = program.open("HISTORY", OpenMode.OUTPUT);
 *   while (orders.read()) {
 *     history.write(); // with the fields that the two files have in common
 *   }
 * }
 * }</pre>
 */
public interface Program extends Fields, AutoCloseable {
  /** The name that {@link Job#program} was given. */
  String name();

  /**
   * Opens one of the program's files.
   *
   * @throws RecordException as {@link FileBuilder#open} does; {@code NOT_ALLOWED} if the program is
   *     closed, or has a field of the same name and another type
   */
  RecordFile open(String file, OpenMode mode);

  /** Begins an open that has options of its own. */
  FileBuilder file(String file);

  /**
   * Declares a text field of fixed length, which a file may share too.
   *
   * @throws RecordException {@code BAD_VALUE} unless the length is from 1 to 32,766; {@code
   *     NOT_ALLOWED} if the program has a field of that name and another type
   */
  Program declare(String field, int length);

  /**
   * Declares a decimal field.
   *
   * @throws RecordException {@code BAD_VALUE} unless it has 1 to 63 digits, of which the decimals
   *     are part; {@code NOT_ALLOWED} if the program has a field of that name and another type
   */
  Program declare(String field, int digits, int decimals);

  /**
   * LIKE: declares a field of another field's type.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code NOT_ALLOWED} if the program has a field
   *     of that name and another type
   */
  Program declareLike(String field, String other);

  /**
   * KLIST: a key made of these fields, which the program's open files have or it has declared.
   *
   * @throws RecordException {@code NO_SUCH_FIELD}; {@code BAD_KEY} if no field is given
   */
  KeyList keyList(String... fields);

  @Override
  Program set(String field, @Nullable Object value);

  @Override
  Program clear();

  /**
   * Closes the program's files. It neither commits nor rolls back. Closing twice is harmless.
   *
   * @throws RecordException as {@link RecordFile#close} does, once every file is closed
   */
  @Override
  void close();
}
