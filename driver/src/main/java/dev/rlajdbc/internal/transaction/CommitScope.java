package dev.rlajdbc.internal.transaction;

import dev.rlajdbc.LockLevel;
import dev.rlajdbc.internal.engine.Session;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.lock.LockLedger;
import dev.rlajdbc.internal.lock.Until;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A commitment definition: one session's transaction, the opens under it, and the locks it keeps.
 */
public final class CommitScope {
  private final Session session;
  private final Claims changed = new Claims(Until.BOUNDARY, this);
  private final Claims read = new Claims(Until.BOUNDARY, this);
  private final Set<Member> members = new LinkedHashSet<>();
  private Set<String> reservedKeys = new HashSet<>();
  private LockLevel level;
  private boolean recordsChanged;
  private boolean changedByPlainSql;
  private boolean rowsLocked;

  /** What takes part in a definition's transactions. */
  public interface Member {
    /** Drops the claims that end with a transaction. */
    void dropLocks();

    /** A transaction has ended, and {@link #dropLocks} has been called. */
    void boundary(boolean committed);

    /**
     * The transaction has gone back to a savepoint, so records may no longer be as they were read.
     */
    void partlyUndone();

    /** The member is now outside commitment control. */
    void left();
  }

  CommitScope(Session session, LockLevel level) {
    this.session = session;
    this.level = level;
  }

  Session session() {
    return session;
  }

  LockLevel level() {
    return level;
  }

  void setLevel(LockLevel level) {
    this.level = level;
  }

  /** The claims on records that the transaction has changed or added. */
  public Claims changed() {
    return changed;
  }

  /** Stops keeping the changed records that {@code holder} claims locked until the boundary. */
  public void forgetChanged(LockLedger ledger, Claims holder) {
    holder.names().forEach(lock -> ledger.drop(changed, lock));
  }

  /** The claims on records that it has only read. */
  public Claims read() {
    return read;
  }

  public void add(Member member) {
    members.add(member);
  }

  public void remove(Member member) {
    members.remove(member);
  }

  List<Member> members() {
    return List.copyOf(members);
  }

  public void noteChange(List<String> uniqueKeys) {
    recordsChanged = true;
    reservedKeys.addAll(uniqueKeys);
  }

  public void notePlainSqlChange() {
    changedByPlainSql = true;
  }

  /** Notes a read that may have locked its row until the boundary. */
  public void noteRowLock() {
    rowsLocked = true;
  }

  /** Whether the server may keep another session waiting for this one's boundary. */
  boolean mayBlock() {
    return rowsLocked || hasPendingWork();
  }

  public boolean hasRecordChanges() {
    return recordsChanged;
  }

  public boolean hasPendingWork() {
    return recordsChanged || changedByPlainSql;
  }

  boolean reservesAny(List<String> uniqueKeys) {
    return uniqueKeys.stream().anyMatch(reservedKeys::contains);
  }

  /** The transaction is over: ends its claims, those on held records too (CMT-4). */
  void dropLocks(LockLedger ledger) {
    members().forEach(Member::dropLocks);
    ledger.drop(changed);
    ledger.drop(read);
    reservedKeys = new HashSet<>();
    recordsChanged = false;
    changedByPlainSql = false;
    rowsLocked = false;
  }
}
