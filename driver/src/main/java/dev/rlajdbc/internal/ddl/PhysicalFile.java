package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyField;
import java.util.List;

/**
 * A physical file to create: a table with a record number, and an index for its key if it has one.
 *
 * @param fields with their defaults in standard SQL
 * @param ebcdic whether text sorts in EBCDIC order, that of its {@link FieldType#sortPage} or else
 *     CCSID 37, and not by code point. A field whose type is {@link FieldType#unicode} never does.
 */
public record PhysicalFile(
    String name, List<Field> fields, List<Sort> key, Duplicates duplicates, boolean ebcdic) {

  /** A file keyed by plain fields, with equal keys in arrival order or else {@code unique}. */
  public PhysicalFile(
      String name, List<Field> fields, List<KeyField> key, boolean unique, boolean ebcdic) {
    this(
        name,
        fields,
        Sort.of(key, fields, name),
        unique ? Duplicates.UNIQUE : Duplicates.FIFO,
        ebcdic);
  }
}
