package dev.rlajdbc.tools.dds;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.ddl.Dialect;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.CatalogRow.Clause;
import dev.rlajdbc.internal.file.CatalogRow.Word;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.tooling.Tooling;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Creates files in a database. It leaves alone what is there and the same, replaces a logical file
 * that has changed, and never touches a table or view that it did not make or that holds records.
 */
final class Installer implements Target {
  private final Connection connection;
  private final Tooling job;
  private final Dialect dialect;
  private final Consumer<String> report;
  private final Set<String> newTables = new HashSet<>();
  private boolean hasCatalog;

  /** The connection is the job's, with autocommit on. */
  Installer(Connection connection, Tooling job, Consumer<String> report) {
    this.connection = connection;
    this.job = job;
    this.dialect = job.dialect();
    this.report = report;
  }

  @Override
  public void add(DdsFile file, List<Blueprint> blueprints) throws SQLException {
    List<String> create = new ArrayList<>();
    List<String> drop = new ArrayList<>();
    List<Blueprint> made = new ArrayList<>();
    for (Blueprint blueprint : blueprints) {
      CatalogRow stored = job.catalogRow(new FileName(null, blueprint.name()));
      boolean exists = exists(blueprint.name());
      boolean whole = exists == blueprint.layout().all(Word.PART).isEmpty();
      if (whole
          && stored != null
          && blueprint.layout().behavesLike(stored)
          && blueprint.tables().stream().noneMatch(newTables::contains)
          && (blueprint.tables().isEmpty() || job.hasCurrentMembers(blueprint.name()))) {
        if (!blueprint.layout().equals(stored)) {
          prepareCatalog();
          run(List.of(blueprint.describe(dialect)));
        }
        continue;
      }
      if (exists && (stored == null || isPhysical(blueprint.name(), stored))) {
        throw file.place()
            .fault(
                stored == null
                    ? "the database has a table, view or index %s that rla dds did not make. It is left as it is"
                    : "table %s was made from other source, or with another key order. It is left as it is, with its records",
                blueprint.name());
      }
      create.addAll(blueprint.create(dialect));
      made.add(blueprint);
      if (stored != null) {
        drop.addAll(removal(blueprint.name(), stored));
        dropFormerParts(stored, blueprints, drop);
      }
    }
    if (!create.isEmpty()) {
      make(file, drop, create, made);
    }
    report.accept(
        file.name()
            + (create.isEmpty() ? ": unchanged" : drop.isEmpty() ? ": created" : ": replaced"));
  }

  private void make(DdsFile file, List<String> drop, List<String> create, List<Blueprint> made)
      throws SQLException {
    prepareCatalog();
    boolean transactional = !connection.getMetaData().dataDefinitionCausesTransactionCommit();
    connection.setAutoCommit(!transactional);
    int done = 0;
    try {
      run(drop);
      for (; done < create.size(); done++) {
        run(create.subList(done, done + 1));
      }
      for (Blueprint blueprint : made) {
        if (!blueprint.tables().isEmpty()) {
          run(job.createMembers(blueprint.name()));
        }
      }
    } catch (SQLException e) {
      if (transactional) {
        connection.rollback();
      } else if (done > 0 && file.logical()) {
        for (Blueprint blueprint : made) {
          run(removal(blueprint.name(), blueprint.layout()));
        }
      } else if (done > 0) {
        run(List.of("DROP TABLE " + dialect.quote(dialect.storedName(file.name()))));
      }
      String reason = String.valueOf(e.getMessage()).split("; SQL statement:", 2)[0];
      String lost = transactional || drop.isEmpty() ? "" : ". Its earlier form is dropped";
      throw file.place().fault("the database refuses %s: %s%s", file.name(), reason, lost);
    } finally {
      connection.setAutoCommit(true);
    }
    if (!file.logical()) {
      newTables.add(file.name());
    }
  }

  private void prepareCatalog() throws SQLException {
    if (!hasCatalog) {
      run(
          exists(CatalogRow.TABLE)
              ? List.of(Blueprint.completeCatalog(dialect))
              : dialect.create(Blueprint.CATALOG));
    }
    hasCatalog = true;
  }

  /** The catalog's row on a table that rla dds has made; null if there is no such table. */
  @Nullable CatalogRow tableNamed(String name) throws SQLException {
    CatalogRow stored = job.catalogRow(new FileName(null, name));
    return stored != null && isPhysical(name, stored) && exists(name) ? stored : null;
  }

  /** The statements that remove a catalog row and, if it is a logical file's, the file. */
  private List<String> removal(String name, CatalogRow layout) throws SQLException {
    List<String> tables = layout.all(Word.SOURCE).stream().map(Clause::name).toList();
    List<String> statements = new ArrayList<>();
    if (!tables.isEmpty() && !isPhysical(name, layout)) {
      statements.addAll(job.dropMembers(name, tables));
      statements.addAll(dialect.dropLogical(name, tables));
    }
    statements.add(Blueprint.forget(name, dialect));
    return statements;
  }

  private void dropFormerParts(CatalogRow stored, List<Blueprint> blueprints, List<String> drop)
      throws SQLException {
    for (Clause part : stored.all(Word.PART)) {
      String name = part.operands().get(1);
      CatalogRow layout = job.catalogRow(new FileName(null, name));
      if (layout != null && blueprints.stream().noneMatch(kept -> kept.name().equals(name))) {
        drop.addAll(removal(name, layout));
      }
    }
  }

  private static boolean isPhysical(String name, CatalogRow layout) {
    return layout.all(Word.SOURCE).stream()
        .anyMatch(source -> source.name().equalsIgnoreCase(name));
  }

  private boolean exists(String name) throws SQLException {
    try {
      return job.describe(new FileName(null, name)) != null;
    } catch (RecordException cannotBeOpened) {
      return true;
    }
  }

  private void run(List<String> statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }
}
