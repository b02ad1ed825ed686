package dev.rlajdbc.internal.engine.h2;

import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Term;
import dev.rlajdbc.internal.file.Comparison;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Table;
import dev.rlajdbc.internal.file.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a file's searches into queries that are one index seek each. */
final class Seeks {
  private final FileDefinition file;
  private final TableLayout layout;
  private final List<Column> order;
  private final SeekSql sql;
  private final TableLayout.@Nullable Path path;

  /** Whether all but the last column of the order are a unique key. */
  private final boolean uniqueKey;

  private final boolean sortsEachTime;
  private final @Nullable ScanInternals scan;

  /**
   * One seek. Its terms hold sort values.
   *
   * @param tie what a record must also meet if it equals the last of the terms; null for nothing
   */
  record Seek(List<Term> terms, @Nullable Term tie) {}

  Seeks(FileDefinition file, TableLayout layout, H2Internals.@Nullable Storage storage) {
    this.file = file;
    this.layout = layout;
    this.order = file.order().stream().map(part -> layout.columns().get(part.column())).toList();
    this.path =
        layout.paths().stream()
            .filter(candidate -> matched(candidate) >= Math.max(1, file.key().size()))
            .max(Comparator.comparing(this::isUniqueKey).thenComparing(this::matched))
            .orElse(null);
    boolean unique = path != null && isUniqueKey(path);
    int sorted = path != null && unique ? path.index().key().size() : order.size();
    this.uniqueKey = unique && sorted == order.size() - 1;
    boolean byRowId = !order.isEmpty() && order.get(order.size() - 1).isRowId();
    boolean indexed = path != null ? matched(path) >= sorted : byRowId && order.size() == 1;
    this.sortsEachTime = !indexed && (byRowId || !file.identity().isEmpty());
    this.scan =
        storage != null && path != null && indexed
            ? storage.scan(file, layout, path.name(), sorted)
            : null;
    this.sql = new SeekSql(file, layout, order, path, sorted);
  }

  SeekSql sql() {
    return sql;
  }

  /** Whether the order tells every record from every other, but no index has all of it. */
  boolean sortsEachTime() {
    return sortsEachTime;
  }

  /** Null if only queries can read the file. */
  @Nullable ScanInternals scan() {
    return scan;
  }

  /** The seeks that cover the bound, nearest first. */
  List<Seek> of(Bound start) {
    List<List<Term>> tiers = start.tiers(file);
    List<Seek> seeks = new ArrayList<>(tiers.size() + 1);
    int next = 0;
    if (tiers.size() > 1 && folds(tiers.get(0), tiers.get(1))) {
      List<Term> terms = sortValues(tiers.get(1));
      Term range = terms.remove(terms.size() - 1);
      terms.add(new Term(range.level(), orEqual(range), range.value()));
      seeks.add(new Seek(terms, sortValues(tiers.get(0)).get(order.size() - 1)));
      next = 2;
    }
    for (; next < tiers.size(); next++) {
      add(sortValues(tiers.get(next)), start.forward(), seeks);
    }
    return seeks;
  }

  /** Each test as alternatives, of which a record must meet one. */
  List<List<List<Term>>> tests(List<Bound> bounds) {
    if (bounds.isEmpty()) {
      return List.of();
    }
    List<List<List<Term>>> tests = new ArrayList<>(bounds.size());
    for (Bound bound : bounds) {
      List<List<Term>> tiers = new ArrayList<>(bound.tiers(file));
      Bound unpadded = bound;
      for (int level = 0; level < bound.values().size(); level++) {
        if (bound.inclusive() && isPadded(bound, level)) {
          unpadded = trimmed(unpadded, level);
        }
      }
      if (!unpadded.equals(bound)) {
        tiers.addAll(unpadded.tiers(file));
      }
      tiers.replaceAll(this::sortValues);
      tests.add(tiers);
    }
    return tests;
  }

  /** Whether the value has trailing blanks that H2 would count. */
  boolean isPadded(Bound bound, int level) {
    return bound.values().get(level) instanceof String text
        && text.endsWith(" ")
        && order.get(level).countsBlanks();
  }

