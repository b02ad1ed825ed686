package dev.rlajdbc.internal.engine;

import dev.rlajdbc.Condition;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Table;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An engine's work on whole tables. None of it joins or ends a transaction of the job's. */
public interface Librarian {
  /** The library of this name in any letter case, or without one the current; null if none. */
  @Nullable Library library(@Nullable String name) throws SQLException;

  /** The tables and views with this text in their names, in any letter case, the oldest first. */
  List<Stored> objectsWith(Library library, String text) throws SQLException;

  /** The views beside the table whose text mentions it, perhaps among others. */
  List<String> viewsMentioning(Table table) throws SQLException;

  /** The statements that make the copy, on a connection from {@link #connect}. */
  List<String> statementsFor(TableCopy copy) throws SQLException;

  /**
   * The statements that give an earlier copy the indexes named, and the columns that its source has
   * gained since. Its records stay.
   */
  List<String> statementsToExtend(TableCopy copy, Table earlier) throws SQLException;

  /** The statements that remove these of our own columns from a copy, if it has them. */
  List<String> statementsToDrop(Table copy, List<String> columns);

  /** The statement that made this view, or one to the same effect. */
  String createView(Table view) throws SQLException;

  /** The statement that adds {@link Table#TEMPLATE_COLUMN}, which fails if there are records. */
  String makeTemplate(Library library, String table);

  /**
   * Opens a connection for DDL in the library, with autocommit and a finite wait. The caller closes
   * it. Any thread may ask, even after the engine has been aborted.
   */
  Connection connect(Library library) throws SQLException;

  /** How many records the file shows, committed or not. */
  long count(FileDefinition file) throws SQLException;

  /**
   * Deletes every record of the file's table, unless one is locked or has an uncommitted change. No
   * job can get a record between that test and the deletion.
   *
   * @return null if it did, and otherwise why not
   */
  @Nullable InUse clear(FileDefinition file) throws SQLException;

  /**
   * Drops the files' tables and these views beside them, all or none, on the terms of {@link
   * #clear}.
   */
  @Nullable InUse drop(List<FileDefinition> files, List<String> views) throws SQLException;

  /** The other tables whose foreign keys delete or change their rows when this one's go. */
  List<String> cascadesOf(Table table) throws SQLException;

  /** Copies all the records, or none. */
  Copied copy(RecordCopy copy) throws SQLException;

  /** What a failure of the work above means, if the records or a constraint caused it. */
  @Nullable Condition conditionOf(SQLException failure);

  /** The statement that marks a table as a work file. The mark goes when the table does. */
  String markAsWorkFile(Library library, String table);

  boolean isWorkFile(Table table) throws SQLException;

  /** How many records were copied, or else what was in the way. */
  record Copied(long records, @Nullable InUse refusal) {}

  /** A table or a view. */
  record Stored(String name, boolean view) {}

  /** A table is in use: under this record lock, or if that is null by some transaction. */
  record InUse(@Nullable LockName lock) {}
}
