package dev.rlajdbc.internal.statement;

import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Mode;
import dev.rlajdbc.NoLockReads;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.config.Settings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** {@code open} and {@code close}. */
final class OpenStatements {

  /** Each option's parser, which starts after its name. */
  private static final Map<String, Function<StatementReader, Consumer<FileBuilder>>> OPTIONS =
      options();

  private OpenStatements() {}

  static List<Verb> verbs() {
    return List.of(
        Verb.command(
            "open",
            "F [as NAME] input|update|output [commit|nocommit] [arrival] [key (FIELD [desc], ...)]"
                + " [member M] [wait=SECONDS|nomax] [block=N] [fence=always] [mode=MODE] [SWITCH=VALUE]",
            OpenStatements::open),
        Verb.command("close", "F", onFile(RecordFile::close)));
  }

  /** The parser of a statement that takes only a file. */
  static Function<StatementReader, Action> onFile(Consumer<RecordFile> operation) {
    return cursor -> {
      String name = cursor.fileName();
      return Action.counting(0, call -> operation.accept(call.file(name)));
    };
  }

  private static Action open(StatementReader cursor) {
    String file = cursor.fileName();
    String name = cursor.accept("as") ? cursor.name("a name for the open") : file;
    OpenMode mode = cursor.oneOf(OpenMode.class);
    Map<String, Consumer<FileBuilder>> chosen = new HashMap<>();
    while (!cursor.atEnd()) {
      String option = cursor.oneOf(OPTIONS.keySet());
      String subject = subjectOf(option);
      if (chosen.containsKey(subject)) {
        throw cursor.wrong(option + " repeats or contradicts an earlier option");
      }
      chosen.put(subject, Objects.requireNonNull(OPTIONS.get(option)).apply(cursor));
    }
    return Action.counting(
        0,
        call -> {
          FileBuilder builder = call.rpg().file(file);
          chosen.values().forEach(option -> option.accept(builder));
          call.opens().open(name, () -> builder.open(mode));
        });
  }

  /** Options with one subject exclude each other. */
  private static String subjectOf(String option) {
    return switch (option) {
      case "nocommit" -> "commit";
      case "arrival" -> "key";
      default -> option;
    };
  }

  private static Map<String, Function<StatementReader, Consumer<FileBuilder>>> options() {
    Map<String, Function<StatementReader, Consumer<FileBuilder>>> options = new LinkedHashMap<>();
    options.put("commit", cursor -> builder -> builder.commit(true));
    options.put("nocommit", cursor -> builder -> builder.commit(false));
    options.put("arrival", cursor -> FileBuilder::arrival);
    options.put("key", OpenStatements::key);
    options.put(
        "member",
        cursor -> {
          String member = SurroundingsStatements.member(cursor);
          return builder -> builder.member(member);
        });
    options.put("wait", setting(StatementReader::waitTime, FileBuilder::waitFor));
    options.put(
        "block", setting(c -> c.wholeNumber(1, Settings.LARGEST_BLOCK), FileBuilder::block));
    options.put(
        "fence",
        setting(c -> c.oneOf("always", "true").equals("always"), FileBuilder::fenceAlways));
    options.put("mode", setting(c -> c.oneOf(Mode.class), FileBuilder::mode));
    options.put("updateKeepsLock", setting(OpenStatements::flag, FileBuilder::updateKeepsLock));
    options.put(
        "unlockLosesPosition", setting(OpenStatements::flag, FileBuilder::unlockLosesPosition));
    options.put("noLockReads", setting(c -> c.oneOf(NoLockReads.class), FileBuilder::noLockReads));
    return options;
  }

  private static <T> Function<StatementReader, Consumer<FileBuilder>> setting(
      Function<StatementReader, T> reader, BiConsumer<FileBuilder, T> setter) {
    return cursor -> {
      cursor.expect("=");
      T value = reader.apply(cursor);
      return builder -> setter.accept(builder, value);
    };
  }

  private static Consumer<FileBuilder> key(StatementReader cursor) {
    String[] fields =
        cursor.keyFields().stream()
            .map(field -> field.name() + (field.descending() ? " DESC" : ""))
            .toArray(String[]::new);
    return builder -> builder.key(fields);
  }

  private static boolean flag(StatementReader cursor) {
    return Boolean.parseBoolean(cursor.oneOf("true", "false"));
  }
}
