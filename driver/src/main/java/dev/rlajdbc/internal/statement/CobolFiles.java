package dev.rlajdbc.internal.statement;

import dev.rlajdbc.Condition;
import dev.rlajdbc.FieldValues;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.cobol.LockPhrase;
import dev.rlajdbc.cobol.OpenPhrase;
import dev.rlajdbc.cobol.Select;
import dev.rlajdbc.internal.cobol.CobolConnector;
import dev.rlajdbc.internal.cobol.CobolSelect;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.job.RecordJob;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A job's COBOL files by name. A REWRITE or DELETE takes what it is not given from the record last
 * read, and not from whatever another statement left in the record area.
 */
final class CobolFiles {
  private final RecordJob job;
  private final Map<String, Named> files = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** A connector, and the record that it last read. */
  static final class Named {
    final CobolConnector file;
    private @Nullable FieldValues lastRead;

    private Named(CobolConnector file) {
      this.file = file;
    }

    StatementResult afterRead(FileStatus status) {
      if (!status.isSuccess()) {
        return LanguageStatus.of(status.code());
      }
      lastRead = file.snapshot();
      return LanguageStatus.of(status.code(), file);
    }

    FileStatus write(@Nullable Object[] values, LockPhrase phrase) {
      if (file.isOpen()) {
        StatementRows.fill(StatementRows.pair(file.definition(), values), file::set);
      }
      return file.write(phrase);
    }

    FileStatus rewrite(Map<String, @Nullable Object> given, LockPhrase phrase) {
      if (!fill(given)) {
        return file.changeWithoutRead("REWRITE");
      }
      FieldValues last = lastRead;
      FileStatus status = file.rewrite(phrase, field -> last != null || given.containsKey(field));
      if (status.isSuccess()
          && last != null
          && keyFields().stream().allMatch(field -> file.is(field, last.getObject(field)))) {
        lastRead = file.snapshot();
      }
      return status;
    }

    /** With no key, the record last read is meant. */
    FileStatus delete(@Nullable Object[] key) {
      Map<String, @Nullable Object> given = new HashMap<>();
      List<String> fields = file.isOpen() && key.length > 0 ? keyFields() : List.of();
      if (!fields.isEmpty() && key.length != fields.size()) {
        throw new RecordException(
            Condition.BAD_KEY,
            "%s: DELETE takes the whole key (%s)"
                .formatted(file.definition(), String.join(", ", fields)));
      }
      for (int i = 0; i < fields.size(); i++) {
        given.put(fields.get(i), key[i]);
      }
      return fill(given) ? file.delete() : file.changeWithoutRead("DELETE");
    }

    /** Returns whether the area now names a record. */
    private boolean fill(Map<String, @Nullable Object> given) {
      FieldValues last = lastRead;
      if (!file.isOpen()) {
        return false;
      }
      if (last != null) {
        last.fieldNames().forEach(field -> file.set(field, last.getObject(field)));
      }
      given.forEach(file::set);
      return last != null || keyFields().stream().allMatch(given::containsKey);
    }

    private List<String> keyFields() {
      FileDefinition definition = file.definition();
      return definition.keyFields().stream()
          .map(part -> definition.column(part.column()).name())
          .toList();
    }
  }

  private CobolFiles(RecordJob job) {
    this.job = job;
  }

  static CobolFiles of(Call call) {
    return call.job().attachment(CobolFiles.class, CobolFiles::new);
  }

  /** A name that was never opened gives a closed connector, which has a status for everything. */
  Named get(String name) {
    Named known = files.get(name);
    return known != null ? known : new Named(new CobolSelect(job, name).file());
  }

  FileStatus open(String name, OpenPhrase mode, Consumer<Select> phrases) {
    if (!get(name).file.isOpen()) {
      CobolSelect select = new CobolSelect(job, name);
      phrases.accept(select);
      files.put(name, new Named(select.file()));
    }
    return get(name).file.open(mode);
  }
}
