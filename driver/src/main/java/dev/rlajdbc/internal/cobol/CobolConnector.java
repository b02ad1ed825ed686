package dev.rlajdbc.internal.cobol;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.cobol.CobolFile;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Relation;
import dev.rlajdbc.internal.buffer.FieldNaming;
import dev.rlajdbc.internal.buffer.RecordArea;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.job.Operations;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.position.Bookmark;
import dev.rlajdbc.internal.position.Keys;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file connector: joins a record area to an open, and turns failures into statuses (COB-16). */
public final class CobolConnector extends RecordArea implements CobolFile {
  private final RecordJob job;
  private final CobolSelect.Clause select;
  private @Nullable CobolOpen open;
  private FileStatus status = FileStatus.SUCCESS;
  private @Nullable RecordException cause;

  CobolConnector(RecordJob job, CobolSelect.Clause select) {
    super(select.name());
    this.job = job;
    this.select = select;
  }

  public boolean isOpen() {
    return open != null && !job.isEnded();
  }

  @Override
  public FileStatus open(OpenPhrase mode) {
    Objects.requireNonNull(mode, "mode");
    return job.opening(
        select.name(), () -> report("OPEN", Operations.Need.NOTHING, () -> openAs(mode)));
  }

  @Override
  public FileStatus close() {
    return letGo("CLOSE", this::closeOpen);
  }

  @Override
  public FileStatus unlock() {
    return letGo("UNLOCK", CobolOpen::unlock);
  }

  @Override
  public CobolFile set(String field, @Nullable Object value) {
    assign(field, value);
    return this;
  }

  @Override
  public CobolFile setImage(byte[] image) {
    assignImage(image, null);
    return this;
  }

  @Override
  public CobolFile setImage(byte[] image, boolean[] nullMap) {
    assignImage(image, Objects.requireNonNull(nullMap, "nullMap"));
    return this;
  }

  @Override
  public CobolFile initialize() {
    clearFields();
    return this;
  }

  @Override
  public FileStatus read(String... key) {
    return readByKey(null, key);
  }

  @Override
  public FileStatus read(LockPhrase phrase, String... key) {
    return readByKey(Objects.requireNonNull(phrase, "phrase"), key);
  }

  @Override
  public FileStatus readNext() {
    return step(true, null);
  }

  @Override
  public FileStatus readNext(LockPhrase phrase) {
    return step(true, Objects.requireNonNull(phrase, "phrase"));
  }

  @Override
  public FileStatus readPrevious() {
    return step(false, null);
  }

  @Override
  public FileStatus readPrevious(LockPhrase phrase) {
    return step(false, Objects.requireNonNull(phrase, "phrase"));
  }

  /** READ NEXT or READ PREVIOUS. With no phrase, the lock mode decides. */
  public FileStatus step(boolean forward, @Nullable LockPhrase phrase) {
    return execute(
        forward ? "READ NEXT" : "READ PREVIOUS",
        FileStatus.NOT_OPEN_TO_READ,
        it -> it.step(forward, phrase, this::load));
  }

  /** READ by the prime key, with values that need not be in the area, nor fill the key. */
  public FileStatus readAt(@Nullable LockPhrase phrase, @Nullable Object[] key) {
    return execute(
        "READ",
        FileStatus.NOT_OPEN_TO_READ,
        it -> it.read(definition(), Keys.convert(definition(), key), phrase, this::load));
  }

  @Override
  public FileStatus start(Relation relation, String... key) {
    return execute(
        "START",
        FileStatus.NOT_OPEN_TO_READ,
        it -> {
          CobolKeys.Named named = it.keys().named(key);
          boolean atAnEnd = relation == Relation.FIRST || relation == Relation.LAST;
          return it.start(
              named.order(), CobolPosition.boundOf(relation, atAnEnd ? List.of() : keyOf(named)));
        });
  }

  /** START, with values as for {@link #readAt}. */
  public FileStatus startAt(Relation relation, @Nullable Object[] key) {
    return execute(
        "START",
        FileStatus.NOT_OPEN_TO_READ,
        it ->
            it.start(definition(), CobolPosition.boundOf(relation, Keys.bound(definition(), key))));
  }

  @Override
  public String bookmark() {
    return job.operations()
        .get(
            select.name(),
            () -> {
              if (open == null) {
                throw new RecordException(
                    Condition.NOT_OPEN, select.name() + ": the file is not open");
              }
              return job.bookmarks().write(open.bookmark());
            });
  }

  @Override
  public FileStatus resume(String bookmark) {
    return execute(
        "RESUME", FileStatus.NOT_OPEN_TO_READ, it -> it.resume(readBookmark(it, bookmark)));
  }

  @Override
  public FileStatus reclaim(String bookmark) {
    return execute(
        "RECLAIM",
        FileStatus.NOT_OPEN_TO_READ,
        it -> it.reclaim(readBookmark(it, bookmark), this::load));
  }

  @Override
  public FileStatus write() {
    return write(LockPhrase.WITH_NO_LOCK);
  }

  @Override
  public FileStatus write(LockPhrase phrase) {
    boolean withLock = locks(phrase, "WRITE");
    return execute(
        "WRITE",
        FileStatus.NOT_OPEN_TO_WRITE,
        it -> {
          if (withLock) {
            job.opener().requireLockable(definition(), Condition.NOT_ALLOWED.status());
          }
          return it.write(newRecord(), withLock);
        });
  }

  @Override
  public FileStatus rewrite() {
    return rewrite(LockPhrase.WITH_NO_LOCK);
  }

  @Override
  public FileStatus rewrite(LockPhrase phrase) {
    return rewrite(phrase, field -> true);
  }

