package dev.rlajdbc.internal.file;

import dev.rlajdbc.internal.file.CatalogRow.Clause;
import dev.rlajdbc.internal.file.CatalogRow.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Completes the definition that the schema gives with the file's {@link CatalogRow}. */
final class CatalogRowApplier {
  private final CatalogEntry entry;
  private final FileDefinition file;
  private final List<Field> columns;

  private CatalogRowApplier(CatalogEntry entry) {
    this.entry = entry;
    this.file = entry.definition();
    this.columns = new ArrayList<>(file.columns());
  }

  static FileDefinition apply(CatalogRow layout, CatalogEntry entry) {
    return new CatalogRowApplier(entry).with(layout);
  }

  private FileDefinition with(CatalogRow layout) {
    describe(layout.all(Word.TYPE));
    for (Clause clause : layout.all(Word.INPUT)) {
      int place = field(clause);
      columns.set(
          place, columns.get(place).from(Field.Origin.COMPUTED, columns.get(place).nullable()));
    }
    Map<Integer, List<Traits.Target>> mapped = new HashMap<>();
    for (Clause clause : layout.all(Word.MAPPED)) {
      List<String> operands = clause.operands();
      List<Traits.Target> targets = new ArrayList<>();
      for (int i = 1; i < operands.size(); i += 2) {
        targets.add(
            new Traits.Target(column(operands.get(i)), Integer.parseInt(operands.get(i + 1))));
      }
      int place = field(clause);
      boolean nullable =
          targets.stream().anyMatch(target -> columns.get(target.column()).nullable());
      columns.set(place, columns.get(place).from(Field.Origin.MAPPED, nullable));
      mapped.put(place, targets);
    }
    List<KeyPart> key = order(layout.all(Word.KEY));
    List<KeyPart> then = order(layout.all(Word.THEN));
    boolean join = !then.isEmpty();
    Traits traits =
        new Traits(
            layout.all(Word.FORMAT).stream().map(Clause::name).findFirst().orElse(null),
            file.traits().readOnly(),
            mapped,
            layout.all(Word.INPUT).stream().map(this::field).collect(Collectors.toSet()),
            aliases(layout),
            keyRules(layout),
            keyFields(layout),
            join ? primary(key, then) : null);
    return new FileDefinition(
        file.name(),
        file.table(),
        columns,
        file.fields(),
        join ? key : file.key(),
        join ? then : file.order(),
        join ? then : file.identity(),
        file.selection(),
        file.recordWait(),
        traits);
  }

  /** A column that was dropped or altered since does without its type on IBM i. */
  private void describe(List<Clause> types) {
    Map<String, Integer> places = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int place = 0; place < columns.size(); place++) {
      places.put(columns.get(place).column(), place);
    }
    file.fields().forEach(place -> places.put(columns.get(place).name(), place));
    for (Clause clause : types) {
      DdsType type = CatalogRow.typeIn(clause, file.name());
      Integer place = places.get(clause.name());
      if (place != null && type.describes(columns.get(place).type())) {
        Field field = columns.get(place);
        columns.set(place, field.typed(field.type().describedAs(type)));
      }
    }
  }

  private Map<Integer, KeyRule> keyRules(CatalogRow layout) {
    Map<Integer, KeyRule> rules = new HashMap<>();
    for (Clause clause : layout.clauses()) {
      KeyRule rule =
          switch (clause.word()) {
            case ABSOLUTE -> new KeyRule.Absolute();
            case UNSIGNED -> new KeyRule.Unsigned(CatalogRow.typeIn(clause, file.name()));
            case ZONE, DIGIT ->
                new KeyRule.HalfBytes(
                    CatalogRow.typeIn(clause, file.name()), clause.word() == Word.ZONE);
            default -> null;
          };
      if (rule != null) {
        rules.put(column(clause.name()), rule);
      }
    }
    return rules;
  }

  private Map<Integer, Integer> keyFields(CatalogRow layout) {
    return layout.all(Word.KEYFIELD).stream()
        .collect(
            Collectors.toMap(
                clause -> column(clause.name()),
                clause -> field(clause.operands().get(1)),
                (one, other) -> one));
  }

  private static Map<String, String> aliases(CatalogRow layout) {
    return layout.all(Word.ALIAS).stream()
        .collect(
            Collectors.toMap(
                clause -> clause.operands().get(1), Clause::name, (one, other) -> one));
  }

  private List<KeyPart> order(List<Clause> clauses) {
    return clauses.stream()
        .map(clause -> new KeyPart(column(clause.name()), clause.operands().get(1).equals("DESC")))
        .toList();
  }

  /** Without its index, the primary file has some other order, and is of no use. */
  private @Nullable FileDefinition primary(List<KeyPart> key, List<KeyPart> then) {
    FileDefinition primary =
        new CatalogEntry(CatalogEntry.Kind.INDEX, entry.name(), entry.table(), null, null)
            .definition();
    boolean indexed =
        entry.table().indexes().stream()
            .anyMatch(index -> index.name().equalsIgnoreCase(entry.name()));
    int shared =
        key.size()
            + then.stream()
                .map(part -> columns.get(part.column()).column().toUpperCase(Locale.ROOT))
                .toList()
                .indexOf(Field.RRN_COLUMN)
            + 1;
    return (indexed || key.isEmpty()) && primary.order().size() == shared ? primary : null;
  }

  private int field(Clause clause) {
    return field(clause.name());
  }

  private int field(String name) {
    List<String> names = file.fields().stream().map(place -> columns.get(place).name()).toList();
    return file.fields().get(find(name, names));
  }

  private int column(String name) {
    return find(name, columns.stream().map(Field::column).toList());
  }

  private int find(String name, List<String> names) {
    int place = Names.indexOf(name, names);
    if (place < 0) {
      throw CatalogRow.unfit(file.name(), "the file has no " + name);
    }
    return place;
  }
}
