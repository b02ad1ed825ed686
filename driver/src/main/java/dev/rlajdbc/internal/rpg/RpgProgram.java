package dev.rlajdbc.internal.rpg;

import dev.rlajdbc.Condition;
import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.KeyList;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.Program;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.buffer.ProgramFields;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.DdsType;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.job.RecordJob;
import dev.rlajdbc.internal.link.Failures;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A running program: its fields, and the files that it has open. */
final class RpgProgram extends ProgramFields implements Program {
  private final RecordJob job;
  private final String name;
  private final Set<DeclaredFile> open = new LinkedHashSet<>();
  private final Runnable onEnd;
  private boolean closed;

  RpgProgram(RecordJob job, String name) {
    this.job = job;
    this.name = Objects.requireNonNull(name, "name");
    this.onEnd = job.startProgram(name);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String owner() {
    return name;
  }

  @Override
  public RecordFile open(String file, OpenMode mode) {
    return file(file).open(mode);
  }

  @Override
  public FileBuilder file(String file) {
    return new OpenBuilder(job, file, this);
  }

  @Override
  public Program declare(String field, int length) {
    require(
        field, length >= 1 && length <= DdsType.Kind.CHARACTER.longest(), "1 to 32766 characters");
    add(field, FieldType.text(length, false).orderedBy(CodePage.US));
    return this;
  }

  @Override
  public Program declare(String field, int digits, int decimals) {
    require(
        field,
        digits >= 1
            && digits <= DdsType.Kind.PACKED.longest()
            && decimals >= 0
            && decimals <= digits,
        "1 to 63 digits, and no more decimals than digits");
    add(field, FieldType.decimal(digits, decimals));
    return this;
  }

  @Override
  public Program declareLike(String field, String other) {
    add(field, slot(other).field().type());
    return this;
  }

  @Override
  public KeyList keyList(String... fields) {
    return new FieldKeyList(name, Stream.of(fields).map(this::slot).toList());
  }

  @Override
  public Program set(String field, @Nullable Object value) {
    super.set(field, value);
    return this;
  }

  @Override
  public Program clear() {
    super.clear();
    return this;
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    Failures failures = new Failures();
    List.copyOf(open).forEach(file -> failures.attempt(file::close));
    failures.attempt(onEnd);
    failures.report();
  }

  /** Refuses an OPEN once the program has ended, since nothing would close the file. */
  void requireRunning(String file) {
    if (closed) {
      throw new RecordException(
          Condition.NOT_ALLOWED, "%s: program %s is closed".formatted(file, name));
    }
  }

  void opened(DeclaredFile file) {
    open.add(file);
  }

  void closed(DeclaredFile file) {
    open.remove(file);
  }

  private void require(String field, boolean valid, String rule) {
    if (!valid) {
      throw new RecordException(
          Condition.BAD_VALUE, "%s: field %s must have %s".formatted(name, field, rule));
    }
  }
}
