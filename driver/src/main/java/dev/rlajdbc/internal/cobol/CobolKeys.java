package dev.rlajdbc.internal.cobol;

import dev.rlajdbc.Condition;
import dev.rlajdbc.RecordException;
import dev.rlajdbc.cobol.FileStatus;
import dev.rlajdbc.internal.engine.Bound;
import dev.rlajdbc.internal.engine.Found;
import dev.rlajdbc.internal.engine.Search;
import dev.rlajdbc.internal.file.Definitions;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.KeyField;
import dev.rlajdbc.internal.file.KeyPart;
import dev.rlajdbc.internal.file.Row;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.job.FileOpener;
import dev.rlajdbc.internal.link.EngineLink;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A COBOL file's prime and alternate keys, and what the database says about their values. */
final class CobolKeys {
  private final EngineLink link;
  private final FileDefinition prime;
  private final List<FileDefinition> alternates;
  private final List<FileDefinition> withDuplicates;

  /** A KEY IS phrase: the file in that key's order, and those of its fields that were named. */
  record Named(FileDefinition order, List<KeyPart> parts) {}

  CobolKeys(EngineLink link, FileDefinition prime, List<List<KeyField>> alternateKeys) {
    this.link = link;
    this.prime = prime;
    this.alternates =
        alternateKeys.stream()
            .map(key -> FileOpener.keyParts(prime, key))
            .map(key -> prime.withKey(key, Definitions.keyChangeOrder(prime.table(), key)))
            .toList();
    this.withDuplicates = alternates.stream().filter(key -> !key.hasUniqueKey()).toList();
  }

  FileDefinition prime() {
    return prime;
  }

  /** The file in the order of each key, the prime key first. */
  List<FileDefinition> all() {
    return Stream.concat(Stream.of(prime), alternates.stream()).toList();
  }

  /** The key of these very fields, else the first that starts with them. */
  Named named(String... fields) {
    if (fields.length == 0) {
      return new Named(prime, prime.keyFields());
    }
    List<KeyField> given = Arrays.stream(fields).map(field -> new KeyField(field, false)).toList();
    List<Integer> columns = columnsOf(FileOpener.keyParts(prime, given));
    return all().stream()
        .filter(order -> Collections.indexOfSubList(columnsOf(order.keyFields()), columns) == 0)
        .min(Comparator.comparingInt(order -> order.key().size()))
        .map(order -> new Named(order, order.keyFields().subList(0, fields.length)))
        .orElseThrow(
            () ->
                new RecordException(
                    Condition.BAD_KEY,
                    "%s: neither its prime key nor an alternate key starts with %s"
                        .formatted(prime, String.join(", ", fields))));
  }

  boolean allowsDuplicates(FileDefinition order) {
    return withDuplicates.contains(order);
  }

  /** The status of a WRITE or REWRITE that stored this record: 02 if it made a duplicate. */
  FileStatus statusOfStoring(@Nullable Row before, Row after) {
    for (FileDefinition order : withDuplicates) {
      List<@Nullable Object> key = after.valuesOf(order.key());
      if ((before == null || !spelling(before.valuesOf(order.key())).equals(spelling(key)))
          && link.findAll(Search.of(order, Bound.at(key, true)), 2).size() > 1) {
        return FileStatus.DUPLICATE_ALTERNATE_KEY;
      }
    }
    return FileStatus.SUCCESS;
  }

  /** Whether a prime key fails to come after that of a stored record, as the collation has it. */
  boolean isOutOfOrder(List<@Nullable Object> key, Row earlier) {
    Bound atEarlier = Bound.at(earlier.valuesOf(prime.key()), true);
    Found found = link.find(new Search(prime, atEarlier, List.of(Bound.from(key, false, false))));
    return found != null && !found.passed();
  }

  /** Key values in a form that is equal where they are, but for what a collation adds. */
  static List<Optional<String>> spelling(List<@Nullable Object> key) {
    return key.stream().map(value -> Optional.ofNullable(value).map(Values::text)).toList();
  }

  private static List<Integer> columnsOf(List<KeyPart> key) {
    return key.stream().map(KeyPart::column).toList();
  }
}
