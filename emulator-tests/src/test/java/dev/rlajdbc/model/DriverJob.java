package dev.rlajdbc.model;

import dev.rlajdbc.ActivationGroup;
import dev.rlajdbc.Condition;
import dev.rlajdbc.Feedback;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.RecordReads;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.model.Outcome.OpenState;
import dev.rlajdbc.model.Program.JobPlan;
import dev.rlajdbc.model.Program.Open;
import dev.rlajdbc.model.Program.Step;
import dev.rlajdbc.multivalue.MultiValue;
import dev.rlajdbc.testing.TestDatabase;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Takes one job's steps through the driver. It never waits, so one thread can run every job. */
final class DriverJob {
  private final JobPlan plan;
  private final Connection connection;
  private final Job job;
  private final RecordFile[] files;
  private final List<DriverCobol> connectors;
  private final DriverMultiValue multiValue;

  DriverJob(JobPlan plan, TestDatabase database) throws SQLException {
    this.plan = plan;
    connection =
        database.connect(
            "rla.recordWait=0",
            "rla.mode=" + plan.mode(),
            "rla.lockLevel=" + plan.level(),
            "rla.cobolRelease=" + (plan.cobolFreesOnSuccess() ? "on-success" : "always"));
    job = connection.unwrap(Job.class);
    files = new RecordFile[plan.opens().size()];
    Cobol cobol = connection.unwrap(Cobol.class);
    connectors =
        plan.connectors().stream().map(connector -> new DriverCobol(connector, cobol)).toList();
    multiValue = new DriverMultiValue(connection.unwrap(MultiValue.class));
  }

  static List<Object> buffer(FieldValues file) {
    return Stream.of(Column.values())
        .map(column -> file.getObject(column.name()))
        .map(value -> value instanceof BigDecimal number ? number.intValueExact() : value)
        .toList();
  }

  RecordFile file(int open) {
    return files[open];
  }

  boolean hasHandle(int open) {
    return files[open] != null;
  }

  /** The step's result, or its error's condition. */
  Object perform(Step step) throws SQLException {
    Open open = plan.opens().get(step.open());
    (open.inGroup() ? group() : job.defaultGroup()).activate();
    try {
      if (!step.verb().isOnFile()) {
        onJob(step.verb(), open.inGroup());
        return null;
      }
      if (!hasHandle(step.open())) {
        files[step.open()] = open(open);
        return null;
      }
      RecordFile file = files[step.open()];
      return onFile(step.format() == null ? file : file.format(step.format()), step, open);
    } catch (RecordException e) {
      if (e.condition() == Condition.DATABASE_ERROR) {
        throw e;
      }
      return e.condition();
    } catch (SQLException e) {
      if (e.getCause() instanceof RecordException refusal) {
        return refusal.condition();
      }
      throw e;
    }
  }

  Answer perform(CobolStep step) {
    (plan.connectors().get(step.connector()).inGroup() ? group() : job.defaultGroup()).activate();
    return answer(() -> connectors.get(step.connector()).perform(step));
  }

  Answer perform(MultiValueStep step) {
    job.defaultGroup().activate();
    return answer(() -> multiValue.perform(step));
  }

  private static Answer answer(Supplier<Answer> statement) {
    try {
      return statement.get();
    } catch (RecordException e) {
      if (e.condition() == Condition.DATABASE_ERROR) {
        throw e;
      }
      return new Answer(e.condition());
    }
  }

  List<OpenState> states() {
    return Stream.of(files)
        .map(
            file ->
                file == null
                    ? null
                    : new OpenState(
                        file.isOpen(), file.found(), file.equal(), file.eof(), buffer(file)))
        .toList();
  }

  Report report(Step step) {
    if (!step.isReported() || !hasHandle(step.open())) {
      return null;
    }
    Feedback feedback = files[step.open()].feedback();
    return new Report(
        feedback.operation(),
        feedback.status(),
        feedback.messageId(),
        plan.opens().get(step.open()).path().hasSeveralFormats() ? feedback.format() : "",
        feedback.rrn());
  }

