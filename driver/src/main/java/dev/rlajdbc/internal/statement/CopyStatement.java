package dev.rlajdbc.internal.statement;

import dev.rlajdbc.CopyBuilder;
import dev.rlajdbc.KeyRange;
import dev.rlajdbc.internal.naming.Members;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The statement for CPYF. Its count is that of the records copied. */
final class CopyStatement {
  static final String SYNTAX =
      "F [member M|*first|*all] to G [member M] [add|replace] [create] [map] [drop] [nochk] [keys (LOW) (HIGH) | records FIRST LAST]";

  private CopyStatement() {}

  static Action parse(StatementReader cursor) {
    String from = cursor.fileName();
    String fromMember = member(cursor);
    cursor.expect("to");
    String to = SurroundingsStatements.newFileName(cursor);
    String toMember = member(cursor);
    Map<String, BiConsumer<CopyBuilder, Call>> options = new HashMap<>();
    do {
      String word =
          cursor.oneOf("add", "replace", "create", "map", "drop", "nochk", "keys", "records");
      String kind = word.equals("replace") ? "add" : word.equals("records") ? "keys" : word;
      if (options.containsKey(kind)) {
        throw cursor.wrong(word + " repeats or contradicts an earlier option");
      }
      options.put(kind, option(word, from, cursor));
    } while (!cursor.atEnd());
    return call -> {
      CopyBuilder copy =
          call.surroundings().copy(from).fromMember(fromMember).to(to).toMember(toMember);
      options.values().forEach(option -> option.accept(copy, call));
      return new StatementResult.Count(copy.run());
    };
  }

  private static String member(StatementReader cursor) {
    return cursor.accept("member") ? SurroundingsStatements.member(cursor) : Members.FIRST;
  }

  private static BiConsumer<CopyBuilder, Call> option(
      String word, String file, StatementReader cursor) {
    return switch (word) {
      case "add" -> (copy, call) -> copy.add();
      case "replace" -> (copy, call) -> copy.replace();
      case "create" -> (copy, call) -> copy.create();
      case "map" -> (copy, call) -> copy.mapFields();
      case "drop" -> (copy, call) -> copy.dropFields();
      case "nochk" -> (copy, call) -> copy.noCheck();
      case "keys" -> {
        Function<Call, KeyRange> range = ReadStatements.range(cursor);
        yield (copy, call) -> copy.keys(range.apply(call));
      }
      default -> {
        Object first = cursor.value();
        Object last = cursor.value();
        yield (copy, call) -> copy.records(call.rrn(first, file), call.rrn(last, file));
      }
    };
  }
}
