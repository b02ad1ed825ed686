package dev.rlajdbc.internal.record;

import dev.rlajdbc.internal.engine.LockMode;
import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.transaction.CommitScope;
import dev.rlajdbc.internal.transaction.Commitment;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What every request for a lock or a change needs to know of the open that makes it: its file, its
 * transaction, who owns the locks, and how long it waits.
 *
 * @param scope the commitment definition; null outside commitment control
 * @param holder the claims of the open, for the records that it holds
 * @param fence the number of the open's fence, or {@link LockedRead#NO_FENCE}
 * @param fenceAlways whether its locking reads also lock the row against plain SQL in a transaction
 */
public record LockContext(
    FileDefinition file,
    @Nullable CommitScope scope,
    Claims holder,
    int fence,
    boolean fenceAlways,
    Duration recordWait) {

  /**
   * Whether a read for update locks its row inside a transaction too. Reads use the first session,
   * so that lock would keep the open's own change waiting, if it is made on any other.
   */
  boolean locksRow(Commitment commitment) {
    return fenceAlways && commitment.usesFirstSession(scope);
  }

  /** A read for update that does not wait, to travel with other work. */
  LockedRead readAtOnce(Search search, Commitment commitment) {
    return new LockedRead(search, LockMode.EXCLUSIVE, fence, locksRow(commitment), 0, null, false);
  }

  LockContext withoutWaiting() {
    return new LockContext(file, scope, holder, fence, fenceAlways, Duration.ZERO);
  }
}
