package dev.rlajdbc.internal.statement;

import dev.rlajdbc.KeyRange;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.RecordReads;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The statements that read a record or position a file. */
final class ReadStatements {
  private static final String SEEK = "F (KEY) | F rrn N";
  private static final List<Field> FLAGS =
      List.of(
          Field.of("FOUND", FieldType.bool(), false), Field.of("EQUAL", FieldType.bool(), false));

  /** What follows the file's name in a read. */
  private interface ReadParser {
    BiPredicate<RecordReads, Call> parse(StatementReader cursor, String file);
  }

  /** What follows the file's name in a statement that only positions. */
  private interface SeekParser {
    BiConsumer<RecordFile, Call> parse(StatementReader cursor, String file);
  }

  private ReadStatements() {}

  static List<Verb> verbs() {
    return List.of(
        read("chain", SEEK, ReadStatements::chain),
        seek("setll", SEEK + " | F *start | F *end", ReadStatements::setll),
        seek("setgt", SEEK, ReadStatements::setgt),
        read("read", "F", (cursor, file) -> (reads, call) -> reads.read()),
        read("readp", "F", (cursor, file) -> (reads, call) -> reads.readp()),
        read("reade", "F [(KEY)]", equal(RecordReads::reade, RecordReads::reade)),
        read("readpe", "F [(KEY)]", equal(RecordReads::readpe, RecordReads::readpe)),
        seek("setrange", "F (LOW) (HIGH)", ReadStatements::setRange),
        read("readrange", "F (LOW) (HIGH)", ReadStatements::readRange));
  }

  private static Verb read(String name, String operands, ReadParser parser) {
    return Verb.query(
        name,
        "[(n)] " + operands,
        cursor -> {
          boolean noLock = cursor.accept("(");
          if (noLock) {
            cursor.expect("n");
            cursor.expect(")");
          }
          String open = cursor.fileName();
          BiPredicate<RecordReads, Call> read = parser.parse(cursor, open);
          return call -> {
            RecordFile file = call.file(open);
            return StatementRows.read(file, read.test(noLock ? file.noLock() : file, call));
          };
        });
  }

  private static Verb seek(String name, String operands, SeekParser parser) {
    return Verb.query(
        name,
        operands,
        cursor -> {
          String open = cursor.fileName();
          BiConsumer<RecordFile, Call> seek = parser.parse(cursor, open);
          return call -> {
            RecordFile file = call.file(open);
            seek.accept(file, call);
            return new StatementResult.Rows(FLAGS, List.of(List.of(file.found(), file.equal())), 0);
          };
        });
  }

  private static BiPredicate<RecordReads, Call> chain(StatementReader cursor, String file) {
    if (cursor.accept("rrn")) {
      Object rrn = cursor.value();
      return (reads, call) -> reads.chainRrn(call.rrn(rrn, file));
    }
    List<@Nullable Object> key = cursor.values();
    return (reads, call) -> reads.chain(call.values(key));
  }

  private static ReadParser equal(
      Predicate<RecordReads> keyless, BiPredicate<RecordReads, @Nullable Object[]> keyed) {
    return (cursor, file) -> {
      if (cursor.atEnd()) {
        return (reads, call) -> keyless.test(reads);
      }
      List<@Nullable Object> key = cursor.values();
      return (reads, call) -> keyed.test(reads, call.values(key));
    };
  }

  private static BiPredicate<RecordReads, Call> readRange(StatementReader cursor, String name) {
    Function<Call, KeyRange> range = range(cursor);
    return (reads, call) -> reads.readRange(range.apply(call));
  }

  private static BiConsumer<RecordFile, Call> setRange(StatementReader cursor, String name) {
    Function<Call, KeyRange> range = range(cursor);
    return (file, call) -> file.setRange(range.apply(call));
  }

  /** {@code (LOW) (HIGH)}. */
  static Function<Call, KeyRange> range(StatementReader cursor) {
    List<@Nullable Object> first = cursor.values();
    List<@Nullable Object> last = cursor.values();
    return call -> KeyRange.of(call.values(first)).to(call.values(last));
  }

  private static BiConsumer<RecordFile, Call> setll(StatementReader cursor, String name) {
    if (cursor.accept("*start")) {
      return (file, call) -> file.setllStart();
    }
    if (cursor.accept("*end")) {
      return (file, call) -> file.setllEnd();
    }
    return seekTo(cursor, name, RecordFile::setll, RecordFile::setllRrn);
  }

  private static BiConsumer<RecordFile, Call> setgt(StatementReader cursor, String name) {
    return seekTo(cursor, name, RecordFile::setgt, RecordFile::setgtRrn);
  }

  private static BiConsumer<RecordFile, Call> seekTo(
      StatementReader cursor,
      String name,
      BiConsumer<RecordFile, @Nullable Object[]> byKey,
      BiConsumer<RecordFile, Long> byRrn) {
    if (cursor.accept("rrn")) {
      Object rrn = cursor.value();
      return (file, call) -> byRrn.accept(file, call.rrn(rrn, name));
    }
    List<@Nullable Object> key = cursor.values();
    return (file, call) -> byKey.accept(file, call.values(key));
  }
}
