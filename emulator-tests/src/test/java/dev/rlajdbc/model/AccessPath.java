package dev.rlajdbc.model;

import dev.rlajdbc.Figurative;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files over the records, as {@link Layout} declares them. */
enum AccessPath {
  F(Part.ALL, null, Column.ID),
  BYGRP(Part.ALL, Column.NAME, Column.GRP, Column.NAME),
  BYOPT(Part.ALL, Column.OPT, Column.OPT, Column.GRP),
  LARGE(3, null, Column.NAME, Column.OPT),
  LARGEST(7, Column.GRP, Column.GRP, Column.OPT),
  ARRIVAL(Part.ALL, null),
  /** COBOL's alternate key, which no file declares. */
  GRP(Part.ALL, null, Column.GRP),
  G(new Part("", Table.G, Part.ALL, null, 1, List.of(Column.ID))),
  /** A header, its lines and its notes. Some records are both a header and a note. */
  MIXED(
      new Part("HEAD", Table.G, Part.ALL, null, 1, List.of(Column.GRP)),
      new Part("LINE", Table.F, Part.ALL, Column.NAME, 2, List.of(Column.GRP, Column.NAME)),
      new Part("NOTE", Table.G, 5, null, 1, List.of(Column.GRP, Column.OPT))),
  /** Merged by a descending field and one with nulls. One format is over two physical files. */
  PAIRS(
      new Part("BOTH", Table.F, Part.ALL, Column.GRP, 2, List.of(Column.GRP, Column.OPT)),
      new Part("BOTH", Table.G, Part.ALL, Column.GRP, 2, List.of(Column.GRP, Column.OPT)),
      new Part("MORE", Table.F, 6, Column.GRP, 3, List.of(Column.GRP, Column.OPT, Column.NAME)));

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<Part> parts;

  AccessPath(int quantityAbove, Column descending, Column... key) {
    this(new Part("", Table.F, quantityAbove, descending, key.length, List.of(key)));
  }

  AccessPath(Part... parts) {
    this.parts = List.of(parts);
  }

  boolean hasSeveralFormats() {
    return parts.size() > 1;
  }

  List<String> formats() {
    return parts.stream().map(Part::format).distinct().toList();
  }

  Part partOf(Row row) {
    return parts.get(row.part());
  }

  /** LF-5: the parts that an operation sees by a format's name, or with null by the file's. */
  List<Integer> seenBy(String format) {
    return IntStream.range(0, parts.size())
        .filter(part -> format == null || parts.get(part).format().equals(format))
        .boxed()
        .toList();
  }

  Table tableOf(int part) {
    return parts.get(part).table();
  }

  /** LF-5: the key fields that an operation by that name may give. */
  List<Column> key(String format) {
    int first = seenBy(format).get(0);
    return parts.get(first).key().subList(0, sharedWith(first, format));
  }

  /** How many leading key fields a part has in common with all that the name sees. */
  int sharedWith(int part, String format) {
    return seenBy(format).stream().mapToInt(other -> shared(part, other)).min().orElseThrow();
  }

  boolean unique() {
    return this == F || this == G || this == LARGEST;
  }

  boolean selects(Row row) {
    return parts.stream().anyMatch(part -> part.selects(row));
  }

  /** A stored record, once for each part that shows it under that name. */
  Stream<Row> show(Row row, String format) {
    return seenBy(format).stream()
        .filter(part -> parts.get(part).selects(row))
        .map(part -> new Row(row.number(), row.values(), part));
  }

  /** SET-8. */
  List<Object> keyOf(Row row) {
    return this == ARRIVAL
        ? List.of((int) row.number())
        : partOf(row).key().stream().map(row::get).toList();
  }

  /** Where the row lies from a full or partial key, in file order (SET-3, SET-6). */
  int compare(Row row, List<Object> search, Layout layout) {
    List<Object> own = keyOf(row);
    for (int i = 0; i < search.size(); i++) {
      int order = compareValues(own.get(i), search.get(i), layout);
      if (order != 0) {
        Part part = partOf(row);
        return this != ARRIVAL && part.key().get(i) == part.descending() ? -order : order;
      }
    }
    return 0;
  }

  /** File order. Equal keys come by part, and then by identity (LF-4, DUP-1, DUP-3). */
  Comparator<Row> order(Layout layout) {
    Comparator<Row> byKey =
        (one, other) ->
            compare(
                one,
                one.part() == other.part()
                    ? keyOf(other)
                    : keyOf(other).subList(0, shared(one.part(), other.part())),
                layout);
    return byKey
        .thenComparingInt(Row::part)
        .thenComparingLong(row -> layout.numbered() ? row.number() : (Integer) row.get(Column.ID));
  }

  /** LF-4: two parts merge by the fields that they, and all parts between them, merge by. */
  private int shared(int one, int other) {
    return one == other
        ? parts.get(one).key().size()
        : IntStream.rangeClosed(Math.min(one, other), Math.max(one, other))
            .map(part -> parts.get(part).merged())
            .min()
            .orElseThrow();
  }

  /** No stored value is its field's lowest or highest, and null is above both (SET-4, VAL-5). */
  private static int compareValues(Object stored, Object other, Layout layout) {
    if (stored == null || other == null) {
      return Boolean.compare(stored == null, other == null);
    }
    if (other instanceof Figurative) {
      return other == Figurative.LOVAL ? 1 : -1;
    }
    return stored instanceof String text
        ? layout.compareText(text, (String) other)
        : Integer.compare((Integer) stored, (Integer) other);
  }
}
