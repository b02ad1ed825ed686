package dev.rlajdbc.tools.dds;

import dev.rlajdbc.internal.ddl.Duplicates;
import dev.rlajdbc.internal.ddl.Expression;
import dev.rlajdbc.internal.ddl.Literals;
import dev.rlajdbc.internal.ddl.LogicalFile;
import dev.rlajdbc.internal.ddl.LogicalFile.Shown;
import dev.rlajdbc.internal.ddl.PhysicalFile;
import dev.rlajdbc.internal.ddl.Sort;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.CatalogRow.Clause;
import dev.rlajdbc.internal.file.CatalogRow.Word;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.KeyRule;
import dev.rlajdbc.tools.dds.DdsField.Use;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Decides which tables, views and catalog rows stand for a resolved file. */
final class Blueprints {
  private final Function<DdsFile, PhysicalFile> tables;

  /** {@code tables} gives the table of each physical file. */
  Blueprints(Function<DdsFile, PhysicalFile> tables) {
    this.tables = tables;
  }

  static PhysicalFile tableOf(DdsFile file, boolean ebcdic) {
    List<Field> columns = new ArrayList<>();
    for (DdsField field : file.format().fields()) {
      FieldType type = field.source().type();
      boolean nullable = field.source().nullable();
      String initial =
          field.initial() != null
              ? Literals.of(field.initial().value())
              : nullable ? null : Literals.blank(type);
      columns.add(Field.of(field.name(), type, nullable, Field.Origin.STORED, initial));
    }
    return new PhysicalFile(
        file.name(), columns, sorts(file.format().key()), file.duplicates(), ebcdic);
  }

  /** The file's own blueprint comes last, after those of its formats if it has several. */
  List<Blueprint> of(DdsFile file) {
    if (!file.logical()) {
      PhysicalFile table = tables.apply(file);
      List<Clause> clauses = new ArrayList<>(List.of(Word.FORMAT.with(file.format().name())));
      aliases(file.format(), clauses);
      keyRules(file.format(), clauses);
      clauses.add(
          Word.SOURCE.with(file.name(), Meaning.digest(file, file.format(), table.ebcdic())));
      types(file.format(), clauses);
      orders(table, clauses);
      return List.of(
          new Blueprint(
              file.name(), dialect -> dialect.create(table), new CatalogRow(clauses), List.of()));
    }
    if (file.formats().size() == 1) {
      return List.of(logical(file.name(), file, file.format()));
    }
    List<Blueprint> all = new ArrayList<>();
    List<Clause> parts = new ArrayList<>();
    for (DdsFile.Format format : file.formats()) {
      long earlier =
          file.formats().stream()
              .limit(all.size())
              .filter(f -> f.name().equals(format.name()))
              .count();
      String name = file.name() + "_" + format.name() + (earlier == 0 ? "" : "_" + (earlier + 1));
      all.add(logical(name, file, format));
      parts.add(Word.PART.with(format.name(), name, format.merged()));
    }
    all.add(new Blueprint(file.name(), dialect -> List.of(), new CatalogRow(parts), List.of()));
    return all;
  }

  private Blueprint logical(String name, DdsFile file, DdsFile.Format format) {
    List<PhysicalFile> over = format.over().stream().map(tables).toList();
    List<Clause> clauses = new ArrayList<>(List.of(Word.FORMAT.with(format.name())));
    List<Shown> shown = new ArrayList<>();
    format.fields().stream()
        .filter(field -> field.use() != Use.NEITHER)
        .forEach(field -> shown.add(new Shown(field.name(), field.source())));
    if (format.joins().isEmpty()) {
      aliases(format, clauses);
      writes(format, clauses);
      keyRules(format, clauses);
    } else {
      joinOrder(name, file.duplicates(), format, shown, clauses);
    }
    for (PhysicalFile table : over) {
      clauses.add(Word.SOURCE.with(table.name(), Meaning.digest(file, format, table.ebcdic())));
    }
    types(format, clauses);
    List<LogicalFile.Join> joins =
        format.joins().stream()
            .map(
                join ->
                    new LogicalFile.Join(
                        join.file(), over.get(join.file()), join.on(), format.joinDefaults()))
            .toList();
    LogicalFile view =
        new LogicalFile(
            name,
            over.get(0),
            shown,
            sorts(format.key()),
            file.duplicates(),
            format.selection(),
            joins);
    return new Blueprint(
        name,
        dialect -> dialect.create(view),
        new CatalogRow(clauses),
        over.stream().map(PhysicalFile::name).toList());
  }

  /** Each field's type on IBM i, and the type and field of each key in a column of its own. */
  private static void types(DdsFile.Format format, List<Clause> clauses) {
    Map<String, DataType> types = new LinkedHashMap<>();
    format.fields().stream()
        .filter(field -> field.use() != Use.NEITHER)
        .forEach(field -> types.put(field.name(), field.type()));
    for (DdsFile.Key key : format.key()) {
      String column =
          format.joins().isEmpty() ? key.value().asColumn().column() : joinKeyOf(key.field());
      boolean shown =
          types.containsKey(key.field().name()) && key.value() instanceof Expression.Column;
      if (!shown && key.rule() == null) {
        types.putIfAbsent(column, key.field().type());
      }
      // A join's key needs no column of its own where the view shows the same value.
      boolean own = format.joins().isEmpty() ? Field.isOwn(column) : key.rule() != null;
      if (own && key.field().use() != Use.NEITHER) {
        clauses.add(Word.KEYFIELD.with(column, key.field().name()));
      }
    }
    types.forEach((name, type) -> clauses.add(Word.TYPE.withType(name, type.dds())));
  }

