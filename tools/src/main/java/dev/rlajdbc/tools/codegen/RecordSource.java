package dev.rlajdbc.tools.codegen;

import static dev.rlajdbc.tools.codegen.JavaText.comment;

import dev.rlajdbc.FieldName;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** The Java record of a record format. */
final class RecordSource {
  /** A constructor has 254 slots for its parameters, of which a long or a double takes two. */
  private static final int MOST_SLOTS = 254;

  private static final int FIELDS_IN_A_PART = MOST_SLOTS / 2;

  private final List<FieldShape> fields;
  private final Imports imports;
  private final Map<String, Integer> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  RecordSource(List<FieldShape> fields, Imports imports) {
    this.fields = fields;
    this.imports = imports;
    fields.forEach(field -> spellings.merge(field.name(), 1, Integer::sum));
  }

  /** Whether the fields are too many for one record, and so go into nested ones. */
  static boolean isSplit(List<FieldShape> fields) {
    return fields.stream()
            .map(FieldShape::javaType)
            .mapToInt(type -> type == long.class || type == double.class ? 2 : 1)
            .sum()
        > MOST_SLOTS;
  }

  String declare(String type, String about) {
    if (!isSplit(fields)) {
      return record(type, about, fields);
    }
    StringJoiner components = new StringJoiner(",\n    ", "(\n    ", ")");
    StringJoiner parts = new StringJoiner("\n");
    for (int start = 0; start < fields.size(); start += FIELDS_IN_A_PART) {
      int part = start / FIELDS_IN_A_PART + 1;
      List<FieldShape> some =
          fields.subList(start, Math.min(fields.size(), start + FIELDS_IN_A_PART));
      components.add("Part" + part + " part" + part);
      parts.add(record("Part" + part, "The fields from " + some.get(0).name() + " on.", some));
    }
    return "/** %s */\npublic record %s%s {\n\n%s}\n"
        .formatted(comment(about), type, components, JavaText.indented(parts.toString()));
  }

  private String record(String type, String about, List<FieldShape> some) {
    JavaNames names = new JavaNames();
    StringBuilder tags = new StringBuilder();
    StringJoiner components = new StringJoiner(",\n    ", "(\n    ", ")");
    for (FieldShape field : some) {
      String name = names.component(field.label());
      String annotation =
          finds(name, field)
              ? ""
              : "@%s(%s) ".formatted(imports.of(FieldName.class), JavaText.literal(field.name()));
      components.add(annotation + imports.of(field.javaType()) + " " + name);
      String text =
          (field.text().isEmpty() ? JavaText.oneLine(field.name()) : field.text())
              + (field.nullable() ? "; may be null" : "");
      tags.append(" * @param ").append(name).append(' ').append(comment(text)).append('\n');
    }
    return "/**\n * %s\n *\n%s */\npublic record %s%s {}\n"
        .formatted(comment(about), tags, type, components);
  }

  /** Whether the name alone leads to this field. Columns may differ only in their letter case. */
  private boolean finds(String component, FieldShape field) {
    return component.equalsIgnoreCase(field.name()) && spellings.getOrDefault(component, 0) == 1;
  }
}
