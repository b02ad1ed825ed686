package dev.rlajdbc.tools.dds;

import dev.rlajdbc.tools.codegen.FieldShape;
import dev.rlajdbc.tools.codegen.FileShape;
import dev.rlajdbc.tools.codegen.FormatShape;

/** Describes a file from DDS to the writers of Java. */
final class DdsShapes {
  private DdsShapes() {}

  static FileShape of(DdsFile file) {
    return new FileShape(
        file.name(), file.name(), file.formats().stream().map(DdsShapes::of).toList());
  }

  private static FormatShape of(DdsFile.Format format) {
    return new FormatShape(
        format.name(),
        format.text(),
        format.fields().stream()
            .filter(field -> field.use() != DdsField.Use.NEITHER)
            .map(DdsShapes::of)
            .toList(),
        format.key().stream()
            .map(key -> new FormatShape.Key(of(key.field()), key.descending()))
            .toList(),
        format.merged(),
        format.joins().isEmpty() ? FormatShape.Access.ALL : FormatShape.Access.READ);
  }

  private static FieldShape of(DdsField field) {
    return new FieldShape(
        field.name(),
        field.alias().isEmpty() ? field.name() : field.alias(),
        field.text(),
        field.source().type(),
        field.source().nullable(),
        field.use() == DdsField.Use.BOTH);
  }
}
