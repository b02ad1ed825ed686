package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.internal.ddl.AbstractDialect;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.engine.TableCopy;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.ViewText;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Keeps the members of a logical file in step with those of its physical files. Member M of a join
 * reads member M of each file that has members, and the whole of any other.
 */
public final class LogicalMembers {
  private final Engine engine;
  private final FileFinder finder;

  public LogicalMembers(RecordJob job) {
    this.engine = job.engine();
    this.finder = job.opener().finder();
  }

  /** Whether this file of the current library has all its members, each defined as itself is. */
  public boolean areCurrent(String name) throws SQLException {
    FoundFile logical = inCurrentLibrary(name);
    List<FoundFile> templates = Members.templatesUnder(engine, logical);
    if (templates.isEmpty()) {
      return true;
    }
    List<String> current =
        new Members(engine, logical)
            .all().stream()
                .filter(member -> traitsOf(member.single()).equals(traitsOf(logical.single())))
                .map(FoundFile::member)
                .toList();
    return current.containsAll(sharedBy(templates));
  }

  /** The statements that give this file of the current library its members. It has none yet. */
  public List<String> creation(String name) throws SQLException {
    return creation(inCurrentLibrary(name));
  }

  /**
   * The statements that remove as much as there is of a logical file's members.
   *
   * @param tables its physical file, or the files of a join, in the current library
   */
  public List<String> removal(String name, List<String> tables) throws SQLException {
    List<String> statements = new ArrayList<>();
    List<String> columns = new ArrayList<>();
    for (String table : new LinkedHashSet<>(tables)) {
      FoundFile template = finder.find(FileFinder.CURRENT + "/" + table);
      if (template == null || !template.single().table().hasTemplateColumn()) {
        continue;
      }
      for (FoundFile member : new Members(engine, template).all()) {
        String suffix = Members.suffix(member.member());
        statements.addAll(
            engine
                .dialect()
                .dropLogical(name + suffix, tables.stream().map(t -> t + suffix).toList()));
        columns.addAll(
            engine
                .librarian()
                .statementsToDrop(
                    member.single().table(),
                    List.of(AbstractDialect.OMIT_PREFIX + name, Field.FCFO_PREFIX + name)));
      }
    }
    statements.addAll(columns);
    return statements;
  }

  /** The statements for the members that the file lacks, and for their indexes. */
  List<String> creation(FoundFile logical) throws SQLException {
    CatalogEntry entry = logical.single();
    List<FoundFile> templates = Members.templatesUnder(engine, logical);
    Set<String> missing = sharedBy(templates);
    new Members(engine, logical).all().forEach(member -> missing.remove(member.member()));
    List<String> statements = new ArrayList<>();
    for (String member : missing) {
      String suffix = Members.suffix(member);
      Ddl ddl =
          new Ddl(engine, Library.of(Objects.requireNonNullElse(entry.result(), entry.table())));
      Map<String, String> tables = new HashMap<>();
      for (FoundFile template : templates) {
        Table table = new Members(engine, template).select(member).get(0).single().table();
        if (tables.put(template.single().name(), engine.dialect().quote(table.name())) == null) {
          statements.addAll(indexes(entry.name(), template.single().table(), table, suffix));
        }
      }
      String view = ddl.name(entry.name() + suffix);
      if (Objects.requireNonNull(entry.view()).joined()) {
        // One may be left from when another of the join's files had no members.
        statements.add("DROP VIEW IF EXISTS " + view);
        statements.add(Members.textOf(engine, entry).rewritten(view, tables));
      } else {
        statements.add(FileFamily.view(ddl, entry, suffix));
      }
    }
    return statements;
  }

  private List<String> indexes(String logical, Table template, Table member, String suffix)
      throws SQLException {
    Pattern own =
        Pattern.compile(
            "%s|%s(UNIQUE|JOIN_\\d+)_%s"
                .formatted(
                    Pattern.quote(logical),
                    Field.OWN_PREFIX,
                    Pattern.quote(finder.knownName(logical))),
            Pattern.CASE_INSENSITIVE);
    Map<String, String> indexes = new LinkedHashMap<>();
    for (Table.Index index : template.indexes()) {
      String name = index.name() + suffix;
      if (own.matcher(index.name()).matches()
          && member.indexes().stream().noneMatch(other -> other.name().equalsIgnoreCase(name))) {
        indexes.put(index.name(), name);
      }
    }
    return engine
        .librarian()
        .statementsToExtend(
            new TableCopy(template, Library.of(member), member.name(), indexes, false), member);
  }

  private Set<String> sharedBy(List<FoundFile> templates) throws SQLException {
    Set<String> shared = null;
    for (FoundFile template : templates) {
      List<String> names =
          new Members(engine, template).all().stream().map(FoundFile::member).toList();
      if (shared == null) {
        shared = new LinkedHashSet<>(names);
      }
      shared.retainAll(names);
    }
    return shared == null ? new LinkedHashSet<>() : shared;
  }

  /** What a member has in common with the logical file that it was made from. */
  private static List<?> traitsOf(CatalogEntry entry) {
    FileDefinition file = entry.definition();
    return List.of(
        String.valueOf(file.selection()),
        Objects.requireNonNullElse(entry.view(), new ViewText(List.of(), List.of(), null))
            .columns(),
        file.order().stream()
            .map(part -> List.of(file.column(part.column()).column(), part.descending()))
            .toList(),
        file.hasUniqueKey());
  }

  private FoundFile inCurrentLibrary(String name) throws SQLException {
    return finder.require(FileFinder.CURRENT + "/" + name);
  }
}
