package dev.rlajdbc.internal.surroundings;

import dev.rlajdbc.RecordException;
import dev.rlajdbc.internal.engine.Change.Assignment;
import dev.rlajdbc.internal.file.CodePage;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.image.RecordImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a copy gets the value of each field of its target (FMTOPT). Numbers are places in the
 * files' columns.
 *
 * @param converter gives the values for {@code into}; null if those of {@code from} suit as they
 *     are
 */
record FieldMap(
    List<Integer> from,
    List<Integer> into,
    List<Assignment> constants,
    @Nullable Function<Row, List<@Nullable Object>> converter) {

  /** Pairs fields by their names, or refuses the difference that the options do not allow. */
  static FieldMap byName(FileDefinition source, FileDefinition target, boolean map, boolean drop) {
    if (FlatFile.is(source) || FlatFile.is(target)) {
      require(
          FlatFile.is(source)
              && FlatFile.is(target)
              && RecordImage.of(source).length() == RecordImage.of(target).length(),
          target,
          "its records are unlike those of %s, and a flat file has no fields to pair. Ask for FMTOPT(*NOCHK)"
              .formatted(source));
      return byPosition(source, target);
    }
    List<String> names = source.fields().stream().map(i -> source.column(i).name()).toList();
    List<String> left = new ArrayList<>(names);
    List<Integer> from = new ArrayList<>();
    List<Integer> into = new ArrayList<>();
    List<Assignment> constants = new ArrayList<>();
    List<ValueMap> values = new ArrayList<>();
    boolean alike = true;
    for (int column : target.fields()) {
      Field field = target.column(column);
      int place = Names.indexOf(field.name(), names);
      if (place >= 0) {
        left.remove(names.get(place));
      }
      if (place >= 0 && takesValue(field)) {
        Field theirs = source.column(source.fields().get(place));
        if (!suits(theirs, field)) {
          require(
              map,
              target,
              "field %s is %s, but %s in %s. Ask for FMTOPT(*MAP)"
                  .formatted(field.name(), describe(field), describe(theirs), source));
          alike = false;
        }
        ValueMap value = new ValueMap(theirs, field);
        alike &= !value.changesCharacters();
        values.add(value);
        from.add(source.fields().get(place));
        into.add(column);
      } else if (place < 0 && field.writable()) {
        require(
            map,
            target,
            "%s has no field %s. Ask for FMTOPT(*MAP)".formatted(source, field.name()));
        if (!field.nullable() && field.defaultSql() == null) {
          constants.add(new Assignment(column, field.initialValue()));
        }
      }
    }
    require(!into.isEmpty(), target, "it has no field in common with " + source);
    require(
        drop || left.isEmpty(),
        target,
        "it lacks %s of %s. Ask for FMTOPT(*DROP)".formatted(String.join(", ", left), source));
    return new FieldMap(
        from,
        into,
        constants,
        alike ? null : naming(source, row -> converted(row, from, values, target.name())));
  }

  /** Lays the source's record image over the target's. */
  static FieldMap byPosition(FileDefinition source, FileDefinition target) {
    List<Integer> fields = target.fields();
    List<Integer> places =
        IntStream.range(0, fields.size())
            .filter(i -> takesValue(target.column(fields.get(i))))
            .boxed()
            .toList();
    List<Integer> into = places.stream().map(fields::get).toList();
    if (source.fields().size() == fields.size()
        && IntStream.range(0, fields.size())
            .allMatch(
                i ->
                    hasSameBytes(
                        source.column(source.fields().get(i)), target.column(fields.get(i))))) {
      return new FieldMap(
          places.stream().map(source.fields()::get).toList(), into, List.of(), null);
    }
    RecordImage theirs = RecordImage.of(source);
    RecordImage ours = RecordImage.of(target);
    byte[] defaults =
        ours.write(fields.stream().map(i -> target.column(i).valueForNull()).toArray());
    Function<Row, List<@Nullable Object>> converter =
        row -> {
          byte[] bytes = theirs.write(source.fields().stream().map(row::get).toArray());
          byte[] image = defaults.clone();
          System.arraycopy(bytes, 0, image, 0, Math.min(bytes.length, image.length));
          return places.stream()
              .<@Nullable Object>map(i -> ours.fields().get(i).read(image))
              .toList();
        };
    return new FieldMap(List.of(), into, List.of(), naming(source, converter));
  }

  /** A number that the database gives is a value of the record like any other, and is kept. */
  private static boolean takesValue(Field field) {
    return field.writable() || field.origin() == Field.Origin.IDENTITY;
  }

  private static boolean hasSameBytes(Field source, Field target) {
    return suits(source, target) && Objects.equals(source.type().dds(), target.type().dds());
  }

  /** Adds to a converter's errors which record it was. */
  private static Function<Row, List<@Nullable Object>> naming(
      FileDefinition source, Function<Row, List<@Nullable Object>> converter) {
    return row -> {
      try {
        return converter.apply(row);
      } catch (RecordException e) {
        throw new RecordException(
            e.condition(),
            "%s. It is in %s of %s. Nothing was copied"
                .formatted(e.getMessage(), source.describe(row), source),
            e);
      }
    };
  }

  private static List<@Nullable Object> converted(
      Row row, List<Integer> from, List<ValueMap> maps, String target) {
    List<@Nullable Object> values = new ArrayList<>(maps.size());
    for (int i = 0; i < maps.size(); i++) {
      values.add(maps.get(i).apply(row.get(from.get(i)), target));
    }
    return values;
  }

  /** Whether the database can store every value of the one in the other, unchanged. */
  private static boolean suits(Field source, Field target) {
    FieldType from = source.type();
    FieldType to = target.type();
    return from.sameShapeAs(to)
        && (target.nullable() || !source.nullable())
        && (to.charset() == null
            || (Objects.equals(from.charset(), to.charset()) && (hasEuro(to) || !hasEuro(from))));
  }

  private static boolean hasEuro(FieldType type) {
    CodePage page = type.sortPage();
    return page != null && page.hasEuro();
  }

  private static String describe(Field field) {
    FieldType type = field.type();
    return type.description()
        + (type.collation().isEmpty() ? "" : " in " + type.collation())
        + (field.nullable() ? " with nulls" : "");
  }

  private static void require(boolean allowed, FileDefinition target, String reason) {
    if (!allowed) {
      throw FileCommands.refused(target.name(), reason);
    }
  }
}
