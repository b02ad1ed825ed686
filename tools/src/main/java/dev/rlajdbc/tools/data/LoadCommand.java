package dev.rlajdbc.tools.data;

import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.CatalogRow;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.FileName;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.DatabaseKind;
import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rla load}. */
@Command(
    name = "load",
    sortOptions = false,
    description = {
      "Adds the records of a delimited, fixed-width or binary export to a file: all of them, or none.",
      "How the data is written is detected; the options override that."
    })
public final class LoadCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;
  @Mixin private FileOptions file = new FileOptions();
  @Mixin private LoadOptions options = new LoadOptions();

  @Parameters(index = "1", paramLabel = "DATA", description = "The export; - for standard input.")
  private Path path = Path.of("-");

  @Option(
      names = "--binary",
      description = "The data is fixed-length records, as FTP in binary mode gives them.")
  private boolean binary;

  @Override
  public Integer call() throws IOException, SQLException {
    picocli.CommandLine command = Objects.requireNonNull(spec).commandLine();
    options.check();
    if (binary) {
      requireNoTextOptions(command);
    }
    try (Connection connection = file.url().connect(new Properties())) {
      Tooling job = Tooling.of(connection);
      Map<String, FileDefinition> definitions;
      String name;
      try (RecordFile output = job.job().open(file.name, OpenMode.OUTPUT)) {
        definitions = file.definitionsOf(output);
        boolean merged = Tooling.hasSeveralFormats(output);
        name = merged ? file.name : Tooling.definitionOf(output).name();
        if (merged) {
          requireTableForEach(
              definitions,
              job,
              new FileName(output.feedback().library(), FileName.parse(file.name).name()));
        }
      }
      definitions.values().forEach(LoadCommand::requireStoredFields);
      Progress progress = new Progress(command.getErr(), System::nanoTime);
      if (binary) {
        long count = loadBinary(FileOptions.only(definitions), job, connection, progress);
        command.getOut().println(loaded(count, name));
        return 0;
      }
      try (DataFile data = openData()) {
        Export.Checked checked =
            Export.check(data, FileOptions.formatsOf(definitions), options, progress);
        describe(checked, progress);
        Map<String, Target> targets = new LinkedHashMap<>();
        for (Map.Entry<String, FileDefinition> format : definitions.entrySet()) {
          targets.put(
              format.getKey(),
              Target.of(
                  format.getValue(),
                  job.dialect(),
                  checked.export().loaded(format.getKey()),
                  connection.getCatalog()));
        }
        write(checked, targets, connection, progress);
        command.getOut().println(loaded(checked.records(), name));
      }
    }
    return 0;
  }

  private static String loaded(long records, String name) {
    return "Loaded " + Progress.count(records, "record") + " into " + name + ".";
  }

  private static void requireNoTextOptions(picocli.CommandLine command) {
    CommandSpec forText = command.getCommandSpec().mixins().get("options");
    for (OptionSpec option : Objects.requireNonNull(forText).options()) {
      if (command.getParseResult().hasMatchedOption(option.longestName())) {
        throw new UserError(option.longestName() + " is for text, and does not go with --binary.");
      }
    }
  }

  /** Whatever fails, the caller's closing of the connection rolls back. */
  private long loadBinary(
      FileDefinition definition, Tooling job, Connection connection, Progress progress)
      throws IOException, SQLException {
    try (BinaryLoad data = new BinaryLoad(path, definition)) {
      Target target = Target.of(definition, job.dialect(), data.fields(), connection.getCatalog());
      connection.setAutoCommit(false);
      Sink sink = sinkFor(connection, target);
      long count;
      try (sink) {
        count = data.into(sink, progress);
      }
      connection.commit();
      sink.afterCommit();
      return count;
    }
  }

  private Sink sinkFor(Connection connection, Target target) throws SQLException {
    return file.url().kind() == DatabaseKind.SQL_SERVER
        ? new SqlServerSink(connection, target)
        : new H2Sink(connection, target);
  }

  /** Else a record would have no one table to go to, or be added once for each of its formats. */
  private void requireTableForEach(
      Map<String, FileDefinition> formats, Tooling job, FileName name) {
    CatalogRow row = job.catalogRow(name);
    long parts =
        row == null
            ? 0
            : row.all(CatalogRow.Word.PART).stream()
                .filter(part -> formats.containsKey(part.name()))
                .count();
    if (parts != formats.size()) {
      throw new UserError(
          file.name + " merges several physical files in one format. Load each of them instead.");
    }
    if (formats.values().stream().map(format -> format.table().name()).distinct().count()
        < formats.size()) {
      throw new UserError(
          file.name
              + " shows one physical file in several formats. Load that file, or give --format.");
    }
  }

  private static void requireStoredFields(FileDefinition definition) {
    if (definition.fields().stream()
        .anyMatch(at -> definition.column(at).origin() == Field.Origin.MAPPED)) {
      throw new UserError(
          "%s has fields that are made from others. Load its physical file, %s, instead."
              .formatted(definition.name(), definition.table().name()));
    }
  }

  private DataFile openData() throws IOException {
    return path.toString().equals("-")
        ? DataFile.of("standard input", System.in, options)
        : DataFile.of(path, options);
  }

  private static void describe(Export.Checked checked, Progress progress) {
    Export export = checked.export();
    progress.note("Reading " + export.describe() + ".");
    checked.notes().forEach(progress::note);
    List<Field> given = export.layout().columns().loaded();
    List<String> unset =
        export.formats().columns().fields().stream()
            .filter(field -> !given.contains(field))
            .map(Field::name)
            .toList();
    if (!unset.isEmpty()) {
      progress.note("Left to their defaults: " + String.join(", ", unset));
    }
  }

  /**
   * One format after the other, so that headers come before their lines. Whatever fails, the
   * caller's closing of the connection rolls back.
   */
  private void write(
      Export.Checked checked, Map<String, Target> targets, Connection connection, Progress progress)
      throws IOException, SQLException {
    DataFile data = checked.export().file();
    connection.setAutoCommit(false);
    List<Sink> finished = new ArrayList<>();
    long count = 0;
    for (Map.Entry<String, Target> format : targets.entrySet()) {
      try (Records records = new Records(checked.export());
          Sink sink = sinkFor(connection, format.getValue())) {
        DataRecord record;
        while ((record = records.next()) != null) {
          if (record.format().equals(format.getKey())) {
            sink.add(record);
            progress.show("Written", ++count, checked.records());
          }
        }
        sink.finish();
        finished.add(sink);
      } catch (Sink.Refused e) {
        throw data.error(e.line(), e.getMessage() + "\nNothing was loaded.");
      }
    }
    if (count != checked.records()) {
      throw data.error("it changed during the load. Nothing was loaded.");
    }
    connection.commit();
    for (Sink sink : finished) {
      sink.afterCommit();
    }
  }
}
