package dev.rlajdbc.internal.record;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.MappedFields;
import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.engine.Change;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.ChangeResult;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.ReadResult;
import dev.rlajdbc.internal.engine.Release;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.engine.Session;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.link.LockErrors;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.lock.LockLedger;
import dev.rlajdbc.internal.observe.LockWait;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.Commitment;
import dev.rlajdbc.internal.transaction.LockDuration;
import dev.rlajdbc.internal.transaction.OpenFiles;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds, rewrites and deletes records, and passes their locks on as CMT-3 says. */
public final class RecordChanger {
  /** The server cannot see a job wait on another of its own sessions, so such a wait must end. */
  private static final Duration LONGEST_WAIT_ON_SELF = Duration.ofSeconds(60);

  private final EngineLink link;
  private final Commitment commitment;
  private final OpenFiles opens;

  /**
   * What an add or an UPDATE left.
   *
   * @param row the record as stored; null only for an add to a file with no identity
   * @param held the record, if the open was to go on holding it and does
   * @param read the attempt at the next read, if one travelled with the change
   */
  public record Changed(
      @Nullable Row row, @Nullable LockedRecord held, @Nullable ReadResult read) {}

  public RecordChanger(EngineLink link, Commitment commitment, OpenFiles opens) {
    this.link = link;
    this.commitment = commitment;
    this.opens = opens;
  }

  /** Adds a record, which {@code access} then holds if {@code hold} is set. */
  public Changed add(LockContext access, List<Assignment> values, boolean hold) {
    return added(access, make(access, addition(access, values, hold), null).change(), hold);
  }

  /**
   * Adds as many of the records as suit one round trip, without waiting.
   *
   * @return how many were added. If none, {@link #add} waits for the first, or says what is wrong.
   */
  int addSome(LockContext access, List<List<Assignment>> records) {
    commitment.requireIntact(access.scope());
    int room = locksNewRecords(access) ? link.roomForLocks() : records.size();
    long wholeWait = link.deadlineAfter(access.recordWait()).remainingMillis();
    List<Change> changes =
        records.stream()
            .limit(room)
            .map(values -> addition(access, values, false).within(wholeWait))
            .toList();
    if (changes.isEmpty()) {
      return 0;
    }
    int added = 0;
    for (ChangeResult result : link.request(access.file(), engine -> engine.changeSome(changes))) {
      if (result.status() == ChangeResult.Status.DONE) {
        added(access, result, false);
        added++;
      }
    }
    return added;
  }

  /**
   * Rewrites a record that {@code access} holds. If that fails, it is still held (UPD-2).
   *
   * @param hold whether to go on holding it
   * @param next a locking read to send along; only if {@code hold} is not set
   */
  public Changed update(
      LockContext access,
      LockedRecord record,
      List<Assignment> values,
      boolean hold,
      @Nullable Search next) {
    LockLedger ledger = link.ledger();
    boolean lockedToBoundary = LockDuration.READ_THEN_UPDATE.under(access.scope()) != null;
    boolean renamed = changesIdentity(access.file(), values);
    boolean lockEnds =
        !lockedToBoundary
            && (renamed || !hold)
            && ledger.isOnlyClaim(access.holder(), record.lock());
    Release release =
        ledger.releaseOf(
            hold ? LockedRead.NO_FENCE : access.fence(), lockEnds ? record.lock() : null);
    List<Claims> readers = renamed ? ledger.readers(record.lock()) : List.of();
    boolean lockResult = renamed && (hold || lockedToBoundary || !readers.isEmpty());
    if (lockResult) {
      link.requireRoomForLock(access.file());
    }
    Change change =
        Change.update(
            sessionOf(access),
            access.file(),
            record.row(),
            MappedFields.toStored(access.file(), values),
            lockResult,
            access.fence(),
            release);
    boolean fused = next != null && !renamed && link.roomForLocks() > 0;
    Engine.ChangeAndRead results = make(access, change, fused ? next : null);

    ledger.released(release);
    Row row = Objects.requireNonNull(results.change().row());
    noteChange(access, record.row(), row, record.lock());
    LockName lock = record.lock();
    if (renamed || !hold) {
      ledger.drop(access.holder(), lock);
    }
    if (renamed) {
      lock = claimNew(access, results.change().lock(), hold);
      passOn(readers, record.lock(), lock, lockedToBoundary);
    }
    if (lock == null) {
      ledger.dropFence(access.fence());
    }
    return new Changed(
        row, hold && lock != null ? new LockedRecord(row, lock) : null, results.read());
  }

  /** Deletes a record that {@code access} holds, which ends all the job's locks on it (CMT-5). */
  public void delete(LockContext access, LockedRecord record) {
    delete(access, record.row(), link.ledger().releaseOf(access.fence(), record.lock()));
  }

