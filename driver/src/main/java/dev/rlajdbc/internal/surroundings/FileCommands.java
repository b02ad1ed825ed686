package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.file.CatalogEntry;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.idlock.HousekeepingLocks;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.LockErrors;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

  void duplicate(String name, @Nullable String newName, boolean data) throws SQLException {
    FoundFile file = finder.require(name);
    CatalogEntry entry = file.single();
    if (entry.kind() != CatalogEntry.Kind.TABLE) {
      if (newName != null || entry.definition().traits().readOnly()) {
        throw refused(name, "only a physical file can be renamed, and a join cannot be copied");
      }
      if (finder.qtemp().find(file.name().name()) != null) {
        return; // It came with its physical file.
      }
    }
    if (data && !new Members(engine, file).all().equals(List.of(file))) {
      throw refused(name, "it has members. Duplicate it without data, and copy the records wanted");
    }
    FoundFile physical = entry.kind() == CatalogEntry.Kind.TABLE ? file : physicalOf(file);
    String table = newName == null ? physical.name().name() : newName;
    qtemp.requireFree(table);
    FileFamily family = new FileFamily(engine, physical);
    Ddl target = qtemp.place();
    qtemp.create(
        table,
        newName == null
            ? family.copy(target, qtemp.suffix(), data)
            : family.copyAs(target, newName, qtemp.suffix(), data),
        own -> own.equals(table) ? physical.layout() : file.beside(own));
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

  void clear(FoundFile member) throws SQLException {
    FileDefinition file = job.opener().definitionOf(member);
    if (file.identity().isEmpty()) {
      empty(file);
      return;
    }
    // Where locks are not shared, a held record could not be seen.
    job.opener().requireLockable(file, Condition.NOT_ALLOWED.status());
    try (HousekeepingLocks locks = new HousekeepingLocks(job.link())) {
      locks.barMultiValue(file);
      empty(file);
    }
  }

  private void empty(FileDefinition file) throws SQLException {
    job.link().observer().clearing(file);
    Librarian.InUse use;
    try {
      use = engine.librarian().clear(file);
    } catch (SQLException e) {
      if (!breaksConstraint(e)) {
        throw e;
      }
      throw new RecordException(
          Condition.CONSTRAINT, file + ": a constraint refuses to clear it: " + e.getMessage(), e);
    }
    if (use != null) {
      LockName lock = use.lock();
      throw lock != null && job.link().ledger().has(lock)
          ? LockErrors.ownLock(file, "a record")
          : LockErrors.timedOut(engine, file, "a record", lock, new Deadline(Duration.ZERO));
    }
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
    FileFamily family = new FileFamily(engine, file);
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
      statements.add(engine.librarian().makeTemplate(table));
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

  /** Drops a table and its logical files, unless one of its records is locked. */
  void delete(FoundFile file) throws SQLException {
    requireClosed(file);
    clear(file);
    if (file.isInQtemp()) {
      qtemp.drop(file.name().name());
    } else {
      FileFamily family = new FileFamily(engine, file);
      List<Librarian.Stored> objects = new ArrayList<>(family.objects());
      family.joins().stream()
          .filter(join -> join.member().endsWith(Members.suffix(file.member())))
          .forEach(join -> objects.add(new Librarian.Stored(join.member(), true)));
      new Ddl(engine, Library.of(file.single().table())).drop(objects);
    }
  }

  static RecordException refused(String name, String reason) {
    return new RecordException(Condition.NOT_ALLOWED, name + ": " + reason);
  }

  private void requireClosed(FoundFile file) {
    if (job.opens().hasOpen(file.single().table())) {
      throw refused(file.name().name(), "this job has it open. Close it first");
    }
  }

  private FoundFile physical(String name) throws SQLException {
    FoundFile file = finder.require(name);
    if (file.single().kind() != CatalogEntry.Kind.TABLE) {
      throw refused(name, "it is a logical file. Name its physical file");
    }
    return file;
  }

  private FoundFile physicalOf(FoundFile logical) throws SQLException {
    Table table = logical.single().table();
    FoundFile found = finder.find(new FileName(logical.name().library(), table.name()).toString());
    if (found == null || !found.single().table().isSameAs(table)) {
      throw refused(logical.name().name(), "its physical file is in another library");
    }
    return found;
  }

  private static boolean breaksConstraint(SQLException failure) {
    return String.valueOf(failure.getSQLState()).startsWith("23");
  }
}
