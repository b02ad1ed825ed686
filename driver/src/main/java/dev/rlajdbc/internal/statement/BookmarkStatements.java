package dev.rlajdbc.internal.statement;

import dev.rlajdbc.internal.config.Settings;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The statements that carry a position, and a record, from one connection to another. */
final class BookmarkStatements {
  private static final List<Field> COLUMNS =
      List.of(Field.of("BOOKMARK", FieldType.text(Settings.LONGEST_BOOKMARK, true), false));

  private interface WithMark {
    StatementResult run(Call call, String file, String bookmark);
  }

  private BookmarkStatements() {}

  static List<Verb> verbs() {
    return List.of(
        Verb.query("bookmark", "F", taking((call, file) -> call.file(file).bookmark())),
        Verb.command(
            "resume",
            "F BOOKMARK",
            given(
                (call, file, mark) -> {
                  call.file(file).resume(mark);
                  return new StatementResult.Count(0);
                })),
        Verb.query(
            "reclaim",
            "F BOOKMARK",
            given(
                (call, file, mark) ->
                    StatementRows.read(call.file(file), call.file(file).reclaim(mark)))),
        Verb.query(
            "cobol bookmark", "F", taking((call, file) -> cobol(call, file).file.bookmark())),
        Verb.query(
            "cobol resume",
            "F BOOKMARK",
            given(
                (call, file, mark) ->
                    LanguageStatus.of(cobol(call, file).file.resume(mark).code()))),
        Verb.query(
            "cobol reclaim",
            "F BOOKMARK",
            given(
                (call, file, mark) ->
                    cobol(call, file).afterRead(cobol(call, file).file.reclaim(mark)))));
  }

  private static Function<StatementReader, Action> taking(BiFunction<Call, String, String> take) {
    return reader -> {
      String file = reader.fileName();
      return call -> new StatementResult.Rows(COLUMNS, List.of(List.of(take.apply(call, file))), 0);
    };
  }

  private static Function<StatementReader, Action> given(WithMark statement) {
    return reader -> {
      String file = reader.fileName();
      Object mark = reader.value();
      return call -> statement.run(call, file, Objects.toString(call.value(mark), ""));
    };
  }

  private static CobolFiles.Named cobol(Call call, String file) {
    return CobolFiles.of(call).get(file);
  }
}
