package dev.rlajdbc.internal.job;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.Members;
import dev.rlajdbc.internal.naming.OverrideValues;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.Commitment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the file that an open names, and checks that it can be opened as asked. */
public final class FileOpener {
  private static final int OPEN_FAILED = Condition.NO_SUCH_FILE.status();

  private final RecordJob job;
  private final FileFinder finder;

  FileOpener(RecordJob job) {
    this.job = job;
    this.finder = new FileFinder(job.engine(), job.settings(), name -> !partsOf(name).isEmpty());
  }

  public FileFinder finder() {
    return finder;
  }

  /**
   * The file that an open of this name means: {@code FILE}, {@code LIBRARY/FILE} or {@code
   * schema.table}.
   */
  public FileDefinition resolve(String text) {
    return definitionOf(locate(text));
  }

  /** The one member that an open of this name means, after overrides. */
  public FoundFile locate(String text) {
    OverrideValues override = finder.overrides().of(text);
    if (Members.ALL.equalsIgnoreCase(override.member())) {
      throw refused(text + ": only an RPG open can read all members");
    }
    return members(require(Objects.requireNonNullElse(override.file(), text)), override.member())
        .get(0);
  }

  public FileDefinition definitionOf(FoundFile file) {
    return file.single()
        .definition(() -> CatalogTable.find(job.link(), file.layout()))
        .named(file.name().name());
  }

  /** Refuses, with this status, a file whose records cannot be locked. */
  public void requireLockable(FileDefinition file, int status) {
    String obstacle = job.locker().obstacle(file);
    if (obstacle != null) {
      throw new RecordException(Condition.NOT_ALLOWED, status, file + ": " + obstacle, null, null);
    }
  }

  /** The formats of a file that has several; empty for any other name. */
  public List<CatalogRow.Clause> partsOf(FileName stored) {
    CatalogRow layout = CatalogTable.find(job.link(), stored);
    return layout == null ? List.of() : layout.all(CatalogRow.Word.PART);
  }

  public static RecordException refused(String message) {
    return new RecordException(Condition.NOT_ALLOWED, OPEN_FAILED, message, null, null);
  }

  /** The file of this name, whatever members or formats it has. Overrides do not apply. */
  public FoundFile require(String name) {
    return job.link().request(name, engine -> finder.require(name));
  }

  /** The member of this name, or the first if it is null, or all. */
  public List<FoundFile> members(FoundFile file, @Nullable String member) {
    return job.link()
        .request(file.name().name(), engine -> new Members(engine, file).select(member));
  }

  /** The definition that an open joins (CMT-16), given what it said, if anything; null if none. */
  public @Nullable CommitScope scopeFor(String name, @Nullable Boolean commit) {
    if (commit == null) {
      return job.commitment().followedScope();
    }
    if (!commit) {
      return null;
    }
    CommitScope scope = job.transactions().currentScope();
    if (scope == null) {
      String message = name + ": " + Commitment.notStarted().getMessage();
      throw new RecordException(Condition.NO_COMMITMENT_CONTROL, OPEN_FAILED, message, null, null);
    }
    return scope;
  }

  /** The key that these fields of the file make. */
  public static List<KeyPart> keyParts(FileDefinition file, List<KeyField> key) {
    List<String> names = file.fields().stream().map(column -> file.column(column).name()).toList();
    List<KeyPart> parts = new ArrayList<>();
    for (KeyField field : key) {
      int column =
          file.fields()
              .get(
                  Names.indexOfField(
                      Names.withoutAlias(field.name(), names, file.traits().aliases()),
                      names,
                      file.name()));
      FieldType type = file.column(column).type();
      if (!type.isOrdered()) {
        throw new RecordException(
            Condition.BAD_KEY,
            "%s: field %s is %s, which cannot be a key"
                .formatted(file, field.name(), type.description()));
      }
      if (parts.stream().anyMatch(part -> part.column() == column)) {
        throw new RecordException(
            Condition.BAD_KEY, "%s: field %s is in the key twice".formatted(file, field.name()));
      }
      parts.add(new KeyPart(column, field.descending()));
    }
    return parts;
  }
}
