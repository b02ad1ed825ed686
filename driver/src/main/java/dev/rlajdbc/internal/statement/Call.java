package dev.rlajdbc.internal.statement;

import dev.rlajdbc.Condition;
import dev.rlajdbc.Job;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.rpg.RpgJob;
import dev.rlajdbc.internal.surroundings.JobSurroundings;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of a statement: its job, the job's named opens, and the values for its {@code ?}. */
record Call(RecordJob job, NamedOpens opens, List<@Nullable Object> parameters) {
  Job rpg() {
    return RpgJob.of(job);
  }

  JobSurroundings surroundings() {
    return JobSurroundings.of(job, rpg());
  }

  RecordFile file(String name) {
    return opens.get(name);
  }

  /** The value of something that {@link StatementReader#value} read. */
  @Nullable Object value(@Nullable Object written) {
    return written instanceof Parameter parameter ? parameters.get(parameter.index()) : written;
  }

  @Nullable Object[] values(List<@Nullable Object> written) {
    return written.stream().map(this::value).toArray();
  }

  long rrn(@Nullable Object written, String file) {
    Object value = value(written);
    try {
      return Conversions.number(Objects.requireNonNullElse(value, "")).longValueExact();
    } catch (RecordException | ArithmeticException e) {
      throw new RecordException(
          Condition.BAD_KEY, file + ": " + Values.show(value) + " is not a record number");
    }
  }
}
