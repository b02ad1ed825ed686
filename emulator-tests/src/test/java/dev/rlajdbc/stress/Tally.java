package dev.rlajdbc.stress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** What the jobs of a stress run have done, counted outside the database. */
final class Tally {
  /** A run goes on until each of these has happened. */
  enum Event {
    READE_LOOP,
    READPE_LOOP,
    READP_LOOP,
    SHARED_LOOP,
    NO_LOCK_LOOP,
    UPDATE,
    PLAIN_UPDATE,
    ADD,
    DELETE,
    KEY_CHANGE,
    ROLLBACK,
    ABORT,
    CLOSE,
    BLOCKED_WRITE,
    TIMEOUT
  }

  /** One committed change. An add counts one record, and a delete takes away what it held. */
  record Change(int id, int records, int quantity) {}

  private final Set<Object> journal = ConcurrentHashMap.newKeySet();
  private final Map<Event, LongAdder> events = new ConcurrentHashMap<>();
  private final Map<Integer, Integer> records = new ConcurrentHashMap<>();
  private final Map<Integer, Integer> quantities = new ConcurrentHashMap<>();

  void note(Event event) {
    events.computeIfAbsent(event, unused -> new LongAdder()).increment();
  }

  void commit(Change change) {
    records.merge(change.id(), change.records(), Integer::sum);
    quantities.merge(change.id(), change.quantity(), Integer::sum);
  }

  /** The journal entries whose commit has returned. */
  Set<Object> journal() {
    return journal;
  }

  Set<Event> happened() {
    return events.keySet();
  }

  /** The quantity that each record must have, by its id. */
  Map<Integer, Integer> expected() {
    Map<Integer, Integer> expected = new TreeMap<>(quantities);
    records.forEach(
        (id, count) -> {
          assertThat(count).as("adds less deletes of record %d", id).isBetween(0, 1);
          if (count == 0) {
            assertThat(expected.remove(id)).as("updates lost from deleted record %d", id).isZero();
          }
        });
    return expected;
  }

  @Override
  public String toString() {
    return new TreeMap<>(events).toString();
  }
}
