package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.Table;
import java.util.List;

/** Writes an engine's DDL. It needs no connection. */
public interface Dialect {
  /** The name as an SQL identifier, whatever characters it has. */
  String quote(String name);

  /** The name of the table, view or index that stands for a file of this name. */
  default String storedName(String file) {
    return file;
  }

  /** The statements that create the file in the current schema. */
  List<String> create(PhysicalFile file);

  /** The statement that adds a column that allows nulls to the file's table, unless it is there. */
  String addColumn(PhysicalFile file, Field column);

  /** The statement that creates the file's table, without indexes, under this SQL name. */
  String createTable(String sqlName, PhysicalFile file);

  /** The statements that create the file in the current schema. */
  List<String> create(LogicalFile file);

  /**
   * The statements that remove as much of a logical file as there is. No record is lost.
   *
   * @param tables the physical file, or the files of a join
   */
  List<String> dropLogical(String file, List<String> tables);

  /** The statement that gives a table record numbers, and so an identity. */
  String addRecordNumber(Table table);
}
