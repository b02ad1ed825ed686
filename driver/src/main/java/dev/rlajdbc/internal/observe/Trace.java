package dev.rlajdbc.internal.observe;

import dev.rlajdbc.FieldValues;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Values;
import java.lang.System.Logger.Level;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Logs a line for each operation of one job, while its logger is set to DEBUG. */
public final class Trace {
  private static final System.Logger LOG = System.getLogger("dev.rlajdbc.trace");

  private final Supplier<String> job;
  private final boolean withValues;

  /** The operation under way, if it is traced. */
  private @Nullable Entry entry;

  private static final class Entry {
    final long start = System.nanoTime();
    final String file;
    final boolean usesBuffer;
    String label;
    String key = "";

    Entry(String file, String label, boolean usesBuffer) {
      this.file = file;
      this.label = label;
      this.usesBuffer = usesBuffer;
    }
  }

  Trace(Supplier<String> job, boolean withValues) {
    this.job = job;
    this.withValues = withValues;
  }

  /** {@code usesBuffer} says whether the buffer will have the record that it is about. */
  public void began(String file, String operation, boolean usesBuffer) {
    entry = LOG.isLoggable(Level.DEBUG) ? new Entry(file, operation, usesBuffer) : null;
  }

  /** Whether the operation under way will be logged. */
  public boolean isOn() {
    return entry != null;
  }

  public void keyed(List<@Nullable Object> key) {
    if (entry != null && withValues) {
      entry.key = " " + Values.showAll(key);
    }
  }

  /** Gives the operation under way a more exact name. */
  public void label(String label) {
    if (entry != null) {
      entry.label = label;
    }
  }

  public void ended(@Nullable Object outcome, @Nullable FieldValues buffer) {
    Entry done = entry;
    entry = null;
    if (done != null) {
      String result = result(outcome, done.usesBuffer ? buffer : null);
      log(done.label + " " + done.file + done.key, result, done.start);
    }
  }

  /** Runs a statement that logs as one line. {@code values} is asked only if values are traced. */
  public <T> T statement(String verb, String subject, Supplier<String> values, Supplier<T> work) {
    if (!LOG.isLoggable(Level.DEBUG)) {
      return work.get();
    }
    long start = System.nanoTime();
    String result = "error";
    try {
      T outcome = work.get();
      result = outcome instanceof Boolean then ? (then ? "THEN" : "ELSE") : outcome.toString();
      return outcome;
    } catch (RecordException e) {
      result = result(e, null);
      throw e;
    } finally {
      String statement = (verb + " " + subject).strip() + " " + (withValues ? values.get() : "");
      log(statement.strip(), result, start);
    }
  }

  public void opened(FileDefinition file, OpenMode mode) {
    if (LOG.isLoggable(Level.DEBUG)) {
      log("OPEN " + file + " for " + mode);
    }
  }

  void step(String operation) {
    if (LOG.isLoggable(Level.DEBUG)) {
      log(operation);
    }
  }

  /** A record as a log may name it: by its key only if values are asked for. */
  String describe(FileDefinition file, Row row) {
    if (withValues) {
      return file.describe(row);
    }
    return file.hasRrn() ? "record " + file.rrnOf(row) : "a record";
  }

  private String result(@Nullable Object outcome, @Nullable FieldValues buffer) {
    if (outcome == null) {
      return "error";
    }
    if (outcome instanceof RecordException e) {
      // The message may quote keys and values.
      return "error " + e.condition() + (withValues ? " (" + e.getMessage() + ")" : "");
    }
    if (outcome instanceof Long count) {
      return "count " + count;
    }
    if (outcome.equals(false)) {
      return "none";
    }
    return withValues && buffer != null ? buffer.toString() : "ok";
  }

  private void log(String operation, String result, long start) {
    long micros = (System.nanoTime() - start) / 1000;
    log("%s => %s, %s ms".formatted(operation, result, BigDecimal.valueOf(micros, 3)));
  }

  private void log(String line) {
    // A value must not be able to pass for a line of the log.
    String text = job.get() + ": " + line + ", at " + CallSite.ofCaller();
    LOG.log(Level.DEBUG, text.replaceAll("\\R", " "));
  }
}
