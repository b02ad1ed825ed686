package dev.rlajdbc.internal.multivalue;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.buffer.RecordArea;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.idlock.IdFile;
import dev.rlajdbc.internal.job.Operations;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.LockingStatements;
import dev.rlajdbc.multivalue.MultiValueFile;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A MultiValue file variable and its record. */
public final class MultiValueOpen extends RecordArea implements MultiValueFile {
  private final RecordJob job;
  private final MultiValueProcess process;
  private final IdFile file;
  private final OpenTables.Entry entry;
  private final LockingStatements waiting;
  private final LockingStatements orLocked;
  private boolean closed;

  MultiValueOpen(RecordJob job, MultiValueProcess process, IdFile file, OpenTables.Entry entry) {
    super(file.definition().name());
    this.job = job;
    this.process = process;
    this.file = file;
    this.entry = entry;
    this.waiting = new MultiValueRequests(process, this, file, true);
    this.orLocked = new MultiValueRequests(process, this, file, false);
    describe(file.definition());
  }

  @Override
  public LockingStatements orLocked() {
    return orLocked;
  }

  @Override
  public Clause read(Object id) {
    return run("READ", id, () -> readUnlocked(file.convert(id)));
  }

  @Override
  public Clause readu(Object id) {
    return waiting.readu(id);
  }

  @Override
  public Clause readl(Object id) {
    return waiting.readl(id);
  }

  @Override
  public Clause recordlocku(Object id) {
    return waiting.recordlocku(id);
  }

  @Override
  public Clause recordlockl(Object id) {
    return waiting.recordlockl(id);
  }

  @Override
  public Clause filelock() {
    return waiting.filelock();
  }

  @Override
  public Clause filelockShared() {
    return waiting.filelockShared();
  }

  @Override
  public Clause write(Object id) {
    return waiting.write(id);
  }

  @Override
  public Clause writeu(Object id) {
    return waiting.writeu(id);
  }

  @Override
  public Clause delete(Object id) {
    return waiting.delete(id);
  }

  @Override
  public Clause deleteu(Object id) {
    return waiting.deleteu(id);
  }

  @Override
  public MultiValueFile set(String field, @Nullable Object value) {
    assign(field, value);
    return this;
  }

  @Override
  public MultiValueFile clear() {
    clearFields();
    return this;
  }

  @Override
  public void release(Object id) {
    requireOpen();
    process.letGo(
        "RELEASE",
        definition().name(),
        id,
        () -> process.locks.release(file.idLock(file.convert(id), false).name()));
  }

  @Override
  public void release() {
    releaseFile("RELEASE");
  }

  @Override
  public void close() {
    job.operations()
        .performUnlessEnded(
            () -> {
              if (isOpen()) {
                releaseFile("CLOSE");
                entry.leave();
              }
            });
    closed = true;
  }

  /** Runs a statement on an id or, with null, on the file. */
  Clause run(String verb, @Nullable Object id, Supplier<Clause> statement) {
    return process.traced(verb, definition().name(), id, () -> run(statement));
  }

  /** Checks that the job and the open allow a statement, runs it, and frees what it gave up. */
  private Clause run(Supplier<Clause> statement) {
    requireOpen();
    return job.operations()
        .run(
            definition(),
            Operations.Need.TRANSACTION_AND_WRITES,
            process.nest::scope,
            () -> {
              try {
                return statement.get();
              } finally {
                process.locks.freeAndWeaken();
              }
            });
  }

  OpenTables.Entry entry() {
    return entry;
  }

  Clause readUnlocked(Object id) {
    Search search = file.search(id);
    Found found = job.link().find(search);
    Row row = found == null ? null : found.row();
    LockName lock = file.idLock(id, true).name();
    if (process.locks.hasExclusive(lock)) {
      process.locks.recordOf(lock).readUnlocked(search, row);
    }
    return show(row);
  }

  /** Puts what a read found into the record. */
  Clause show(@Nullable Row row) {
    if (row == null) {
      clearFields();
      return Clause.ELSE;
    }
    load(row);
    return Clause.THEN;
  }

  /** The values that add the record under this id. */
  List<Assignment> asNew(Object id) {
    Field field = file.field();
    if (!field.writable()) {
      throw new RecordException(
          Condition.NOT_ALLOWED,
          "%s: record %s cannot be added, because the database gives field %s its value"
              .formatted(definition(), Values.show(id), field.name()));
    }
    int column = definition().keyFields().get(0).column();
    List<Assignment> values = newRecord();
    values.removeIf(value -> value.column() == column);
    values.add(new Assignment(column, id));
    return values;
  }

  /** The values that make a stored record this one. */
  List<Assignment> replacing(Row stored) {
    return changes(stored, definition().keyFields());
  }

  private void releaseFile(String verb) {
    requireOpen();
    process.letGo(
        verb, definition().name(), null, () -> process.locks.releaseFile(definition().table()));
  }

  private boolean isOpen() {
    return !closed && entry.isOpen();
  }

  private void requireOpen() {
    job.link().requireAlive(definition());
    if (!isOpen()) {
      throw new RecordException(Condition.NOT_OPEN, definition() + ": the file is not open");
    }
  }
}
