package dev.rlajdbc.internal.record;

import dev.rlajdbc.internal.engine.LockedRead;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.lock.Claims;
import dev.rlajdbc.internal.transaction.CommitScope;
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

  LockContext withoutWaiting() {
    return new LockContext(file, scope, holder, fence, fenceAlways, Duration.ZERO);
  }
}
