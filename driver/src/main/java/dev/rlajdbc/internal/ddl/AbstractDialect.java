package dev.rlajdbc.internal.ddl;

import dev.rlajdbc.internal.ddl.Criterion.Compare;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How files are laid out in any engine (DGL-16). A subclass supplies its engine's spelling. */
public abstract class AbstractDialect implements Dialect {
  /** With a file's name: 0 in the records whose keys must be unique, and unique in the others. */
  public static final String OMIT_PREFIX = Field.OWN_PREFIX + "OMIT_";

  /** The sequence behind every FCFO column of a schema. */
  protected static final String FCFO_SEQUENCE = Field.OWN_PREFIX + "FCFO";

  /** With a file's name: the index that keeps its keys unique, where its own cannot. */
  public static final String UNIQUE_PREFIX = Field.OWN_PREFIX + "UNIQUE_";

  private static final String JOIN_PREFIX = Field.OWN_PREFIX + "JOIN_";

  /**
   * An index to create.
   *
   * @param key columns of the table
   * @param filter the condition on the records that it covers; empty for all
   */
  public record Index(
      String name, PhysicalFile table, List<KeyColumn> key, boolean unique, String filter) {}

  /** A stored or computed column in an index, and its value as {@code sql} over stored columns. */
  public record KeyColumn(Field field, String sql, boolean descending) {}

  /** The index, and before it whatever it needs. */
  protected abstract List<String> createIndex(Index index);

  /** Adds a hidden column that the table computes, unless it is there. */
  protected abstract String addComputed(PhysicalFile table, Field column, String formula);

  /** Adds a column that takes the next number when a record is added or changes this key. */
  protected abstract List<String> addKeyChangeOrder(
      PhysicalFile table, String column, List<Field> key);

  /** Whether an index can be confined to the records that meet the criterion. */
  protected abstract boolean canFilter(Criterion criterion);

  /** Removes what was added to the table for a file, apart from computed keys, which are shared. */
  protected abstract List<String> dropFromTable(
      String table, List<String> indexes, String omit, String fcfo);

  protected abstract String concat(List<String> parts);

  protected abstract String cast(String value, FieldType type, boolean ebcdic);

  /** A field's default, given in standard SQL, as a value. */
  protected abstract String constant(String standard, boolean ebcdic);

  /** The text in the order that a type has, to be combined or compared with text of that type. */
  protected abstract String collated(String text, FieldType order, boolean ebcdic);

  /** The bytes as hex digits in upper case. */
  protected abstract String hex(String bytes);

  /**
   * The text, padded to the length, with each character replaced.
   *
   * @param replacements one for each character of Latin-1. The euro sign counts as U+0080.
   */
  protected abstract String translated(String text, int length, String replacements);

  /**
   * A comparison in which trailing blanks don't count.
   *
   * @param operand the other field's SQL; null if the comparison is not with a field
   * @param ebcdic whether the table's text is in EBCDIC order
   * @param stored whether it is part of a computed column
   */
  protected abstract String compare(
      Compare compare, String field, @Nullable String operand, boolean ebcdic, boolean stored);

  /** Whether {@link #createTable} makes the file's key the primary key, so it needs no index. */
  protected boolean keysByPrimaryKey(PhysicalFile file) {
    return false;
  }

  /** What stands between a join view's name and its AS. */
  protected String joinViewOptions(LogicalFile file) {
    return "";
  }

  /** A further condition without which the join would not use the secondary file's index. */
  protected @Nullable String indexedEquality(
      String alias, Field column, String value, boolean ebcdic) {
    return null;
  }

  @Override
  public final List<String> create(PhysicalFile file) {
    List<String> statements = new ArrayList<>(List.of(createTable(sqlName(file.name()), file)));
    if (!keysByPrimaryKey(file)) {
      statements.addAll(
          accessPath(file.name(), file, file.key(), file.duplicates(), Criterion.always()));
    }
    return statements;
  }

  @Override
  public final List<String> create(LogicalFile file) {
    Criterion indexed = file.joins().isEmpty() ? file.selection() : Criterion.always();
    List<String> statements =
        accessPath(file.name(), file.over(), file.key(), file.duplicates(), indexed);
    for (LogicalFile.Join join : file.joins()) {
      List<Sort> key =
          join.on().stream().map(equality -> new Sort(equality.field(), false)).distinct().toList();
      if (!startsWith(join.to().key(), key)) {
        String name = JOIN_PREFIX + (join.file() + 1) + "_" + file.name();
        statements.addAll(accessPath(name, join.to(), key, Duplicates.FIFO, Criterion.always()));
      }
    }
    // The view comes first where it can, so that a name already in use leaves the table alone.
    boolean plain =
        file.joins().isEmpty()
            && file.key().stream().allMatch(s -> s.value() instanceof Expression.Column);
    statements.add(plain ? 0 : statements.size(), new ViewSql(this, file).create());
    return statements;
  }

