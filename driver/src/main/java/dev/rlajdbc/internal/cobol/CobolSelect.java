package dev.rlajdbc.internal.cobol;

import dev.rlajdbc.Condition;
import dev.rlajdbc.DataType;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.cobol.Cobol;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Select;
import dev.rlajdbc.internal.buffer.ImageTypes;
import dev.rlajdbc.internal.clearing.WholeFiles;
import dev.rlajdbc.internal.engine.Deadline;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.job.RecordJob;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers and checks the phrases of a SELECT clause. */
public final class CobolSelect implements Select {
  private final RecordJob job;
  private final String name;
  private final List<List<KeyField>> alternateKeys = new ArrayList<>();
  private boolean sequential;
  private boolean manual;
  private boolean multiple;
  private boolean clearsOnOutput;
  private Duration recordWait = Duration.ZERO;
  private @Nullable Boolean commit;
  private ImageTypes imageTypes = ImageTypes.NONE;

  /** The finished clause. {@code commit} is null if it says nothing of commitment control. */
  record Clause(
      String name,
      List<List<KeyField>> alternateKeys,
      boolean sequential,
      boolean manual,
      boolean multiple,
      boolean clearsOnOutput,
      Duration recordWait,
      @Nullable Boolean commit,
      ImageTypes imageTypes) {

    /** Empties the file that has just been opened, if this clause asks for that. */
    void clearIfAsked(RecordJob job, OpenPhrase mode, FileDefinition file) {
      if (clearsOnOutput && mode == OpenPhrase.OUTPUT) {
        // Held-back writes go first, and what the job has read ahead is void.
        job.runPlainSql(
            () -> {
              new WholeFiles(job).clear(file);
              return true;
            });
      }
    }
  }

  public CobolSelect(RecordJob job, String name) {
    this.job = job;
    this.name = Objects.requireNonNull(name, "name");
  }

  /** What {@code unwrap} gives. */
  public static Cobol runUnitOf(RecordJob job) {
    return name -> new CobolSelect(job, name);
  }

  @Override
  public Select accessSequential() {
    sequential = true;
    return this;
  }

  @Override
  public Select alternateKey(String... fields) {
    if (fields.length == 0) {
      throw new RecordException(Condition.BAD_KEY, name + ": a key needs at least one field");
    }
    alternateKeys.add(Arrays.stream(fields).map(field -> new KeyField(field, false)).toList());
    return this;
  }

  @Override
  public Select lockManual() {
    manual = true;
    return this;
  }

  @Override
  public Select lockMultiple() {
    multiple = true;
    return this;
  }

  @Override
  public Select waitFor(Duration wait) {
    recordWait = Deadline.checked(wait, name);
    return this;
  }

  @Override
  public Select commit(boolean join) {
    commit = join;
    return this;
  }

  @Override
  public Select clearOnOutput() {
    clearsOnOutput = true;
    return this;
  }

  @Override
  public Select imageType(String field, DataType type) {
    imageTypes = imageTypes.with(field, type);
    return this;
  }

  @Override
  public CobolConnector file() {
    return new CobolConnector(
        job,
        new Clause(
            name,
            List.copyOf(alternateKeys),
            sequential,
            manual,
            multiple,
            clearsOnOutput,
            recordWait,
            commit,
            imageTypes));
  }
}
