package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyField;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A file of fixed-length records, to be created. It is an ordinary physical file whose fields are
 * bytes: those before the key, the key, and those after it. docs/formats.md has the format.
 *
 * @param keyLength 0 for no key
 */
record FlatFile(int length, int keyPosition, int keyLength, boolean unique)
    implements WorkFiles.Maker {
  /** What fits a row and an index of SQL Server. H2 keeps to the same. */
  private static final int LONGEST_RECORD = 7800;

  private static final int LONGEST_KEY = 800;
  private static final String BEFORE = "F00001";
  private static final String KEY = "K00001";
  private static final String AFTER = "F00002";

  /** Whether the file is a flat one, whose fields are only pieces of its record. */
  static boolean is(FileDefinition file) {
    return file.fields().stream()
        .map(file::column)
        .allMatch(
            field ->
                field.type().kind() == FieldType.Kind.FIXED_BINARY
                    && List.of(BEFORE, KEY, AFTER).contains(field.name()));
  }

  static FlatFile unkeyed(String file, int length) {
    require(
        length >= 1 && length <= LONGEST_RECORD,
        "%s: a record has 1 to %d bytes, not %d".formatted(file, LONGEST_RECORD, length));
    return new FlatFile(length, length + 1, 0, false);
  }

  FlatFile keyed(String file, int position, int bytes, boolean uniqueKey) {
    require(
        position >= 1 && bytes >= 1 && bytes <= LONGEST_KEY && position <= length - bytes + 1,
        "%s: a key has 1 to %d bytes and lies within the record's %d, unlike %d bytes at position %d"
            .formatted(file, LONGEST_KEY, length, bytes, position));
    return new FlatFile(length, position, bytes, uniqueKey);
  }

  @Override
  public FileFamily.Copy in(Ddl place, String name, String suffix) {
    Dialect dialect = place.engine().dialect();
    String stored = dialect.storedName(name) + suffix;
    List<String> statements = new ArrayList<>();
    statements.add(
        dialect.createTable(
            place.name(stored),
            new PhysicalFile(stored, fields(), List.<KeyField>of(), false, false)));
    if (keyLength > 0) {
      statements.add(
          "CREATE %sINDEX %s ON %s (%s%s)"
              .formatted(
                  unique ? "UNIQUE " : "",
                  dialect.quote(stored),
                  place.name(stored),
                  dialect.quote(KEY),
                  unique ? "" : ", " + dialect.quote(Field.RRN_COLUMN)));
    }
    return new FileFamily.Copy(
        statements, List.of(new Librarian.Stored(stored, false)), Map.of(name, stored));
  }

  private List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    add(fields, BEFORE, keyPosition - 1);
    add(fields, KEY, keyLength);
    add(fields, AFTER, length - (keyPosition - 1) - keyLength);
    return fields;
  }

  private static void add(List<Field> fields, String name, int bytes) {
    if (bytes > 0) {
      String blanks = "X'" + "40".repeat(bytes) + "'";
      fields.add(
          Field.of(name, FieldType.binary(bytes, false), false, Field.Origin.STORED, blanks));
    }
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new RecordException(Condition.BAD_VALUE, message);
    }
  }
}