  private void onJob(Verb verb, boolean inGroup) throws SQLException {
    boolean jdbc = plan.jdbc() && !inGroup;
    switch (verb) {
      case COMMIT, ROLLBACK -> boundary(verb == Verb.COMMIT, jdbc && !connection.getAutoCommit());
      case BEGIN, END -> {
        if (jdbc) {
          connection.setAutoCommit(verb == Verb.END);
        } else if (verb == Verb.BEGIN) {
          job.startCommitmentControl(inGroup ? plan.groupLevel() : plan.level());
        } else {
          job.endCommitmentControl();
        }
      }
      case END_GROUP -> group().end();
      case ABEND_GROUP -> group().endAbnormally();
      default -> {
        Arrays.fill(files, null);
        connection.close();
      }
    }
  }

  private void boundary(boolean commit, boolean onConnection) throws SQLException {
    if (onConnection && commit) {
      connection.commit();
    } else if (onConnection) {
      connection.rollback();
    } else if (commit) {
      job.commit();
    } else {
      job.rollback();
    }
  }

  private ActivationGroup group() {
    return job.group("NAMED");
  }

  private RecordFile open(Open open) {
    FileBuilder builder =
        open.path() == AccessPath.ARRIVAL ? job.file("F").arrival() : job.file(open.path().name());
    Optional.ofNullable(open.commit()).ifPresent(builder::commit);
    Optional.ofNullable(open.updateKeepsLock()).ifPresent(builder::updateKeepsLock);
    Optional.ofNullable(open.unlockLosesPosition()).ifPresent(builder::unlockLosesPosition);
    Optional.ofNullable(open.noLockReads()).ifPresent(builder::noLockReads);
    return (open.block() > 0 ? builder.block(open.block()) : builder).open(open.mode());
  }

  private static Object onFile(RecordFile file, Step step, Open open) {
    boolean block = step.verb() == Verb.WRITE && open.holdsWritesBack() && file.isOpen();
    for (Map<Column, Object> assignment : step.assignments()) {
      assignment.forEach((column, value) -> file.set(column.name(), value));
      if (step.open() % 2 == 1) {
        passThroughImage(file, open);
      }
      if (block) {
        file.write();
      }
    }
    if (block) {
      if (!step.leavesWritesPending()) {
        file.feod();
      }
      return null;
    }
    RecordReads reads = step.noLock() ? file.noLock() : file;
    Object[] key = step.key().toArray();
    boolean byNumber = open.path() == AccessPath.ARRIVAL;
    long number = byNumber && key.length > 0 ? (Integer) key[0] : 0;
    return switch (step.verb()) {
      case CHAIN -> byNumber ? reads.chainRrn(number) : reads.chain(key);
      case READ -> reads.read();
      case READP -> reads.readp();
      case READE -> key.length == 0 ? reads.reade() : reads.reade(key);
      case READPE -> key.length == 0 ? reads.readpe() : reads.readpe(key);
      case READ_RANGE -> reads.readRange(step.range());
      case SETLL -> byNumber ? file.setllRrn(number) : file.setll(key);
      case SETGT -> byNumber ? file.setgtRrn(number) : file.setgt(key);
      case SET_RANGE -> file.setRange(step.range());
      case UPDATE_AND_READ -> file.updateAndRead();
      case UPDATE_AND_READE -> file.updateAndReade(key);
      case DELETE_KEY -> byNumber ? file.deleteRrn(number) : file.delete(key);
      case DELETE_RANGE -> file.deleteRange(step.range());
      default -> {
        withoutResult(file, step, number);
        yield null;
      }
    };
  }

  /**
   * The model knows no images: a record that is cleared, and put back from its bytes, is the same.
   */
  private static void passThroughImage(RecordFile file, Open open) {
    if (!open.path().hasSeveralFormats()) {
      byte[] image = file.getImage();
      boolean[] nulls = file.getNullMap();
      file.clear().setImage(image, nulls);
    }
  }

  private static void withoutResult(RecordFile file, Step step, long number) {
    switch (step.verb()) {
      case SETLL_START -> file.setllStart();
      case SETLL_END -> file.setllEnd();
      case WRITE -> file.write();
      case WRITE_RRN -> file.writeRrn(number);
      case UPDATE -> file.update();
      case UPDATE_FIELDS ->
          file.update(
              step.assignments().get(0).keySet().stream().map(Column::name).toArray(String[]::new));
      case DELETE -> file.delete();
      case UNLOCK -> file.unlock();
      case FEOD -> file.feod();
      case CLEAR -> file.clear();
      case OPEN -> file.open();
      case CLOSE -> file.close();
      default -> throw new IllegalArgumentException(step.toString());
    }
  }
}
