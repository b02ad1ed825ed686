package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.ActivationGroup;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.transaction.JobOpen;
import java.util.HashMap;
import java.util.Map;

/**
 * Enters a process's files in the job's list of opens. MultiValue programs open a file wherever
 * they need it and seldom close it, so all file variables of one table and activation group share
 * an entry, and the list does not grow with them.
 */
final class OpenTables {
  private final RecordJob job;
  private final MultiValueLocks locks;
  private final Map<Key, Entry> entries = new HashMap<>();

  private record Key(TableId table, ActivationGroup group) {}

  /** One table, for as long as a file variable has it open. */
  final class Entry extends JobOpen {
    private final Key key;
    private final Table table;
    private int variables;

    private Entry(Key key, Table table) {
      // Each statement finds its own commitment definition, so the open joins none.
      super(job.opens(), false);
      this.key = key;
      this.table = table;
      attach(null);
    }

    TableId tableId() {
      return key.table();
    }

    /** False once its activation group has ended. */
    boolean isOpen() {
      return variables > 0;
    }

    /** One file variable has been closed. */
    void leave() {
      if (--variables == 0) {
        remove();
      }
    }

    @Override
    protected boolean isOn(Table other) {
      return table.isSameAs(other);
    }

    @Override
    protected void closeWithGroup() {
      variables = 0;
      remove();
      locks.releaseTakenThrough(this);
      locks.freeAndWeaken();
    }

    private void remove() {
      entries.remove(key);
      detach();
    }
  }

  OpenTables(RecordJob job, MultiValueLocks locks) {
    this.job = job;
    this.locks = locks;
  }

  /** One more file variable has the table open. */
  Entry enter(Table table) {
    Entry entry =
        entries.computeIfAbsent(
            new Key(TableId.of(table), job.transactions().currentGroup()),
            key -> new Entry(key, table));
    entry.variables++;
    return entry;
  }
}