  /**
   * Deletes a held record but keeps its lock, which must be there if a rollback brings it back.
   * READ locks still end (CMT-5): another transaction's would outlast the record.
   */
  public void deleteKeepingLock(LockContext access, LockedRecord record) {
    LockLedger ledger = link.ledger();
    delete(access, record.row(), ledger.releaseOf(access.fence(), null));
    ledger.readers(record.lock()).forEach(reader -> ledger.drop(reader, record.lock()));
  }

  /** Refuses if the server has rolled back the transaction that {@code access} works in. */
  void requireIntact(LockContext access) {
    commitment.requireIntact(access.scope());
  }

  /** Notes a record that the engine has deleted. */
  public void deleted(LockContext access, Row row) {
    noteChange(access, row, null, null);
  }

  private void delete(LockContext access, Row row, Release release) {
    make(
        access,
        Change.delete(sessionOf(access), access.file(), row, access.fence(), release),
        null);
    link.ledger().released(release);
    deleted(access, row);
  }

  /** Whether a record that is added stays locked until the boundary (CMT-3). */
  static boolean locksNewRecords(LockContext access) {
    return LockDuration.ADD.under(access.scope()) != null && !access.file().identity().isEmpty();
  }

  private Change addition(LockContext access, List<Assignment> values, boolean hold) {
    boolean locks = locksNewRecords(access) || (hold && !access.file().identity().isEmpty());
    if (locks) {
      link.requireRoomForLock(access.file());
    }
    return Change.add(
        sessionOf(access), access.file(), MappedFields.toStored(access.file(), values), locks);
  }

  private Session sessionOf(LockContext access) {
    return commitment.sessionFor(access.scope());
  }

  private Changed added(LockContext access, ChangeResult result, boolean hold) {
    Row row = result.row();
    noteChange(access, null, row, null);
    LockName lock = claimNew(access, result.lock(), hold);
    return new Changed(
        row, hold && row != null && lock != null ? new LockedRecord(row, lock) : null, null);
  }

  private @Nullable LockName claimNew(LockContext access, @Nullable LockName lock, boolean hold) {
    if (lock != null) {
      link.ledger().granted(lock, LockMode.EXCLUSIVE);
      if (access.scope() != null) {
        link.ledger().claim(access.scope().changed(), lock, LockMode.EXCLUSIVE);
      }
      if (hold) {
        link.ledger().claim(access.holder(), lock, LockMode.EXCLUSIVE);
      }
    }
    return lock;
  }

  /** READ locks follow a record to its new identity, and keep the old if a rollback may need it. */
  private void passOn(List<Claims> readers, LockName from, @Nullable LockName to, boolean keepOld) {
    if (to == null || to.equals(from)) {
      return;
    }
    for (Claims reader : readers) {
      link.ledger().claim(reader, to, LockMode.SHARED);
      if (!keepOld) {
        link.ledger().drop(reader, from);
      }
    }
  }

  private void noteChange(
      LockContext access, @Nullable Row before, @Nullable Row after, @Nullable LockName lock) {
    Table table = access.file().table();
    if (before != null && ReservedKeys.givesUpAKey(table, before, after)) {
      // A foreign key may pass this on to any table.
      opens.forgetReadAhead();
    } else {
      opens.forgetReadAhead(table);
    }
    CommitScope scope = access.scope();
    if (scope != null) {
      scope.noteChange(ReservedKeys.touched(table, before, after));
      if (lock != null) {
        link.ledger().claim(scope.changed(), lock, LockMode.EXCLUSIVE);
      }
    }
  }

  /** Attempts the change until it is made, or throws. */
  private Engine.ChangeAndRead make(LockContext access, Change change, @Nullable Search next) {
    return LockWait.around(access.file(), wait -> make(access, change, next, wait));
  }

  private Engine.ChangeAndRead make(
      LockContext access, Change change, @Nullable Search next, LockWait lockWait) {
    boolean mayMeetSelf = commitment.othersMayBlock(access.scope());
    boolean endless = access.recordWait().equals(Settings.FOREVER);
    Deadline deadline =
        link.deadlineAfter(mayMeetSelf && endless ? LONGEST_WAIT_ON_SELF : access.recordWait());
    // A first attempt that does not wait lets us tell the job's own keys from a stranger's (CMT-6).
    for (long wait = mayMeetSelf ? 0 : lockWait.allowed(deadline.remainingMillis());
        ;
        wait = deadline.remainingMillis()) {
      Engine.ChangeAndRead results =
          send(access, change.waiting(wait).within(deadline.remainingMillis()), next);
      ChangeResult result = results.change();
      if (result.status() == ChangeResult.Status.DONE) {
        return results;
      }
      commitment.requireIntact(access.scope());
      if (result.status() != ChangeResult.Status.BUSY
          || deadline.passed()
          || isOwnKey(access, change)) {
        throw failure(access, change, result, deadline);
      }
      lockWait.refused();
    }
  }

