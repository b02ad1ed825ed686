package dev.rlajdbc.tools.data;

import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FieldType;
import dev.rlajdbc.internal.file.Values;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** Reads data as load does, without a database. */
record Reading(List<List<Object>> values, List<String> notes) {
  static final Field ID = Field.of("ID", FieldType.decimal(5, 0), false);
  static final Field CODE = Field.of("CODE", FieldType.text(8, true), false);
  static final Field NAME = Field.of("NAME", FieldType.text(20, true), true);
  static final Field AMOUNT = Field.of("AMOUNT", FieldType.decimal(9, 2), true);
  static final Field DUE = Field.of("DUE", FieldType.date(), true);
  static final List<Field> INVOICE = List.of(ID, NAME, AMOUNT, DUE);

  static Reading of(List<Field> fields, String text, String... options) {
    return of(fields, text.getBytes(StandardCharsets.UTF_8), options);
  }

  static Reading of(List<Field> fields, byte[] bytes, String... args) {
    LoadOptions options = new LoadOptions();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(args);
    options.check();
    Progress progress = new Progress(new PrintWriter(Writer.nullWriter()), () -> 0);
    try (DataFile file = DataFile.of("data", new ByteArrayInputStream(bytes), options)) {
      Export.Checked checked =
          Export.check(
              file, new Formats(Map.of("R", new FieldNames(fields, Map.of()))), options, progress);
      List<List<Object>> values = new ArrayList<>();
      try (Records records = new Records(checked.export())) {
        for (DataRecord record = records.next(); record != null; record = records.next()) {
          values.add(record.values());
        }
      }
      return new Reading(values, checked.notes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each record as {@code value|value}. */
  List<String> rows() {
    return values.stream()
        .map(row -> row.stream().map(Reading::text).collect(Collectors.joining("|")))
        .toList();
  }

  private static String text(Object value) {
    return value == null ? "null" : Values.text(value);
  }
}
