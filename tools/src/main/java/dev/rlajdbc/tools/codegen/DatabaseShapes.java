package dev.rlajdbc.tools.codegen;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.KeyRule;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.UserError;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Describes the files of a database, as the driver opens them. It reads no record of theirs. */
public final class DatabaseShapes {
  /** The columns of ours that a key of one field sorts by, with that field's name. */
  private static final Pattern KEY_COLUMN =
      Pattern.compile(Field.OWN_PREFIX + "(?:KEY_(.+)|(?!SST|CONCAT)\\w+\\(([^(),]+)[,)].*)");

  private final Connection connection;
  private final Tooling job;

  public DatabaseShapes(Connection connection) throws SQLException {
    this.connection = connection;
    this.job = Tooling.of(connection);
  }

  /** The current schema's files: its tables and views, but not the members or parts of a file. */
  public List<String> fileNames() throws SQLException {
    String schema = connection.getSchema();
    Set<String> names = new TreeSet<>();
    String[] kinds = {"TABLE", "BASE TABLE", "VIEW"};
    // The schema is compared here, as a pattern would take _ for any character.
    try (ResultSet objects =
        connection.getMetaData().getTables(connection.getCatalog(), null, "%", kinds)) {
      while (objects.next()) {
        if (schema.equals(objects.getString("TABLE_SCHEM"))) {
          Optional.ofNullable(job.fileStoredAs(objects.getString("TABLE_NAME")))
              .ifPresent(names::add);
        }
      }
    }
    mergeFormats(names);
    names.removeIf(this::isMember);
    if (names.isEmpty()) {
      throw new UserError(
          "Schema %s of database %s has no table or view. Name a file elsewhere with --file LIBRARY/FILE"
              .formatted(schema, connection.getCatalog()));
    }
    return List.copyOf(names);
  }

  /**
   * The file that an open of this name means.
   *
   * @throws RecordException if there is none, or it could not be opened
   */
  public FileShape of(String name) throws SQLException {
    List<Tooling.Part> parts = job.partsOf(name);
    List<FormatShape> formats = new ArrayList<>();
    for (Tooling.Part part : parts) {
      formats.add(formatOf(part));
    }
    String spelt = parts.get(0).definition().name();
    return new FileShape(
        name.equalsIgnoreCase(spelt) ? spelt : name, JavaNames.parted(spelt), formats);
  }

  /** Puts each file with several formats, which only the catalog table has, in its parts' place. */
  private void mergeFormats(Set<String> names) throws SQLException {
    if (job.describe(new FileName(null, CatalogRow.TABLE)) == null) {
      return;
    }
    String table = connection.getSchema() + "." + CatalogRow.TABLE;
    try (RecordFile catalog = job.job().open(table, OpenMode.INPUT)) {
      while (catalog.read()) {
        String name = String.valueOf(catalog.getString("NAME"));
        if (!names.contains(name)) {
          addIfMerged(name, names);
        }
      }
    }
  }

  private void addIfMerged(String name, Set<String> names) {
    try {
      CatalogRow row = job.catalogRow(new FileName(null, name));
      for (CatalogRow.Clause part :
          row == null ? List.<CatalogRow.Clause>of() : row.all(CatalogRow.Word.PART)) {
        names.add(name);
        names.remove(part.operands().get(1));
      }
    } catch (RecordException unreadable) {
      // It is reported when its turn comes.
      names.add(name);
    }
  }

  /** {@code #} is also a letter, so what stands before it must be a file that has members. */
  private boolean isMember(String name) {
    for (int at = name.indexOf('#', 1); at > 0; at = name.indexOf('#', at + 1)) {
      if (job.hasMember(name.substring(0, at), name.substring(at + 1))) {
        return true;
      }
    }
    return false;
  }

  private FormatShape formatOf(Tooling.Part part) throws SQLException {
    FileDefinition file = part.definition();
    Descriptions texts = Descriptions.of(file, connection, job.isOnSqlServer(), job.dialect());
    Map<String, String> aliases = new HashMap<>();
    file.traits().aliases().forEach((alias, field) -> aliases.put(field, alias));
    List<FieldShape> columns = new ArrayList<>();
    for (Field field : file.columns()) {
      columns.add(
          new FieldShape(
              field.name(),
              aliases.getOrDefault(field.name(), JavaNames.parted(field.name())),
              texts.ofField(field.name(), field.column()),
              field.type(),
              field.nullable(),
              field.writable()));
    }
    return new FormatShape(
        part.format(),
        texts.ofFile(),
        file.fields().stream().map(columns::get).toList(),
        file.key().stream().map(key -> keyOf(file, key, columns)).toList(),
        part.merged(),
        file.traits().readOnly() ? FormatShape.Access.READ : FormatShape.Access.ALL);
  }

  /** A program gives the field's own value, whatever a column of ours computes from it. */
  private static FormatShape.Key keyOf(FileDefinition file, KeyPart key, List<FieldShape> columns) {
    FieldShape column = columns.get(key.column());
    if (!Field.isOwn(column.name())) {
      return new FormatShape.Key(column, key.descending());
    }
    FieldType type =
        file.traits().keyRules().get(key.column()) instanceof KeyRule.ByBytes rule
            ? rule.field().stored()
            : column.type();
    Matcher own = KEY_COLUMN.matcher(column.name());
    String name =
        own.matches()
            ? own.group(own.group(1) == null ? 2 : 1)
            : "KEY" + (file.key().indexOf(key) + 1);
    return new FormatShape.Key(
        new FieldShape(name, name, "", type, column.nullable(), false), key.descending());
  }
}
