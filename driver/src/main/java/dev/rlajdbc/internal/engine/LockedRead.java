package dev.rlajdbc.internal.engine;

import org.jspecify.annotations.Nullable;

/**
 * One attempt to read under a lock: search, lock the record found if it passes the tests, search
 * again, fence it, and read it once no other session has an uncommitted change to it.
 *
 * @param fence the number under which to hold the row against plain SQL, or {@link #NO_FENCE}. An
 *     engine leaves the fence out where it has none, or could not drop it at will.
 * @param fenceAlways whether to take and heed the row's update lock inside a transaction too, where
 *     it lasts until the boundary
 * @param waitMillis how long to wait for the lock. An engine may give up sooner, and is asked
 *     again.
 * @param ownChange a record whose uncommitted change is no reason to wait, as another session of
 *     this job made it or has let it go. If that is the one found, it is read dirty and not fenced.
 * @param thenDelete an offer to save a round trip. If the job did not hold the lock before, the
 *     engine may delete the record on the first session and free it. If it does not, or the delete
 *     fails, the result is that of the read.
 */
public record LockedRead(
    Search search,
    LockMode mode,
    int fence,
    boolean fenceAlways,
    long waitMillis,
    @Nullable LockName ownChange,
    boolean thenDelete) {
  public static final int NO_FENCE = 0;
}
