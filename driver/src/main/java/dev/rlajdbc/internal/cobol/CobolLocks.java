package dev.rlajdbc.internal.cobol;

import dev.rlajdbc.internal.config.Property;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.EngineLink;
import dev.rlajdbc.internal.record.RecordHolder;
import dev.rlajdbc.internal.record.RecordHolder.Held;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When a file connector's locks end: COB-2 to COB-11. */
final class CobolLocks {
  private final EngineLink link;
  private final RecordHolder holder;
  private final FileDefinition addressed;
  private final boolean single;
  private final boolean onSuccessOnly;
  private final Map<List<Optional<String>>, Held> byAddress = new HashMap<>();

  /** {@code addressed} is the file under the key by which REWRITE and DELETE find a record. */
  CobolLocks(RecordJob job, RecordHolder holder, FileDefinition addressed, boolean multiple) {
    this.link = job.link();
    this.holder = holder;
    this.addressed = addressed;
    this.single = !multiple;
    this.onSuccessOnly = job.settings().text(Property.COBOL_RELEASE).equalsIgnoreCase("on-success");
  }

  /** Whether a record that was locked before a REWRITE stays so without WITH LOCK. */
  boolean gathers() {
    return !single;
  }

  /** The locked record with this address; null if the connector has not locked it. */
  @Nullable Held at(List<@Nullable Object> address) {
    Held held = known(CobolKeys.spelling(address));
    if (held != null
        || byAddress.isEmpty()
        || address.stream().noneMatch(String.class::isInstance)) {
      return held;
    }
    // The collation may take another spelling for the same key.
    Found found = link.find(Search.of(addressed, Bound.at(address, true)));
    return found == null ? null : known(addressOf(found.row()));
  }

  /** A statement other than START begins. {@code target} is the locked record that it changes. */
  void begin(@Nullable Held target) {
    if (single && !onSuccessOnly) {
      keepOnly(target);
    }
  }

  /** It has succeeded, and leaves this record locked. */
  void succeeded(@Nullable Held locked) {
    if (single) {
      keepOnly(locked);
    }
    if (locked != null) {
      byAddress.put(addressOf(locked.row()), locked);
    }
  }

  void deleted(Held held) {
    byAddress.remove(addressOf(held.row()));
    succeeded(null);
  }

  void releaseAll() {
    keepOnly(null);
  }

  /** A record may have been read again since, under a key that plain SQL has changed. */
  private @Nullable Held known(List<Optional<String>> address) {
    Held held = byAddress.get(address);
    return held != null && holder.holds(held) && addressOf(held.row()).equals(address)
        ? held
        : null;
  }

  private void keepOnly(@Nullable Held kept) {
    holder.releaseAllBut(kept);
    byAddress.values().removeIf(held -> !held.equals(kept));
  }

  private List<Optional<String>> addressOf(Row row) {
    return CobolKeys.spelling(row.valuesOf(addressed.key()));
  }
}
