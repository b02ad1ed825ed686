package dev.rlajdbc.tools.data;

import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.DatabaseUrl;
import dev.rlajdbc.tools.UserError;
import java.util.List;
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

  DatabaseUrl url() {
    return Objects.requireNonNull(url);
  }

  FileDefinition definitionOf(RecordFile file) {
    if (Tooling.formatNamesOf(file).size() > 1) {
      throw new UserError(
          name
              + " has several record formats, which one table of text cannot hold. Name each of its physical files instead.");
    }
    return Tooling.definitionOf(file);
  }

  static List<Field> fieldsOf(FileDefinition file) {
    return file.fields().stream().map(file::column).toList();
  }
}
