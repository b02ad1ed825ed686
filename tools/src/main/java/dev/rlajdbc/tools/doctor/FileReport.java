package dev.rlajdbc.tools.doctor;

import dev.rlajdbc.Job;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.tooling.Tooling;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Says how files open, and what will go wrong with them. It reads only the catalog. */
final class FileReport {
  private final Connection connection;
  private final boolean sqlServer;
  private final Report report;

  FileReport(Connection connection, boolean sqlServer, Report report) {
    this.connection = connection;
    this.sqlServer = sqlServer;
    this.report = report;
  }

  void describe(String name) {
    try (RecordFile file = connection.unwrap(Job.class).open(name, OpenMode.INPUT)) {
      List<String> formats = Tooling.formatNamesOf(file);
      for (String format : formats) {
        String subject = formats.size() == 1 ? name : name + " " + format;
        describe(subject, Tooling.definitionOf(file.format(format)));
      }
    } catch (RecordException | SQLException e) {
      String remedy = "Check the name, its library, and the grants of sql/permissions.sql";
      report.add(name, Finding.fail(String.valueOf(e.getMessage()), remedy));
    }
  }

  private void describe(String subject, FileDefinition file) throws SQLException {
    Dialect dialect = Tooling.of(connection).dialect();
    TableFacts table = new TableFacts(connection, sqlServer, dialect, file.table());
    Indexes indexes = new Indexes(file, table, dialect);
    boolean readOnly = file.traits().readOnly();

    List<Finding> warnings = new ArrayList<>();
    if (!readOnly) {
      if (file.identity().isEmpty()) {
        warnings.add(
            Finding.warn(
                "It has no identity, so it cannot be opened for update",
                dialect.addRecordNumber(file.table())));
      }
      indexes.warning().ifPresent(warnings::add);
      warnings.addAll(table.warnings());
    }
    warnings.addAll(collationWarnings(file));

    String opens = "Opens over " + table.name() + (readOnly ? ", for input only" : "");
    // A file with warnings has not passed, so its heading takes their verdict.
    report.add(subject, warnings.isEmpty() ? Finding.pass(opens) : warnings.get(0));
    if (!warnings.isEmpty()) {
      warnings.stream().skip(1).forEach(warning -> report.add(subject, warning));
      report.fact("table", table.name());
    }
    report.fact("key", file.key().isEmpty() ? "none: arrival order" : names(file, file.key()));
    report.fact("index", indexes.best().map(Table.Index::name).orElse("none"));
    report.fact("identity", identity(file));
    report.fact("collation", collations(file));
    Optional.ofNullable(file.selection()).ifPresent(where -> report.fact("selection", where));
  }

  private static String identity(FileDefinition file) {
    if (file.identity().isEmpty()) {
      return "none";
    }
    return names(file, file.identity()) + (file.hasRrn() ? ", the relative record number" : "");
  }

  private static String names(FileDefinition file, List<KeyPart> parts) {
    return parts.stream()
        .map(part -> file.column(part.column()).name() + (part.descending() ? " DESC" : ""))
        .collect(Collectors.joining(", "));
  }

  private static String collations(FileDefinition file) {
    StringJoiner all = new StringJoiner(", ").setEmptyValue("none: the key has no text");
    for (Field field : textKeys(file)) {
      String collation = field.type().collation();
      all.add(field.name() + ": " + (collation.isEmpty() ? "the database's default" : collation));
    }
    return all.toString();
  }

  private static List<Finding> collationWarnings(FileDefinition file) {
    return textKeys(file).stream()
        .filter(field -> field.type().collation().startsWith("SQL_EBCDIC"))
        .filter(field -> field.type().declared().startsWith("n"))
        .map(
            field ->
                Finding.warn(
                    field.name() + " is Unicode, which an EBCDIC collation sorts by language",
                    "Make it char or varchar"))
        .toList();
  }

  private static List<Field> textKeys(FileDefinition file) {
    return file.key().stream()
        .map(part -> file.column(part.column()))
        .filter(field -> field.type().isText())
        .toList();
  }
}
