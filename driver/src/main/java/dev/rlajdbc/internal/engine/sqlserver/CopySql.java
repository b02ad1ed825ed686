package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.TableCopy;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.stream.Collectors;

/** Writes a {@link TableCopy}, for a session in the copy's database. */
final class CopySql {
  private final TableCopy copy;
  private final Table source;
  private final FileDefinition file;
  private final String table;
  private final List<Field> columns;
  private final List<List<String>> formulas;

  /** {@code formulas} are the rows of {@link LibrarySql#formulas}. */
  CopySql(TableCopy copy, List<List<String>> formulas) {
    this.copy = copy;
    this.source = copy.source();
    this.file = source.definition();
    this.table = inLibrary(copy.name());
    this.formulas = formulas;
    this.columns =
        source.columns().stream()
            .filter(field -> !field.column().equalsIgnoreCase(Table.TEMPLATE_COLUMN))
            .toList();
  }

  List<String> statements() {
    List<String> parts = new ArrayList<>(columns.stream().map(this::definition).toList());
    List<String> statements = new ArrayList<>();
    // As in the tables that the dialect makes, rows lie in the order of their record numbers.
    Table.Index clustered =
        source.indexes().stream()
            .filter(
                index ->
                    file.hasRrn()
                        && index.unique()
                        && index.filter() == null
                        && index.key().equals(file.identity()))
            .findFirst()
            .orElse(null);
    for (Table.Index index : source.indexes()) {
      String name = copy.indexes().get(index.name());
      String kind =
          clustered == null ? "" : index.equals(clustered) ? "CLUSTERED " : "NONCLUSTERED ";
      if (name != null && index.primary()) {
        parts.add(
            "CONSTRAINT "
                + Tsql.quote(name)
                + " PRIMARY KEY "
                + kind
                + "("
                + list(index.key())
                + ")");
      } else if (name != null) {
        statements.add(index(index, kind, name));
      }
    }
    statements.add(0, "CREATE TABLE " + table + " (\n  " + String.join(",\n  ", parts) + ")");
    columns.forEach(column -> addTrigger(column, statements));
    if (copy.data()) {
      addData(statements);
    }
    return statements;
  }

  List<String> additions(Table earlier) {
    List<String> statements = new ArrayList<>();
    String alter = "ALTER TABLE " + table;
    for (Field column : columns) {
      if (has(earlier, column.column())) {
        continue;
      }
      if (isKeyChangeOrder(column.column())) {
        // The records already there all get 0, and so stay in arrival order.
        String name = Tsql.quote(column.column());
        String constraint = Tsql.quote(column.column() + "#" + copy.name() + "_DEFAULT");
        statements.add(
            "%s ADD %s bigint NOT NULL CONSTRAINT %s DEFAULT 0".formatted(alter, name, constraint));
        statements.add(alter + " DROP CONSTRAINT " + constraint);
        statements.add(
            "%s ADD DEFAULT %s FOR %s"
                .formatted(alter, visible(String.valueOf(column.defaultSql()), "DEFAULT"), name));
        addTrigger(column, statements);
      } else {
        statements.add(alter + " ADD " + definition(column));
      }
    }
    for (Table.Index index : source.indexes()) {
      String name = copy.indexes().get(index.name());
      if (name != null) {
        statements.add(index(index, "", name));
      }
    }
    return statements;
  }

  /** A copy's defaults have names that the server chose, and must go before their columns. */
  static List<String> removal(Table copy, List<String> columns) {
    List<String> statements = new ArrayList<>();
    String alter = "ALTER TABLE " + Tsql.name(copy);
    for (String column : columns.stream().filter(column -> has(copy, column)).toList()) {
      if (isKeyChangeOrder(column)) {
        statements.add(
            "DROP TRIGGER IF EXISTS %s.%s"
                .formatted(Tsql.quote(copy.schema()), Tsql.quote(column + "#" + copy.name())));
        statements.add(
            """
            DECLARE @drop nvarchar(max);
            SELECT @drop = %s + QUOTENAME(d.name)
            FROM sys.default_constraints d
            JOIN sys.columns c ON c.object_id = d.parent_object_id AND c.column_id = d.parent_column_id
            WHERE c.object_id = OBJECT_ID(%s) AND c.name = %s;
            EXEC (@drop)"""
                .formatted(
                    Tsql.literal(alter + " DROP CONSTRAINT "),
                    Tsql.literal(Tsql.name(copy)),
                    Tsql.literal(column)));
      }
      statements.add(alter + " DROP COLUMN " + Tsql.quote(column));
    }
    return statements;
  }

