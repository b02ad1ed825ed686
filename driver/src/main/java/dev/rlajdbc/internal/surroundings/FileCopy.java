package dev.rlajdbc.internal.surroundings;

import static dev.rlajdbc.internal.surroundings.FileCommands.refused;

import dev.rlajdbc.Condition;
import dev.rlajdbc.CopyBuilder;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.clearing.WholeFiles;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.RecordCopy;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import dev.rlajdbc.internal.naming.OverrideValues;
import dev.rlajdbc.internal.naming.QtempNames;
import dev.rlajdbc.internal.position.Keys;
import dev.rlajdbc.internal.position.Range;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** CPYF: gathers its parameters, finds or makes its files, and says what the engine is to copy. */
final class FileCopy implements CopyBuilder {
  private final RecordJob job;
  private final FileFinder finder;
  private final FileCommands files;
  private final WorkFiles workFiles;
  private final Function<EngineLink.Call<Long>, Long> command;
  private final String from;
  private @Nullable String to;
  private String fromMember = Members.FIRST;
  private String toMember = Members.FIRST;
  private @Nullable Boolean replace;
  private boolean create;
  private boolean map;
  private boolean drop;
  private boolean noCheck;
  private @Nullable KeyRange keys;
  private @Nullable Numbers numbers;

  private record Numbers(long first, long last) {}

  /** A file and member, after overrides. */
  private record Named(String file, String member) {}

  /** {@code command} runs the work as one of the job's commands. */
  FileCopy(
      RecordJob job,
      FileCommands files,
      WorkFiles workFiles,
      String from,
      Function<EngineLink.Call<Long>, Long> command) {
    this.job = job;
    this.finder = job.opener().finder();
    this.files = files;
    this.workFiles = workFiles;
    this.from = Objects.requireNonNull(from, "file");
    this.command = command;
  }

  @Override
  public CopyBuilder to(String file) {
    to = Objects.requireNonNull(file, "file");
    return this;
  }

  @Override
  public CopyBuilder fromMember(String member) {
    fromMember = Objects.requireNonNull(member, "member");
    return this;
  }

  @Override
  public CopyBuilder toMember(String member) {
    toMember = Objects.requireNonNull(member, "member");
    return this;
  }

  @Override
  public CopyBuilder add() {
    replace = false;
    return this;
  }

  @Override
  public CopyBuilder replace() {
    replace = true;
    return this;
  }

  @Override
  public CopyBuilder create() {
    create = true;
    return this;
  }

  @Override
  public CopyBuilder mapFields() {
    map = true;
    return this;
  }

  @Override
  public CopyBuilder dropFields() {
    drop = true;
    return this;
  }

  @Override
  public CopyBuilder noCheck() {
    noCheck = true;
    return this;
  }

  @Override
  public CopyBuilder keys(KeyRange range) {
    keys = Objects.requireNonNull(range, "range");
    return this;
  }