  private static String joinKeyOf(DdsField field) {
    return Field.OWN_PREFIX + "KEY_" + field.name();
  }

  /** An export's header may have the long names. One that several fields inherit names none. */
  private static void aliases(DdsFile.Format format, List<Clause> clauses) {
    Map<String, Long> uses =
        format.fields().stream()
            .collect(Collectors.groupingBy(DdsField::alias, Collectors.counting()));
    format.fields().stream()
        .filter(
            field ->
                field.alias().matches("[^\\s;]+")
                    && !field.alias().contains("$(")
                    && uses.getOrDefault(field.alias(), 0L) == 1)
        .forEach(field -> clauses.add(Word.ALIAS.with(field.name(), field.alias())));
  }

  /** Says where each field is written that is not simply a column's first showing. */
  private static void writes(DdsFile.Format format, List<Clause> clauses) {
    Set<String> taken = new HashSet<>();
    for (DdsField field : format.fields()) {
      boolean plain =
          field.source() instanceof Expression.Column column && taken.add(column.field().column());
      if (field.use() == Use.INPUT) {
        clauses.add(Word.INPUT.with(field.name()));
      } else if (!plain) {
        List<Object> operands = new ArrayList<>(List.of(field.name()));
        addTargets(field.source(), operands);
        clauses.add(Word.MAPPED.with(operands.toArray()));
      }
    }
  }

  private static void addTargets(Expression value, List<Object> operands) {
    if (value.columns().size() == 1) {
      operands.add(value.columns().get(0).field().column());
      operands.add(value.type().size());
    } else if (value instanceof Expression.Concat concat) {
      concat.parts().forEach(part -> addTargets(part, operands));
    } else {
      addTargets(((Expression.Unary) value).of(), operands);
    }
  }

  private static void keyRules(DdsFile.Format format, List<Clause> clauses) {
    format.key().forEach(key -> keyRule(key, key.value().asColumn().column(), clauses));
  }

  private static void keyRule(DdsFile.Key key, String column, List<Clause> clauses) {
    if (key.rule() instanceof KeyRule.ByBytes rule) {
      clauses.add(Word.valueOf(rule.keyword()).withType(column, rule.field()));
    } else if (key.rule() != null) {
      clauses.add(Word.ABSOLUTE.with(column));
    }
  }

  /** A logical file that is added later must sort as the table does, whatever its source says. */
  private static void orders(PhysicalFile table, List<Clause> clauses) {
    for (Field field : table.fields()) {
      CodePage page = field.type().sortPage();
      if (table.ebcdic() && page != null && !page.equals(CodePage.US)) {
        clauses.add(Word.ORDER.with(field.name(), page.ccsid()));
      }
    }
  }

  /** A join's view shows, in columns of our own, whatever orders its records (LF-7). */
  private static void joinOrder(
      String name,
      Duplicates duplicates,
      DdsFile.Format format,
      List<Shown> shown,
      List<Clause> clauses) {
    for (DdsFile.Key key : format.key()) {
      Shown column = new Shown(key.field().name(), key.value());
      if (!shown.contains(column)) {
        column = new Shown(joinKeyOf(key.field()), key.value());
        shown.add(column);
      }
      clauses.add(Word.KEY.with(column.name(), direction(key.descending())));
      keyRule(key, column.name(), clauses);
    }
    Map<String, Sort> then = new LinkedHashMap<>();
    if (duplicates == Duplicates.FCFO) {
      then.put(Field.FCFO_PREFIX + name, number(0, Field.FCFO_PREFIX + name, false));
    }
    then.put(Field.RRN_COLUMN, number(0, Field.RRN_COLUMN, duplicates == Duplicates.LIFO));
    for (DdsFile.Join join : format.joins()) {
      String file = "_" + (join.file() + 1);
      for (DdsFile.Key key : join.order()) {
        then.putIfAbsent(
            Field.OWN_PREFIX + "SEQ" + file + "_" + key.field().name(),
            new Sort(key.value(), key.descending()));
      }
      then.put(Field.RRN_COLUMN + file, number(join.file(), Field.RRN_COLUMN, false));
    }
    then.forEach(
        (column, sort) -> {
          shown.add(new Shown(column, sort.value()));
          clauses.add(Word.THEN.with(column, direction(sort.descending())));
        });
  }

  private static Sort number(int file, String column, boolean descending) {
    return new Sort(new Expression.Column(file, Field.number(column)), descending);
  }

  private static List<Sort> sorts(List<DdsFile.Key> key) {
    return key.stream().map(part -> new Sort(part.value(), part.descending())).toList();
  }

  private static String direction(boolean descending) {
    return descending ? "DESC" : "ASC";
  }
}
