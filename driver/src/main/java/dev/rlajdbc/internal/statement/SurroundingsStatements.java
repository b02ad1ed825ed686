package dev.rlajdbc.internal.statement;

import dev.rlajdbc.Feedback;
import dev.rlajdbc.OverrideBuilder;
import dev.rlajdbc.Surroundings;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.naming.FileFinder;
import dev.rlajdbc.internal.naming.Members;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements of the library list, overrides, work files, members and feedback. */
final class SurroundingsStatements {
  private static final FieldType TEXT = FieldType.text(128, true);
  private static final FieldType NUMBER = FieldType.integer(Long.MIN_VALUE, Long.MAX_VALUE);

  private SurroundingsStatements() {}

  static List<Verb> verbs() {
    return List.of(
        Verb.command("libraries", "LIBRARY|*curlib, ...", SurroundingsStatements::libraries),
        Verb.command(
            "addlibrary", "LIBRARY", on(SurroundingsStatements::library, Surroundings::addLibrary)),
        Verb.command(
            "removelibrary",
            "LIBRARY",
            on(SurroundingsStatements::library, Surroundings::removeLibrary)),
        Verb.command(
            "override",
            "F [to G] [member M|*first|*all] [wait=SECONDS|nomax] [share] | F off",
            SurroundingsStatements::override),
        Verb.command("duplicate", "F [as [LIBRARY/]G] [data]", SurroundingsStatements::duplicate),
        Verb.command("discard", "F", on(StatementReader::fileName, Surroundings::discard)),
        Verb.command("copy", CopyStatement.SYNTAX, CopyStatement::parse),
        Verb.command("deletefile", "F", on(StatementReader::fileName, Surroundings::deleteFile)),
        Verb.command("clear", "F [member M]", SurroundingsStatements::clear),
        Verb.command("addmember", "F M", cursor -> onMember(cursor, true)),
        Verb.command("removemember", "F M", cursor -> onMember(cursor, false)),
        Verb.query("members", "F", list("MEMBER", Surroundings::members)),
        Verb.query("sqlname", "F", list("NAME", (around, file) -> List.of(around.sqlName(file)))),
        Verb.query("feedback", "F", SurroundingsStatements::feedback));
  }

  /** What follows {@code member}. */
  static String member(StatementReader cursor) {
    return cursor.at(Members.ALL) || cursor.at(Members.FIRST)
        ? cursor.oneOf(Members.ALL, Members.FIRST)
        : cursor.name("a member's name");
  }

  /** {@code F} or {@code LIBRARY/F}, of a file that may have to be made. */
  static String newFileName(StatementReader cursor) {
    String first = cursor.newName("a file's name");
    return cursor.accept("/") ? first + "/" + cursor.newName("a file's name") : first;
  }

  private static String library(StatementReader cursor) {
    return cursor.accept(FileFinder.CURRENT) ? FileFinder.CURRENT : cursor.name("a library's name");
  }

  private static Action command(Consumer<Surroundings> work) {
    return Action.counting(0, call -> work.accept(call.surroundings()));
  }

  private static Function<StatementReader, Action> on(
      Function<StatementReader, String> operand, BiConsumer<Surroundings, String> work) {
    return cursor -> {
      String name = operand.apply(cursor);
      return command(around -> work.accept(around, name));
    };
  }

  private static Action libraries(StatementReader cursor) {
    String[] libraries = cursor.separated(() -> library(cursor)).toArray(String[]::new);
    return command(around -> around.setLibraryList(libraries));
  }

  private static Action override(StatementReader cursor) {
    String file = cursor.fileName();
    if (cursor.accept("off")) {
      return command(around -> around.deleteOverride(file));
    }
    Map<String, Consumer<OverrideBuilder>> parameters = new HashMap<>();
    do {
      String word = cursor.oneOf("to", "member", "wait", "share");
      if (parameters.containsKey(word)) {
        throw cursor.wrong(word + " is given twice");
      }
      parameters.put(word, parameter(word, cursor));
    } while (!cursor.atEnd());
    return command(
        around -> {
          OverrideBuilder override = around.override(file);
          parameters.values().forEach(parameter -> parameter.accept(override));
          override.forJob();
        });
  }

  private static Consumer<OverrideBuilder> parameter(String word, StatementReader cursor) {
    if (word.equals("share")) {
      return OverrideBuilder::share;
    }
    if (word.equals("wait")) {
      cursor.expect("=");
      Duration wait = cursor.waitTime();
      return override -> override.waitFor(wait);
    }
    String name = word.equals("to") ? cursor.fileName() : member(cursor);
    return word.equals("to") ? override -> override.to(name) : override -> override.member(name);
  }

  private static Action duplicate(StatementReader cursor) {
    String file = cursor.fileName();
    String newName = cursor.accept("as") ? newFileName(cursor) : null;
    boolean data = cursor.accept("data");
    return newName == null
        ? command(around -> around.duplicate(file, data))
        : command(around -> around.duplicate(file, newName, data));
  }

  private static Action clear(StatementReader cursor) {
    String file = cursor.fileName();
    String member = cursor.accept("member") ? member(cursor) : Members.FIRST;
    return command(around -> around.clear(file, member));
  }

  private static Action onMember(StatementReader cursor, boolean add) {
    String file = cursor.fileName();
    String member = cursor.name("a member's name");
    return add
        ? command(around -> around.addMember(file, member))
        : command(around -> around.removeMember(file, member));
  }

  private static Function<StatementReader, Action> list(
      String column, BiFunction<Surroundings, String, List<String>> query) {
    List<Field> columns =
        List.of(Field.of(column, FieldType.text(FieldType.UNLIMITED, true), false));
    return cursor -> {
      String file = cursor.fileName();
      return call ->
          new StatementResult.Rows(
              columns,
              query.apply(call.surroundings(), file).stream()
                  .map(Collections::<@Nullable Object>singletonList)
                  .toList(),
              0);
    };
  }

  private static Action feedback(StatementReader cursor) {
    String name = cursor.fileName();
    List<Field> columns =
        Stream.concat(
                Stream.of("FILE", "LIBRARY", "MEMBER", "FORMAT", "OPERATION", "MESSAGE_ID")
                    .map(column -> Field.of(column, TEXT, false)),
                Stream.of("STATUS", "RRN", "RECORDS")
                    .map(column -> Field.of(column, NUMBER, false)))
            .toList();
    return call -> {
      Feedback feedback = call.file(name).feedback();
      List<@Nullable Object> row =
          Arrays.<@Nullable Object>asList(
              feedback.file(),
              feedback.library(),
              feedback.member(),
              feedback.format(),
              feedback.operation(),
              feedback.messageId(),
              (long) feedback.status(),
              feedback.rrn(),
              feedback.recordCount());
      return new StatementResult.Rows(columns, List.of(row), 0);
    };
  }
}