  @Override
  public CopyBuilder records(long first, long last) {
    if (first < 1 || last < first) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: record numbers go upward from 1, so %d to %d is no range"
              .formatted(from, first, last));
    }
    numbers = new Numbers(first, last);
    return this;
  }

  @Override
  public long run() {
    if (to == null) {
      throw refused(from, "a copy needs a file to copy to");
    }
    if (keys != null && numbers != null) {
      throw refused(from, "a copy takes a range of keys or of record numbers, not both");
    }
    if (noCheck && (map || drop)) {
      throw refused(from, "FMTOPT(*NOCHK) goes by position, and so cannot go with *MAP or *DROP");
    }
    Named source = overridden(from, fromMember);
    Named target = overridden(to, toMember);
    return command.apply(engine -> copy(source, target));
  }

  private Named overridden(String file, String member) {
    OverrideValues override = finder.overrides().of(file);
    return new Named(
        Objects.requireNonNullElse(override.file(), file),
        Objects.requireNonNullElse(override.member(), member).strip());
  }

  private long copy(Named source, Named target) throws SQLException {
    FoundFile original = finder.require(source.file());
    List<FoundFile> sources = new Members(job.engine(), original).select(source.member());
    String name = target.file();
    boolean newFile = create && finder.find(name) == null;
    if (newFile) {
      name = createLike(original, nameOfNew(name));
    }
    boolean newMember = false;
    try {
      if (create && lacksMember(name, target.member(), newFile)) {
        files.addMember(name, target.member());
        newMember = true;
      }
      FoundFile member = files.member(name, target.member());
      if (replace == null && !newFile && !newMember) {
        throw refused(name, "it exists, so say whether to add to its records or to replace them");
      }
      return copy(
          sources, job.opener().definitionOf(member), Boolean.TRUE.equals(replace) && !newFile);
    } catch (SQLException | RecordException e) {
      try {
        if (newFile) {
          files.deleteFile(name);
        } else if (newMember) {
          files.removeMember(name, target.member());
        }
      } catch (SQLException | RecordException second) {
        e.addSuppressed(second);
      }
      throw e;
    }
  }

  /** A dot is part of the name, unless what stands before it is a library, as in QTEMP.WORK. */
  private FileName nameOfNew(String text) throws SQLException {
    FileName given = FileName.parse(text);
    FileName dotted = given.dotted();
    String library = dotted.library();
    return library != null
            && (QtempNames.isQtemp(library) || job.engine().librarian().library(library) != null)
        ? dotted
        : given;
  }

  /** Returns the new file's name with its library. */
  private String createLike(FoundFile original, FileName name) throws SQLException {
    FileDefinition shown = original.single().definition();
    FoundFile physical = shown.traits().readOnly() ? null : workFiles.physicalOf(original);
    if (physical == null || !shown.hasSameFieldsAs(physical.single().definition())) {
      throw refused(
          from,
          "a new file is made like a physical file, and this one's fields differ. Create the target first");
    }
    String library = name.library();
    if (library == null || library.equalsIgnoreCase(FileFinder.LIST)) {
      library = FileFinder.CURRENT;
    }
    workFiles.createLike(physical, library, name.name());
    return new FileName(library, name.name()).toString();
  }

  /** Only a file that has members, or that this copy has just made, is given another. */
  private boolean lacksMember(String name, String member, boolean isNew) throws SQLException {
    FoundFile file = files.physical(name);
    return !member.startsWith("*")
        && (isNew || file.single().table().hasTemplateColumn())
        && new Members(job.engine(), file)
            .all().stream().noneMatch(each -> each.member().equalsIgnoreCase(member));
  }

  private long copy(List<FoundFile> members, FileDefinition target, boolean empty)
      throws SQLException {
    List<RecordCopy.Source> sources = new ArrayList<>();
    List<FieldMap> maps = new ArrayList<>();
    for (FoundFile member : members) {
      if (reads(member, target.table())) {
        throw refused(
            from, "it reads %s, and a member cannot be copied to itself".formatted(target));
      }
      FileDefinition file = job.opener().definitionOf(member);
      file = numbers == null ? file : file.withKey(List.of());
      FieldMap fields =
          noCheck ? FieldMap.byPosition(file, target) : FieldMap.byName(file, target, map, drop);
      maps.add(fields);
      sources.add(
          new RecordCopy.Source(
              file, range(file), order(file, target), fields.from(), fields.converter()));
    }
    if (empty) {
      refuseCascades(target);
    }
    // Members share their fields.
    FieldMap fields = maps.get(0);
    boolean mayWait = !job.commitment().othersHavePendingWork(null);
    return new WholeFiles(job)
        .copy(new RecordCopy(sources, target, fields.into(), fields.constants(), empty, mayWait));
  }

  /** The new records would bring back the parents, but not what went with the old ones. */
  private void refuseCascades(FileDefinition target) throws SQLException {
    List<String> others = job.engine().librarian().cascadesOf(target.table());
    if (!others.isEmpty()) {
      throw refused(
          target.name(),
          "replacing its records would delete or change those of %s, through a foreign key. If that is meant, clear it and then add"
              .formatted(others.get(0)));
    }
  }

  /** A join would be read after {@code replace} had emptied one of its tables. */
  private boolean reads(FoundFile file, Table table) throws SQLException {
    if (file.single().table().isSameAs(table)) {
      return true;
    }
    for (FoundFile under : Members.filesUnder(job.engine(), file)) {
      if (reads(under, table)) {
        return true;
      }
    }
    return false;
  }

  private List<Bound> range(FileDefinition file) {
    if (numbers != null) {
      return List.of(
          Bound.from(Keys.ofRrn(file, numbers.first()), true, true),
          Bound.from(Keys.ofRrn(file, numbers.last()), false, true));
    }
    Range range = keys == null ? null : Range.of(file, keys);
    return range == null ? List.of() : List.of(range.fromFirst(), range.fromLast());
  }

  /** Between two LIFO files equal keys go oldest first, or each copy would reverse them. */
  private static List<KeyPart> order(FileDefinition source, FileDefinition target) {
    List<KeyPart> order = new ArrayList<>(source.order());
    if (isLifo(source) && isLifo(target)) {
      order.add(new KeyPart(order.remove(order.size() - 1).column(), false));
    }
    return order;
  }

  private static boolean isLifo(FileDefinition file) {
    List<KeyPart> order = file.order();
    return file.hasRrn()
        && order.size() > file.key().size()
        && order.get(order.size() - 1).descending();
  }
}
