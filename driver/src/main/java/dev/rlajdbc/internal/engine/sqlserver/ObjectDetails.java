package dev.rlajdbc.internal.engine.sqlserver;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of {@link CatalogSql#details}: what the catalog says of one table or view. */
final class ObjectDetails {
  /** Stands for a filter that the user may not see. */
  static final String HIDDEN_FILTER = "(hidden)";

  private static final Pattern SECONDS = Pattern.compile("\\s*([0-9]{1,5})\\s*");

  private final List<List<String>> rows;

  private final boolean datetimeLoval;

  ObjectDetails(List<List<String>> rows, boolean datetimeLoval) {
    this.datetimeLoval = datetimeLoval;
    this.rows = rows;
  }

  boolean exists() {
    return !only("object", 1).isEmpty();
  }

  TableFacts facts() {
    return new TableFacts(
        only("object", 2),
        all("no row locks").isEmpty(),
        all("masked").stream().map(row -> row.get(1)).collect(Collectors.toSet()));
  }

  /** A view's definition; empty if it is encrypted or hidden from this user. */
  String text() {
    return only("text", 1);
  }

  /** DataGate's WAITRCD (DGL-18): the object's own, or else that of the file whose member it is. */
  @Nullable Duration recordWait() {
    Matcher seconds = SECONDS.matcher(only("wait", 1));
    return seconds.matches() ? Duration.ofSeconds(Long.parseLong(seconds.group(1))) : null;
  }

  Table table(String database, String schema, String name) {
    List<List<String>> columns = all("column");
    List<String> columnIds = columns.stream().map(row -> row.get(1)).toList();
    Map<String, List<List<String>>> indexes = new LinkedHashMap<>();
    all("key")
        .forEach(row -> indexes.computeIfAbsent(row.get(1), key -> new ArrayList<>()).add(row));
    return new Table(
        database,
        schema,
        name,
        only("object", 1),
        columns.stream().map(this::field).toList(),
        indexes.values().stream().map(keys -> index(keys, columnIds)).toList(),
        !List.of("", "1").contains(only("members", 1).strip()));
  }

  private Field field(List<String> row) {
    // An alias type has no row of its own here, and goes by its system type.
    String typeName = row.get(3).isEmpty() ? row.get(4) : row.get(3);
    FieldType type =
        ColumnTypes.of(
            typeName, number(row, 5), number(row, 6), number(row, 7), row.get(8), number(row, 9));
    if (datetimeLoval) {
      type = DatetimeLoval.widened(type);
    }
    Field.Origin origin = Field.Origin.STORED;
    if (typeName.equals("timestamp") || typeName.equals("rowversion")) {
      origin = flag(row, 12) ? Field.Origin.COMPUTED : Field.Origin.ROW_VERSION;
    } else if (flag(row, 11)) {
      origin = Field.Origin.IDENTITY;
    } else if (flag(row, 12) || flag(row, 13)) {
      origin = Field.Origin.COMPUTED;
    }
    // Without VIEW DEFINITION a default's text is hidden, yet WRITE must still leave it to apply.
    String defaultSql = row.get(15).isEmpty() ? "DEFAULT" : row.get(15);
    return Field.of(row.get(2), type, flag(row, 10), origin, flag(row, 14) ? defaultSql : null);
  }

  private static Table.Index index(List<List<String>> keys, List<String> columnIds) {
    List<String> row = keys.get(0);
    String filter = row.get(5).isEmpty() ? HIDDEN_FILTER : row.get(5);
    return new Table.Index(
        row.get(1),
        keys.stream().map(key -> new KeyPart(columnIds.indexOf(key.get(6)), flag(key, 7))).toList(),
        flag(row, 2),
        flag(row, 3),
        flag(row, 4) ? filter : null);
  }

  private static int number(List<String> row, int at) {
    return row.get(at).isEmpty() ? 0 : Integer.parseInt(row.get(at));
  }

  private static boolean flag(List<String> row, int at) {
    return number(row, at) != 0;
  }

  private List<List<String>> all(String kind) {
    return rows.stream().filter(row -> row.get(0).equals(kind)).toList();
  }

  private String only(String kind, int at) {
    return all(kind).stream().map(row -> row.get(at)).findFirst().orElse("");
  }
}