  private Engine.ChangeAndRead send(LockContext access, Change change, @Nullable Search next) {
    if (next == null) {
      return new Engine.ChangeAndRead(
          link.request(access.file(), engine -> engine.change(change)), null);
    }
    // It does not wait: the UPDATE must be entered in the ledger whatever becomes of the read.
    LockedRead read = access.readAtOnce(next, commitment);
    return link.request(access.file(), engine -> engine.changeAndRead(change, read));
  }

  private boolean isOwnKey(LockContext access, Change change) {
    return change.values() != null
        && commitment.othersReserve(
            access.scope(),
            ReservedKeys.takenOrGivenUp(access.file().table(), change.before(), intended(change)));
  }

  private RecordException failure(
      LockContext access, Change change, ChangeResult result, Deadline deadline) {
    FileDefinition file = access.file();
    Row intended = intended(change);
    String key =
        file.key().isEmpty()
                || file.keyFields().stream()
                    .anyMatch(part -> file.column(part.column()).origin() != Field.Origin.STORED)
            ? ""
            : " with key " + Values.showAll(intended.valuesOf(file.keyFields()));
    String record =
        change.before() == null ? "the new record" + key : file.describe(change.before());
    String wanted =
        change.before() == null
            ? "a unique key of " + record
            : record + ", or a unique key that it takes,";
    String detail = result.detail().isEmpty() ? "" : ": " + result.detail();
    return switch (result.status()) {
      case BUSY ->
          isOwnKey(access, change)
              ? LockErrors.ownLock(file, wanted)
              : LockErrors.timedOut(link.engine(), file, wanted, result.lock(), deadline);
      case DEADLOCK -> LockErrors.deadlocked(link.engine(), file, wanted, result.lock());
      case STALE ->
          new RecordException(
              Condition.RECORD_CHANGED,
              "%s: %s was changed or deleted by plain SQL after it was read. Read it again"
                  .formatted(file, record));
      case DUPLICATE_KEY ->
          new RecordException(
              Condition.DUPLICATE_KEY,
              "%s: duplicate key for %s%s"
                  .formatted(file, record, uniqueKeyIn(file, result.detail())));
      case CONSTRAINT ->
          new RecordException(
              Condition.CONSTRAINT,
              "%s: a constraint refuses the change to %s%s".formatted(file, record, detail));
      case BAD_VALUE ->
          new RecordException(
              Condition.BAD_VALUE,
              "%s: the database refuses a value of %s%s".formatted(file, record, detail));
      case NO_SLOT -> noSlot(file, file.rrnOf(intended));
      case DONE -> throw new IllegalArgumentException("not a failure");
    };
  }

  /** The unique key that the database's message names, in plain words; empty if it names none. */
  private static String uniqueKeyIn(FileDefinition file, String message) {
    String upper = message.toUpperCase(Locale.ROOT);
    return file.table().indexes().stream()
        .filter(
            index ->
                index.unique()
                    && !index.primary()
                    && !index.name().equalsIgnoreCase(file.storedName())
                    && !index.name().equalsIgnoreCase(file.table().name()))
        .filter(
            index ->
                Pattern.compile(
                        "[.'\"]" + Pattern.quote(index.name().toUpperCase(Locale.ROOT)) + "['\" ]")
                    .matcher(upper)
                    .find())
        .map(
            index ->
                ": another record has the same "
                    + index.key().stream()
                        .map(part -> file.column(part.column()).name())
                        .filter(name -> !Field.isOwn(name))
                        .collect(Collectors.joining(", "))
                    + " (unique key "
                    + index.name()
                    + ")")
        .findFirst()
        .orElse("");
  }

  public static RecordException noSlot(FileDefinition file, long rrn) {
    return new RecordException(
        Condition.BAD_KEY,
        "%s: record number %d has never been used; a direct write needs a deleted record's slot"
            .formatted(file, rrn));
  }

  /** The record as the change would leave it, as far as that is known beforehand. */
  private static Row intended(Change change) {
    Row base =
        change.before() != null
            ? change.before()
            : new Row(new Object[change.file().columns().size()]);
    return with(base, Objects.requireNonNullElse(change.values(), List.of()));
  }

  public static Row with(Row row, List<Assignment> values) {
    @Nullable Object[] changed = row.toArray();
    values.forEach(assignment -> changed[assignment.column()] = assignment.value());
    return new Row(changed);
  }

  private static boolean changesIdentity(FileDefinition file, List<Assignment> values) {
    for (KeyPart part : file.identity()) {
      for (Assignment assignment : values) {
        if (assignment.column() == part.column()) {
          return true;
        }
      }
    }
    return false;
  }
}