  @Override
  public final List<String> dropLogical(String file, List<String> tables) {
    List<String> statements = new ArrayList<>(List.of("DROP VIEW IF EXISTS " + sqlName(file)));
    for (int i = 0; i < tables.size(); i++) {
      List<String> indexes =
          i == 0
              ? List.of(file, UNIQUE_PREFIX + file)
              : List.of(JOIN_PREFIX + (i + 1) + "_" + file);
      statements.addAll(
          dropFromTable(tables.get(i), indexes, OMIT_PREFIX + file, Field.FCFO_PREFIX + file));
    }
    return statements;
  }

  /** The quoted name of a file's table, view or index. */
  protected final String sqlName(String file) {
    return quote(storedName(file));
  }

  /** The page in whose order text of this type is created; null for that of code points. */
  protected static @Nullable CodePage pageOf(FieldType type, boolean ebcdicTable) {
    return isEbcdic(type, ebcdicTable)
        ? Objects.requireNonNullElse(type.sortPage(), CodePage.US)
        : null;
  }

  /** The type in whose order a comparison is made: the field's, unless the other is Unicode. */
  protected static FieldType orderOf(Compare compare) {
    return compare.operand() instanceof Expression other && other.type().isUnicode()
        ? other.type()
        : compare.field().type();
  }

  /** Whether text of this type sorts in an EBCDIC order in a table that does or does not. */
  protected static boolean isEbcdic(FieldType type, boolean table) {
    return table && !type.isUnicode();
  }

  private List<String> accessPath(
      String name, PhysicalFile table, List<Sort> key, Duplicates duplicates, Criterion selection) {
    List<String> statements = new ArrayList<>();
    if (key.isEmpty()) {
      return statements;
    }
    ValueSql sql = new ValueSql(this, table.ebcdic(), column -> quote(column.field().column()));
    List<KeyColumn> columns = new ArrayList<>();
    Criterion bound = selection;
    for (Sort part : key) {
      Expression value = part.value();
      columns.add(new KeyColumn(value.asColumn(), sql.value(value), part.descending()));
      if (!(value instanceof Expression.Column)) {
        statements.add(addComputed(table, value.asColumn(), sql.value(value)));
      }
      if (duplicates == Duplicates.UNIQUE_EXCEPT_NULL && value.nullable()) {
        bound = bound.and(new Compare(value, Comparison.NOT_NULL, null));
      }
    }
    String filter = selection.isAlways() || !canFilter(selection) ? "" : sql.condition(selection);
    if (duplicates.unique()
        && bound.equals(selection)
        && (selection.isAlways() || canFilter(selection))) {
      statements.addAll(createIndex(new Index(name, table, columns, true, filter)));
      return statements;
    }
    if (duplicates.unique()) {
      String rrn = quote(Field.RRN_COLUMN);
      Field omit = Field.number(OMIT_PREFIX + name);
      statements.add(
          addComputed(
              table,
              omit,
              "CASE WHEN %s THEN 0 ELSE %s END".formatted(sql.condition(bound, true), rrn)));
      statements.addAll(
          createIndex(
              new Index(UNIQUE_PREFIX + name, table, then(columns, omit, false), true, "")));
    } else if (duplicates == Duplicates.FCFO) {
      Field changed = Field.number(Field.FCFO_PREFIX + name);
      statements.addAll(
          addKeyChangeOrder(
              table, changed.column(), columns.stream().map(KeyColumn::field).toList()));
      columns = then(columns, changed, false);
    }
    columns = then(columns, Field.number(Field.RRN_COLUMN), duplicates == Duplicates.LIFO);
    statements.addAll(createIndex(new Index(name, table, columns, false, filter)));
    return statements;
  }

  private List<KeyColumn> then(List<KeyColumn> key, Field last, boolean descending) {
    return Stream.concat(
            key.stream(), Stream.of(new KeyColumn(last, quote(last.column()), descending)))
        .toList();
  }

  private static boolean startsWith(List<Sort> key, List<Sort> inAnyOrder) {
    Function<List<Sort>, Set<String>> names =
        sorts ->
            sorts.stream()
                .limit(inAnyOrder.size())
                .map(s -> s.value().asColumn().column())
                .collect(Collectors.toSet());
    return names.apply(key).equals(names.apply(inAnyOrder));
  }
}
