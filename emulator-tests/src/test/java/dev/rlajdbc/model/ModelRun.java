package dev.rlajdbc.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rlajdbc.Condition;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.LockLevel;
import dev.rlajdbc.Mode;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.model.Program.Cast;
import dev.rlajdbc.model.Program.JobPlan;
import dev.rlajdbc.model.Program.Open;
import dev.rlajdbc.model.Program.Step;
import dev.rlajdbc.testing.Jobs;
import dev.rlajdbc.testing.TestDatabase;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One program, run through the driver and the model side by side, and compared at every step. */
final class ModelRun {
  private static final int STEPS_BETWEEN_LOCK_CHECKS = 3;

  private final Cast cast;
  private final TestDatabase database;
  private final ModelFile model;
  private final List<JobPlan> plans = new ArrayList<>();
  private final List<DriverJob> jobs = new ArrayList<>();
  private final List<String> transcript = new ArrayList<>();
  private final Consumer<String> outcomes;
  private final Map<Table, RecordFile> onlookers = new EnumMap<>(Table.class);
  private final Map<Table, RecordFile> rivals = new EnumMap<>(Table.class);

  /** Each step's verb and kind of result goes to {@code outcomes}. */
  ModelRun(Cast cast, TestDatabase database, Consumer<String> outcomes) throws SQLException {
    this.cast = cast;
    this.database = database;
    this.outcomes = outcomes;
    model = new ModelFile(cast.layout());
    cast.layout().create(database.connect());
    Job outsider = Jobs.job(database, "rla.recordWait=0");
    for (Table table : cast.layout().tables()) {
      FileBuilder byIdentity = outsider.file(table.name());
      if (cast.layout().numbered()) {
        byIdentity.arrival();
      }
      onlookers.put(table, byIdentity.open(OpenMode.INPUT));
      rivals.put(table, byIdentity.open(OpenMode.UPDATE));
    }
  }