  /** REWRITE of some fields. The others keep their stored values. */
  public FileStatus rewrite(LockPhrase phrase, Predicate<String> fields) {
    boolean withLock = locks(phrase, "REWRITE");
    Function<Row, List<Assignment>> changes =
        stored ->
            changes(stored, definition().key()).stream()
                .filter(change -> fields.test(definition().column(change.column()).name()))
                .toList();
    return execute(
        "REWRITE", FileStatus.NOT_OPEN_TO_CHANGE, it -> it.rewrite(primeKey(), changes, withLock));
  }

  @Override
  public FileStatus delete() {
    return execute("DELETE", FileStatus.NOT_OPEN_TO_CHANGE, it -> it.delete(primeKey()));
  }

  /** A REWRITE or DELETE that names no record, when none has been read. */
  public FileStatus changeWithoutRead(String verb) {
    return execute(verb, FileStatus.NOT_OPEN_TO_CHANGE, CobolOpen::changeWithoutRead);
  }

  @Override
  public FileStatus status() {
    return status;
  }

  @Override
  public Optional<RecordException> cause() {
    return Optional.ofNullable(cause);
  }

  private FileStatus openAs(OpenPhrase mode) {
    if (open != null) {
      open.begin();
      return FileStatus.ALREADY_OPEN;
    }
    FileDefinition file = job.opener().resolve(select.name());
    select.imageTypes().check(List.of(file), FieldNaming.UNCHANGED);
    open = new CobolOpen(job, select, mode, file, this::closeWithGroup);
    try {
      select.clearIfAsked(job, mode, file);
    } catch (RecordException e) {
      closeOpen(Objects.requireNonNull(open));
      throw e;
    }
    describe(file, select.imageTypes());
    return FileStatus.SUCCESS;
  }

  /** This is no statement of the program's, so the file status stays as it is. */
  private void closeWithGroup() {
    closeOpen(Objects.requireNonNull(open));
    job.link().freeUnclaimedLocks();
  }

  private void closeOpen(CobolOpen closing) {
    open = null;
    closing.close();
  }

  private Bookmark readBookmark(CobolOpen it, String text) {
    return job.bookmarks().read(text, it.keys().all());
  }

  private FileStatus readByKey(@Nullable LockPhrase phrase, String... key) {
    if (select.sequential()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          select.name() + ": sequential access has no READ by key. Use START, then READ NEXT");
    }
    return execute(
        "READ",
        FileStatus.NOT_OPEN_TO_READ,
        it -> {
          CobolKeys.Named named = it.keys().named(key);
          return it.read(named.order(), keyOf(named), phrase, this::load);
        });
  }

  private List<@Nullable Object> primeKey() {
    FileDefinition file = definition();
    return file.key().isEmpty() ? List.of() : keyOf(new CobolKeys.Named(file, file.keyFields()));
  }

  private List<@Nullable Object> keyOf(CobolKeys.Named named) {
    return Keys.convert(named.order(), valuesOf(named.parts()).toArray());
  }

  private boolean locks(LockPhrase phrase, String verb) {
    if (Objects.requireNonNull(phrase, "phrase") == LockPhrase.IGNORING_LOCK) {
      throw new RecordException(
          Condition.BAD_VALUE,
          "%s: %s takes WITH_LOCK or WITH_NO_LOCK, not %s".formatted(select.name(), verb, phrase));
    }
    return phrase == LockPhrase.WITH_LOCK;
  }

  /** UNLOCK and CLOSE, which work even after the transaction is lost. */
  private FileStatus letGo(String verb, Consumer<CobolOpen> work) {
    Supplier<FileStatus> statement =
        () -> {
          if (open == null) {
            return FileStatus.NOT_OPEN;
          }
          work.accept(open);
          return FileStatus.SUCCESS;
        };
    return job.operations()
        .get(select.name(), () -> report(verb, Operations.Need.NOTHING, statement));
  }

  private FileStatus execute(
      String verb, FileStatus ifClosed, Function<CobolOpen, FileStatus> work) {
    // Held-back writes go out before the report: an RPG file's failure is not this statement's.
    return job.operations()
        .run(
            select.name(),
            Operations.Need.TRANSACTION_AND_WRITES,
            () -> null,
            () ->
                report(
                    verb,
                    Operations.Need.TRANSACTION,
                    () -> open == null ? ifClosed : work.apply(open)));
  }

  private FileStatus report(String verb, Operations.Need need, Supplier<FileStatus> statement) {
    return job.link()
        .traced(
            "COBOL " + verb,
            select.name(),
            () -> isOpen() ? toString() : "",
            () -> statusOf(need, statement));
  }

  private FileStatus statusOf(Operations.Need need, Supplier<FileStatus> statement) {
    cause = null;
    try {
      status =
          job.operations()
              .run(select.name(), need, () -> open == null ? null : open.scope(), statement::get);
    } catch (RecordException e) {
      cause = e;
      FileStatus known = statusOf(cause);
      status = known == null ? FileStatus.PERMANENT_ERROR : known;
      if (known == null) {
        throw cause;
      }
    } finally {
      job.link().freeUnclaimedLocks();
    }
    return status;
  }

  /** Null for an error that no COBOL program could meet, and so none would test for. */
  private static @Nullable FileStatus statusOf(RecordException error) {
    return switch (error.condition()) {
      case RECORD_LOCKED, DEADLOCK, OWN_LOCK -> FileStatus.RECORD_LOCKED;
      case DUPLICATE_KEY -> FileStatus.DUPLICATE_KEY;
      case NO_SUCH_FILE -> FileStatus.NO_FILE;
      case CONSTRAINT, RECORD_CHANGED, TOO_MANY_LOCKS, DATABASE_ERROR -> FileStatus.PERMANENT_ERROR;
      default -> null;
    };
  }
}
