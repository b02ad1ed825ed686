package dev.rlajdbc.tools.codegen;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A record format, as far as Java needs to know it.
 *
 * @param text its description; may be empty
 * @param merged how many leading key fields it shares with the formats beside it
 */
public record FormatShape(
    String name, String text, List<FieldShape> fields, List<Key> key, int merged, Access access) {

  /** A key field, which need not be among the format's fields. */
  public record Key(FieldShape field, boolean descending) {}

  /** What a program can do with the records. Each allows more than the one before. */
  public enum Access {
    /** A join. */
    READ,
    /** Records of several physical files, between which a WRITE cannot choose. */
    CHANGE,
    ALL
  }

  /** These parts as one, with the first one's fields and the key that all of them share. */
  static FormatShape across(List<FormatShape> parts, int keyFields) {
    FormatShape first = parts.get(0);
    Set<String> nullable =
        parts.stream()
            .flatMap(part -> part.fields.stream())
            .filter(FieldShape::nullable)
            .map(FieldShape::name)
            .collect(Collectors.toSet());
    List<FieldShape> fields =
        first.fields.stream()
            .map(field -> nullable.contains(field.name()) ? field.orNull() : field)
            .toList();
    List<Key> key = first.key.stream().limit(keyFields).toList();
    return new FormatShape(first.name, first.text, fields, key, keyFields, Access.CHANGE);
  }

  /** What heads the format's record or class. */
  String about(String file) {
    return "Record format %s of file %s%s"
        .formatted(name, file, text.isEmpty() ? "." : ": " + text);
  }
}
