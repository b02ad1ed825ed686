package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Librarian;
import dev.rlajdbc.internal.engine.Library;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.idlock.HousekeepingLocks;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.FoundFile;
import dev.rlajdbc.internal.naming.QtempNames;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tables and views of a job's QTEMP, from the first until the job's end (ENV-4). The job holds
 * a lock on its owner's name all that time, by which the {@link Sweeper} knows that it lives.
 */
final class Qtemp {
  /** An abort waits so long for the drop, which goes on by itself if the network is at fault. */
  private static final Duration TIME_TO_DROP = Duration.ofSeconds(2);

  private final RecordJob job;
  private final Engine engine;
  private final QtempNames names;

  /** By their physical file. An abort reads it from another thread. */
  private final Map<String, List<Librarian.Stored>> objects = new ConcurrentHashMap<>();

  private @Nullable Home home;

  /** {@code library} is the name under which the engine finds the place. */
  private record Home(Ddl ddl, String library, String owner, HousekeepingLocks lock) {}

  Qtemp(RecordJob job) {
    this.job = job;
    this.engine = job.engine();
    this.names = job.opener().finder().qtemp();
  }

  Ddl place() throws SQLException {
    return home().ddl();
  }

  String suffix() throws SQLException {
    return QtempNames.MARK + home().owner();
  }

  void requireFree(String name) {
    if (name.isEmpty() || name.contains("/")) {
      throw new RecordException(
          Condition.BAD_VALUE, Values.show(name) + " cannot be the name of a file in QTEMP");
    }
    if (names.find(job.opener().finder().knownName(name)) != null) {
      throw FileCommands.refused(name, "QTEMP already has that name. Clear or discard it");
    }
  }

  /**
   * Makes a physical file. {@code layouts} gives {@link FoundFile#layout} for each of its names.
   */
  void create(String table, FileFamily.Copy copy, Function<String, FileName> layouts)
      throws SQLException {
    Home at = home();
    copy.names()
        .forEach(
            (name, stored) -> {
              if (copy.objects().contains(new Librarian.Stored(stored, true))) {
                requireFree(name);
              }
            });
    // Noted first, so that the job's end also drops what a failure leaves.
    objects.put(table, copy.objects());
    at.ddl().create(copy.statements(), copy.objects());
    if (job.isEnded()) {
      dropAll(at);
      job.link().requireAlive(table);
    }
    copy.names()
        .forEach(
            (name, stored) ->
                names.add(
                    new QtempNames.Name(
                        name, new FileName(at.library(), stored), layouts.apply(name), table)));
  }

  /** The stored names of the views over a physical file. */
  List<String> viewsOf(String table) {
    return Objects.requireNonNull(objects.get(table)).stream()
        .filter(Librarian.Stored::view)
        .map(Librarian.Stored::name)
        .toList();
  }

  /** Forgets a physical file that has been dropped. */
  void forget(String table) {
    objects.remove(table);
    names.remove(table);
  }

  private Home home() throws SQLException {
    if (home != null) {
      return home;
    }
    String obstacle = engine.whyNoLocks();
    if (obstacle != null) {
      throw FileCommands.refused(QtempNames.LIBRARY, obstacle);
    }
    String chosen = job.settings().text(Property.QTEMP_LIBRARY);
    Library library = engine.librarian().library(chosen.isEmpty() ? null : chosen);
    if (library == null) {
      throw FileFinder.noLibrary(Property.QTEMP_LIBRARY.key(), chosen);
    }
    Ddl ddl = new Ddl(engine, library);
    Sweeper.sweepOnce(job.link(), ddl);
    String owner;
    HousekeepingLocks lock = new HousekeepingLocks(job.link());
    do {
      UUID random = UUID.randomUUID();
      long bits = random.getMostSignificantBits() ^ random.getLeastSignificantBits();
      owner = HexFormat.of().withUpperCase().toHexDigits(bits);
    } while (!Sweeper.take(lock, ddl, owner));
    Home made = new Home(ddl, chosen.isEmpty() ? library.schema() : chosen, owner, lock);
    job.link().atEnd(() -> end(made));
    home = made;
    return made;
  }

  /** The job has rolled back, or has been aborted. */
  private void end(Home at) {
    if (engine.isClosed()) {
      dropAfterAbort(at);
      return;
    }
    dropAll(at);
    at.lock().close();
  }

  private void dropAfterAbort(Home at) {
    Thread dropper = new Thread(() -> dropAll(at), "rla-drop-qtemp");
    dropper.setDaemon(true);
    dropper.start();
    try {
      dropper.join(TIME_TO_DROP.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A failure does no harm to the next job, which has another owner's name. */
  private void dropAll(Home at) {
    try {
      at.ddl().drop(objects.values().stream().flatMap(List::stream).toList());
    } catch (SQLException | RecordException e) {
      Sweeper.leftBehind(at.owner(), e);
    }
  }
}
