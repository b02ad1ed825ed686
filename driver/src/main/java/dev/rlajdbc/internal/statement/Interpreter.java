package dev.rlajdbc.internal.statement;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.job.RecordJob;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs statements in one job, and keeps the files that they open. */
public final class Interpreter {
  private final RecordJob job;
  private final NamedOpens opens = new NamedOpens();

  private Interpreter(RecordJob job) {
    this.job = job;
  }

  /** The job's one interpreter, which ends with it. */
  public static Interpreter of(RecordJob job) {
    return job.attachment(Interpreter.class, Interpreter::new);
  }

  /** Runs the statement, with a value for each of its {@code ?}. */
  public StatementResult execute(RecordStatement statement, List<@Nullable Object> parameters) {
    if (parameters.size() != statement.parameterCount()) {
      throw new RecordException(
          Condition.SYNTAX,
          "The statement has %d ?, but got values for %d"
              .formatted(statement.parameterCount(), parameters.size()));
    }
    return statement.action().run(new Call(job, opens, parameters));
  }

  /** The names of the files that statements have open, each with the names of its fields. */
  public Map<String, List<String>> openFiles() {
    return opens.fieldNames();
  }
}
