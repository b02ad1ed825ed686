package dev.rlajdbc.model;

import dev.rlajdbc.Condition;
import dev.rlajdbc.model.Definition.Change;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The records in the model, and what may be done to them. The model is written from the rules
 * alone, and shares no code with the driver. Where the rules leave a choice, it follows the one
 * that the driver was {@link #seen} to make, if that is among them.
 */
final class ModelFile {
  final Layout layout;
  final ModelLocks locks = new ModelLocks();
  final List<ModelJob> jobs = new ArrayList<>();
  Outcome seen;

  private final Map<Long, Row> rows = new TreeMap<>();
  private final Map<Table, Long> highestNumbers = new EnumMap<>(Table.class);

  ModelFile(Layout layout) {
    this.layout = layout;
  }

  /** LOCK-2: the latest data, committed or not. */
  List<Row> rows() {
    return List.copyOf(rows.values());
  }

  /** The record of F that has this ID, or null. */
  Row withId(Object id) {
    return rows.values().stream()
        .filter(row -> row.table() == Table.F && row.get(Column.ID).equals(id))
        .findFirst()
        .orElse(null);
  }

  long highestNumber(Table table) {
    return highestNumbers.getOrDefault(table, table.number(0));
  }

  /** UPD-1: numbers only rise, but may skip. */
  long nextNumber(Table table, List<Object> values) {
    long highestNumber = highestNumber(table);
    return seen.data().stream()
        .filter(row -> row.table() == table)
        .filter(row -> row.number() > highestNumber && row.values().equals(values))
        .mapToLong(Row::number)
        .min()
        .orElse(highestNumber + 1);
  }

  /** Fails with one of these, if there are any. */
  void refuse(Set<Condition> conditions) {
    if (!conditions.isEmpty()) {
      Object result = seen.result() instanceof Answer answer ? answer.status() : seen.result();
      throw new Refusal(
          result instanceof Condition chosen && conditions.contains(chosen)
              ? chosen
              : conditions.iterator().next());
    }
  }

  /** The errors that an add or update may have. With none, it must succeed (UPD-2, UPD-8). */
  Set<Condition> against(ModelHandle open, Change change) {
    Set<Condition> refusals = EnumSet.noneOf(Condition.class);
    for (AccessPath path : layout.paths()) {
      boolean unique = path.unique() || path == AccessPath.ARRIVAL;
      Predicate<Row> hasKey =
          row -> path.selects(row) && path.compare(row, path.keyOf(change.after()), layout) == 0;
      if (unique && path.selects(change.after()) && !hasKey.test(change.before())) {
        refusals.addAll(againstKey(open, hasKey));
        if (refusals.contains(Condition.OWN_LOCK)
            && KnownFaults.updateIntoSelectionMistakesOwnLock(path, change)) {
          refusals.add(Condition.RECORD_LOCKED);
        }
      }
    }
    if (refusals.contains(Condition.RECORD_LOCKED)
        && KnownFaults.pendingChangesMistakeAnothersKey(open)) {
      refusals.add(Condition.OWN_LOCK);
    }
    return refusals;
  }

  /** CMT-5, CMT-6. */
  private Set<Condition> againstKey(ModelHandle open, Predicate<Row> hasKey) {
    Set<Condition> certain = EnumSet.noneOf(Condition.class);
    Set<Condition> possible = EnumSet.of(Condition.DUPLICATE_KEY);
    for (Definition other : jobs.stream().flatMap(ModelJob::definitions).toList()) {
      Condition wait = other.job == open.job ? Condition.OWN_LOCK : Condition.RECORD_LOCKED;
      for (Change change : other == open.definition() ? List.<Change>of() : other.newestFirst) {
        if (hasKey.test(change.before()) != hasKey.test(change.after())) {
          certain.add(wait);
        } else if (hasKey.test(change.after())) {
          possible.add(wait);
        }
      }
    }
    return certain.isEmpty() && rows.values().stream().anyMatch(hasKey) ? possible : certain;
  }

  void apply(ModelHandle open, Change change) {
    put(open.job, change.number(), change.after());
    highestNumbers.merge(Table.of(change.number()), change.number(), Math::max);
    if (change.after() == null) {
      locks.endOnDelete(change.number());
    } else {
      jobs.forEach(job -> job.multiValue.stored(change.after()));
    }
    if (open.definition() != null) {
      open.definition().newestFirst.push(change);
      if (change.after() != null) {
        locks.add(open, change.number(), true, ModelLocks.Until.BOUNDARY);
      }
    }
  }

  void undo(Definition definition) {
    definition.newestFirst.forEach(change -> put(definition.job, change.number(), change.before()));
  }

  private void put(ModelJob changer, long number, Row row) {
    for (ModelJob job : jobs) {
      job.opens.forEach(open -> open.reads.beforeChange(job == changer));
    }
    rows.compute(number, (key, old) -> row);
  }
}
