package dev.rlajdbc.internal.statement;

import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.openinsight.Station;
import dev.rlajdbc.internal.openinsight.StationTable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The {@code oi} statements, which open a table on its first use. */
final class OpenInsightStatements {
  /** A job's tables, by name. */
  private static final class Tables {
    final Map<String, StationTable> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  }

  private OpenInsightStatements() {}

  static List<Verb> verbs() {
    return List.of(
        Verb.query("oi lock", "F ID|all [x|s|xc|sc|NN]", OpenInsightStatements::lock),
        Verb.query("oi unlock", "F ID|all, or just all", OpenInsightStatements::unlock));
  }

  private static Action lock(StatementReader cursor) {
    String name = cursor.fileName();
    Object key = key(cursor);
    Object type = type(cursor);
    return call -> {
      String spelled = Values.text(Objects.requireNonNullElse(call.value(type), "null"));
      return result(call, table(call, name).lockAs(call.value(key), spelled));
    };
  }

  private static Action unlock(StatementReader cursor) {
    boolean all = cursor.at("all");
    String name = cursor.fileName();
    if (all && cursor.atEnd()) {
      return call -> {
        Station.of(call.job()).unlockAll();
        return result(call, true);
      };
    }
    Object key = key(cursor);
    return call -> result(call, table(call, name).unlock(call.value(key)));
  }

  private static @Nullable Object key(StatementReader cursor) {
    return cursor.accept("all") ? null : cursor.value();
  }

  /** Whatever is written: a bad type is an error of the Lock, and not of the statement's form. */
  private static @Nullable Object type(StatementReader cursor) {
    if (cursor.atEnd()) {
      return "x";
    }
    if (cursor.atWord()) {
      return cursor.name("a lock type");
    }
    Object value = cursor.value();
    // A type is a code, so a quoted literal is none (OI-2).
    return value instanceof String ? Values.show(value) : value;
  }

  private static StatementResult result(Call call, boolean then) {
    return LanguageStatus.of(then ? "then" : "else " + Station.of(call.job()).status());
  }

  private static StationTable table(Call call, String name) {
    Map<String, StationTable> tables =
        call.job().attachment(Tables.class, job -> new Tables()).byName;
    return tables.computeIfAbsent(name, Station.of(call.job())::open);
  }
}