  void run(List<List<Action>> phrases) throws SQLException {
    try {
      for (JobPlan plan : cast.jobs()) {
        start(plan);
      }
      load();
      for (Action action : phrases.stream().flatMap(List::stream).toList()) {
        if (!(action instanceof Step step) || step.verb().isOnFile()) {
          sendPendingWrites(action.job());
        }
        if (action instanceof Step step) {
          prepareAndTake(step);
        } else if (action instanceof CobolStep step) {
          prepareAndTake(step);
        } else if (action instanceof MultiValueStep step) {
          take(
              step,
              "mv " + step.kind(),
              () -> jobs.get(step.job()).perform(step),
              () -> model.jobs.get(step.job()).multiValue.perform(step));
        }
      }
      for (int job = 0; job < jobs.size(); job++) {
        take(Step.of(job, 0, Verb.END_JOB));
        compareLocks();
      }
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          cast.layout() + "\n" + String.join("\n", transcript) + "\n" + e.getMessage(), e);
    }
  }

  private void start(JobPlan plan) throws SQLException {
    transcript.add("job " + jobs.size() + " is " + plan);
    plans.add(plan);
    jobs.add(new DriverJob(plan, database));
    model.jobs.add(new ModelJob(plan, model));
  }

  /** One more job writes the first records. */
  private void load() throws SQLException {
    int loader = jobs.size();
    List<Open> outputs =
        cast.layout().tables().stream()
            .map(table -> AccessPath.valueOf(table.name()))
            .map(path -> new Open(path, OpenMode.OUTPUT, null, false, 0, null, null, null))
            .toList();
    start(new JobPlan(Mode.IBMI, true, LockLevel.CHG, LockLevel.CHG, outputs, List.of(), false));
    for (int i = 0; i < cast.records().size(); i++) {
      List<Map<Column, Object>> values = List.of(cast.records().get(i));
      prepareAndTake(
          new Step(loader, i % outputs.size(), Verb.WRITE, null, false, List.of(), null, values));
    }
  }

  /** Held-back writes stay so while other jobs work, and up to their own job's boundaries. */
  private void sendPendingWrites(int job) throws SQLException {
    List<ModelOpen> opens = model.jobs.get(job).opens;
    for (int open = 0; open < opens.size(); open++) {
      if (opens.get(open).hasPending()) {
        take(Step.of(job, open, Verb.FEOD));
      }
    }
  }

  /** Mostly opens a closed file first, so that few steps are spent on errors. */
  private void prepareAndTake(Step step) throws SQLException {
    if (step.verb() == Verb.MOVE) {
      move(step.job());
      return;
    }
    ModelJob job = model.jobs.get(step.job());
    ModelOpen open = job.opens.get(step.open());
    boolean hasHandle = jobs.get(step.job()).hasHandle(step.open());
    if (step.verb().isOnFile() && !open.isOpen() && !(hasHandle && step.noLock())) {
      if (take(Step.of(step.job(), step.open(), Verb.OPEN)) != null) {
        take(Step.of(step.job(), step.open(), Verb.BEGIN));
        take(Step.of(step.job(), step.open(), Verb.OPEN));
      }
    }
    // The rules say nothing of a number not yet known to be used, nor of ending another's
    // definition.
    boolean undefined =
        (step.verb() == Verb.WRITE_RRN
                && (Integer) step.key().get(0) > model.highestNumber(Table.F))
            || (step.verb() == Verb.END && !job.canEnd(open.plan.inGroup()));
    if (!undefined) {
      take(step);
    }
    if (step.verb() == Verb.END_JOB) {
      jobs.set(step.job(), new DriverJob(plans.get(step.job()), database));
      model.jobs.set(step.job(), new ModelJob(plans.get(step.job()), model));
    }
    if (transcript.size() % STEPS_BETWEEN_LOCK_CHECKS == 0) {
      compareLocks();
    }
  }

  /** Carries each position to a new connection. All that follows must be as if it had stayed. */
  private void move(int job) throws SQLException {
    sendPendingWrites(job);
    Map<Integer, String> marks = new TreeMap<>();
    List<ModelOpen> before = model.jobs.get(job).opens;
    Map<Integer, Position> positions = new TreeMap<>();
    for (int open = 0; open < before.size(); open++) {
      if (before.get(open).isOpen() && before.get(open).plan.mode() != OpenMode.OUTPUT) {
        marks.put(open, jobs.get(job).file(open).bookmark());
        positions.put(open, before.get(open).reads.position);
      }
    }
    prepareAndTake(Step.of(job, 0, Verb.END_JOB));
    for (int open : marks.keySet()) {
      prepareAndTake(Step.of(job, open, Verb.SETLL_START));
      transcript.add("job %d open %d RESUME".formatted(job, open));
      outcomes.accept("RESUME " + positions.get(open).side());
      jobs.get(job).file(open).resume(marks.get(open));
      model.jobs.get(job).opens.get(open).reads.position = positions.get(open);
    }
  }

  /** Opens a closed connector first, once it has the commitment definition that it asks for. */
  private void prepareAndTake(CobolStep step) {
    ModelJob job = model.jobs.get(step.job());
    ModelCobol connector = job.connectors.get(step.connector());
    if (!connector.isOpen) {
      if (!connector.canJoin()) {
        return;
      }
      take(step.opening(), connector);
    }
    if (connector.isDefined(step)) {
      take(step, connector);
    }
  }

  private void take(CobolStep step, ModelCobol connector) {
    take(
        step,
        "cobol " + step.kind(),
        () -> jobs.get(step.job()).perform(step),
        () -> connector.perform(step));
  }

  private void take(Action action, String label, Supplier<Answer> driver, Supplier<Answer> rules) {
    transcript.add(action.toString());
    Answer answer = driver.get();
    transcript.set(transcript.size() - 1, action + " => " + answer.status());
    outcomes.accept(label + " " + answer.status());
    model.seen = new Outcome(answer, null, jobs.get(action.job()).states(), storedRows());
    Answer expected;
    try {
      expected = rules.get();
    } catch (Refusal refusal) {
      expected = new Answer(refusal.condition);
    }
    model.locks.forgetEnded();
    compare(
        new Outcome(
            expected,
            null,
            model.jobs.get(action.job()).opens.stream().map(ModelOpen::state).toList(),
            modelRows()));
    compareLocks();
  }

  private Object take(Step step) throws SQLException {
    transcript.add(step.toString());
    DriverJob job = jobs.get(step.job());
    Object result = job.perform(step);
    transcript.set(transcript.size() - 1, step + " => " + result);
    outcomes.accept(
        plans.get(step.job()).opens().get(step.open()).kind()
            + step.verb()
            + " "
            + (result instanceof Long ? "count" : result));
    model.seen = new Outcome(result, job.report(step), job.states(), data(step));
    compare(byTheRules(step));
    return result;
  }

  private void compare(Outcome expected) {
    if (!model.seen.equals(expected)) {
      assertThat(model.seen).as("the driver, against the model").isEqualTo(expected);
    }
  }

  private Outcome byTheRules(Step step) {
    ModelJob job = model.jobs.get(step.job());
    Object result;
    try {
      result = job.perform(step);
    } catch (Refusal refusal) {
      result = refusal.condition;
    }
    model.locks.forgetEnded();
    return new Outcome(
        result,
        job.opens.get(step.open()).report(step, result),
        job.opens.stream().map(open -> step.verb() == Verb.END_JOB ? null : open.state()).toList(),
        modelRows());
  }

  private List<Row> modelRows() {
    return cast.layout().numbered()
        ? model.rows()
        : model.rows().stream()
            .map(row -> new Row(0, row.values()))
            .sorted(AccessPath.F.order(cast.layout()))
            .toList();
  }

  private List<Row> data(Step step) {
    if (step.verb().compareTo(Verb.WRITE) < 0 && model.seen != null) {
      // Were a read or seek to change anything, the next other step would show it.
      return model.seen.data();
    }
    return storedRows();
  }

  private List<Row> storedRows() {
    List<Row> rows = new ArrayList<>();
    onlookers.forEach(
        (table, onlooker) -> {
          onlooker.setllStart();
          while (onlooker.read()) {
            rows.add(new Row(table.number(onlooker.feedback().rrn()), DriverJob.buffer(onlooker)));
          }
        });
    return rows;
  }

  /** A job outside the program asks for each record, and must get just those that are free. */
  private void compareLocks() {
    for (Row row : model.rows()) {
      assertThat(isLocked(row))
          .as("whether %s is locked", row)
          .isEqualTo(model.locks.isLocked(row.number()));
    }
    rivals.values().forEach(RecordFile::unlock);
  }

  private boolean isLocked(Row row) {
    RecordFile rival = rivals.get(row.table());
    try {
      boolean found =
          cast.layout().numbered()
              ? rival.chainRrn(Table.rrn(row.number()))
              : rival.chain(row.get(Column.ID));
      assertThat(found).as("whether %s is found", row).isTrue();
      return false;
    } catch (RecordException e) {
      if (e.condition() != Condition.RECORD_LOCKED) {
        throw e;
      }
      return true;
    }
  }
}
