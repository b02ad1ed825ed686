package dev.rlajdbc.internal.job;

import dev.rlajdbc.JobIdentity;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordLock;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Engine;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.ListedLock;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.position.Keys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** DSPRCDLCK: the engine's locks, in the terms of files and keys. */
final class LockListing {
  /** A record that is locked by its number costs a search for its key. */
  private static final int MOST_SEARCHES = 200;

  private static final Pattern NUMBER = Pattern.compile("\\(-?[0-9]{1,18}\\)");

  /**
   * Those with waiters first. A shorter key comes before a longer, so that numbers are in order.
   */
  private static final Comparator<ListedLock> ORDER =
      Comparator.comparing((ListedLock lock) -> lock.waiters().isEmpty())
          .thenComparing(lock -> lock.about().library())
          .thenComparing(lock -> lock.about().table())
          .thenComparing(lock -> lock.about().kind())
          .thenComparingInt(lock -> lock.about().key().length())
          .thenComparing(lock -> lock.about().key())
          .thenComparing(lock -> lock.name().resource());

  private final EngineLink link;
  private final Map<FileName, Optional<FileDefinition>> numberedFiles = new HashMap<>();
  private int searches;

  private record Listed(
      String library,
      String file,
      String kind,
      String key,
      long rrn,
      String name,
      boolean exclusive,
      List<JobIdentity> holders,
      List<JobIdentity> waiters)
      implements RecordLock {}

  private LockListing(EngineLink link) {
    this.link = link;
  }

  static List<RecordLock> of(EngineLink link) {
    LockListing listing = new LockListing(link);
    List<RecordLock> locks = new ArrayList<>();
    link.request("The list of locks", Engine::locks).stream()
        .filter(lock -> !lock.about().incidental() || !lock.waiters().isEmpty())
        .sorted(ORDER)
        .forEachOrdered(lock -> locks.add(listing.explain(lock)));
    return List.copyOf(locks);
  }

  private RecordLock explain(ListedLock lock) {
    ListedLock.About about = lock.about();
    String key = about.key();
    long rrn = 0;
    if (about.kind().equals(ListedLock.RECORD) && NUMBER.matcher(key).matches()) {
      FileName name = new FileName(about.library(), about.table());
      FileDefinition file =
          numberedFiles
              .computeIfAbsent(name, unused -> numberedFile(name, lock.name()))
              .orElse(null);
      if (file != null) {
        rrn = Long.parseLong(key.substring(1, key.length() - 1));
        key = file.key().isEmpty() || searches++ >= MOST_SEARCHES ? "" : keyOf(file, rrn);
      }
    }
    return new Listed(
        about.library(),
        about.table(),
        about.kind(),
        key,
        rrn,
        lock.name().resource(),
        lock.exclusive(),
        lock.holders(),
        lock.waiters());
  }

  private Optional<FileDefinition> numberedFile(FileName name, LockName lock) {
    return ifAllowed(() -> link.requestOrNull(name, engine -> engine.describe(name)))
        .flatMap(entry -> ifAllowed(entry::definition))
        .filter(file -> file.hasRrn() && file.table().database().equals(lock.database()));
  }

  private String keyOf(FileDefinition file, long rrn) {
    FileDefinition byNumber = file.withKey(List.of());
    return ifAllowed(
            () -> link.find(Search.of(byNumber, Bound.at(Keys.ofRrn(byNumber, rrn), true))))
        .filter(Found::passed)
        .map(found -> Values.showAll(found.row().valuesOf(file.keyFields())))
        .orElse("");
  }

  /** A login that may see the locks may yet be unable to read the file. */
  private <T> Optional<T> ifAllowed(Supplier<@Nullable T> lookup) {
    try {
      return Optional.ofNullable(lookup.get());
    } catch (RecordException e) {
      if (link.isEnded()) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
