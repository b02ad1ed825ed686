package dev.rlajdbc.internal.statement;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.file.Conversions;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.multivalue.MultiValueOpen;
import dev.rlajdbc.internal.multivalue.MultiValueProcess;
import dev.rlajdbc.multivalue.Clause;
import dev.rlajdbc.multivalue.LockingStatements;
import dev.rlajdbc.multivalue.MultiValueFile;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@code mv} statements, which open a file on its first use. */
final class MultiValueStatements {
  private static final String ON_ID = "F ID [locked]";
  private static final String ON_RECORD = "F (VALUE, ...) [locked]";
  private static final StatementResult THEN = result(Clause.THEN);

  /** A job's file variables, by name. */
  private static final class Files {
    final Map<String, MultiValueOpen> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  }

  private MultiValueStatements() {}

  static List<Verb> verbs() {
    return List.of(
        Verb.query("mv read", ON_ID, cursor -> read(cursor, (file, locked) -> file::read)),
        Verb.query(
            "mv readu",
            ON_ID,
            cursor -> read(cursor, (file, locked) -> statements(file, locked)::readu)),
        Verb.query(
            "mv readl",
            ON_ID,
            cursor -> read(cursor, (file, locked) -> statements(file, locked)::readl)),
        Verb.query("mv recordlocku", ON_ID, cursor -> onId(cursor, LockingStatements::recordlocku)),
        Verb.query("mv recordlockl", ON_ID, cursor -> onId(cursor, LockingStatements::recordlockl)),
        Verb.query("mv write", ON_RECORD, cursor -> write(cursor, LockingStatements::write)),
        Verb.query("mv writeu", ON_RECORD, cursor -> write(cursor, LockingStatements::writeu)),
        Verb.query("mv delete", ON_ID, cursor -> onId(cursor, LockingStatements::delete)),
        Verb.query("mv deleteu", ON_ID, cursor -> onId(cursor, LockingStatements::deleteu)),
        Verb.query("mv release", "[F [ID]]", MultiValueStatements::release),
        Verb.query("mv filelock", "F [shared] [locked]", MultiValueStatements::fileLock),
        Verb.query(
            "mv fileunlock",
            "F",
            cursor -> onFile(cursor.fileName(), (call, file) -> file.release())),
        Verb.query("mv close", "F", MultiValueStatements::close),
        Verb.query("mv lock", "NUMBER|'NAME' [else]", MultiValueStatements::lock),
        Verb.query("mv unlock", "NUMBER|'NAME'", MultiValueStatements::unlock),
        Verb.query("mv begin", "", cursor -> then(call -> process(call).begin())),
        Verb.query("mv commit", "", cursor -> then(call -> process(call).commit())),
        Verb.query("mv rollback", "", cursor -> then(call -> process(call).rollback())));
  }

  private static Action read(
      StatementReader cursor,
      BiFunction<MultiValueFile, Boolean, Function<Object, Clause>> statement) {
    String name = cursor.fileName();
    Object id = cursor.value();
    boolean locked = cursor.accept("locked");
    return call -> {
      MultiValueOpen file = file(call, name);
      Clause clause = statement.apply(file, locked).apply(id(call.value(id), name));
      return clause == Clause.THEN
          ? LanguageStatus.of(StatementReader.spelling(clause), file)
          : result(clause);
    };
  }

  private static Action onId(
      StatementReader cursor, BiFunction<LockingStatements, Object, Clause> statement) {
    String name = cursor.fileName();
    Object id = cursor.value();
    boolean locked = cursor.accept("locked");
    return call ->
        result(statement.apply(statements(file(call, name), locked), id(call.value(id), name)));
  }

  private static Action write(
      StatementReader cursor, BiFunction<LockingStatements, Object, Clause> statement) {
    String name = cursor.fileName();
    List<@Nullable Object> written = cursor.values();
    boolean locked = cursor.accept("locked");
    return call -> {
      MultiValueOpen file = file(call, name);
      FileDefinition definition = file.definition();
      Map<Field, @Nullable Object> record = StatementRows.pair(definition, call.values(written));
      // The id goes as it was written: setting its field would cut it to fit.
      Object id = id(record.get(definition.column(definition.keyFields().get(0).column())), name);
      StatementRows.fill(record, file::set);
      return result(statement.apply(statements(file, locked), id));
    };
  }

  private static Action release(StatementReader cursor) {
    if (cursor.atEnd()) {
      return then(call -> process(call).release());
    }
    String name = cursor.fileName();
    if (cursor.atEnd()) {
      return onFile(name, (call, file) -> file.release());
    }
    Object id = cursor.value();
    return onFile(name, (call, file) -> file.release(id(call.value(id), name)));
  }

  private static Action fileLock(StatementReader cursor) {
    String name = cursor.fileName();
    boolean shared = cursor.accept("shared");
    boolean locked = cursor.accept("locked");
    return call -> {
      LockingStatements file = statements(file(call, name), locked);
      return result(shared ? file.filelockShared() : file.filelock());
    };
  }

  private static Action close(StatementReader cursor) {
    String name = cursor.fileName();
    return onFile(
        name,
        (call, file) -> {
          file.close();
          files(call).remove(name);
        });
  }

  private static Action lock(StatementReader cursor) {
    Object name = cursor.value();
    if (cursor.accept("else")) {
      return call ->
          result(process(call).tryLock(lockName(call.value(name))) ? Clause.THEN : Clause.ELSE);
    }
    return then(call -> process(call).lock(lockName(call.value(name))));
  }

  private static Action unlock(StatementReader cursor) {
    Object name = cursor.value();
    return then(call -> process(call).unlock(lockName(call.value(name))));
  }

  private static String lockName(@Nullable Object value) {
    return value instanceof Number
        ? Values.text(Conversions.number(value).stripTrailingZeros())
        : Values.text(Objects.requireNonNullElse(value, ""));
  }

  private static Object id(@Nullable Object value, String file) {
    if (value == null) {
      throw new RecordException(
          Condition.BAD_VALUE, file + ": the id must be given, and cannot be null");
    }
    return value;
  }

  private static Action onFile(String name, BiConsumer<Call, MultiValueOpen> statement) {
    return then(call -> statement.accept(call, file(call, name)));
  }

  private static Action then(Consumer<Call> statement) {
    return call -> {
      statement.accept(call);
      return THEN;
    };
  }

  private static StatementResult result(Clause clause) {
    return LanguageStatus.of(StatementReader.spelling(clause));
  }

  private static LockingStatements statements(MultiValueFile file, boolean locked) {
    return locked ? file.orLocked() : file;
  }

  private static MultiValueOpen file(Call call, String name) {
    return files(call).computeIfAbsent(name, process(call)::open);
  }

  private static Map<String, MultiValueOpen> files(Call call) {
    return call.job().attachment(Files.class, job -> new Files()).byName;
  }

  private static MultiValueProcess process(Call call) {
    return MultiValueProcess.of(call.job());
  }
}
