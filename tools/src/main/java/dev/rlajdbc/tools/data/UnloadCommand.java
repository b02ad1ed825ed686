package dev.rlajdbc.tools.data;

import dev.rlajdbc.FileBuilder;
import dev.rlajdbc.Job;
import dev.rlajdbc.Nulls;
import dev.rlajdbc.OpenMode;
import dev.rlajdbc.RecordFile;
import dev.rlajdbc.internal.file.Field;
import dev.rlajdbc.internal.file.FileDefinition;
import dev.rlajdbc.internal.file.Values;
import dev.rlajdbc.internal.tooling.Tooling;
import dev.rlajdbc.tools.UserError;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code rla unload}. */
@Command(name = "unload", description = "Prints a file's records as UTF-8 CSV, in key order.")
public final class UnloadCommand implements Callable<Integer> {
  private static final int MOST_RECORDS = 1000;
  private static final long MOST_CHARACTERS = 16L << 20;
  private static final long MOST_STACKED_CHARACTERS = 1L << 20;

  @Spec private @Nullable CommandSpec spec;
  @Mixin private FileOptions file = new FileOptions();

  @Option(
      names = "--escape-formulas",
      description = "Put an apostrophe before text that a spreadsheet would run as a formula.")
  private boolean escapeFormulas;

  @Option(
      names = "--binary",
      paramLabel = "PATH",
      description = "Write fixed-length records to this file instead, in arrival order.")
  private @Nullable Path binary;

  @Override
  public Integer call() throws IOException, SQLException {
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    if (binary != null && escapeFormulas) {
      throw new UserError("--escape-formulas is for text, and does not go with --binary.");
    }
    try (Connection connection = file.url().connect(new Properties())) {
      FileBuilder builder = connection.unwrap(Job.class).file(file.name);
      Formats formats;
      try (RecordFile input = builder.open(OpenMode.INPUT)) {
        Map<String, FileDefinition> definitions = file.definitionsOf(input);
        formats = FileOptions.formatsOf(definitions);
        if (binary != null
            && FileOptions.only(definitions).hasRrn()
            && !Tooling.hasSeveralFormats(input)) {
          builder.arrival();
        }
      }
      try (RecordFile input =
          builder
              .block(blockOf(formats.columns().fields()))
              .nulls(Nulls.USER_CONTROLLED)
              .open(OpenMode.INPUT)) {
        if (binary == null) {
          print(file.chosenOf(input), formats, out);
        } else {
          long count = BinaryUnload.write(file.chosenOf(input), binary);
          out.println("Unloaded " + Progress.count(count, "record") + " to " + binary + ".");
        }
      }
    }
    checkWritten(out);
    return 0;
  }

  /** Equal keys of a LIFO file are turned round, since a load keeps the order of arrival. */
  private void print(RecordFile input, Formats formats, PrintWriter out) throws IOException {
    List<Field> fields = formats.columns().fields();
    Map<String, Columns> byFormat = new HashMap<>();
    CsvWriter csv = new CsvWriter(escapeFormulas);
    out.append(CsvWriter.header(fields, escapeFormulas));
    // One format over several files is never loaded back, and stays in the order of its reads.
    boolean loadable = !Tooling.hasSeveralFormats(input) || Tooling.formatNamesOf(input).size() > 1;
    try (RowStack equalKeys = new RowStack(MOST_STACKED_CHARACTERS)) {
      List<@Nullable Object> run = List.of();
      for (long count = 1; input.read(); count++) {
        String format = formats.areSeveral() ? input.feedback().format() : formats.names().get(0);
        Columns columns =
            byFormat.computeIfAbsent(format, name -> columnsOf(name, formats, fields));
        String row = csv.row(columns, valuesOf(input, format, columns));
        if (loadable && isLifo(Tooling.definitionOf(input))) {
          List<@Nullable Object> key = new ArrayList<>(Tooling.keyJustRead(input));
          key.add(format);
          if (!isSame(run, key)) {
            equalKeys.popAll(out);
            run = key;
          }
          equalKeys.push(row);
        } else {
          equalKeys.popAll(out);
          out.append(row);
        }
        if (count % MOST_RECORDS == 0) {
          checkWritten(out);
        }
      }
      equalKeys.popAll(out);
    }
  }

  private static Columns columnsOf(String format, Formats formats, List<Field> all) {
    List<@Nullable Field> own =
        new ArrayList<>(formats.columnsOf(format, Columns.of(all)).fields());
    if (formats.areSeveral()) {
      own.set(all.indexOf(Formats.COLUMN), Formats.COLUMN);
    }
    return new Columns(own);
  }

  private static List<@Nullable Object> valuesOf(RecordFile input, String format, Columns columns) {
    List<@Nullable Object> values = new ArrayList<>(columns.width());
    for (Field field : columns.fields()) {
      values.add(
          field == null
              ? null
              : field.equals(Formats.COLUMN) ? format : input.getObject(field.name()));
    }
    return values;
  }

  private static boolean isLifo(FileDefinition file) {
    int keys = file.key().size();
    return file.hasRrn() && file.order().size() > keys && file.order().get(keys).descending();
  }

  private static boolean isSame(List<@Nullable Object> key, List<@Nullable Object> other) {
    return key.size() == other.size()
        && IntStream.range(0, key.size())
            .allMatch(i -> Values.equalPadded(key.get(i), other.get(i)));
  }

  /** As many records as fit the memory allowed, even if every field is full. */
  private static int blockOf(List<Field> fields) {
    long size = fields.stream().mapToLong(field -> field.type().size() + 32L).sum();
    long fitting = MOST_CHARACTERS / Math.min(size, DataFile.LONGEST_ROW / 16);
    return (int) Math.min(MOST_RECORDS, fitting);
  }

  private static void checkWritten(PrintWriter out) {
    if (out.checkError()) {
      throw new UserError("The output could not be written, and is incomplete.");
    }
  }
}
