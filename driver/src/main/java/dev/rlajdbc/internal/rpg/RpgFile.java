package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Feedback;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.RecordReads;
import dev.rlajdbc.internal.buffer.JavaRecords;
import dev.rlajdbc.internal.buffer.ProgramFields;
import dev.rlajdbc.internal.buffer.RecordBuffer;
import dev.rlajdbc.internal.buffer.Slots;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.observe.JobObserver;
import dev.rlajdbc.internal.position.Place;
import dev.rlajdbc.internal.transaction.CommitScope;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A file as an RPG program has it. Every operation passes through {@link #call}. */
public final class RpgFile extends ProgramFile {
  private final RecordJob job;
  private final OpenOptions options;
  private final Indicators indicators = new Indicators();
  private final RecordReads reads = new FileReads(this, false);
  private final RecordReads noLockReads = new FileReads(this, true);
  private OpenedMember source;
  private FileDefinition file;
  private RecordBuffer buffer;

  /** Null while the file is closed. With {@link #members}, the first member's. */
  private @Nullable RpgOpen open;

  private @Nullable MemberChain members;

  RpgFile(RecordJob job, OpenOptions options) {
    this.job = job;
    this.options = options;
    job.beforeOpen(options.name());
    OpenOptions overridden = job.opener().overridden(options);
    List<OpenedMember> sources = job.opener().define(overridden);
    CommitScope scope = job.opener().scopeFor(options);
    this.source = sources.get(0);
    this.file = source.file();
    this.buffer = new RecordBuffer(file, options.nulls(), newSlots(file));
    attach(sources, overridden, scope);
  }

  @Override
  public FileDefinition definition() {
    return file;
  }

  /** The key of the record just read, which the fields need not show. */
  public List<@Nullable Object> keyJustRead() {
    return Objects.requireNonNull(open)
        .path
        .position()
        .place()
        .values()
        .subList(0, file.key().size());
  }

  @Override
  public void open() {
    indicators.begin(Operation.OPEN);
    try {
      job.beforeOpen(owner());
      if (open != null) {
        throw new RecordException(Condition.ALREADY_OPEN, file + ": the file is already open");
      }
      OpenOptions overridden = job.opener().overridden(options);
      List<OpenedMember> sources = job.opener().define(overridden);
      FileDefinition current = sources.get(0).file();
      CommitScope scope = job.opener().scopeFor(options);
      buffer =
          new RecordBuffer(
              current,
              options.nulls(),
              current.hasSameFieldsAs(file) ? slots() : newSlots(current));
      file = current;
      source = sources.get(0);
      attach(sources, overridden, scope);
    } catch (RecordException e) {
      indicators.failed(e);
      throw e;
    }
  }

  @Override
  public boolean isOpen() {
    return open != null && !job.isEnded();
  }

  @Override
  public void close() {
    if (open == null || job.isEnded()) {
      return;
    }
    source = source();
    List<RpgOpen> closing = members == null ? List.of(open) : members.close();
    open = null;
    members = null;
    job.closed(this);
    indicators.begin(Operation.CLOSE);
    indicators.eof = true;
    close(closing);
  }

  @Override
  public List<String> formatNames() {
    return List.of(file.format());
  }

  @Override
  public RecordFile format(String name) {
    knownFormat(name);
    return this;
  }

  @Override
  public boolean setll(@Nullable Object... key) {
    return call(Operation.SETLL, it -> it.setll(it.key(key)));
  }

  @Override
  public boolean setgt(@Nullable Object... key) {
    return call(Operation.SETGT, it -> it.setgt(it.key(key)));
  }

  @Override
  public boolean setllRrn(long rrn) {
    return call(Operation.SETLL, it -> it.setll(it.rrn(rrn)));
  }

  @Override
  public boolean setgtRrn(long rrn) {
    return call(Operation.SETGT, it -> it.setgt(it.rrn(rrn)));
  }

  @Override
  public void setllStart() {
    run(Operation.SETLL, it -> standAt(Place.START));
  }

  @Override
  public void setllEnd() {
    run(Operation.SETLL, it -> standAt(Place.END));
  }

  @Override
  public boolean setRange(KeyRange range) {
    return call(Operation.SETRANGE, it -> it.setRange(range));
  }

  @Override
  public RecordFile set(String field, @Nullable Object value) {
    buffer.set(field, value);
    return this;
  }

  @Override
  public RecordFile setAll(FieldValues values) {
    buffer.setAll(values);
    return this;
  }

  @Override
  public RecordFile setRecord(Record record) {
    buffer.setAll(JavaRecords.values(record, prefix()));
    return this;
  }

  @Override
  public RecordFile clear() {
    slots().clearValues();
    return this;
  }

  @Override
  public void write() {
    run(Operation.WRITE, it -> it.write(true));
  }

  @Override
  public boolean tryWrite() {
    // An earlier, blocked write's duplicate is not this one's, and must not be swallowed.
    job.blockedWrites().send();
    try {
      run(Operation.WRITE, it -> it.write(false));
      return true;
    } catch (RecordException e) {
      if (e.condition() != Condition.DUPLICATE_KEY) {
        throw e;
      }
      return false;
    }
  }

  @Override
  public void writeRrn(long rrn) {
    run(Operation.WRITE, it -> it.writeRrn(rrn));
  }

  @Override
  public void update() {
    run(Operation.UPDATE, it -> it.update(null));
  }

  @Override
  public void update(String... fields) {
    Objects.requireNonNull(fields, "fields");
    run(Operation.UPDATE, it -> it.update(fields));
  }

  @Override
  public boolean updateAndStep(String @Nullable [] fields, @Nullable Object @Nullable [] key) {
    return call(
        Operation.UPDATE,
        it ->
            it.updateAndStep(fields, key == null ? null : it.key(key))
                || (key == null && readsOn(true, false)));
  }

  @Override
  public void delete() {
    run(Operation.DELETE, RpgOpen::deleteHeld);
  }

  @Override
  public boolean delete(@Nullable Object... key) {
    return call(Operation.DELETE, it -> it.delete(it.key(key)));
  }

  @Override
  public boolean deleteRrn(long rrn) {
    return call(Operation.DELETE, it -> it.delete(it.rrn(rrn)));
  }

  @Override
  public long deleteRange(KeyRange range) {
    return call(Operation.DELETERANGE, it -> it.deleteRange(range));
  }

  @Override
  public void unlock() {
    run(Operation.UNLOCK, it -> it.path.unlock());
  }

  @Override
  public void feod() {
    run(
        Operation.FEOD,
        it -> {
          it.path.feod();
          if (members != null) {
            members.standAt(Place.END);
          }
        });
  }

  @Override
  public Feedback feedback() {
    OpenedMember at = source();
    return indicators.feedback(file.name(), file.format(), at, () -> count(at.file()));
  }

  @Override
  RecordReads reads(boolean noLock) {
    return noLock ? noLockReads : reads;
  }

  @Override
  Indicators indicators() {
    return indicators;
  }

  @Override
  String prefix() {
    return options.prefix();
  }

  /** The present opening, for a caller that is within {@link #call}. */
  RpgOpen opening() {
    return members == null ? Objects.requireNonNull(open) : members.current();
  }

  /** The member in use, or last used. */
  OpenedMember source() {
    return members == null ? source : members.current().source;
  }

  /** As {@link MemberChain#readOn}; false unless all members are open. */
  boolean readsOn(boolean forward, boolean noLock) {
    return members != null && members.readOn(forward, noLock);
  }

  @Override
  public Slots slots() {
    return buffer.slots();
  }

  @Override
  public String owner() {
    return file.name();
  }

  <T> T call(Operation operation, Function<RpgOpen, T> work) {
    return call(owner(), this, operation, work);
  }

  /**
   * Checks that the job and the open allow the operation, does it, and notes how it ended.
   *
   * @param name the file as the program knows it, of which this may be one part
   * @param shown that file's buffer, if it has just one
   */
  <T> T call(
      String name, @Nullable FieldValues shown, Operation operation, Function<RpgOpen, T> work) {
    indicators.begin(operation);
    RpgOpen current = open == null ? null : opening();
    try {
      job.beforeOperation(owner());
      if (current == null) {
        throw new RecordException(Condition.NOT_OPEN, file + ": the file is not open");
      }
      if (!operation.isAllowedIn(options.mode())) {
        throw new RecordException(
            Condition.NOT_ALLOWED,
            "%s: %s is not allowed on an %s open".formatted(file, operation, options.mode()));
      }
      if (operation != Operation.UNLOCK) {
        job.commitment().requireIntact(current.path.scope());
      }
      return observed(current, name, shown, operation, work);
    } catch (RecordException e) {
      RecordException reported =
          job.commitment().explain(e, current == null ? null : current.path.scope());
      indicators.failed(reported);
      throw reported;
    }
  }

  private <T> T observed(
      RpgOpen current,
      String name,
      @Nullable FieldValues shown,
      Operation operation,
      Function<RpgOpen, T> work) {
    JobObserver observer = job.link().observer();
    Object outcome = null;
    observer.began(current.path, name, operation);
    try {
      T result = work.apply(current);
      outcome = result;
      return result;
    } catch (RecordException e) {
      outcome = e;
      throw e;
    } finally {
      observer.ended(outcome, shown);
    }
  }

  private void run(Operation operation, Consumer<RpgOpen> work) {
    call(
        operation,
        it -> {
          work.accept(it);
          return true;
        });
  }

  private Slots newSlots(FileDefinition definition) {
    return Objects.requireNonNullElseGet(options.fields(), ProgramFields::new)
        .slotsFor(definition, options.prefix());
  }

  private void standAt(Place end) {
    if (members == null) {
      opening().setll(end);
    } else {
      members.standAt(end);
    }
  }

  private long count(FileDefinition member) {
    job.beforeOperation(owner());
    job.blockedWrites().sendBeforeReading(member);
    return job.link().request(member, engine -> engine.librarian().count(member));
  }

  private void attach(
      List<OpenedMember> sources, OpenOptions overridden, @Nullable CommitScope scope) {
    List<RpgOpen> openings = new ArrayList<>(sources.size());
    for (OpenedMember each : sources) {
      openings.add(
          new RpgOpen(
              each,
              SharedPaths.of(job).open(each.file(), overridden, scope),
              new RecordBuffer(each.file(), options.nulls(), slots()),
              new ReadRules(each.file(), options.switches(), options.mode()),
              indicators,
              job.link().observer()));
    }
    open = openings.get(0);
    members = openings.size() > 1 ? new MemberChain(job, options.commit(), scope, openings) : null;
    indicators.eof = false;
    job.opened(this);
  }

  /** A path that others still share keeps its position and held record (ENV-3). */
  private void close(List<RpgOpen> openings) {
    RecordException failure = null;
    for (RpgOpen closing : openings) {
      try {
        if (SharedPaths.of(job).leave(closing.path)) {
          observed(closing, owner(), null, Operation.CLOSE, RpgOpen::close);
        } else {
          job.blockedWrites().sendBeforeReading(file);
        }
      } catch (RecordException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
