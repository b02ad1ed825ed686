package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.ddl.Digest;
import dev.rlajdbc.internal.engine.Folding;
import dev.rlajdbc.internal.engine.ListedLock;
import dev.rlajdbc.internal.engine.LockName;
import dev.rlajdbc.internal.engine.LockSubject;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The names of applocks. Releases of the driver exclude each other only as long as they agree on
 * them, so they must never change. They fit the 32 characters that the server's views show.
 */
final class LockNames {
  /** A 10-digit object id and a signed 19-digit number leave room for no more. */
  private static final int MOST_READABLE_DIGITS = 19;

  /** The collations whose equal letters are known, among those of Latin-1. */
  private static final Pattern WESTERN =
      Pattern.compile(
          "(?:SQL_Latin1_General_CP1|Latin1_General(?:_100)?|SQL_EBCDIC037_CP1)_C([IS])_A([IS])(?:_.*)?",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern PARTS =
      Pattern.compile("([a-zA-Z])(?=.)[0-9]*+(?::(-?[0-9]++)|#(?:-?[0-9]++|[0-9a-f]{16}))?");

  private LockNames() {}

  /** Reads back the name of a lock on this table; null if it is some other program's. */
  static ListedLock.@Nullable About about(String name, String library, String table) {
    Matcher parts = PARTS.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    char letter = name.charAt(0);
    if (letter == 'r') {
      String key = parts.group(2) == null ? "" : "(" + parts.group(2) + ")";
      return new ListedLock.About(ListedLock.RECORD, library, table, key, false);
    }
    boolean gate = Character.isUpperCase(letter);
    return Arrays.stream(LockSubject.Kind.values())
        .filter(kind -> kind.letter() == Character.toLowerCase(letter))
        .map(kind -> (gate ? "gate of " : "") + kind.label())
        .map(kind -> new ListedLock.About(kind, library, table, "", gate))
        .findFirst()
        .orElse(null);
  }

  /**
   * The expression for the name: {@code r1234:56} where the identity is one whole number, else
   * {@code r1234#} and a hash.
   *
   * @param stored gives the SQL for a column's stored value. A search argument will not do, since
   *     its letter case may differ.
   */
  static String of(FileDefinition file, IntFunction<String> stored) {
    String prefix = "CONCAT(N'r" + file.table().id();
    List<KeyPart> identity = file.identity();
    if (identity.size() == 1 && isWhole(file.column(identity.get(0).column()).type())) {
      return prefix + ":', " + stored.apply(identity.get(0).column()) + ")";
    }
    StringJoiner parts = new StringJoiner(", N';', ", "CONCAT(N'', ", ")");
    for (KeyPart part : identity) {
      parts.add(asText(file.column(part.column()).type(), stored.apply(part.column())));
    }
    return prefix + "#', " + hash(parts.toString()) + ")";
  }

  /**
   * The kind's letter, a capital for its gate; then the table's object id, if there is a table;
   * then {@code #} and 16 hexadecimal digits of the text's hash, if there is a text.
   */
  static LockName of(LockSubject subject, String currentDatabase) {
    Table table = subject.table();
    char letter = subject.kind().letter();
    String name =
        (subject.gate() ? Character.toUpperCase(letter) : letter)
            + (table == null ? "" : table.id())
            + (subject.text().isEmpty() ? "" : "#" + Digest.of(subject.text()));
    return new LockName(table == null ? currentDatabase : table.database(), name);
  }

  static @Nullable Folding foldingOf(FieldType text) {
    if (ColumnTypes.isBinary(text.collation())) {
      return Folding.EXACT;
    }
    // These order the bytes of char and varchar. Their Unicode types follow a language, in which
    // such texts as aa and å may be equal.
    if (text.charset() != null && text.sortPage() != null) {
      return new Folding(true, false, false);
    }
    Matcher western = WESTERN.matcher(text.collation());
    return western.matches()
        ? new Folding(
            true, western.group(1).equalsIgnoreCase("I"), western.group(2).equalsIgnoreCase("I"))
        : null;
  }

  private static boolean isWhole(FieldType type) {
    return switch (type.kind()) {
      case INT, LONG -> true;
      case DECIMAL -> type.scale() == 0 && type.size() <= MOST_READABLE_DIGITS;
      default -> false;
    };
  }

  /** Arguments of CONCAT that spell the value alike under every language and date format. */
  private static String asText(FieldType type, String value) {
    return switch (type.kind()) {
      case FIXED_TEXT, VARYING_TEXT ->
          "DATALENGTH(RTRIM(%1$s)), N':', RTRIM(%1$s)".formatted(value);
      case DECIMAL -> ColumnSql.cast(value, "decimal(" + type.size() + "," + type.scale() + ")");
      case FLOAT, DOUBLE -> hash(ColumnSql.cast(value, "binary(8)"));
      case DATE, TIME, TIMESTAMP, OFFSET_TIMESTAMP -> "CONVERT(nvarchar(40), " + value + ", 121)";
      case FIXED_BINARY, VARYING_BINARY -> hash(value);
      case OTHER -> hash(ColumnSql.cast(value, "varbinary(8000)"));
      case INT, LONG, BOOLEAN, GUID -> value;
    };
  }

  private static String hash(String value) {
    return "CAST(SUBSTRING(HASHBYTES('SHA2_256', " + value + "), 1, 8) AS bigint)";
  }
}
