package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.clearing.WholeFiles;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The commands on whole files and members. None of them heeds overrides, as on IBM i. */
final class FileCommands {
  private static final Pattern MEMBER = Pattern.compile("[A-Z0-9_$#@.]{1,10}");

  private final RecordJob job;
  private final Engine engine;
  private final FileFinder finder;
  private final Qtemp qtemp;

  FileCommands(RecordJob job, Qtemp qtemp) {
    this.job = job;
    this.engine = job.engine();
    this.finder = job.opener().finder();
    this.qtemp = qtemp;
  }

  void discard(String name) throws SQLException {
    FoundFile file = physical(name);
    if (!file.isInQtemp()) {
      throw refused(name, "only files in QTEMP can be discarded; this is in " + file.library());
    }
    delete(file);
  }

  /** The one member of a physical file that a command names. */
  FoundFile member(String name, String member) throws SQLException {
    if (member.strip().equalsIgnoreCase(Members.ALL)) {
      throw refused(name, "name one member, not " + Members.ALL);
    }
    return new Members(engine, physical(name)).select(member.strip()).get(0);
  }

  void clear(FoundFile member) {
    new WholeFiles(job).clear(job.opener().definitionOf(member));
  }

  /** DLTF. The default library list finds a real file before its copy in QTEMP. */
  void deleteFile(String name) throws SQLException {
    FoundFile file = physical(name);
    String library = FileName.parse(name).library();
    boolean qualified =
        library == null
            ? !FileName.parse(name).name().equalsIgnoreCase(file.name().name())
            : !library.equalsIgnoreCase(FileFinder.LIST);
    if (!qualified && !file.isInQtemp() && !engine.librarian().isWorkFile(file.single().table())) {
      throw refused(
          name,
          "this finds a file in library %1$s that is not a work file. To delete that one, name it %1$s/%2$s; for a copy in QTEMP, QTEMP/%2$s"
              .formatted(file.library(), file.name().name()));
    }
    delete(file);
  }

  void addMember(String name, String given) throws SQLException {
    String member = given.strip().toUpperCase(Locale.ROOT);
    if (!MEMBER.matcher(member).matches()) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: a member's name is 1 to 10 letters, digits and _ $ # @ . signs, not %s"
              .formatted(name, Values.show(given)));
    }
    FoundFile file = physical(name);
    if (file.isInQtemp()) {
      throw refused(name, "a file in QTEMP has one member. Duplicate it under another name");
    }
    Table table = file.single().table();
    Ddl ddl = new Ddl(engine, Library.of(table));
    String suffix = Members.suffix(member);
    FileFamily family = new FileFamily(job, file);
    FileFamily.Copy copy = family.copy(ddl, suffix, false);
    for (Librarian.Stored object : copy.objects()) {
      if (engine.describe(file.beside(object.name())) != null) {
        throw refused(name, "there already is a member or file " + object.name());
      }
    }
    List<FoundFile> joins = withoutMembers(family.joins());
    for (FoundFile join : joins) {
      String taken = join.member() + suffix;
      CatalogEntry other = engine.describe(file.beside(taken));
      if (other != null
          && !(other.definition().traits().readOnly()
              && other.definition().hasSameFieldsAs(join.single().definition()))) {
        throw refused(name, "there already is a file " + taken);
      }
    }
    List<String> statements = new ArrayList<>(copy.statements());
    if (!table.hasTemplateColumn()) {
      if (engine.librarian().count(file.single().definition()) > 0) {
        throw refused(
            name, "it has records and no members. Move the records out, then add its members");
      }
      requireClosed(file);
      // Last, so that no failure leaves a template without a member.
      statements.add(engine.librarian().makeTemplate(ddl.library(), table.name()));
    }
    ddl.create(statements, copy.objects());
    for (FoundFile join : joins) {
      ddl.run(new LogicalMembers(job).creation(finder.require(join.name().toString())));
    }
  }

  /** The joins that are not themselves members of one of the others. */
  private static List<FoundFile> withoutMembers(List<FoundFile> joins) {
    return joins.stream()
        .filter(
            join ->
                joins.stream()
                    .noneMatch(
                        other -> join.member().startsWith(other.member() + Members.suffix(""))))
        .toList();
  }

  void removeMember(String name, String given) throws SQLException {
    FoundFile member = member(name, given);
    if (member.equals(finder.require(name))) {
      throw refused(name, "it has no members but itself");
    }
    delete(member);
  }

  /** Drops a file or member with all that belongs to it, unless one of its records is locked. */
  void delete(FoundFile file) throws SQLException {
    String name = file.name().name();
    if (file.isInQtemp()) {
      requireClosed(file);
      new WholeFiles(job).drop(List.of(job.opener().definitionOf(file)), qtemp.viewsOf(name));
      qtemp.forget(name);
      return;
    }
    boolean isMember =
        !finder.knownName(file.single().name()).equalsIgnoreCase(finder.knownName(name));
    Set<FoundFile> tables = new LinkedHashSet<>(List.of(file));
    if (!isMember) {
      tables.addAll(new Members(engine, file).all());
    }
    List<FileDefinition> definitions = new ArrayList<>();
    List<String> views = new ArrayList<>();
    for (FoundFile table : tables) {
      requireClosed(table);
      definitions.add(job.opener().definitionOf(table));
      FileFamily family = new FileFamily(job, table);
      views.addAll(family.views());
      for (FoundFile join : family.joins()) {
        if (!isMember || !join.member().endsWith(Members.suffix(file.member()))) {
          throw refused(name, "the join " + join.member() + " reads it. Drop that view first");
        }
        views.add(join.member());
      }
    }
    Ddl ddl = new Ddl(engine, Library.of(file.single().table()));
    List<String> described =
        Stream.concat(Stream.of(name), views.stream()).map(finder::knownName).toList();
    CatalogRows catalog = new CatalogRows(job, ddl, file.stored().library());
    List<String> forget = new ArrayList<>();
    if (!isMember) {
      forget.addAll(catalog.forgetting(described));
      forget.addAll(catalog.forgetting(mergedOver(file, described, catalog)));
    }
    new WholeFiles(job).drop(definitions, views);
    ddl.run(forget);
  }

  /** The files with several formats that go with these files. None may be left with only some. */
  private static Set<String> mergedOver(FoundFile file, List<String> going, CatalogRows catalog) {
    Set<String> merged = new LinkedHashSet<>();
    for (String part : going) {
      catalog
          .formatsBeside(part)
          .forEach(
              (whole, formats) -> {
                if (!formats.stream().allMatch(each -> Names.indexOf(each, going) >= 0)) {
                  throw refused(
                      file.name().name(),
                      "the logical file %s merges it with another file. Drop the view %s first"
                          .formatted(whole, part));
                }
                merged.add(whole);
              });
    }
    return merged;
  }

  static RecordException refused(String name, String reason) {
    return new RecordException(Condition.NOT_ALLOWED, name + ": " + reason);
  }

  private void requireClosed(FoundFile file) {
    if (job.opens().hasOpen(file.single().table())) {
      throw refused(file.name().name(), "this job has it open. Close it first");
    }
  }

  FoundFile physical(String name) throws SQLException {
    FoundFile file = finder.require(name);
    if (file.single().kind() != CatalogEntry.Kind.TABLE) {
      throw refused(name, "it is a logical file. Name its physical file");
    }
    return file;
  }
}
