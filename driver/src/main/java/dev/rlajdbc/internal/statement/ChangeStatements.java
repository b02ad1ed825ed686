package dev.rlajdbc.internal.statement;

import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.rpg.RpgFile;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The statements that change records or let go of them. Each names every field that it stores, so
 * what an earlier statement left in the buffer never reaches the file.
 */
final class ChangeStatements {
  private ChangeStatements() {}

  static List<Verb> verbs() {
    return List.of(
        Verb.command("update", "F [set FIELD=VALUE, ...]", ChangeStatements::update),
        Verb.query(
            "updateread", "F [set FIELD=VALUE, ...]", cursor -> updateAndRead(cursor, false)),
        Verb.query(
            "updatereade", "F (KEY) [set FIELD=VALUE, ...]", cursor -> updateAndRead(cursor, true)),
        Verb.command("write", "F [rrn N] (VALUE, ...)", ChangeStatements::write),
        Verb.command("delete", "F [(KEY) | rrn N]", ChangeStatements::delete),
        Verb.command("deleterange", "F (LOW) (HIGH)", ChangeStatements::deleteRange),
        Verb.command("unlock", "F|D", DataAreaStatements::unlock),
        Verb.command("feod", "F", OpenStatements.onFile(RecordFile::feod)));
  }

  private static Action update(StatementReader cursor) {
    String name = cursor.fileName();
    Map<String, @Nullable Object> changes = cursor.assignments();
    return Action.counting(
        1,
        call -> {
          RecordFile file = call.file(name);
          file.update(assign(file, changes, call));
        });
  }

  private static Action updateAndRead(StatementReader cursor, boolean keyed) {
    String name = cursor.fileName();
    List<@Nullable Object> key = keyed ? cursor.values() : null;
    Map<String, @Nullable Object> changes = cursor.assignments();
    return call -> {
      RpgFile file = (RpgFile) call.file(name);
      String[] fields = assign(file, changes, call);
      return StatementRows.read(
          file, file.updateAndStep(fields, key == null ? null : call.values(key)));
    };
  }

  /** Sets the fields, and returns their names. */
  private static String[] assign(
      RecordFile file, Map<String, @Nullable Object> changes, Call call) {
    changes.forEach((field, value) -> file.set(field, call.value(value)));
    return changes.keySet().toArray(String[]::new);
  }

  private static Action write(StatementReader cursor) {
    String name = cursor.fileName();
    boolean direct = cursor.accept("rrn");
    Object rrn = direct ? cursor.value() : null;
    List<@Nullable Object> values = cursor.values();
    return Action.counting(
        1,
        call -> {
          RecordFile file = call.file(name);
          StatementRows.fill(file, call.values(values));
          if (direct) {
            file.writeRrn(call.rrn(rrn, name));
          } else {
            file.write();
          }
        });
  }

  private static Action delete(StatementReader cursor) {
    String name = cursor.fileName();
    if (cursor.atEnd()) {
      return Action.counting(1, call -> call.file(name).delete());
    }
    if (cursor.accept("rrn")) {
      Object rrn = cursor.value();
      return call -> deleted(call.file(name).deleteRrn(call.rrn(rrn, name)));
    }
    List<@Nullable Object> key = cursor.values();
    return call -> deleted(call.file(name).delete(call.values(key)));
  }

  private static Action deleteRange(StatementReader cursor) {
    String name = cursor.fileName();
    Function<Call, KeyRange> range = ReadStatements.range(cursor);
    return call -> new StatementResult.Count(call.file(name).deleteRange(range.apply(call)));
  }

  private static StatementResult deleted(boolean found) {
    return new StatementResult.Count(found ? 1 : 0);
  }
}
