package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockSubject;
import dev.rlajdbc.internal.idlock.HousekeepingLocks;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.naming.QtempNames;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;

/** Drops the QTEMP objects of jobs that died without a word, as with their JVM. */
final class Sweeper {
  private static final System.Logger LOG = System.getLogger(Sweeper.class.getName());

  /** Asking after every living owner costs a round trip each, so a connection does it once. */
  private static final Map<Engine, Boolean> SWEPT =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Sweeper() {}

  /** An owner takes its lock before its first object, so a free lock proves that it is dead. */
  static void sweepOnce(EngineLink link, Ddl ddl) throws SQLException {
    Engine engine = ddl.engine();
    if (SWEPT.put(engine, true) != null) {
      return;
    }
    Map<String, List<Librarian.Stored>> byOwner = new TreeMap<>();
    for (Librarian.Stored object : engine.librarian().objectsWith(ddl.library(), QtempNames.MARK)) {
      String owner = QtempNames.ownerOf(object.name());
      if (owner != null) {
        byOwner.computeIfAbsent(owner, unused -> new ArrayList<>()).add(object);
      }
    }
    for (Map.Entry<String, List<Librarian.Stored>> owned : byOwner.entrySet()) {
      try (HousekeepingLocks lock = new HousekeepingLocks(link)) {
        if (take(lock, ddl, owned.getKey())) {
          try {
            ddl.drop(owned.getValue());
          } catch (SQLException e) {
            leftBehind(owned.getKey(), e);
          }
        }
      }
    }
  }

  /**
   * Takes an owner's lock, unless another job has it. It is in the objects' own database, where
   * every job that sees them looks.
   */
  static boolean take(HousekeepingLocks locks, Ddl ddl, String owner) throws SQLException {
    LockSubject subject = new LockSubject(LockSubject.Kind.QTEMP_OWNER, null, owner);
    return locks.tryTake(
        QtempNames.LIBRARY,
        new LockName(ddl.library().database(), ddl.engine().nameOf(subject).resource()));
  }

  static void leftBehind(String owner, Exception cause) {
    LOG.log(
        System.Logger.Level.WARNING,
        "The objects ending in {0} could not be dropped, and are left for a later job: {1}",
        QtempNames.MARK + owner,
        cause.getMessage());
  }
}
