package dev.rlajdbc.tools.data;

import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Names;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.UserError;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The database file that a load or an unload works on. */
final class FileOptions {
  @Option(names = "--url", required = true, paramLabel = "URL", description = DatabaseUrl.HELP)
  @Nullable DatabaseUrl url;

  @Parameters(index = "0", paramLabel = "FILE", description = "The file, as FILE or LIBRARY/FILE.")
  String name = "";

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "One record format of a file that has several.")
  @Nullable String format;

  DatabaseUrl url() {
    return Objects.requireNonNull(url);
  }

  /** The open file, or the one format of it that was asked for. */
  RecordFile chosenOf(RecordFile file) {
    return format == null ? file : file.format(format);
  }

  /** The formats that were asked for, by their names, in the file's order. */
  Map<String, FileDefinition> definitionsOf(RecordFile file) {
    List<String> names = Tooling.formatNamesOf(file);
    if (format != null) {
      file.format(format); // Refuses a name that the file lacks.
      names = List.of(names.get(Names.indexOf(format, names)));
    }
    Map<String, FileDefinition> definitions = new LinkedHashMap<>();
    names.forEach(each -> definitions.put(each, Tooling.definitionOf(file.format(each))));
    return definitions;
  }

  /** The one format that binary records can have, since nothing in them tells theirs. */
  static FileDefinition only(Map<String, FileDefinition> definitions) {
    if (definitions.size() > 1) {
      throw new UserError(
          "Binary records have one format. Name a physical file, or give --format.");
    }
    return definitions.values().iterator().next();
  }

  static Formats formatsOf(Map<String, FileDefinition> definitions) {
    Map<String, FieldNames> fields = new LinkedHashMap<>();
    definitions.forEach(
        (each, file) -> fields.put(each, new FieldNames(fieldsOf(file), file.traits().aliases())));
    return new Formats(fields);
  }

  private static List<Field> fieldsOf(FileDefinition file) {
    return file.fields().stream().map(file::column).toList();
  }
}
