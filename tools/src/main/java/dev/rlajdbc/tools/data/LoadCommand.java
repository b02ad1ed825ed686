package dev.rlajdbc.tools.data;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.DatabaseKind;
import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rla load}. */
@Command(
    name = "load",
    sortOptions = false,
    description = {
      "Adds the records of a delimited export to a file: all of them, or none.",
      "How the data is written is detected; the options override that."
    })
public final class LoadCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private FileOptions file = new FileOptions();
  @Mixin private LoadOptions options = new LoadOptions();

  @Parameters(index = "1", paramLabel = "DATA", description = "The export; - for standard input.")
  private Path path = Path.of("-");

  @Override
  public Integer call() throws IOException, SQLException {
    picocli.CommandLine command = Objects.requireNonNull(spec).commandLine();
    if (options.skip < 0) {
      throw new UserError("--skip takes a number of lines, from 0.");
    }
    try (Connection connection = file.url().connect(new Properties())) {
      Tooling job = Tooling.of(connection);
      FileDefinition definition;
      try (RecordFile output = job.job().open(file.name, OpenMode.OUTPUT)) {
        definition = file.definitionOf(output);
        if (Tooling.hasSeveralFormats(output)) {
          throw new UserError(
              file.name + " merges several physical files. Load each of them instead.");
        }
      }
      List<Field> fields = FileOptions.fieldsOf(definition);
      if (fields.stream().anyMatch(field -> field.origin() == Field.Origin.MAPPED)) {
        throw new UserError(
            "%s has fields that are made from others. Load its physical file, %s, instead."
                .formatted(definition.name(), definition.table().name()));
      }
      try (DataFile data = openData()) {
        Progress progress = new Progress(command.getErr(), System::nanoTime);
        Export.Checked checked =
            Export.check(
                data, new FieldNames(fields, definition.traits().aliases()), options, progress);
        describe(checked, fields, progress);
        Target target =
            Target.of(
                definition,
                job.dialect(),
                checked.export().layout().columns().loaded(),
                connection.getCatalog());
        write(checked, target, connection, progress);
        String records = Progress.count(checked.records(), "record");
        command.getOut().println("Loaded " + records + " into " + definition.name() + ".");
      }
    }
    return 0;
  }

  private DataFile openData() throws IOException {
    return path.toString().equals("-")
        ? DataFile.of("standard input", System.in, options.encoding)
        : DataFile.of(path, options.encoding);
  }

  private static void describe(Export.Checked checked, List<Field> fields, Progress progress) {
    ExportLayout layout = checked.export().layout();
    progress.note("Reading " + checked.export().describe() + ".");
    checked.notes().forEach(progress::note);
    List<Field> loaded = layout.columns().loaded();
    List<String> unset =
        fields.stream().filter(field -> !loaded.contains(field)).map(Field::name).toList();
    if (!unset.isEmpty()) {
      progress.note("Left to their defaults: " + String.join(", ", unset));
    }
  }

  /** Whatever fails, the caller's closing of the connection rolls back. */
  private void write(
      Export.Checked checked, Target target, Connection connection, Progress progress)
      throws IOException, SQLException {
    DataFile data = checked.export().file();
    connection.setAutoCommit(false);
    try (Records records = new Records(checked.export());
        Sink sink =
            file.url().kind() == DatabaseKind.SQL_SERVER
                ? new SqlServerSink(connection, target)
                : new H2Sink(connection, target)) {
      long count = 0;
      DataRecord record;
      while ((record = records.next()) != null) {
        sink.add(record);
        progress.show("Written", ++count, checked.records());
      }
      if (count != checked.records()) {
        throw data.error("it changed during the load. Nothing was loaded.");
      }
      sink.commit();
    } catch (Sink.Refused e) {
      throw data.error(e.line(), e.getMessage() + "\nNothing was loaded.");
    }
  }
}