  static Bound trimmed(Bound bound, int level) {
    List<@Nullable Object> values = new ArrayList<>(bound.values());
    values.set(level, Values.trimmed((String) Objects.requireNonNull(values.get(level))));
    return new Bound(values, bound.forward(), bound.inclusive(), bound.fixed());
  }

  /** Under a unique key, one seek can pass over the single record with the position's key. */
  private boolean folds(List<Term> ties, List<Term> beyond) {
    if (!uniqueKey || ties.size() != order.size() || beyond.size() != order.size() - 1) {
      return false;
    }
    Term range = beyond.get(beyond.size() - 1);
    return isStrict(range) && !order.get(range.level()).field().nullable();
  }

  private void add(List<Term> terms, boolean forward, List<Seek> seeks) {
    int level = terms.size();
    Term last = level == 0 ? null : terms.get(level - 1);
    if (last != null && !isEquality(last)) {
      terms.remove(level - 1);
      addRange(last, terms);
    } else if (misplacesNulls(level)) {
      List<Term> nulls = new ArrayList<>(terms);
      nulls.add(new Term(level, Comparison.IS_NULL, null));
      terms.add(new Term(level, Comparison.NOT_NULL, null));
      boolean nullsFirst = forward == file.order().get(level).descending();
      add(nullsFirst ? nulls : terms, forward, seeks);
      add(nullsFirst ? terms : nulls, forward, seeks);
      return;
    }
    seeks.add(new Seek(terms, null));
  }

  /** Adds the range in the form on which H2 seeks best; see {@link Adjacent}. */
  private void addRange(Term range, List<Term> terms) {
    Column column = order.get(range.level());
    Comparison comparison = range.comparison();
    Object value = range.value();
    Object beside =
        isStrict(range) && value != null
            ? Adjacent.beside(value, column, comparison == Comparison.GT)
            : null;
    Term closed = beside == null ? range : new Term(range.level(), orEqual(range), beside);
    terms.add(closed);
    if (column.field().nullable()) {
      for (Comparison end : List.of(Comparison.GE, Comparison.LE)) {
        Object limit = orEqual(closed) == end ? null : Adjacent.end(column, end == Comparison.LE);
        if (limit != null) {
          terms.add(new Term(range.level(), end, limit));
        }
      }
    }
  }

  /**
   * Whether the index has this level's nulls at the wrong end, so they need a seek of their own.
   */
  private boolean misplacesNulls(int level) {
    return path != null
        && level < Math.min(order.size(), path.nullsHigh().size())
        && order.get(level).field().nullable()
        && !path.nullsHigh().get(level);
  }

  private List<Term> sortValues(List<Term> tier) {
    List<Term> terms = new ArrayList<>(tier.size() + 2);
    for (Term term : tier) {
      Column column = order.get(term.level());
      terms.add(
          column.order() == null
              ? term
              : new Term(term.level(), term.comparison(), column.sortValue(term.value())));
    }
    return terms;
  }

  /** How many leading columns of the file's order the index has. */
  private int matched(TableLayout.Path candidate) {
    List<KeyPart> key = candidate.index().key();
    int most = candidate.sorts() ? Math.min(key.size(), order.size()) : 0;
    int count = 0;
    while (count < most && key.get(count).equals(file.order().get(count))) {
      count++;
    }
    return count;
  }

  private boolean isUniqueKey(TableLayout.Path candidate) {
    Table.Index index = candidate.index();
    return index.unique()
        && index.filter() == null
        && matched(candidate) == index.key().size()
        && (candidate.nullsEqual()
            || index.key().stream()
                .noneMatch(part -> layout.columns().get(part.column()).field().nullable()));
  }

  private static boolean isEquality(Term term) {
    return term.comparison() == Comparison.EQ || term.comparison() == Comparison.IS_NULL;
  }

  private static boolean isStrict(Term term) {
    return term.comparison() == Comparison.GT || term.comparison() == Comparison.LT;
  }

  private static Comparison orEqual(Term term) {
    return switch (term.comparison()) {
      case GT -> Comparison.GE;
      case LT -> Comparison.LE;
      default -> term.comparison();
    };
  }
}