  private static boolean has(Table table, String column) {
    return table.columns().stream().anyMatch(field -> field.column().equalsIgnoreCase(column));
  }

  private static boolean isKeyChangeOrder(String column) {
    return column.toUpperCase(Locale.ROOT).startsWith(Field.FCFO_PREFIX);
  }

  /** A trigger has its column's name, and in a copy its table's too. */
  private void addTrigger(Field column, List<String> statements) {
    for (List<String> row : formulas) {
      String name = row.get(1);
      if (row.get(0).equals("trigger")
          && isKeyChangeOrder(name)
          && (name.equalsIgnoreCase(column.column())
              || name.equalsIgnoreCase(column.column() + "#" + source.name()))) {
        statements.add(keyChangeTrigger(column.column(), visible(row.get(2), "")));
      }
    }
  }

  private String definition(Field field) {
    String name = Tsql.quote(field.column());
    for (List<String> row : formulas) {
      if (row.get(0).equals("formula") && row.get(1).equals(field.column())) {
        String stored = field.nullable() ? " PERSISTED" : " PERSISTED NOT NULL";
        return name + " AS " + visible(row.get(2), "") + (row.get(3).equals("1") ? stored : "");
      }
    }
    FieldType type = field.type();
    String declared = field.defaultSql();
    return name
        + " "
        + (field.origin() == Field.Origin.ROW_VERSION ? "rowversion" : type.declared())
        + (type.collation().isEmpty() ? "" : " COLLATE " + type.collation())
        + (field.origin() == Field.Origin.IDENTITY ? " IDENTITY" : "")
        // Nothing fills the period columns of a temporal table's copy.
        + (field.nullable() || field.origin() == Field.Origin.COMPUTED ? " NULL" : " NOT NULL")
        + (declared == null ? "" : " DEFAULT " + visible(declared, "DEFAULT"));
  }

  private String index(Table.Index index, String kind, String name) {
    String filter = index.filter();
    return "CREATE %sINDEX %s ON %s (%s)%s"
        .formatted(
            (index.unique() ? "UNIQUE " : "") + kind,
            Tsql.quote(name),
            table,
            list(index.key()),
            filter == null ? "" : " WHERE " + visible(filter, ObjectDetails.HIDDEN_FILTER));
  }

  private String list(List<KeyPart> key) {
    return key.stream()
        .map(
            part ->
                Tsql.quote(source.columns().get(part.column()).column())
                    + (part.descending() ? " DESC" : ""))
        .collect(Collectors.joining(", "));
  }

  /** The text is {@link SqlServerDialect}'s, which names the trigger once and the table twice. */
  private String keyChangeTrigger(String name, String text) {
    String body = text.substring(text.indexOf(" AFTER UPDATE AS"));
    return "CREATE TRIGGER %s ON %s%s"
        .formatted(
            inLibrary(name + "#" + copy.name()),
            table,
            body.replaceFirst(
                " FROM \\S.* t JOIN inserted i",
                Matcher.quoteReplacement(" FROM " + table + " t JOIN inserted i")));
  }

  /**
   * A dirty scan in the order of pages can miss rows that move; one in the order of an index
   * cannot.
   */
  private void addData(List<String> statements) {
    String stored =
        columns.stream()
            .filter(field -> field.writable() || field.origin() == Field.Origin.IDENTITY)
            .map(field -> Tsql.quote(field.column()))
            .collect(Collectors.joining(", "));
    String order = file.identity().isEmpty() ? "" : " ORDER BY " + list(file.identity());
    boolean numbered = columns.stream().anyMatch(field -> field.origin() == Field.Origin.IDENTITY);
    if (numbered) {
      statements.add("SET IDENTITY_INSERT " + table + " ON");
    }
    statements.add(
        "INSERT INTO %s (%s)\nSELECT TOP (%d) %s\nFROM %s WITH (NOLOCK)%s"
            .formatted(table, stored, Long.MAX_VALUE, stored, Tsql.name(source), order));
    if (numbered) {
      statements.add("SET IDENTITY_INSERT " + table + " OFF");
    }
  }

  private String visible(String text, String hidden) {
    if (text.equals(hidden)) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          source.name()
              + " cannot be copied: part of its definition is hidden; grant VIEW DEFINITION on it");
    }
    return text;
  }

  private String inLibrary(String name) {
    return Tsql.quote(copy.library().schema()) + "." + Tsql.quote(name);
  }
}
